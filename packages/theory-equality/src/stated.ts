/**
 * A predicate that is an equivalence, and that every symbol respects, is equality in the quotient
 * of any model. Its axioms, on which saturation diverges, give way to the built-in calculus.
 * Birkhoff, "On the structure of abstract algebras", 1935.
 */
import { clauseFormula, derive, matchAxioms } from "@satura/kernel";
import type { AxiomMatch, FunctionSymbol, PlainClause, Reduction } from "@satura/kernel";
import type { ReductionContext } from "@satura/kernel";
import { patternLiterals } from "@satura/kernel/calculus";

export const EQUALITY = "equality";

const EQUIVALENCE = ["~eq(X, Y) | ~eq(Y, Z) | eq(X, Z)", "~eq(X, Y) | eq(Y, X)", "eq(X, X)"];

/** The axioms by which `f` respects `eq`, for all arguments at once or for one at a time. */
function congruenceAxioms(
  { axioms, bank }: ReductionContext,
  eq: FunctionSymbol,
  f: FunctionSymbol,
): PlainClause[] | undefined {
  const [sort] = eq.domain;
  const find = (changed: readonly number[]): PlainClause | undefined => {
    const left = `f(${f.domain.map((_, i) => `X${i}`).join()})`;
    const right = `f(${f.domain.map((_, i) => (changed.includes(i) ? `Y${i}` : `X${i}`)).join()})`;
    const premises = changed.map((i) => `~eq(X${i}, Y${i})`).join("|");
    const conclusions = [
      [left, right],
      [right, left],
    ].map(([from, to]) => {
      if (f.range === bank.bool) return `~${from} | ${to}`;
      return f.range === sort ? `eq(${from}, ${to})` : `${from} = ${to}`;
    });
    return conclusions
      .flatMap((conclusion) => matchAxioms([`${conclusion} | ${premises}`], axioms, { eq, f }))
      .at(0)?.clauses[0];
  };
  const positions = [...f.domain.keys()].filter((i) => f.domain[i] === sort);
  const atOnce = find(positions);
  if (atOnce !== undefined) return [atOnce];
  const singly = positions.flatMap((position) => find([position]) ?? []);
  return singly.length === positions.length ? singly : undefined;
}

function reductionFor(context: ReductionContext, { symbols, clauses }: AxiomMatch): Reduction[] {
  const { bank } = context;
  const { eq } = symbols;
  const [sort] = eq.domain;
  const comparesDirectly = context.clauses.some(({ literals }) =>
    literals.some(({ left }) => left.sort === sort),
  );
  if (sort.theory !== "" || comparesDirectly || context.parts.has(sort)) return [];
  const axioms = [...clauses];
  for (const symbol of new Set([...context.terms].map((term) => term.symbol))) {
    if (symbol.kind === "value" && symbol.range === sort) return [];
    if (symbol === eq || !symbol.domain.includes(sort)) continue;
    const found = symbol.kind === "free" ? congruenceAxioms(context, eq, symbol) : undefined;
    if (found === undefined) return [];
    axioms.push(...found);
  }
  const literals = patternLiterals(bank, "~eq(X, Y) | X = Y", symbols);
  const parents = axioms.map((axiom) => axiom.step);
  const step = derive(clauseFormula(bank, literals), "quotient", parents, EQUALITY);
  const reflexivity = clauses[2];
  const withdrawn = new Set(axioms.filter((axiom) => axiom !== reflexivity));
  return [
    {
      clauses: [{ literals, step, goal: false }],
      reduce: (clause) => (withdrawn.has(clause) ? [] : undefined),
    },
  ];
}

export function statedEquality(context: ReductionContext): Reduction[] {
  return matchAxioms(EQUIVALENCE, context.axioms).flatMap((match) => reductionFor(context, match));
}
