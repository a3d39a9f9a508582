/**
 * SMT-LIB's arrays by saturation: extensionality is reduced away, and superposition terminates on
 * the other axioms. A Boolean index or element is expanded into its two cases by clausification.
 * Armando, Bonacina, Ranise and Schulz, "New results on rewrite-based satisfiability procedures",
 * 2009, section 3.5.
 */
import { derive, showSort } from "@satura/kernel";
import type { Reduction, ReductionContext, Sort, Step, Term, TermBank } from "@satura/kernel";
import type { FunctionSymbol } from "@satura/kernel";
import {
  appliesToVariables,
  Extensionality,
  patternFormula,
  quantifiesOver,
  type SaturatedSet,
  type Valuation,
} from "@satura/kernel/calculus";
import { arrayOperators, ARRAYS, select } from "../terms.js";
import { arrayValue, write } from "../values.js";
import { READ_OVER_CONSTANT, READ_OVER_WRITE } from "./axioms.js";

function equalOrDifferSomewhere(bank: TermBank, left: Term, right: Term): Step {
  const index = bank.freshVariable(left.sort.args[0]);
  const differ = bank.distinct([select(bank, left, index), select(bank, right, index)]);
  const formula = bank.or([bank.equal(left, right), bank.exists([index], differ)]);
  return derive(formula, "extensionality-axiom", [], ARRAYS);
}

/** The elements that the problem uses as indices. */
export function indicesOf(saturated: SaturatedSet, ...accessors: FunctionSymbol[]): Term[] {
  const accesses = saturated.problem.definitions.filter((d) => accessors.includes(d.term.symbol));
  return [...new Set(accesses.map(({ term }) => saturated.normalForm(term.args[1])))];
}

/** An array is what it holds at the indices that the problem reads or writes, and at one other. */
function valuesOf(arrays: readonly Term[], { saturated, model, valueOf }: Valuation): Term[] {
  const { bank } = model;
  const { sort } = arrays[0];
  const operators = arrayOperators(bank, sort);
  const indices = indicesOf(saturated, operators.select, operators.store);
  const isBool = sort.args[0] === bank.bool;
  const elsewhere = isBool ? bank.false : bank.freshConstant("elsewhere", sort.args[0]);
  const values = new Map<Term, Term>();
  const valueFor = (array: Term): Term => {
    const element = saturated.normalForm(array);
    if (!values.has(element)) {
      const at = (index: Term): Term => valueOf(select(bank, element, index));
      const cells = new Map((isBool ? [bank.true] : indices).map((i) => [valueOf(i), at(i)]));
      values.set(element, arrayValue(model, sort, at(elsewhere), cells));
    }
    return values.get(element) as Term;
  };
  // Following a write is cheaper than reading every index again.
  for (const { term, name } of saturated.problem.definitions) {
    if (term.symbol !== operators.store || values.has(saturated.normalForm(name))) continue;
    const args = [valueFor(term.args[0]), valueOf(term.args[1]), valueOf(term.args[2])];
    values.set(saturated.normalForm(name), write(model, args[0], args[1], args[2]));
  }
  return arrays.map(valueFor);
}

export function nativeArrays(context: ReductionContext, sort: Sort): Reduction {
  const { bank, ledger } = context;
  const operators = arrayOperators(bank, sort);
  const used = new Set([...context.terms].map((term) => term.symbol));
  const axioms = [
    ...(used.has(operators.store) ? READ_OVER_WRITE : []),
    ...(used.has(operators.constant) ? [READ_OVER_CONSTANT] : []),
  ]
    .map((pattern) => patternFormula(bank, pattern, { ...operators }))
    .flatMap((formula) => context.clausify(derive(formula, "read-axiom", [], ARRAYS)));
  const extensionality = new Extensionality(context, sort, (left, right) =>
    equalOrDifferSomewhere(bank, left, right),
  );
  const interprets: Reduction["interprets"] = (symbol) => Object.values(operators).includes(symbol);
  return {
    interprets,
    interpretsSort: (other) => other === sort,
    shields: (symbol, position) => interprets(symbol) && position !== 1,
    reduce: (clause) => extensionality.reduce(clause),
    axioms: () => axioms,
    review(saturated) {
      const { axioms: given } = saturated.problem;
      const isShared = quantifiesOver(given, sort);
      if (isShared && appliesToVariables(given, interprets)) {
        ledger.record(
          `arrays: extensionality is decided for ground arrays only, but an operator on ` +
            `${showSort(sort)} has a quantified argument; instantiate it, or use a declared sort`,
        );
      }
      const sharing = { isOwn: interprets, contents: sort.args };
      return extensionality.review(saturated, isShared ? sharing : undefined);
    },
    values: valuesOf,
  };
}
