import type { Method, Plan } from "@satura/kernel";
import type { Effort } from "@satura/kernel/calculus";
import type { Features } from "./features.js";

export interface Slot extends Effort {
  /** Steps that the others get first, unless they all give up sooner. */
  readonly delay?: number;
}

/** Says when each method is asked for its plan, and what the plan gets. */
export interface Timetable {
  timesToAsk(features: Features): (method: Method) => number;
  slotOf(method: Method, plan: Plan, features: Features): Slot;
}

/** A plan's own figures are honoured over those of `slot`. */
export function withOwnFigures({ share, headStart, delay }: Plan, slot: Slot): Slot {
  return {
    share: share !== undefined && share > 0 ? share : slot.share,
    headStart: headStart ?? slot.headStart,
    delay: delay ?? slot.delay,
  };
}

/** `share` times a factor, which may depend on the steps that its method has had. */
export function scaled(share: Slot["share"], factor: (used: number) => number): Slot["share"] {
  return (used) => factor(used) * (typeof share === "number" ? share : share(used));
}

/** Every method starts at once, with the same share. */
export const SIDE_BY_SIDE: Timetable = {
  timesToAsk: () => () => 0,
  slotOf: (_, plan) => withOwnFigures(plan, { share: 1 }),
};
