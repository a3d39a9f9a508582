/** Written by `npm run tune:table -- write`. */
import type { Tunings } from "./tuning.js";

export const TUNED: Tunings = {
  "pure, few axioms": { opening: 250000, leaders: [], factors: {} },
  "pure, many axioms": { opening: 250000, leaders: [], factors: {} },
  "mixed, few axioms": { opening: 500000, leaders: ["induction"], factors: {} },
  "mixed, many axioms": { opening: 300000, leaders: [], factors: {} },
};
