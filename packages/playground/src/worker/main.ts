/** The solver's thread. The page stops it by terminating it. */
import { finish, isInputError, undecided } from "@satura/kernel";
import {
  allTheories,
  analyze,
  defineTheory,
  detectLanguage,
  Session,
  type SessionOptions,
} from "satura";
import type { Fault, Job, Reply, Trace, Work } from "../protocol.js";
import { findingOf } from "./findings.js";
import { tracer } from "./tracer.js";

const MAX_TRACES = 6;
const MILLISECONDS_PER_UPDATE = 100;

const reply = (message: Reply): void => postMessage(message);

function pluginsOf({ axioms, disabled }: Work): Pick<SessionOptions, "theories" | "plugins"> {
  return {
    theories: allTheories().filter(({ name }) => !disabled.includes(name)),
    plugins: axioms.trim() === "" ? [] : [defineTheory({ name: "own", smtlib: axioms })],
  };
}

function run({ kind, work }: Job, faults: Fault[], print: (text: string) => void): void {
  const traces: Trace[] = [];
  let nextUpdate = 0;
  const solving: Partial<SessionOptions> = {
    supervise: (search, options) => search({ ...options, proof: true, model: true }),
    onAnswer: (answer) =>
      reply({ kind: "finding", finding: findingOf(answer, session.prover, traces.splice(0)) }),
    observe() {
      if (traces.length >= MAX_TRACES) return undefined;
      traces.push({ turns: [], total: 0 });
      return tracer(session.prover.bank, traces[traces.length - 1]);
    },
    onProgress({ steps }) {
      if (Date.now() < nextUpdate) return;
      nextUpdate = Date.now() + MILLISECONDS_PER_UPDATE;
      reply({ kind: "progress", steps });
    },
  };
  const reading: Partial<SessionOptions> = {
    supervise: () => undecided("not solved"),
    onOutput: () => undefined,
  };
  const session: Session = new Session({
    ...pluginsOf(work),
    engine: work.engine,
    name: "problem",
    onOutput: print,
    onFault({ line, column, message }) {
      // A query about a model or a core fails only because nothing was solved.
      if (kind === "solve" || !message.startsWith("there is no"))
        faults.push({ where: "problem", line, column, message });
    },
    ...(kind === "solve" ? solving : reading),
  });
  finish(session.run(work.problem, detectLanguage(work.problem)));
  if (kind === "analyze" && faults.length === 0)
    print(analyze(work.problem, { ...pluginsOf(work), engine: work.engine }));
}

addEventListener("message", ({ data }: MessageEvent<Job>) => {
  const lines: string[] = [];
  const faults: Fault[] = [];
  try {
    run(data, faults, (text) => lines.push(text));
  } catch (error) {
    if (!isInputError(error)) throw error;
    const [, line = 1, column = 1, message = error.message] =
      /line (\d+) column (\d+): (.*)/s.exec(error.message) ?? [];
    faults.push({ where: "axioms", line: Number(line), column: Number(column), message });
  }
  reply({ kind: "done", output: lines.join("\n"), faults });
});

reply({ kind: "plugins", names: allTheories().map(({ name }) => name) });
