// A quick sample of `npm run soak`. With Z3 installed it takes part; the engines check each other anyway.
import { expect, it } from "vitest";
import { range } from "../tools/bench/generators/script.js";
import { PROFILES } from "../tools/soak/profiles.js";
import { soak } from "../tools/soak/soak.js";
import { isInstalled } from "./support/peers.js";

const options = {
  engines: ["auto", "saturation", "stages", "cdcl", "calculi"],
  peers: isInstalled("z3") ? ["z3"] : [],
  steps: 200_000,
  largeEvery: 7,
};

it.each([...PROFILES.keys()])("random %s problems show no fault", (profile) => {
  const { failures, counts } = soak(
    profile,
    range(PROFILES.get(profile)?.cost ? 3 : 8, 1),
    options,
  );
  expect(failures).toEqual([]);
  expect((counts.get("auto sat") ?? 0) + (counts.get("auto unsat") ?? 0)).toBeGreaterThan(0);
});
