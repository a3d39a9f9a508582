/** Deals the methods out to checks that run in parallel, so that they do not all do the same work. */
import type { Method } from "@satura/kernel";
import { scaled, type Timetable } from "./timetable.js";

/** They search in another way in each lane, and so keep their share in all. */
const VARIED = new Set(["cdcl", "superposition"]);
/** What is left of a method's share outside its lane. A lane that runs alone still tries them all. */
const ELSEWHERE = 0.05;

export function inLanes({ timesToAsk, slotOf }: Timetable): Timetable {
  // Lanes get the same problems, so they meet the methods in the same order.
  const places = new Map<Method, number>();
  return {
    timesToAsk,
    slotOf(method, plan, features) {
      const slot = slotOf(method, plan, features);
      const { index, count } = features.request.lane;
      if (count === 1 || VARIED.has(method.calculus ?? method.name)) return slot;
      const place = places.get(method) ?? places.size;
      places.set(method, place);
      return place % count === index
        ? slot
        : { ...slot, share: scaled(slot.share, () => ELSEWHERE) };
    },
  };
}
