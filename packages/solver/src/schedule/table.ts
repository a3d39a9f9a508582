/**
 * Who works, when, and how much. A method says whether it applies and how good its prospect is;
 * all the numbers are here, and in `tuned.ts`. They count steps, about ten million to the second.
 */
import type { Method, Plan } from "@satura/kernel";
import { fading, type Prospect } from "@satura/kernel/calculus";
import type { Features } from "./features.js";
import { scaled, withOwnFigures, type Slot, type Timetable } from "./timetable.js";
import { TUNED } from "./tuned.js";
import { classOf, hasManyAxioms, MEASURED_STEPS, type Tuning, type Tunings } from "./tuning.js";

type Row = (features: Features, prospect: Prospect) => Slot;

/** They apply to few problems, can tell at little cost, and are then the likeliest. */
const SPECIALISTS = [
  "nearest-axioms",
  "normal-forms",
  "order-graph",
  "inst-gen",
  "saturated",
  "projection",
  "reachability",
];

/**
 * By default the likeliest methods have the first steps to themselves. The others are not even
 * asked until then, because each is cold code to compile, and most problems are over by then.
 */
function leadersFor(features: Features): string[] {
  if (features.kind === "mixed") return [...SPECIALISTS, "instantiation"];
  const leaders = [...SPECIALISTS, features.hasPatterns ? "instantiation" : "superposition"];
  // A ground problem under a few axioms. Many seldom saturate, and trying would fill the opening.
  if (!hasManyAxioms(features) && features.groundTerms >= 10) leaders.push("rewriting");
  return leaders;
}

/** For what is bounded, and may spare every other method its set-up. */
const FIRST: Slot = { share: 1, headStart: Infinity };
const MANY_FORMULAS = 10_000;

/** For a method that must study the axioms to see if it applies, which takes long if they are many. */
function studious(shares: Readonly<Record<Prospect, number>>, delay = 500_000): Row {
  return (features, prospect) => ({
    share: shares[prospect],
    delay: hasManyAxioms(features) ? delay : 0,
  });
}

/**
 * Leads for about as long as a decision procedure would need and then makes room, since a
 * saturation that takes much longer probably diverges.
 */
const caseSearch: Row = (features, prospect) => {
  const { kind, hasTheories, terms, groundTerms, openTerms, request } = features;
  const allowance = 100_000 + 2000 * groundTerms;
  const share = (used: number): number => (used >= allowance ? 1 : hasTheories ? 3 : 12);
  if (kind === "mixed") {
    // Instantiation often ends before a large problem is flat, or a finite one expanded.
    const delay = prospect === "poor" ? 3_000_000 : terms > 300 ? 300_000 + 100 * terms : 0;
    return { share, delay };
  }
  // Many axioms seldom saturate, so the general methods go first.
  if (kind === "pure" && hasManyAxioms(features) && request.choice === "auto")
    return { share: 0.5, delay: 2_000_000 };
  // On a long computation under a few axioms, the others take long even to set themselves up.
  return { share, headStart: !hasTheories && groundTerms > 150 + 4 * openTerms ? allowance : 0 };
};

const superposition: Row = (features, prospect) => {
  // Without the theories' axioms, it is only a second opinion beside instantiation.
  if (features.hasTheories) return { share: 0.2, delay: 1_000_000 };
  if (features.kind === "ground") return { share: 0.2 };
  const headStart = features.formulas < MANY_FORMULAS ? 0 : 100 * features.terms;
  return { share: prospect === "good" ? 6 : 3.2, headStart };
};

/** With theories it finds its model early or never, and most such problems are goals that hold. */
const interpretation: Row = ({ formulas, hasTheories }) => {
  if (formulas >= 150) return { share: hasTheories ? 0.1 : 0.2, delay: 3_000_000 };
  const isSmall = formulas < 60;
  const delay = isSmall ? 200_000 : 800_000;
  const early = fading(isSmall ? 3 : 1.5, 600_000);
  if (hasTheories) return { share: (used) => (used < 2_000_000 ? early(used) : 0.08), delay };
  return { share: isSmall ? fading(3, 3_000_000, 0.5) : fading(2.5, 4_000_000, 0.3), delay };
};

const even: Row = () => ({ share: 1 });

/** By the name of the method, or else of its calculus. */
const TABLE: Readonly<Record<string, Row>> = {
  cdcl: even,
  "nearest-axioms": () => FIRST,
  "normal-forms": () => FIRST,
  saturated: ({ hasTheories }) =>
    hasTheories ? { share: 0.2 } : { share: 2, headStart: 5_000_000 },
  rewriting: caseSearch,
  "saturation-in-cdcl": caseSearch,
  superposition,
  instantiation: ({ hasTheories, hasPatterns }, prospect) => ({
    share: prospect === "good" ? 8 : hasTheories || hasPatterns ? 1 : fading(3, 100_000, 0.5),
  }),
  // Recognising definitions takes long where the axioms are many, and those goals seldom need it.
  induction: ({ formulas }) =>
    formulas < 40 ? { share: 3, delay: 100_000 } : { share: 0.2, delay: 3_000_000 },
  interpretation,
  // Instantiation is seldom faster, but more of its proofs can be checked.
  projection: ({ request }) => ({ share: 4, headStart: request.proof ? 0 : 500_000 }),
  // The others seldom solve Horn clauses, and never those that need an invariant.
  reachability: () => ({ share: 16, headStart: 3_000_000 }),
  // Lemmas and coverings settle most non-linear problems before a circuit is built.
  "bounded-search": (_, prospect) =>
    prospect === "poor"
      ? { share: fading(1, 3_000_000, 0.15), delay: 400_000 }
      : { share: 0.7, delay: 300_000 },
  "finite-models": (_, prospect) => ({
    share: prospect === "good" ? fading(1.2, 700_000, 0.5) : fading(0.6, 2_000_000, 0.08),
  }),
  "bounded-domains": ({ request }) =>
    request.choice === "auto" ? { share: 0.1, delay: 500_000 } : { share: 1 },
  "inst-gen": ({ request }) =>
    request.choice === "auto" ? { share: 0.4, delay: 50_000 } : { share: 1 },
  "delayed-cnf": ({ request }) => ({
    share: fading(0.6, 800_000, 0.05),
    delay: request.choice === "auto" ? 700_000 : 0,
  }),
  chaining: ({ request }) => ({ share: 0.3, delay: request.choice === "auto" ? 1_200_000 : 0 }),
  monadic: () => ({ share: 0.5, delay: 500_000 }),
  "c-tableaux": () => ({ share: fading(2, 1_000_000, 0.1), delay: 10_000_000 }),
  "order-graph": studious({ good: 8, fair: 8, poor: 8 }),
  shostak: (_, prospect) => ({
    share: prospect === "poor" ? 0.2 : 1,
    delay: prospect === "good" ? 0 : 500_000,
  }),
  "float-search": () => ({ share: fading(1, 3_000_000, 0.15) }),
  "local-search": () => ({ share: fading(2, 2_000_000, 0.05), delay: 400_000 }),
  "bit-superposition": () => ({ share: 2 }),
  "shared-constructors": () => ({ share: 4 }),
  "constructor-axioms": () => ({ share: 1, delay: 500_000 }),
  hierarchic: () => ({ share: fading(0.5, 1_000_000, 0.03), delay: 1_000_000 }),
  "evans-total": () => ({ share: 0.5, delay: 1_000_000 }),
  "evans-superposition": even,
  "evans-domains": () => ({ share: fading(8, 500_000, 2) }),
};

/** The row of a method, if it has one. */
export function keyOf({ name, calculus = name }: Method): string | undefined {
  return [name, calculus].find((key) => Object.hasOwn(TABLE, key));
}

/** When each method is asked for its plan. One that the table does not know is asked at once. */
function timesToAsk(features: Features, tuning: Tuning | undefined): (method: Method) => number {
  const { choice } = features.request;
  const leaders = tuning && [...leadersFor(features), ...tuning.leaders];
  return (method) => {
    const key = keyOf(method);
    if (key === undefined || choice === "name") return 0;
    // A small ground check is over before its features are worth working out.
    if (choice === "auto" && features.kind === "ground" && key !== "cdcl") return 1;
    const wait = tuning === undefined || leaders?.includes(key) ? 0 : tuning.opening;
    return Math.max(wait, TABLE[key](features, "good").delay ?? 0);
  };
}

function slotOf(method: Method, plan: Plan, features: Features, tuning: Tuning | undefined): Slot {
  const key = keyOf(method);
  const slot = (key === undefined ? even : TABLE[key])(features, plan.prospect ?? "fair");
  const factor = tuning?.factors[key ?? ""];
  const share = factor
    ? scaled(slot.share, (used) => (used < MEASURED_STEPS ? factor : 1))
    : slot.share;
  const delay = features.request.choice === "name" ? 0 : slot.delay;
  return withOwnFigures(plan, { ...slot, share, delay });
}

export function tableUnder(tunings: Tunings): Timetable {
  const tuningOf = (features: Features): Tuning | undefined => {
    const name = features.request.choice === "auto" ? classOf(features) : undefined;
    return name && tunings[name];
  };
  return {
    timesToAsk: (features) => timesToAsk(features, tuningOf(features)),
    slotOf: (method, plan, features) => slotOf(method, plan, features, tuningOf(features)),
  };
}

export const BY_TABLE: Timetable = /* @__PURE__ */ tableUnder(TUNED);
