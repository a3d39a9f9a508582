import { expectRecord, finish, InputError } from "@satura/kernel";
import { undecided } from "@satura/kernel/query";
import { detectLanguage } from "../run/language.js";
import type { Language, RunOptions } from "../run/options.js";
import { Session } from "../run/session.js";
import { reportOn } from "./report.js";

/**
 * Says which theories and fragment a problem is in, which methods would run, and whether its axioms
 * are a decision procedure. It looks at the first check, or at the whole input if there is none.
 * Throws an `InputError` if that part of the input has a fault.
 */
export function analyze(
  source: string,
  options: RunOptions & { readonly language?: Language } = {},
): string {
  let report: string | undefined;
  let fault: string | undefined;
  const session: Session = new Session({
    ...expectRecord("options", options),
    onDiagnostic: undefined,
    onOutput: () => undefined,
    onFault({ file, line, column, message, excerpt }) {
      if (report === undefined) fault ??= `${file}:${line}:${column}: ${message}\n${excerpt}`;
    },
    supervise(_, asked) {
      report ??= reportOn(session.prover, asked);
      return undecided("only analysed");
    },
  });
  finish(session.run(source, options.language ?? detectLanguage(source, options.name)));
  if (fault !== undefined) throw new InputError(fault);
  return report ?? reportOn(session.prover, options);
}
