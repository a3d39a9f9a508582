/** `satura FILE`, which is what the command does when no subcommand is named. */
import type { Command } from "commander";
import { finish } from "@satura/kernel";
import type { Search } from "@satura/kernel";
import { undecided, type CheckOptions, type CheckResult } from "@satura/kernel/query";
import { usableHeap } from "../../run/memory.js";
import type { Session } from "../../run/session.js";
import { load } from "../built-ins.js";
import { EXIT } from "../exit.js";
import { standardInput } from "../files.js";
import { deliver, StreamIntake, wholeFile, type Delivery } from "../intake.js";
import { runRace } from "../jobs/coordinator.js";
import { openSession } from "../open-session.js";
import { options, type Flags } from "../options.js";
import { Output } from "../output.js";
import { Progress } from "../progress.js";
import { isInterruption, Watchdog } from "../watchdog.js";

const QUESTION = /\(\s*(?:check-sat|query|simplify|get-)/;

/** V8 fixes a heap's limit at its start, so a greater `--memory` takes another thread. */
function needsLargerHeap({ memory }: Flags): boolean {
  return memory !== undefined && memory * 2 ** 20 > usableHeap(load);
}

function runWhole(input: Delivery, session: Session, watchdog: Watchdog): void {
  if (input.kind === "whole") watchdog.expect(input.text);
  watchdog.guard(() => finish(deliver(input, session)));
}

function runStream(flags: Flags, session: Session, watchdog: Watchdog, output: Output): void {
  const intake = new StreamIntake(flags);
  for (const bytes of standardInput()) {
    const delivery = intake.add(bytes);
    if (delivery !== undefined) finish(deliver(delivery, session));
    output.flush();
    if (session.script.exited) return;
  }
  runWhole(intake.end(), session, watchdog);
}

async function solve(file: string, flags: Flags, output: Output): Promise<number> {
  const watchdog = new Watchdog(true);
  function supervise(
    search: (asked: CheckOptions) => Search<CheckResult>,
    asked: CheckOptions,
  ): CheckResult {
    const progress = new Progress(asked.seconds);
    const onTurn = (): void => {
      output.flush();
      progress.update();
    };
    output.flushIfDue();
    try {
      return watchdog.check(search(asked), asked, onTurn);
    } finally {
      progress.clear();
    }
  }
  const session = await openSession(file, flags, {
    onOutput: output.line,
    onDiagnostic: output.diagnostic,
    supervise,
  });
  const input = file === "-" ? undefined : wholeFile(file, flags);
  const language = input?.kind === "whole" ? input.language : flags.lang;
  const interrupt = (): number => {
    session.abandon(undecided("the run was interrupted", "interrupted"), language);
    return EXIT.interrupted;
  };
  if (input?.kind === "whole" && language === "smt2" && !QUESTION.test(input.text)) {
    output.diagnostic(`note: ${file} has no (check-sat); is it cut short?`);
  }

  if ((flags.jobs ?? 1) > 1 || needsLargerHeap(flags)) {
    const { errors, stop } = await runRace(file, flags, input, output);
    if (stop === "interrupted") return interrupt();
    if (stop === "memout")
      session.abandon(undecided("the memory limit was reached", stop), language);
    return errors > 0 ? EXIT.badInput : EXIT.processed;
  }
  try {
    if (input === undefined) runStream(flags, session, watchdog, output);
    else runWhole(input, session, watchdog);
  } catch (error) {
    if (isInterruption(error)) return interrupt();
    throw error;
  }
  return session.errors > 0 ? EXIT.badInput : EXIT.processed;
}

export function addSolve(program: Command): void {
  program.argument("[file]", "an SMT-LIB or TPTP file, or - to answer commands as they arrive");
  for (const option of options()) program.addOption(option);
  program.action(async (file: string | undefined, flags: Flags) => {
    if (process.argv.length <= 2) program.help({ error: true });
    const output = new Output();
    let status: number;
    try {
      status = await solve(file ?? "-", flags, output);
    } finally {
      output.flush();
    }
    process.exit(status);
  });
}
