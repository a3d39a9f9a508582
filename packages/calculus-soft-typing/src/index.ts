/**
 * Soft typing deletes a clause whose negative atoms cannot hold together in the approximation.
 * The model that a saturated set describes lies inside it, so such a clause is true there.
 */
import { certificateOf } from "@satura/kernel/calculus";
import { clausesOf, createOrdering, Saturation } from "@satura/kernel";
import { decideBySaturation } from "@satura/kernel/calculus";
import { symbolsByArity } from "@satura/kernel";
import { selectUnlessReductive } from "@satura/kernel/calculus";
import type { Host, Ordering, Outcome, Problem, Search, Theory } from "@satura/kernel";
import type { Rule } from "@satura/kernel/calculus";
import { Approximation } from "./approximation.js";

const STEPS_TO_BUILD = 3_000_000;
const STEPS_PER_CLAUSE = 20_000;

function* search(host: Host, problem: Problem): Search<Outcome> {
  const { bank, budget, statistics } = host;
  const clauses = yield* clausesOf(host, problem);
  const literals = clauses.map((clause) => clause.literals);
  const approximation = new Approximation(budget);
  const isTyped =
    literals.flat().every(({ right }) => right === bank.true) &&
    (yield* approximation.build(literals, STEPS_TO_BUILD));
  const blocking: Rule = {
    kind: "delete",
    name: "soft-typing",
    redundant(clause) {
      if (!approximation.excludes(clause.literals, STEPS_PER_CLAUSE)) return undefined;
      statistics.add("soft-typing.blocked");
      return [];
    },
  };
  const saturation = new Saturation(host, {
    ordering: createOrdering(host, { symbols: symbolsByArity(clauses) }).ordering as Ordering,
    selection: selectUnlessReductive,
    rules: () => (isTyped ? [blocking] : []),
  });
  for (const clause of clauses) saturation.add(clause);
  const outcome = yield* decideBySaturation(host, problem, saturation, "soft-typing");
  // What is left does not entail the deleted clauses, so it is no witness by itself.
  if (outcome.status !== "sat") return outcome;
  const certificate = { ...certificateOf(saturation, "soft-typing"), clauses: undefined };
  return { status: "sat", certificate };
}

/** Ordered resolution that skips what an approximation of the model rules out. */
export function softTyping(): Theory {
  return {
    name: "soft-typing",
    methods: [
      {
        name: "soft-typing",
        calculus: "soft-typing",
        engines: [],
        start: (host) => (problem) => ({
          rationale: "soft typing was asked for; it need not end on a satisfiable problem",
          search: () => search(host, problem),
        }),
      },
    ],
  };
}
