/** Reads the arguments of a solver's methods, so that none is ever dropped in silence. */
import { assertion, expected, expectRecord, InputError, isTerm } from "@satura/kernel";
import type { Assertion, Bool, Role, Term, TermContext } from "@satura/kernel";
import { didYouMean, INPUT_LIMITS } from "@satura/kernel/reader";
import type { CheckOptions } from "@satura/kernel/query";
import type { SolverOptions } from "../solver.js";

/** A term from the typed builder must be Boolean; one from the bank is checked at run time. */
export type Formula = (Term & { readonly "~type"?: Bool }) | boolean;

export interface AssertOptions {
  readonly name?: string;
  readonly role?: Role;
}

export interface LibraryOptions extends Omit<CheckOptions, "assumptions"> {
  /** Formulas that hold for this check only. Those of an object have its keys as their names. */
  readonly assumptions?: readonly Formula[] | Readonly<Record<string, Formula>>;
}

type Kind = "string" | "number" | "boolean" | "function" | "object" | "array";

const CHECK_OPTIONS: Readonly<Record<keyof CheckOptions, Kind>> = {
  assumptions: "object",
  engine: "string",
  calculus: "string",
  methods: "array",
  proof: "boolean",
  core: "boolean",
  model: "boolean",
  seed: "number",
  options: "object",
  observe: "function",
  onProgress: "function",
  lane: "object",
  steps: "number",
  seconds: "number",
  megabytes: "number",
  memoryInUse: "function",
  signal: "object",
};

const ASSERT_OPTIONS: Readonly<Record<keyof AssertOptions, Kind>> = {
  name: "string",
  role: "string",
};

const SOLVER_OPTIONS: Readonly<Record<keyof SolverOptions, Kind>> = {
  theories: "array",
  methods: "function",
  defaults: "object",
  guarded: "boolean",
};

function isOfKind(value: unknown, kind: Kind): boolean {
  if (kind === "array") return Array.isArray(value);
  return typeof value === kind && value !== null && !Number.isNaN(value);
}

/** `given` without its undefined members, which would hide a default. */
function optionsOf<T extends object>(given: T, kinds: Readonly<Record<string, Kind>>): T {
  const record = expectRecord("options", given) as Record<string, unknown>;
  const options: Record<string, unknown> = {};
  for (const name of Object.keys(record)) {
    const value = record[name];
    if (!Object.hasOwn(kinds, name)) {
      const known = Object.keys(kinds);
      const hint = didYouMean(name, known) || `; choose from ${known.join(", ")}`;
      throw new InputError(`unknown option ${name}${hint}`);
    }
    if (value === undefined) continue;
    if (!isOfKind(value, kinds[name])) {
      throw expected(`the option ${name} to be of type ${kinds[name]}`, value);
    }
    options[name] = value;
  }
  return options as T;
}

function isFormulas(arg: unknown): boolean {
  return isTerm(arg) || typeof arg === "boolean" || Array.isArray(arg);
}

/** Formulas, each alone or in an array, and then perhaps options. */
function split(context: TermContext, args: readonly unknown[]): [Term[], object | undefined] {
  const last = args.at(-1);
  const hasOptions = args.length > 0 && !isFormulas(last);
  const given = hasOptions ? args.slice(0, -1) : args;
  const operands = given.some(Array.isArray) ? given.flat() : given;
  const formulas = operands.map((formula) => context.operand(formula, context.bank.bool));
  return [formulas, hasOptions ? (last as object | undefined) : undefined];
}

export function assertArguments(
  context: TermContext,
  args: readonly unknown[],
): AssertOptions & { readonly formulas: readonly Term[] } {
  if (args.length <= 1 && !isFormulas(args[0])) throw expected("a formula", args[0]);
  const [formulas, given] = split(context, args);
  if (given === undefined) return { formulas };
  const { name, role } = optionsOf<AssertOptions>(given, ASSERT_OPTIONS);
  if (role !== undefined && !["axiom", "goal", "assumption"].includes(role)) {
    throw expected('the role "axiom", "goal" or "assumption"', role);
  }
  return { formulas: name === undefined ? formulas : [context.bank.and(formulas)], name, role };
}

/** Formulas among `args` are assumptions. The named ones become assertions at `level`. */
export function checkOptions(
  context: TermContext,
  args: readonly unknown[],
  level: number,
): { readonly options: CheckOptions; readonly named: readonly Assertion[] } {
  const formula = (operand: unknown): Term => context.operand(operand, context.bank.bool);
  const [leading, given = {}] = split(context, args);
  const { assumptions, ...options } = optionsOf<LibraryOptions>(given, CHECK_OPTIONS);
  if (assumptions === undefined && leading.length === 0) return { options, named: [] };
  const listed = isFormulas(assumptions) ? [assumptions].flat().map(formula) : undefined;
  const record = listed === undefined ? expectRecord("assumptions", assumptions ?? {}) : {};
  if (Symbol.iterator in record) throw expected("an array or a plain object", record);
  return {
    options: { ...options, assumptions: leading.concat(listed ?? []) },
    named: Object.entries(record).map(([name, assumed]) =>
      assertion(formula(assumed), "assumption", name, level),
    ),
  };
}

export function scopeCount(count: number): number {
  if (Number.isInteger(count) && count >= 0 && count <= INPUT_LIMITS.scopes) return count;
  throw expected(`a number of scopes from 0 to ${INPUT_LIMITS.scopes}`, count);
}

export function solverOptions<Options extends SolverOptions>(given: Options): Options {
  const options = optionsOf(given, SOLVER_OPTIONS);
  for (const theory of options.theories ?? [])
    expectRecord("a plugin, such as arithmetic()", theory);
  const { defaults } = options;
  return defaults ? { ...options, defaults: optionsOf(defaults, CHECK_OPTIONS) } : options;
}
