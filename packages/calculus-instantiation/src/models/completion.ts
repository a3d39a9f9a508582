/** Extends a model of the ground formulas to a guess at a model of the quantified ones. */
import { append, isVariable, subterms } from "@satura/kernel";
import type { FunctionSymbol, Model, Registry, Sort, Term } from "@satura/kernel";
import { arithmetic, isNumeric } from "../interpreted.js";
import type { Rule } from "../rules/normalise.js";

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
    const [commonest] = [...counts].reduce((best, other) => (other[1] > best[1] ? other : best));
    model.define(symbol, [], commonest);
  }
}

/**
 * Makes each function of one number a step function, which keeps the value of the nearest entry
 * below. Monotonicity and facts about ranges then carry over from the table.
 * Bradley, Manna and Sipma, "What's decidable about arrays?", 2006.
 */
export function chooseSteps(model: Model, registry: Registry): void {
  const { bank } = model;
  const below = (left: Term, right: Term): Term => arithmetic(registry, "<", [left, right]);
  for (const symbol of model.symbols) {
    const { kind, domain } = symbol;
    if (kind !== "free" || domain.length !== 1 || !isNumeric(registry, domain[0])) continue;
    const entries = [...model.interpretation(symbol).entries.values()].sort((a, b) =>
      model.evaluate(below(a.args[0], b.args[0])) === bank.true ? -1 : 1,
    );
    const parameter = bank.variable(0, domain[0]);
    let body = entries[0].value;
    entries.forEach(({ args, value }, i) => {
      if (i > 0 && value !== entries[i - 1].value)
        body = bank.ite(below(parameter, args[0]), body, value);
    });
    model.define(symbol, [parameter], body);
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

/** Lets each rule that is the definition of a function define it, unless that closes a cycle. */
export function applyDefinitions(model: Model, rules: readonly Rule[]): void {
  const uses = new Map<FunctionSymbol, FunctionSymbol[]>();
  for (const rule of rules) {
    for (const [head, body] of readings(rule, model)) {
      const { symbol, args } = head;
      const isGeneral = args.every(isVariable) && new Set(args).size === args.length;
      if (symbol.kind !== "free" || uses.has(symbol) || !isGeneral) continue;
      if (args.length !== rule.variables.length) continue;
      const used = [...subterms([body])].map((term) => term.symbol);
      const reached = new Set(used);
      for (const each of reached) for (const next of uses.get(each) ?? []) reached.add(next);
      if (reached.has(symbol)) continue;
      uses.set(symbol, used);
      model.define(symbol, args, body);
      break;
    }
  }
}
