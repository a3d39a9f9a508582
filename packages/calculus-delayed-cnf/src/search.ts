/** Superposition in which the equivalences only rewrite and narrow the other clauses. */
import { SatSplitter } from "@satura/ground";
import { Clause, clausify, Matcher, Saturation } from "@satura/kernel";
import type { Host, Outcome, PlainClause, Problem, Request, Search, Term } from "@satura/kernel";
import { equivalencesOf, isWellFounded, type Equivalence } from "./equivalences.js";
import { extensionality, rewriting, type Expansion } from "./expansion.js";
import { mostSpecific, orderingFor, QUEUES } from "./heuristics.js";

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
    queues: QUEUES,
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
