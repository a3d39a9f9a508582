/**
 * Superposition in which the equivalences only rewrite and narrow the other clauses. The first
 * search takes every equivalence that it can as a rule, which is best for proofs but not complete.
 * If it runs dry, a second takes only rules that decrease, and its end shows a model.
 */
import { SatSplitter } from "@satura/ground";
import { clausify, isGround, packClauses, roleOf, Saturation } from "@satura/kernel";
import { Clause, decideBySaturation, termsOf } from "@satura/kernel/calculus";
import type { Host, Outcome, Problem, Request, Search, Step, Term } from "@satura/kernel";
import { Derivation } from "./derivation.js";
import { candidatesOf } from "./equivalences.js";
import { consequences, extensionality, rewriting } from "./expansion.js";
import { mostSpecific, orderingFor, QUEUES } from "./heuristics.js";
import { Measure } from "./measure.js";
import { narrowing } from "./narrowing.js";
import { RewriteRules } from "./rules.js";
import { amongSets } from "./separation/hierarchy.js";

const NAME = "delayed-cnf";
const PASSIVE_BYTES = 2 ** 26;

/**
 * Fills `rules`, and gives the clauses of what is left after rewriting. A second round uses the
 * rules that the first derives.
 */
function* prepare(host: Host, rules: RewriteRules, input: readonly Step[]): Search<Clause[]> {
  for (const readings of candidatesOf(host, input)) rules.adopt(readings);
  const sources = new Set(rules.all.map(({ source }) => source));
  let formulas = input.filter((step) => !sources.has(step));
  for (let round = 0, known = -1; round < 2 && known < rules.all.length; round++) {
    known = rules.all.length;
    const derivation = new Derivation(host, rules);
    for (const step of formulas) {
      derivation.add(step, roleOf(step) === "goal");
      if (host.budget.shouldYield) yield;
    }
    formulas = derivation.rest;
  }
  return clausify(host, formulas)
    .map((clause) => Clause.from(clause))
    .concat(rules.all.flatMap(({ rest }) => rest));
}

function* refute(host: Host, { formulas }: Problem, { seed }: Request): Search<Step | undefined> {
  const rules = new RewriteRules(host);
  const clauses = yield* prepare(host, rules, formulas);
  const expansions = [...rules.selected.keys()];
  const saturation: Saturation = new Saturation(host, {
    ordering: orderingFor(host, formulas, [...clauses, ...expansions]),
    selection: (clause) => rules.selected.get(clause) ?? mostSpecific(clause),
    queues: QUEUES,
    rules: (own) => [
      rewriting(own, rules, (given, rule) => consequences(host, own, rules, given, rule)),
      extensionality(own, clauses),
    ],
    splitter: (own) => new SatSplitter(own, { seed }),
    packing: packClauses(PASSIVE_BYTES),
  });
  for (const clause of expansions) saturation.addSaturated(clause);
  for (const clause of clauses) saturation.add(clause);
  try {
    yield* saturation.run();
  } finally {
    saturation.report(host.statistics, NAME);
  }
  return saturation.refutation;
}

/** Whether a formula stands where the order on atoms expects a term. */
function nestsFormulas({ bank }: Host, clauses: readonly Clause[]): boolean {
  const isFormula = ({ sort }: Term): boolean => sort === bank.bool;
  const equated = clauses.flatMap(({ literals }) => literals.filter((l) => l.right !== bank.true));
  return (
    equated.some(({ left }) => isFormula(left)) ||
    [...termsOf(clauses)].some((term) =>
      term.args.length > 0 ? term.args.some(isFormula) : isFormula(term) && !isGround(term),
    )
  );
}

function* decide(host: Host, problem: Problem, request: Request): Search<Outcome> {
  const measure = new Measure(host);
  const rules = new RewriteRules(host, measure.admit);
  const clauses = yield* prepare(host, rules, problem.formulas);
  const bySets = measure.admittedAll ? undefined : yield* amongSets(host, problem, request);
  if (bySets !== undefined) return bySets;
  const all = [...clauses, ...rules.selected.keys()];
  if (nestsFormulas(host, all))
    return { status: "unknown", reasons: [`${NAME} is not complete for formulas as arguments`] };
  const saturation = new Saturation(host, {
    ordering: measure.extend(orderingFor(host, problem.formulas, all)),
    selection: mostSpecific,
    queues: QUEUES,
    rules: (own) => [rewriting(own, rules), narrowing(own, rules)],
    splitter: (own) => new SatSplitter(own, { seed: request.seed }),
  });
  for (const clause of clauses) saturation.add(clause);
  const outcome = yield* decideBySaturation(host, problem, saturation, NAME);
  if (outcome.status !== "sat") return outcome;
  // The clauses alone do not entail the rules, so they are no set for the checker.
  const obstacles = saturation.ledger.reasons;
  return { status: "sat", certificate: { kind: "saturated-set", calculus: NAME, obstacles } };
}

export function* search(host: Host, problem: Problem, request: Request): Search<Outcome> {
  const refutation = yield* refute(host, problem, request);
  if (refutation !== undefined) return { status: "unsat", refutation };
  if (problem.shape.theories.size === 0) return yield* decide(host, problem, request);
  return { status: "unknown", reasons: [`${NAME} treats the symbols of theories as free`] };
}
