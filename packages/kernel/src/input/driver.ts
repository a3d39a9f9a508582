import { Budget, finish, type LimitKind, type Search } from "../control/index.js";
import type { CheckOptions, CheckResult, Prover, UnknownResult } from "../plugin/prover.js";
import type { Query } from "../plugin/query.js";
import type { Diagnostic } from "./source.js";

/** The result of a check, and how the input's language writes it. */
export interface Answer {
  readonly result: CheckResult;
  /** The language's word for the result: `unsat`, `Theorem`. */
  readonly status: string;
  /** What is always printed. */
  readonly verdict: string;
  /** The model, or the saturated set if there is none. */
  model(): string | undefined;
  core(): string | undefined;
}

/** The result of a check that no method got to finish. */
export function undecided(reason: string, limit?: LimitKind): UnknownResult {
  const report = { engine: "auto", method: "", theories: [], stats: {} } as const;
  return { status: "unknown", reasons: [reason], limit, ...report };
}

/** What runs a reader: it lends a prover, sets the limits and takes the output. */
export interface Driver {
  readonly prover: Prover;
  /** Limits reading, and the evaluation of terms in a model. */
  readonly budget: Budget;
  /** `options` are what the input asks for, to which the driver adds its own. */
  check(options: CheckOptions): Search<CheckResult>;
  ask<Result>(query: Query<Result>, options: CheckOptions): Search<Result>;
  answer(answer: Answer): void;
  /** Any response but an answer or an error, without its final newline. */
  respond(text: string): void;
  /** A note on a response, which must stay out of the responses themselves. */
  remark?(text: string): void;
  /** `response` is how the language reports the fault. */
  reject(fault: Diagnostic, response: string): void;
}

/** Runs a reader with a driver that checks with `options`, and returns the responses as text. */
export function transcribe(
  prover: Prover,
  options: CheckOptions,
  read: (driver: Driver) => Search<void>,
): string {
  let output = "";
  const respond = (text: string | undefined): void => void (output += text ? `${text}\n` : "");
  const check = (asked: CheckOptions): Search<CheckResult> =>
    prover.search({
      ...asked,
      ...options,
      model: options.model === true || asked.model,
      core: options.core === true || asked.core,
    });
  const ask: Driver["ask"] = (query, asked) => prover.inquire(query, { ...asked, ...options });
  const answer = ({ verdict, model, core }: Answer): void => {
    respond(verdict);
    if (options.model === true) respond(model());
    if (options.core === true) respond(core());
  };
  const budget = new Budget({ signal: options.signal });
  finish(read({ prover, budget, check, ask, answer, respond, reject: (_, text) => respond(text) }));
  return output;
}
