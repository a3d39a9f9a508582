/** The ranges that unit clauses leave to the unknowns. A walk never leaves them. */
import type { Clause } from "./clauses.js";

/** Keeps sums exact. */
export const MAX_VALUE = 2 ** 24;
const MAX_PASSES = 20;

export interface Ranges {
  readonly lows: Int32Array;
  readonly highs: Int32Array;
}

/** If all constraints are on differences, one unknown may as well be zero: the most bounded one. */
function originOf(clauses: readonly Clause[], unknowns: number): number | undefined {
  const counts = new Int32Array(unknowns);
  for (const clause of clauses) {
    for (const { summands } of clause) {
      if (summands.reduce((sum, [, c]) => sum + c, 0) !== 0) return undefined;
      if (clause.length === 1) for (const [unknown] of summands) counts[unknown]++;
    }
  }
  return counts.reduce((best, count, unknown) => (count > counts[best] ? unknown : best), 0);
}

/** No range is empty: a bound that would make it so is ignored. */
export function rangesOf(clauses: readonly Clause[], unknowns: number): Ranges {
  const lows = new Int32Array(unknowns).fill(-MAX_VALUE);
  const highs = new Int32Array(unknowns).fill(MAX_VALUE);
  const origin = originOf(clauses, unknowns);
  if (origin !== undefined) lows[origin] = highs[origin] = 0;
  const units = clauses.filter(({ length }) => length === 1).flat();
  for (let pass = 0, hasChanged = true; pass < MAX_PASSES && hasChanged; pass++) {
    hasChanged = false;
    for (const { relation, constant, summands } of units) {
      for (const sign of relation === "!=" ? [] : relation === "=" ? [1, -1] : [1]) {
        const least = summands.map(([x, c]) => sign * c * (sign * c > 0 ? lows[x] : highs[x]));
        const total = least.reduce((sum, part) => sum + part, sign * constant);
        for (const [i, [x, c]] of summands.entries()) {
          const limit = (least[i] - total) / (sign * c);
          const rounded = sign * c > 0 ? Math.floor(limit) : Math.ceil(limit);
          const ends = sign * c > 0 ? highs : lows;
          // What follows from the limit on values is no real bound.
          if (rounded === ends[x] || Math.abs(rounded) > MAX_VALUE / 2) continue;
          if (rounded < lows[x] || rounded > highs[x]) continue;
          ends[x] = rounded;
          hasChanged = true;
        }
      }
    }
  }
  return { lows, highs };
}
