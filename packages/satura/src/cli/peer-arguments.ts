/** Rewrites the arguments with which clients start Z3 and cvc5 as the command's own. */
import { existsSync } from "node:fs";
import { isKnownOption } from "@satura/smtlib";
import { options } from "./options.js";

type Rule = readonly [spelling: RegExp, meaning: (...parts: string[]) => string[]];

const nothing = (): string[] => [];
const seconds = (milliseconds: string): number => Number(milliseconds) / 1000;
const memory = (megabytes: string): string[] =>
  Number(megabytes) > 0 ? [`--memory=${megabytes}`] : [];

/** Any of these says that the client expects Z3. */
const Z3: readonly Rule[] = [
  [/^-in$/, () => ["-"]],
  [/^-smt2$/, () => ["--lang=smt2"]],
  [/^-(?:nw|v:\d+)$/, nothing],
  [/^-st$/, () => ["--stats"]],
  [/^-model$/, () => ["--model"]],
  [/^-file:(.+)$/, (file) => [file]],
  [/^-T:(\d+)$/, (limit) => [`--total-timeout=${limit}`]],
  [/^-t:(\d+)$/, (limit) => [`--timeout=${seconds(limit)}`]],
  [/^-rs:(\d+)$/, (seed) => [`--seed=${seed}`]],
  [/^(?:-memory:|memory[-_]max[-_]size=)(\d+)$/i, memory],
  [/^(?:smt|sat)\.random[-_]seed=(\d+)$/i, (seed) => [`--seed=${seed}`]],
  [/^([a-z][\w.-]*=.*)$/i, (setting) => [`--option=${setting}`]],
];

const OTHERS: readonly Rule[] = [
  [/^-version$/, () => ["--version"]],
  [/^(?:--(?:input-)?lang(?:uage)?|-L)=?smt.*$/, () => ["--lang=smt2"]],
  [/^--tlimit=(\d+)$/, (limit) => [`--total-timeout=${seconds(limit)}`]],
  [/^--tlimit-per=(\d+)$/, (limit) => [`--timeout=${seconds(limit)}`]],
  [/^(?:-[iqv]|--(?:no-)?(?:incremental|interactive))$/, nothing],
  [/^-m$/, () => ["--option=produce-models=true"]],
  [/^--dump-models$/, () => ["--model"]],
  [/^--dump-unsat-cores$/, () => ["--core"]],
  [/^--dump-proofs$/, () => ["--proof"]],
  [/^--check-(?:models|proofs|unsat-cores)$/, () => ["--check"]],
];

/** The flags of cvc5 whose value may be the next argument. */
const WITH_VALUE =
  /^(?:-L|--(?:(?:input-|output-)?lang(?:uage)?|[tr]limit(?:-per)?|random-seed|force-logic|verbosity|user-pat|decision|simplification|bitblast|bv-solver))$/;

function byRules(rules: readonly Rule[], arg: string): string[] | undefined {
  for (const [spelling, meaning] of rules) {
    const match = spelling.exec(arg);
    if (match !== null) return meaning(...match.slice(1));
  }
  return undefined;
}

/** cvc5 has a flag for each option: `--name`, `--no-name` or `--name=value`. */
function asOption(arg: string): string[] | undefined {
  const [, negation, name, value] = /^--(no-)?([\w.-]+)(?:=(.*))?$/.exec(arg) ?? [];
  if (name === undefined || !isKnownOption(`:${name}`)) return undefined;
  return [`--option=${name}=${value ?? negation === undefined}`];
}

export function translatePeerArguments(args: readonly string[]): string[] {
  const own = new Map(options().map((option) => [option.long, option]));
  const translated: string[] = [];
  let expectsZ3 = false;
  for (let i = 0; i < args.length; i++) {
    if (args[i] === "--") {
      translated.push(...args.slice(i));
      break;
    }
    const takesNext =
      i + 1 < args.length && (own.get(args[i])?.required ?? WITH_VALUE.test(args[i]));
    const arg = takesNext ? `${args[i]}=${args[++i]}` : args[i];
    const isFile = !arg.startsWith("-") && existsSync(arg);
    const asZ3 = isFile ? undefined : byRules(Z3, arg);
    const isOwn = own.has(arg.split("=")[0]);
    expectsZ3 ||= asZ3 !== undefined;
    translated.push(
      ...(asZ3 ?? byRules(OTHERS, arg) ?? (isOwn ? undefined : asOption(arg)) ?? [arg]),
    );
  }
  return expectsZ3 ? ["--z3", ...translated] : translated;
}
