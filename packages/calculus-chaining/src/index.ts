import { SatSplitter } from "@satura/ground";
import { clausesOf, createOrdering, isGround, Saturation } from "@satura/kernel";
import {
  decideBySaturation,
  selectUnlessReductive,
  symbolsByDefinition,
  within,
} from "@satura/kernel/calculus";
import type {
  Host,
  Method,
  Ordering,
  Outcome,
  PlainLiteral,
  Problem,
  Request,
  Search,
  Theory,
} from "@satura/kernel";
import type { ClauseQueue } from "@satura/kernel/calculus";
import { Chaining } from "./chaining.js";
import { recogniseLaws, statesComposition } from "./laws.js";
import { byLargestTerm } from "./literal-order.js";

/** Where chaining beats the other methods it does so early, so beside them it soon gives up. */
const STEPS_UNASKED = 1_500_000;

const isGroundLiteral = ({ left, right }: PlainLiteral): boolean =>
  isGround(left) && isGround(right);

/** Chains of open literals are endless, so the input and ground clauses mostly go first. */
const QUEUES: readonly ClauseQueue[] = [
  {
    ratio: 6,
    evaluate: ({ depth, literals, size }) =>
      depth === 0 || literals.every(isGroundLiteral) ? size : 8 * size,
  },
  { ratio: 2, evaluate: ({ goal, size }) => (goal ? size : 2 * size) },
  { ratio: 1 },
];

function* search(host: Host, problem: Problem, { choice, preset, seed }: Request): Search<Outcome> {
  const { bank } = host;
  const clauses = yield* clausesOf(host, problem);
  const { laws, relations, others } = recogniseLaws(host, clauses);
  const symbols = symbolsByDefinition(bank, clauses);
  const ordering = createOrdering(host, { symbols, kind: preset === "kbo" ? "kbo" : "lpo" })
    .ordering as Ordering;
  if (laws.length > 0) {
    const saturation = new Saturation(host, {
      ordering,
      literalOrder: byLargestTerm(bank, ordering, relations),
      queues: QUEUES,
      rules: (own) => [new Chaining(own, laws)],
      splitter: (own) => new SatSplitter(own, { seed }),
    });
    saturation.ledger.record("chaining found no contradiction, but is not complete");
    for (const clause of others) saturation.add(clause);
    const outcome = yield* decideBySaturation(host, problem, saturation, "chaining");
    if (outcome.status === "unsat" || choice !== "name") return outcome;
  }
  // Only a saturation that includes the laws can show that there is a model.
  const plain = new Saturation(host, { ordering, selection: selectUnlessReductive });
  for (const clause of clauses) plain.add(clause);
  return yield* decideBySaturation(host, problem, plain, "chaining");
}

function* briefSearch(host: Host, problem: Problem, request: Request): Search<Outcome> {
  const outcome = yield* within(host.budget, STEPS_UNASKED, search(host, problem, request));
  return outcome ?? { status: "unknown", reasons: [] };
}

const method: Method = {
  name: "chaining",
  calculus: "chaining",
  engines: ["saturation", "auto"],
  presets: ["lpo", "kbo"],
  start: (host) => (problem, request) => {
    const asked = request.choice === "name";
    if (!asked && (problem.shape.theories.size > 0 || !statesComposition(problem)))
      return undefined;
    return {
      rationale: "chaining builds in transitive relations; it need not end",
      search: () => (asked ? search : briefSearch)(host, problem, request),
    };
  },
};

/** Ordered chaining for the transitive relations that a problem's axioms state. */
export function chaining(): Theory {
  return { name: "chaining", methods: [method] };
}
