/** Superposition in which the equivalences only rewrite and narrow the other clauses. */
import { SatSplitter } from "@satura/ground";
import { Clause, clausify, createOrdering, isVariable, Matcher, Saturation } from "@satura/kernel";
import { subterms, symbolsByArity } from "@satura/kernel";
import type { FunctionSymbol, Host, Ordering, Outcome, PlainClause, Problem } from "@satura/kernel";
import type { Request, Search, Step, Term } from "@satura/kernel";
import { equivalencesOf, isWellFounded, sidesOf, type Equivalence } from "./equivalences.js";
import { extensionality, rewriting, type Expansion } from "./expansion.js";

const PASSIVE_BYTES = 2 ** 26;

/** The expansions of a rule, and those of its clauses that only define names for subformulas. */
function compile(
  host: Host,
  { source, head }: Equivalence,
): { head: Term; expansions: Expansion[]; rest: PlainClause[] } {
  const matcher = new Matcher(host);
  const isHead = ({ left }: { left: Term }): boolean => {
    matcher.undo();
    return matcher.match(head, left) && matcher.isRenaming();
  };
  const expansions: Expansion[] = [];
  const rest = clausify(host, [source], { namingThreshold: 64 }).filter((plain) => {
    const index = plain.literals.findIndex(isHead);
    if (index >= 0) expansions.push({ clause: Clause.from(plain), index });
    return index < 0;
  });
  return { head, expansions, rest };
}

/** A path ordering in which predicates come above functions, and what is defined above its parts. */
function orderingFor(host: Host, formulas: readonly Step[], clauses: readonly Clause[]): Ordering {
  const levels = new Map<FunctionSymbol, number>();
  const levelOf = ({ symbol }: { symbol: FunctionSymbol }): number => levels.get(symbol) ?? 0;
  for (const { formula } of formulas) {
    sidesOf(formula).forEach(({ symbol, args }, i, sides) => {
      const parts = [...subterms([sides[1 - i]])];
      if (args.length === 0 || !args.every(isVariable) || parts.some((t) => t.symbol === symbol))
        return;
      levels.set(symbol, 1 + parts.reduce((most, part) => Math.max(most, levelOf(part)), 0));
    });
  }
  const rank = (symbol: FunctionSymbol): number =>
    levelOf({ symbol }) + (symbol.range === host.bank.bool ? formulas.length + 1 : 0);
  const symbols = symbolsByArity(clauses).sort((f, g) => rank(f) - rank(g));
  return createOrdering(host, { symbols, kind: "lpo" }).ordering as Ordering;
}

/** The negative literal with the most symbols that are not variables. */
function mostSpecific({ literals }: Clause): number[] {
  let [best, most] = [-1, 0];
  for (const [i, { positive, left, right }] of literals.entries()) {
    if (positive) continue;
    const weight = left.size + right.size - left.args.filter(isVariable).length;
    if (weight > most) [best, most] = [i, weight];
  }
  return best < 0 ? [] : [best];
}

export function* search(host: Host, problem: Problem, { seed }: Request): Search<Outcome> {
  const { formulas, shape } = problem;
  const rules = equivalencesOf(host, formulas);
  if (rules.length === formulas.length && shape.theories.size === 0 && isWellFounded(rules)) {
    const saturatedSet = (): Term[] => formulas.map(({ formula }) => formula);
    return { status: "sat", decidedBy: "delayed-cnf", saturatedSet };
  }
  const sources = new Set(rules.map(({ source }) => source));
  const definitions = rules.map((rule) => compile(host, rule));
  const expansions = definitions.flatMap((definition) => definition.expansions);
  const heads = new Map(expansions.map(({ clause, index }) => [clause, [index]]));
  const others = clausify(
    host,
    formulas.filter((step) => !sources.has(step)),
  ).concat(definitions.flatMap(({ rest }) => rest));
  const clauses = others.map((clause) => Clause.from(clause));

  const saturation: Saturation = new Saturation(host, {
    ordering: orderingFor(host, formulas, [...clauses, ...heads.keys()]),
    selection: (clause) => heads.get(clause) ?? mostSpecific(clause),
    queues: [
      { ratio: 4, evaluate: (clause) => clause.size * (clause.goal ? 1 : 3) },
      { ratio: 1, evaluate: (clause) => clause.depth },
      { ratio: 1 },
    ],
    rules: (own) => [
      rewriting(
        own,
        definitions.filter((_, i) => !rules[i].guarded),
      ),
      extensionality(own, clauses),
    ],
    splitter: (own) => new SatSplitter(own, { seed }),
    compactBytes: PASSIVE_BYTES,
  });
  for (const clause of heads.keys()) {
    clause.protected = true;
    saturation.addSaturated(clause);
  }
  for (const clause of clauses) saturation.add(clause);
  try {
    yield* saturation.run();
  } finally {
    saturation.report(host.statistics, "delayed-cnf");
  }
  const { refutation } = saturation;
  if (refutation !== undefined) return { status: "unsat", refutation };
  const reason = "delayed-cnf found no contradiction, but draws no inferences among equivalences";
  return { status: "unknown", reasons: [reason] };
}
