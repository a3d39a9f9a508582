import { freeVariables, isAssertion, subterms, substitute } from "@satura/kernel";
import type { Candidate, FunctionSymbol, Model, SatResult, Step, Term } from "@satura/kernel";
import type { Environment } from "../read/environment.js";
import { Printer } from "./printer.js";

const PARTIAL = "; Partial: these tables cover the ground terms. The axioms define the rest.";
const CANDIDATE = "; Candidate: the answer was unknown, so this may be no model.";
const MAX_LABEL = 100;
const MAX_LISTED = 3;

/** A function's table and default as one term. */
function definitionOf(
  model: Model,
  symbol: FunctionSymbol,
): { parameters: readonly Term[]; body: Term } {
  const { bank } = model;
  if (symbol.domain.length === 0) {
    const value = model.evaluate(bank.apply(symbol));
    if (value !== undefined) return { parameters: [], body: value };
  }
  const { entries, parameters: own, otherwise } = model.interpretation(symbol);
  const plain = own.length === 0 || !otherwise.quantified;
  const parameters = plain ? symbol.domain.map((sort, i) => bank.variable(i, sort)) : own;
  let body = substitute(bank, otherwise, new Map(own.map((old, i) => [old, parameters[i]])));
  for (const { args, value } of [...entries.values()].reverse()) {
    if (value === otherwise) continue;
    body = bank.ite(bank.and(args.map((arg, i) => bank.equal(parameters[i], arg))), value, body);
  }
  return { parameters, body };
}

/** Defines every declared function, each after the functions that its definition calls. */
function definitions(model: Model, environment: Environment, printer: Printer): string[] {
  const lines: string[] = [];
  const started = new Set<FunctionSymbol>();
  const pending: (FunctionSymbol | string)[] = [...environment.entries()]
    .flatMap(([, meaning]) => meaning.symbol ?? [])
    .reverse();
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (typeof next === "string") lines.push(next);
    if (typeof next === "string" || started.has(next)) continue;
    started.add(next);
    const { parameters, body } = definitionOf(model, next);
    const heading = `${printer.symbol(next)} ${printer.sortedVariables(parameters)}`;
    pending.push(`(define-fun ${heading} ${printer.sort(next.range)} ${printer.term(body)})`);
    for (const { symbol } of subterms([body])) if (symbol.kind === "free") pending.push(symbol);
  }
  return lines;
}

function block(lines: readonly string[]): string {
  return ["(", ...lines.map((line) => `  ${line}`), ")"].join("\n");
}

/** A model that was not `checked` may be infinite, and known only where it has been evaluated. */
export function printModel(model: Model, checked: boolean, environment: Environment): string {
  const printer = new Printer(environment);
  const universes = [...model.universes].map(([sort, elements]) => {
    const count = `${elements.length} element${elements.length === 1 ? "" : "s"}`;
    return `; ${printer.sort(sort).replace(/[\r\n]/g, " ")} has ${count}`;
  });
  return block([
    ...(checked ? [] : [PARTIAL]),
    ...universes,
    ...definitions(model, environment, printer),
  ]);
}

/** On one line: an assertion's name, or else the start of its formula. */
function labelOf(step: Step, printer: Printer): string {
  const name = isAssertion(step) ? step.name : undefined;
  const text = (name ?? printer.term(step.formula)).replace(/\s+/g, " ");
  return text.length > MAX_LABEL ? `${text.slice(0, MAX_LABEL)}...` : text;
}

/** Marks values that come from a candidate, in one line. */
export function describeCandidate({ unverified }: Candidate, environment: Environment): string {
  const printer = new Printer(environment);
  const labels = unverified.slice(0, MAX_LISTED).map((step) => labelOf(step, printer));
  const more = unverified.length - labels.length;
  if (more > 0) labels.push(`and ${more} more, which get-model lists`);
  const doubts = labels.length === 0 ? "" : `; not verified: ${labels.join(", ")}`;
  return `candidate: these values may belong to no model${doubts}`;
}

export function printCandidate(candidate: Candidate, environment: Environment): string {
  const printer = new Printer(environment);
  return block([
    CANDIDATE,
    ...candidate.unverified.map((step) => `; not verified: ${labelOf(step, printer)}`),
    ...definitions(candidate.assignment, environment, printer),
  ]);
}

function printSaturatedSet(clauses: readonly Term[], environment: Environment): string {
  const printer = new Printer(environment);
  const symbols = new Set([...subterms(clauses)].map((term) => term.symbol));
  const declarations = [...symbols]
    .filter((symbol) => symbol.fresh)
    .map((symbol) => {
      const sorts = `(${symbol.domain.map(printer.sort).join(" ")}) ${printer.sort(symbol.range)}`;
      return `(declare-fun ${printer.symbol(symbol)} ${sorts})`;
    });
  const assertions = clauses.map(
    (clause) => `(assert ${printer.term(environment.bank.forall(freeVariables(clause), clause))})`,
  );
  const heading = "; No finite model was found. This saturated set shows that there is a model.";
  return [heading, ...declarations, ...assertions].join("\n");
}

/** The evidence for `sat`. */
export function printWitness(result: SatResult, environment: Environment): string | undefined {
  const { model, checked, saturatedSet } = result;
  if (saturatedSet && !checked) return printSaturatedSet(saturatedSet, environment);
  return model && printModel(model, checked, environment);
}
