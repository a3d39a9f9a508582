import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { PROBES, RECORD } from "../tools/bench/steps.js";

const recorded: Record<string, number> = JSON.parse(readFileSync(RECORD, "utf8"));

/** A quarter more, and a little on top so that the smallest problems are not brittle. */
function tolerated(steps: number): number {
  return Math.ceil(1.25 * steps) + 5000;
}

describe("the steps of a search, against those of `npm run record-steps`", () => {
  it("are recorded for exactly these problems", () => {
    expect(Object.keys(recorded)).toEqual(PROBES.map(({ name }) => name));
  });

  it.each(PROBES)("have not grown on $name", async ({ name, steps }) => {
    const limit = tolerated(recorded[name]);
    expect(await steps(4 * limit)).toBeLessThanOrEqual(limit);
  });
});
