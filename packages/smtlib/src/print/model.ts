import {
  append,
  freeVariables,
  isAssertion,
  isLimitReached,
  substitute,
  subterms,
} from "@satura/kernel";
import type { Budget, FunctionSymbol, Model, Step, Term } from "@satura/kernel";
import { stronglyConnected } from "@satura/kernel/calculus";
import type { Candidate, SatResult } from "@satura/kernel/query";
import type { Environment } from "../read/environment.js";
import { Printer } from "./printer.js";

const PARTIAL =
  "; Partial: the model may be infinite. What is only declared here, get-value can tell.";
const OPEN = "; Where a theory leaves a result open, as for a division by zero:";
const CANDIDATE = "; Candidate: the answer was unknown, so this may be no model.";
const STEPS_FOR_CONSTANTS = 20_000_000;
const MAX_LABEL = 100;
const MAX_LISTED = 3;

/** A function's table and default as one term. `undefined` if nothing is known of it. */
function definitionOf(
  model: Model,
  symbol: FunctionSymbol,
  printer: Printer,
): { parameters: readonly Term[]; body: Term } | undefined {
  const { bank } = model;
  const { entries, parameters: own, otherwise, isDefined } = model.interpretation(symbol);
  if (!isDefined && entries.size === 0) return undefined;
  const value = symbol.domain.length === 0 ? model.evaluate(bank.apply(symbol)) : undefined;
  if (value !== undefined) return { parameters: [], body: value };
  const plain = own.length === 0 || !otherwise.quantified;
  const parameters = plain ? symbol.domain.map((sort, i) => bank.variable(i, sort)) : own;
  let body = isDefined
    ? substitute(bank, otherwise, new Map(own.map((old, i) => [old, parameters[i]])))
    : bank.apply(namesake(model, symbol, "!rest", printer), parameters);
  for (const { args, value } of [...entries.values()].reverse()) {
    if (isDefined && value === otherwise) continue;
    body = bank.ite(bank.and(args.map((arg, i) => bank.equal(parameters[i], arg))), value, body);
  }
  return { parameters, body };
}

/** A new symbol with the sorts of `symbol`, and its name plus `suffix`. */
function namesake(
  { bank }: Model,
  { name, domain, range }: FunctionSymbol,
  suffix: string,
  printer: Printer,
): FunctionSymbol {
  const symbol = bank.freshSymbol(name, domain, range);
  printer.renamed.set(symbol, name + suffix);
  return symbol;
}

function declarationOf(symbol: FunctionSymbol, printer: Printer): string {
  const sorts = `(${symbol.domain.map(printer.sort).join(" ")}) ${printer.sort(symbol.range)}`;
  return `(declare-fun ${printer.symbol(symbol)} ${sorts})`;
}

/** Defines the symbols, each after those that its definition calls. `div` is shown as `div0`. */
function definitions(model: Model, symbols: readonly FunctionSymbol[], printer: Printer): string[] {
  const known = new Map<FunctionSymbol, ReturnType<typeof definitionOf>>();
  const callees = (symbol: FunctionSymbol): FunctionSymbol[] => {
    if (!known.has(symbol)) known.set(symbol, definitionOf(model, symbol, printer));
    const body = known.get(symbol)?.body;
    return [...subterms(body ? [body] : [])].map((t) => t.symbol).filter((f) => f.kind === "free");
  };
  const groups = new Map<number, FunctionSymbol[]>();
  for (const [symbol, number] of stronglyConnected(symbols, callees))
    append(groups, number, symbol);
  return [...groups.values()].map((group) => {
    const [first] = group;
    const shown = (symbol: FunctionSymbol): FunctionSymbol =>
      symbol.kind === "free" ? symbol : namesake(model, symbol, "0", printer);
    const texts = group.flatMap((symbol) => {
      const definition = known.get(symbol);
      if (definition === undefined) return [];
      const head = `${printer.symbol(shown(symbol))} ${printer.sortedVariables(definition.parameters)}`;
      return {
        heading: `${head} ${printer.sort(symbol.range)}`,
        body: printer.term(definition.body),
      };
    });
    if (texts.length === 0) return declarationOf(shown(first), printer);
    if (texts.length > 1) {
      const headings = texts.map(({ heading }) => `(${heading})`).join(" ");
      return `(define-funs-rec (${headings}) (${texts.map(({ body }) => body).join(" ")}))`;
    }
    const command = callees(first).includes(first) ? "define-fun-rec" : "define-fun";
    return `(${command} ${texts[0].heading} ${texts[0].body})`;
  });
}

function block(lines: readonly string[]): string {
  return ["(", ...lines.map((line) => `  ${line}`), ")"].join("\n");
}

/** A partial model grows as it is asked. What a limit keeps it from telling is only declared. */
function askForConstants(model: Model, declared: readonly FunctionSymbol[], budget: Budget): void {
  const lastStep = budget.steps + STEPS_FOR_CONSTANTS;
  try {
    for (const symbol of declared) {
      if (budget.steps > lastStep) return;
      if (symbol.domain.length === 0) model.evaluate(model.bank.apply(symbol), budget);
    }
  } catch (error) {
    if (!isLimitReached(error)) throw error;
  }
}

export function printModel(
  model: Model,
  environment: Environment,
  printer = new Printer(environment),
): string {
  const declared = environment.declaredSymbols(model.symbols);
  if (model.isPartial) askForConstants(model, declared, environment.budget);
  const own = definitions(model, declared, printer);
  const open = definitions(model, model.openOperators, printer);
  const universes = [...model.universes].map(([sort, elements]) => {
    const count = `${elements.length} element${elements.length === 1 ? "" : "s"}`;
    return `; ${printer.sort(sort).replace(/[\r\n]/g, " ")} has ${count}`;
  });
  return block([
    ...(model.isPartial ? [PARTIAL] : []),
    ...universes,
    ...own,
    ...(open.length > 0 ? [OPEN, ...open] : []),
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

export function printCandidate(
  candidate: Candidate,
  environment: Environment,
  hasZ3Names = false,
): string {
  const printer = new Printer(environment, hasZ3Names);
  return block([
    CANDIDATE,
    ...candidate.unverified.map((step) => `; not verified: ${labelOf(step, printer)}`),
    ...definitions(
      candidate.assignment,
      environment.declaredSymbols(candidate.assignment.symbols),
      printer,
    ),
  ]);
}

function printSaturatedSet(clauses: readonly Term[], environment: Environment): string {
  const printer = new Printer(environment);
  const symbols = new Set([...subterms(clauses)].map((term) => term.symbol));
  const declarations = [...symbols]
    .filter((symbol) => symbol.fresh)
    .map((symbol) => declarationOf(symbol, printer));
  const assertions = clauses.map(
    (clause) => `(assert ${printer.term(environment.bank.forall(freeVariables(clause), clause))})`,
  );
  const heading = "; No finite model was found. This saturated set shows that there is a model.";
  return [heading, ...declarations, ...assertions].join("\n");
}

/** The evidence for `sat`. */
export function printWitness(result: SatResult, environment: Environment): string | undefined {
  const { model, saturatedSet } = result;
  // Where no method had values, the set says more than those that can be found afterwards.
  const set = model?.isBlank === false ? undefined : saturatedSet;
  const parts = [
    model && printModel(model, environment),
    set && printSaturatedSet(set, environment),
  ];
  return parts.filter((part) => part !== undefined).join("\n") || undefined;
}
