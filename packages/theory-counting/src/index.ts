import type { Theory } from "@satura/kernel";
import { moduleAlone, sortFamilies } from "@satura/kernel/calculus";
import { offsets } from "@satura/theory-offsets";
import { FAMILIES } from "./families.js";
import { countingModule, THEORY } from "./module.js";

export { findDataStructures, type DataStructures } from "./decide.js";

const VOCABULARY = sortFamilies(FAMILIES);
const SOURCE = "Nicolini, Ringeissen and Rusinowitch 2009; Ringeissen and Senni 2011";

/** Lists with length, trees with size, records with increment and versioned records. */
export function counting(): Theory {
  return {
    name: THEORY,
    requires: [offsets()],
    properties: { terminating: SOURCE, universal: SOURCE },
    quantifierModules: [countingModule],
    methods: [
      moduleAlone(countingModule, {
        replaces: ["counter-saturation"],
        engines: ["cdcl", "stages", "saturation", "auto"],
        isReduction: true,
      }),
    ],
    ...VOCABULARY,
  };
}
