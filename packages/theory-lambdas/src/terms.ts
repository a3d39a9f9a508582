/**
 * A lambda is lifted to an operator, which takes the free variables and the constants of its body as
 * arguments: Johnsson, "Lambda lifting", 1985. So the kernel needs no new binder, and substitution
 * and congruence are right for it as they are for any application.
 */
import { expected, expectList, expectRecord, InputError, isTerm } from "@satura/kernel";
import {
  freeVariables,
  hasSortParameter,
  isVariable,
  substitute,
  subterms,
  transform,
} from "@satura/kernel";
import type { FunctionSymbol, Sort, Term, TermBank } from "@satura/kernel";
import { arraySort, select } from "@satura/theory-arrays";

export const LAMBDAS = "lambdas";

/** `select(symbol(parameters), index)` is `body`. */
export interface Abstraction {
  readonly parameters: readonly Term[];
  readonly index: Term;
  readonly body: Term;
}

interface Table {
  /** In the order of their making, which a proof refers to. */
  readonly symbols: FunctionSymbol[];
  readonly byBody: Map<string, FunctionSymbol>;
  /** One variable for each position and sort, so that lambdas of one form are one operator. */
  readonly variables: Map<string, Term>;
  readonly fillers: Map<Sort, Term>;
}

const table = (): Table => ({
  symbols: [],
  byBody: new Map(),
  variables: new Map(),
  fillers: new Map(),
});

export function liftedSymbols(bank: TermBank): readonly FunctionSymbol[] {
  return bank.memo(table).symbols;
}

export function abstractionOf(symbol: FunctionSymbol): Abstraction | undefined {
  return symbol.theory === LAMBDAS ? (symbol.data as Abstraction) : undefined;
}

export function isConstant({ symbol, args }: Term): boolean {
  return symbol.kind === "free" && args.length === 0;
}

export function hasLambda(term: Term): boolean {
  return [...subterms([term])].some(({ symbol }) => symbol.theory === LAMBDAS);
}

function standIn(bank: TermBank, position: number, sort: Sort): Term {
  const { variables } = bank.memo(table);
  const key = `${position} ${sort.id}`;
  if (!variables.has(key)) variables.set(key, bank.freshVariable(sort));
  return variables.get(key) as Term;
}

/** Terms whose values do not matter, for each declared function and polymorphic sort in `parts`. */
function mentionsOf(bank: TermBank, parts: readonly Term[]): Term[] {
  const { fillers } = bank.memo(table);
  const filler = (sort: Sort): Term => {
    if (!fillers.has(sort)) fillers.set(sort, bank.freshConstant("any", sort));
    return fillers.get(sort) as Term;
  };
  const applied = parts.filter(({ symbol, args }) => symbol.kind === "free" && args.length > 0);
  const functions = new Set(applied.map(({ symbol }) => symbol));
  const sorts = [...new Set(parts.map(({ sort }) => sort))];
  return [
    ...[...functions].map((symbol) => bank.apply(symbol, symbol.domain.map(filler))),
    ...sorts.filter((sort) => hasSortParameter(bank, sort)).map(filler),
  ];
}

function abstract(bank: TermBank, variable: Term, term: Term): Term {
  const { symbols, byBody } = bank.memo(table);
  const free = freeVariables(term).filter((other) => other !== variable);
  const parts = [...subterms([term])];
  // Plugins add axioms for the symbols that a problem shows, so the body must hide none.
  const args = [...free, ...parts.filter(isConstant), ...mentionsOf(bank, parts)];
  const [index, ...parameters] = [variable, ...args].map(({ sort }, i) => standIn(bank, i, sort));
  const images = new Map([
    [variable, index],
    ...args.map((arg, i) => [arg, parameters[i]] as const),
  ]);
  const variablesOnly = new Map([...images].filter(([from]) => isVariable(from)));
  const body = transform(bank, substitute(bank, term, variablesOnly), (part) =>
    isConstant(part) ? (images.get(part) as Term) : part,
  );
  const key = `${index.id} ${body.id}`;
  let symbol = byBody.get(key);
  if (symbol === undefined) {
    symbol = bank.operator({
      theory: LAMBDAS,
      operator: "lambda",
      indices: [String(symbols.length)],
      domain: args.map(({ sort }) => sort),
      range: arraySort(bank, index.sort, body.sort),
      data: { parameters, index, body } satisfies Abstraction,
    });
    symbols.push(symbol);
    byBody.set(key, symbol);
  }
  return bank.apply(symbol, args);
}

/** The array whose element at `variables` is `body`. Several variables give nested arrays. */
export function lambda(bank: TermBank, variables: readonly Term[], body: Term): Term {
  expectRecord("a solver's bank", bank, "freshVariable");
  for (const variable of expectList("variables", variables)) {
    if (!isTerm(variable) || !isVariable(variable))
      throw expected("a variable from bank.freshVariable", variable);
  }
  if (!isTerm(body)) throw expected("a term", body);
  if (![...variables, body].every(({ sort }) => bank.owns(sort)))
    throw new InputError("this term belongs to another solver");
  return variables.reduceRight((inner, variable) => abstract(bank, variable, inner), body);
}

/** The body of the lambda `term` at `at`. */
export function bodyAt(bank: TermBank, term: Term, at: Term): Term {
  const { parameters, index, body } = abstractionOf(term.symbol) as Abstraction;
  const bindings = new Map(parameters.map((parameter, i) => [parameter, term.args[i]]));
  // An argument may mention a variable that an enclosing copy of this same body binds.
  const renamed = new Map<Term, Term>();
  for (const part of body.quantified ? subterms([body]) : []) {
    if (part.symbol.kind === "variable" && part !== index && !bindings.has(part))
      renamed.set(part, bank.freshVariable(part.sort));
  }
  const apart = renamed.size === 0 ? body : transform(bank, body, (part) => part, renamed);
  return substitute(bank, apart, bindings.set(index, at));
}

export function definingAxiom(bank: TermBank, symbol: FunctionSymbol): Term {
  const { parameters, index, body } = abstractionOf(symbol) as Abstraction;
  const read = select(bank, bank.apply(symbol, parameters), index);
  return bank.quantifier("forall", [...parameters, index], bank.equal(read, body), [[read]]);
}

/** The lambdas among `symbols`, and those in their bodies. */
export function lambdasAmong(symbols: Iterable<FunctionSymbol>): Set<FunctionSymbol> {
  const found = new Set([...symbols].filter(abstractionOf));
  for (const symbol of found) {
    for (const part of subterms([(abstractionOf(symbol) as Abstraction).body]))
      if (abstractionOf(part.symbol)) found.add(part.symbol);
  }
  return found;
}
