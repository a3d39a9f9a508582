import { Random } from "@satura/kernel";
import { tuples } from "@satura/kernel/calculus";
import { describe, expect, it } from "vitest";
import { risingTuples } from "../src/bounds/probe.js";

const upTo = (length) => Array.from({ length }, (_, i) => i);

describe("rising tuples", () => {
  it("are those among all tuples whose positions rise", () => {
    const random = new Random(1);
    for (let round = 0; round < 200; round++) {
      const lists = upTo(random.pick([1, 2, 3, 4])).map(() => upTo(random.pick([0, 1, 3, 4, 6])));
      const rising = [...tuples(lists)].filter((t) => t.every((x, i) => i === 0 || t[i - 1] < x));
      expect([...risingTuples(lists)].sort()).toEqual(rising.sort());
    }
  });

  it("enter no dead end when a short list comes last", () => {
    let reads = 0;
    const watched = new Proxy([...upTo(5).map(() => upTo(30)), upTo(2)], {
      get: (lists, key) => (reads++, lists[key]),
    });
    expect([...risingTuples(watched)]).toEqual([]);
    expect(reads).toBeLessThan(100);
  });
});
