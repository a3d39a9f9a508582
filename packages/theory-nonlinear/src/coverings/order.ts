/**
 * The order in which variables get values. The last is projected first, so it should be the one of
 * lowest degree, and then of fewest occurrences: Brown, "Companion to the tutorial on cylindrical
 * algebraic decomposition", 2004. No rule suits every problem, so later attempts use others.
 */
import { Random } from "@satura/kernel";
import type { Unknown } from "./samples.js";
import { ZERO } from "./signs.js";
import type { Derived } from "./substitution.js";

interface Profile {
  readonly variable: number;
  degree: number;
  degreeSum: number;
  /** The constraints in which it meets other variables. */
  occurrences: number;
  equations: number;
}

const KEYS: readonly ((profile: Profile) => number[])[] = [
  ({ degree, occurrences }) => [degree, occurrences],
  ({ degreeSum, degree }) => [degreeSum, degree],
  ({ equations, degree, occurrences }) => [-Math.sign(equations), degree, -occurrences],
];

export function orderVariables(
  constraints: readonly Derived[],
  unknowns: readonly Unknown[],
  variation: number,
): number[] {
  const profiles = new Map<number, Profile>();
  for (const { degrees, signs } of constraints) {
    for (const [variable, degree] of degrees) {
      const empty = { variable, degree: 0, degreeSum: 0, occurrences: 0, equations: 0 };
      const profile = profiles.get(variable) ?? empty;
      profiles.set(variable, profile);
      if (degrees.size === 1) continue;
      profile.degree = Math.max(profile.degree, degree);
      profile.degreeSum += degree;
      profile.occurrences++;
      if (signs === ZERO) profile.equations++;
    }
  }
  const random = new Random(variation);
  const keyOf = KEYS[variation % KEYS.length];
  const noise = (): number => (variation < KEYS.length ? 1 : 0.5 + random.below(100) / 50);
  const ranked = [...profiles.values()].map((profile) => ({
    variable: profile.variable,
    // An integer that comes after a real would make that real's failures fall apart into pieces.
    key: [Number(unknowns[profile.variable].isInteger), ...keyOf(profile).map((n) => n * noise())],
  }));
  ranked.sort((a, b) => b.key.map((n, i) => n - a.key[i]).find((gap) => gap !== 0) ?? 0);
  return ranked.map(({ variable }) => variable);
}
