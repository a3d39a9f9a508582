/**
 * Freeness as finitely many axioms, for theories that are no rewrite systems. Acyclicity needs a
 * new relation, "is a proper part of", which is irreflexive.
 * Kovács, Robillard and Voronkov, "Coming to terms with quantified reasoning", 2017.
 */
import { derive, freeVariables } from "@satura/kernel";
import type { FunctionSymbol, Step, Term, TermBank } from "@satura/kernel";
import { THEORY } from "./shapes.js";

export function freenessAxioms(bank: TermBank, constructors: readonly FunctionSymbol[]): Step[] {
  const axioms: Step[] = [];
  const state = (rule: string, literals: readonly Term[]): void => {
    const clause = bank.or(literals);
    axioms.push(derive(bank.forall(freeVariables(clause), clause), rule, [], THEORY));
  };
  const generic = (symbol: FunctionSymbol): Term =>
    bank.apply(
      symbol,
      symbol.domain.map((sort) => bank.freshVariable(sort)),
    );

  for (const [index, symbol] of constructors.entries()) {
    const [one, other] = [generic(symbol), generic(symbol)];
    for (const [i, arg] of one.args.entries()) {
      state("decomposition", [bank.distinct([one, other]), bank.equal(arg, other.args[i])]);
    }
    for (const rival of constructors.slice(0, index)) {
      if (rival.range === symbol.range) state("clash", [bank.distinct([one, generic(rival)])]);
    }
  }

  const built = new Set(
    constructors.filter(({ domain }) => domain.length > 0).map(({ range }) => range),
  );
  for (const sort of built) {
    const part = bank.freshVariable(sort);
    const relations = new Map(
      [...built].map((whole) => [whole, bank.freshSymbol("part", [sort, whole], bank.bool)]),
    );
    const isIn = (inner: Term, outer: Term): Term =>
      bank.apply(relations.get(outer.sort) as FunctionSymbol, [inner, outer]);
    state("part", [bank.not(isIn(part, part))]);
    for (const term of constructors.map(generic)) {
      for (const arg of term.args.filter((each) => built.has(each.sort))) {
        if (arg.sort === sort) state("part", [isIn(arg, term)]);
        state("part", [bank.not(isIn(part, arg)), isIn(part, term)]);
      }
    }
  }
  return axioms;
}
