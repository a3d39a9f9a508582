import { Random } from "@satura/kernel";
import { describe, expect, it } from "vitest";
import { IntStack } from "../src/arrays.js";
import { ActivityHeap, NO_VARIABLE } from "../src/sat/orders.js";

describe("the order of activities", () => {
  it("gives the open variable of the highest score, whether it has been in a conflict or not", () => {
    const random = new Random(3);
    const most = 120;
    const order = new ActivityHeap(0.9);
    order.resize(most);
    const values = new Int8Array(2 * most);
    const assigned: number[] = [];
    for (let round = 0, count = 0; round < 3000; round++) {
      if (count < most && random.chance(0.1)) order.add(count++);
      const open = [...Array(count).keys()].filter((variable) => values[2 * variable] === 0);
      const next = order.next(values);
      expect(open.length === 0 ? next === NO_VARIABLE : open.includes(next)).toBe(true);
      expect(open.some((variable) => order.score(variable) > order.score(next))).toBe(false);
      if (open.length > 0 && random.chance(0.97)) {
        const variable = random.chance(0.7) ? next : random.pick(open);
        values[2 * variable] = 1;
        assigned.push(variable);
      } else if (count > 0) {
        const involved = new IntStack();
        if (random.chance(0.3)) involved.push(random.below(count));
        order.bump(involved);
        for (const variable of assigned.splice(random.below(assigned.length + 1))) {
          values[2 * variable] = 0;
          order.release(variable);
        }
      }
    }
  });
});
