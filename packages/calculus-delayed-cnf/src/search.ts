/** Superposition in which the equivalences only rewrite and narrow the other clauses. */
import { SatSplitter } from "@satura/ground";
import { Clause, clausify, roleOf, Saturation } from "@satura/kernel";
import { packClauses } from "@satura/kernel/calculus";
import type { Host, Outcome, Problem, Request, Search, Step, Term } from "@satura/kernel";
import { Derivation } from "./derivation.js";
import { candidatesOf, isWellFounded } from "./equivalences.js";
import { extensionality, rewriting } from "./expansion.js";
import { RewriteRules } from "./rules.js";
import { mostSpecific, orderingFor, QUEUES } from "./heuristics.js";

const PASSIVE_BYTES = 2 ** 26;

/** What is left of formulas after rewriting. A second round uses the rules that the first derives. */
function* rewritten(
  host: Host,
  rules: RewriteRules,
  formulas: readonly Step[],
): Search<readonly Step[]> {
  for (let round = 0, known = -1; round < 2 && known < rules.all.length; round++) {
    known = rules.all.length;
    const derivation = new Derivation(host, rules);
    for (const step of formulas) {
      derivation.add(step, roleOf(step) === "goal");
      if (host.budget.shouldYield) yield;
    }
    formulas = derivation.rest;
  }
  return formulas;
}

export function* search(host: Host, problem: Problem, { seed }: Request): Search<Outcome> {
  const { formulas, shape } = problem;
  const rules = new RewriteRules(host);
  for (const readings of candidatesOf(host, formulas)) rules.adopt(readings);
  const sources = new Set(rules.all.map(({ source }) => source));
  const others = formulas.filter((step) => !sources.has(step));
  if (others.length === 0 && shape.theories.size === 0 && isWellFounded(rules.all)) {
    const clauses = (): Term[] => formulas.map(({ formula }) => formula);
    const calculus = "delayed-cnf";
    return {
      status: "sat",
      certificate: { kind: "saturated-set", calculus, obstacles: [], clauses },
    };
  }
  const clauses = clausify(host, yield* rewritten(host, rules, others))
    .map((clause) => Clause.from(clause))
    .concat(rules.all.flatMap(({ rest }) => rest));
  const expansions = [...rules.selected.keys()];

  const saturation: Saturation = new Saturation(host, {
    ordering: orderingFor(host, formulas, [...clauses, ...expansions]),
    selection: (clause) => rules.selected.get(clause) ?? mostSpecific(clause),
    queues: QUEUES,
    rules: (own) => [rewriting(host, own, rules), extensionality(own, clauses)],
    splitter: (own) => new SatSplitter(own, { seed }),
    packing: packClauses(PASSIVE_BYTES),
  });
  for (const clause of expansions) saturation.addSaturated(clause);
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
