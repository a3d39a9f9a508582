import { checkLaw, obstaclesOfTraversals } from "@satura/collections";
import type { FunctionSymbol, Problem, Registry, Step, Term, TheoryWith } from "@satura/kernel";
import { arithmetic } from "@satura/theory-arithmetic";
import { arrays } from "@satura/theory-arrays";
import { datatypes } from "@satura/theory-datatypes";
import { withHiddenSymbols } from "@satura/theory-lambdas";
import { builder, type SetTerms } from "./builder.js";
import { lawsIn } from "./ground/laws.js";
import { SetSolver } from "./ground/solver.js";
import { comprehensionAxioms } from "./language/comprehensions.js";
import { semantics } from "./language/semantics.js";
import { setsOf, THEORY, type Sets } from "./language/sets.js";
import { signature } from "./language/signature.js";
import { simplify } from "./language/simplify.js";

export type { RelationOperators, SetOf, SetOperators, SetTerms, TupleOf } from "./builder.js";

// What bags build their tables and conversions on.
export { setsOf, type Sets };
export { columnsOf, tableReaders } from "./language/tables.js";

/** Where the universe of a sort is used, it includes each constant of that sort. */
function inclusions(c: Sets, symbols: readonly FunctionSymbol[]): Term[] {
  const { bank } = c;
  const sorts = new Set(
    symbols
      .filter((it) => it.theory === THEORY && it.operator === "universe_of")
      .map((it) => it.range),
  );
  return symbols
    .filter(({ kind, domain, range }) => kind === "free" && domain.length === 0 && sorts.has(range))
    .map((symbol) => c.apply("subset", [bank.apply(symbol), c.universe(symbol.range)], bank.bool));
}

function axioms({ bank }: Registry, { shape }: Problem): Term[] {
  const symbols = [...withHiddenSymbols(shape.symbols)];
  const own = symbols.filter(({ theory }) => theory === THEORY);
  if (own.length === 0) return [];
  const c = setsOf(bank);
  const hasComprehensions = own.some(({ operator }) => operator === "comprehension");
  return [
    ...inclusions(c, symbols),
    ...(hasComprehensions ? comprehensionAxioms(c, shape.terms) : []),
  ];
}

function checkStep(step: Step, registry: Registry): boolean {
  const c = setsOf(registry.bank);
  if (step.rule !== "rewrite") return checkLaw(c, lawsIn(registry), step);
  const { symbol, args } = step.formula;
  return (
    symbol.connective === "=" &&
    (simplify(c, args[0]) === args[1] || simplify(c, args[1]) === args[0])
  );
}

/** cvc5's finite sets and relations, and Z3's sets. */
export function sets(): TheoryWith<SetTerms> {
  return {
    name: THEORY,
    requires: [arithmetic(), arrays(), datatypes(), { name: "set-axioms", axioms }],
    builder,
    signature,
    ...semantics,
    simplify: (term, { bank }) => simplify(setsOf(bank), term),
    groundSolver: (host) => new SetSolver(host),
    obstacles: (problem, { bank }, model) => obstaclesOfTraversals(setsOf(bank), problem, model),
    isMatchable: () => true,
    checkStep,
  };
}
