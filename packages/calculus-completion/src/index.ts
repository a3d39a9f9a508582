import { clausesOf } from "@satura/kernel";
import { decideBySaturation, type OrderingKind } from "@satura/kernel/calculus";
import type { Host, Outcome, Problem, Search, Theory } from "@satura/kernel";
import { ac } from "@satura/theory-ac";
import { attemptsAt, firstToEnd } from "./completion.js";

export type { CompletionOptions } from "./completion.js";
export { saturate } from "./format.js";
export { complete, type RewriteRule, type RewriteSystem } from "./rewrite-system.js";
export { saturatedTheory } from "./saturated-theory.js";

function* search(host: Host, problem: Problem, ordering?: OrderingKind): Search<Outcome> {
  const attempts = attemptsAt(host, yield* clausesOf(host, problem), { ordering });
  const { saturation } = yield* firstToEnd(host, attempts);
  return yield* decideBySaturation(host, problem, saturation, "completion");
}

/** Unfailing and conditional completion as a way to decide a problem, goal included. */
export function completion(): Theory {
  return {
    name: "completion",
    requires: [ac()],
    methods: [
      {
        name: "completion",
        calculus: "completion",
        engines: [],
        presets: ["lpo", "kbo"],
        start:
          (host) =>
          (problem, { preset }) => ({
            rationale: "completion was asked for; it need not end on a satisfiable problem",
            search: () => search(host, problem, preset as OrderingKind | undefined),
          }),
      },
    ],
  };
}
