/** Extends a model of the ground formulas to a guess at a model of the quantified ones. */
import { append, isVariable, subterms } from "@satura/kernel";
import type { FunctionSymbol, Model, Registry, Sort, Term } from "@satura/kernel";
import { arithmetic, isNumeric } from "../interpreted.js";
import type { Rule } from "../rules/normalise.js";
import { dependsOn } from "./specification.js";

export function isDeclaredSort(sort: Sort, model: Model): boolean {
  return sort.theory === "" && sort !== model.bank.bool;
}

/** The arguments and values in the model's tables, with their subterms. */
export function valuesIn(model: Model): Set<Term> {
  const entries = model.symbols.flatMap((symbol) => [
    ...model.interpretation(symbol).entries.values(),
  ]);
  return subterms(entries.flatMap(({ args, value }) => [...args, value]));
}

/** Closes each of `sorts` to the elements among `terms`. */
export function closeUniverses(model: Model, sorts: Iterable<Sort>, terms: Iterable<Term>): void {
  const elements = new Map<Sort, Term[]>();
  for (const term of new Set(terms)) {
    if (term.symbol.kind === "value") append(elements, term.sort, term);
  }
  for (const sort of sorts) model.setUniverse(sort, elements.get(sort) ?? [model.valueAt(sort, 0)]);
}

/** Outside its table, each function takes its commonest value. */
export function chooseDefaults(model: Model): void {
  for (const symbol of model.symbols) {
    const counts = new Map<Term, number>();
    for (const { value } of model.interpretation(symbol).entries.values()) {
      counts.set(value, (counts.get(value) ?? 0) + 1);
    }
    if (counts.size === 0) continue;
    const [commonest] = [...counts].reduce((best, other) => (other[1] > best[1] ? other : best));
    model.define(symbol, [], commonest);
  }
}

type Row = { readonly args: readonly Term[]; readonly value: Term };

/**
 * Makes each function of numbers a step function: argument by argument, it keeps to the entries of
 * the nearest number below. Monotonicity and facts about ranges then carry over from the table.
 * Bradley, Manna and Sipma, "What's decidable about arrays?", 2006.
 */
export function chooseSteps(model: Model, registry: Registry, maxArity: number): void {
  const { bank } = model;
  const below = (left: Term, right: Term): Term => arithmetic(registry, "<", [left, right]);
  const order = (a: Term, b: Term): number => (model.evaluate(below(a, b)) === bank.true ? -1 : 1);

  /** Recursion is bounded by `maxArity`. */
  const steps = (rows: readonly Row[], parameters: readonly Term[], position: number): Term => {
    const parameter = parameters.at(position);
    if (parameter === undefined) return rows[0].value;
    const groups = new Map<Term, Row[]>();
    for (const row of rows) append(groups, row.args[position], row);
    const isNumber = isNumeric(registry, parameter.sort);
    const keys = isNumber ? [...groups.keys()].sort(order) : [...groups.keys()];
    const parts = keys.map((key) => steps(groups.get(key) as Row[], parameters, position + 1));
    return parts.reduce((body, part, i) => {
      if (!isNumber)
        return part === parts[0] ? body : bank.ite(bank.equal(parameter, keys[i]), part, body);
      return part === parts[i - 1] ? body : bank.ite(below(parameter, keys[i]), body, part);
    });
  };

  for (const symbol of model.symbols) {
    const { kind, domain } = symbol;
    const { entries } = model.interpretation(symbol);
    if (kind !== "free" || domain.length > maxArity || entries.size === 0) continue;
    if (!domain.some((sort) => isNumeric(registry, sort))) continue;
    const parameters = domain.map((sort, i) => bank.variable(i, sort));
    model.define(symbol, parameters, steps([...entries.values()], parameters, 0));
  }
}

/** The head and the body of a rule that reads `f(x, y) = t`, `p(x, y)` or `¬p(x, y)`. */
function readings({ disjuncts }: Rule, { bank }: Model): (readonly Term[])[] {
  if (disjuncts.length !== 1 || disjuncts[0].quantified) return [];
  const [literal] = disjuncts;
  if (literal.symbol.connective === "=") return [literal.args, literal.args.toReversed()];
  return [
    literal.symbol.connective === "not" ? [literal.args[0], bank.false] : [literal, bank.true],
  ];
}

/**
 * Lets each rule that is the definition of a function define it, unless that closes a cycle.
 * Returns the functions that it defined.
 */
export function applyDefinitions(
  model: Model,
  rules: readonly Rule[],
  isOpen: (symbol: FunctionSymbol) => boolean,
): Set<FunctionSymbol> {
  const defined = new Set<FunctionSymbol>();
  for (const rule of rules) {
    for (const [{ symbol, args }, body] of readings(rule, model)) {
      const isGeneral = args.every(isVariable) && new Set(args).size === args.length;
      if (symbol.kind !== "free" || defined.has(symbol) || !isOpen(symbol) || !isGeneral) continue;
      if (args.length !== rule.variables.length || dependsOn(model, body, symbol)) continue;
      defined.add(symbol);
      model.define(symbol, args, body);
      break;
    }
  }
  return defined;
}
