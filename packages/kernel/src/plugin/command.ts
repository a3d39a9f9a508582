/** The commands that a plugin adds to scripts. */
import type { Search } from "../control/index.js";
import type { FunctionSymbol, Sort, Term } from "../terms/index.js";
import type { CheckResult, Prover } from "./prover.js";
import type { Query } from "./query.js";

/** Reads a command's arguments from left to right. A mistake is reported with its position. */
export interface Arguments {
  /** Whether the command, or the list that is being read, has no more. */
  readonly atEnd: boolean;
  term(): Term;
  formula(): Term;
  sort(): Sort;
  name(): string;
  /** The next argument, if it is the name of one declared function. */
  symbol(): FunctionSymbol | undefined;
  /** The next argument with its colon, if it is a keyword such as `:weight`. */
  keyword(): string | undefined;
  /** Items between parentheses. */
  list<Item>(item: () => Item): Item[];
  /** The next argument as it is written, whatever it is. */
  text(): string;
  /** What `read` gives, and the text that it read. */
  quoted<Item>(read: () => Item): readonly [Item, string];
}

/** The script that a command runs in. */
export interface ScriptContext {
  readonly prover: Prover;
  /** The result of the last check, until the problem changes. */
  readonly last: CheckResult | undefined;
  /** The value of one of the script's options. */
  option(name: string): string | undefined;
  /** A new function, whose name lasts as long as the current scope. */
  declare(name: string, domain: readonly Sort[], range: Sort): FunctionSymbol;
  /** Makes `name` stand for `term` in the current scope. */
  define(name: string, term: Term): void;
  assert(formula: Term, name?: string): void;
  print(term: Term): string;
  /** Runs a query under the script's options and limits. */
  ask<Answer>(query: Query<Answer>): Search<Answer>;
  /** Checks as `check-sat-assuming` does, but leaves the response to the command. */
  check(assumptions?: readonly Term[]): Search<CheckResult>;
}

/** Text to print, or nothing but `success`. Throw an `InputError` to report an error. */
export type Response = string | undefined | Search<string | undefined>;

export interface Command {
  /** Whether it changes the problem. It then voids the last check, and if it fails rules out `sat`. */
  readonly changesProblem: boolean;
  /** Whether a response such as `sat` is meant as a verdict. Otherwise it is quoted, as a name. */
  readonly givesVerdict?: boolean;
  /** Returns what the command does, which happens only once all of it has been read. */
  read(args: Arguments): (script: ScriptContext) => Response;
}
