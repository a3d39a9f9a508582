/** Solves, replays, analyses or only reads the work. */
import { finish } from "@satura/kernel";
import { undecided } from "@satura/kernel/query";
import { analyze, Session, type SessionOptions } from "satura";
import type { Job, Notice, Place, Reply } from "../protocol.js";
import { findingOf } from "./findings/finding.js";
import { Glossary } from "./findings/names.js";
import { Recorder } from "./findings/runs.js";
import { causeOf, Restart } from "./input/on-demand.js";
import { isIdleQuery, Panes } from "./input/panes.js";
import { Switches } from "./input/switches.js";

const MILLISECONDS_PER_UPDATE = 100;

type Send = (reply: Reply) => void;

/** Unwinds a replay that has the turns it came for. */
class Replayed extends Error {}

class Task {
  private readonly panes: Panes;
  private readonly options;

  constructor(
    private readonly job: Job,
    { theories }: Switches,
    private readonly send: Send,
  ) {
    this.panes = new Panes(job.work, theories);
    const { plugins, language } = this.panes;
    this.options = { theories, plugins, language, engine: job.work.engine, name: "problem" };
  }

  run(): void {
    const { job, panes } = this;
    if (panes.faultInAxioms !== undefined)
      this.send({ kind: "notice", notice: panes.faultInAxioms });
    else if (job.kind === "solve" || job.kind === "replay")
      this.solve(job.kind === "replay" ? job.place : undefined);
    else if (this.lint() && job.kind === "analyze")
      this.send({ kind: "output", text: analyze(panes.text, this.options) });
  }

  private open(options: Partial<SessionOptions>, notify: (notice: Notice) => void): Session {
    const { panes } = this;
    return new Session({
      ...this.options,
      onOutput: () => undefined,
      onFault: (fault) => notify(panes.noticeOf(isIdleQuery(fault) ? "warning" : "error", fault)),
      onIgnored: (command) =>
        notify(
          panes.noticeOf("warning", {
            ...command,
            message: `this was ignored (${command.message})`,
          }),
        ),
      ...options,
    });
  }

  /** Whether all of the problem could be read. */
  private lint(): boolean {
    let isWhole = true;
    const supervise: SessionOptions["supervise"] = () => {
      isWhole &&= session.prover.omissions.length === 0;
      return undecided("only read");
    };
    const session = this.open({ steps: 1, supervise }, (notice) => {
      // These queries fail only because nothing is solved.
      if (isIdleQuery(notice) || /^cannot evaluate|step limit/.test(notice.message)) return;
      isWhole &&= notice.severity !== "error";
      this.send({ kind: "notice", notice });
    });
    finish(session.run(this.panes.text, this.panes.language));
    const omission = session.problem?.omission;
    if (omission !== undefined) {
      const notice = {
        severity: "warning",
        where: "problem",
        line: 1,
        column: 1,
        message: omission,
      } as const;
      this.send({ kind: "notice", notice });
    }
    return isWhole && omission === undefined && session.prover.omissions.length === 0;
  }

  /** A search takes the same steps each time, so a replay reaches the same `place`. */
  private solve(place: Place | undefined): void {
    const send: Send = place === undefined ? this.send : () => undefined;
    let [checks, nextUpdate] = [0, 0];
    const newRecorder = (): Recorder =>
      new Recorder(place && (place.check === checks ? place : "nothing"));
    let recorder = newRecorder();
    const endReplay = (): never => {
      this.send({ kind: "turns", turns: recorder.replayed(new Glossary(session)) });
      throw new Replayed();
    };
    const options: Partial<SessionOptions> = {
      check: true,
      observe: (method) => recorder.observe(method),
      onOutput: (text) => send({ kind: "output", text }),
      onAnswer(answer, check) {
        if (place?.check === checks++) endReplay();
        // A replay asks for the same values, since that is part of what later checks start from.
        send({ kind: "finding", finding: findingOf(answer, check, session, recorder) });
        recorder = newRecorder();
      },
      onProgress({ steps }) {
        if (recorder.hasReplayed) endReplay();
        if (Date.now() < nextUpdate) return;
        nextUpdate = Date.now() + MILLISECONDS_PER_UPDATE;
        send({ kind: "progress", steps });
      },
    };
    const session = this.open(options, (notice) => send({ kind: "notice", notice }));
    finish(session.run(this.panes.text, this.panes.language));
  }
}

/** The last reply is `done` or `failed`. */
export async function perform(job: Job, send: Send): Promise<void> {
  const switches = new Switches(job.work.disabled);
  for (;;) {
    try {
      send({ kind: "started", plugins: switches.plugins });
      new Task(job, switches, send).run();
      return send({ kind: "done" });
    } catch (error) {
      if (causeOf(error, Replayed)) return send({ kind: "done" });
      const restart = causeOf(error, Restart);
      if (restart === undefined)
        return send({ kind: "failed", message: `The solver failed: ${String(error)}` });
      try {
        await restart.ready;
      } catch {
        const message =
          "The code of a theory could not be loaded. Check the connection, and try again.";
        return send({ kind: "failed", message });
      }
    }
  }
}
