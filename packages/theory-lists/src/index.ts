import type { Theory } from "@satura/kernel";
import { datatypes } from "@satura/theory-datatypes";
import { checkStep } from "./check.js";
import { LISTS, nativeLists } from "./native.js";
import { statedLists } from "./stated.js";

const ABRS = "Armando, Bonacina, Ranise and Schulz 2009";

/** Lists in their four axiomatic presentations, and as SMT-LIB datatypes. */
export function lists(): Theory {
  return {
    name: LISTS,
    requires: [datatypes()],
    properties: {
      terminating: `Armando, Ranise and Rusinowitch 2003, section 4; ${ABRS}, section 3.4`,
      variableInactive: `${ABRS}, section 4`,
      stablyInfinite: `${ABRS}, Theorem 4.5`,
    },
    recognise: (context) => [...nativeLists(context), ...statedLists(context)],
    checkStep,
  };
}
