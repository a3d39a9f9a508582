import type { Theory } from "@satura/kernel";
import { datatypes } from "@satura/theory-datatypes";
import { checkStep } from "./check.js";
import { nativeRecords, RECORDS } from "./native.js";
import { statedRecords } from "./stated.js";

const ABRS = "Armando, Bonacina, Ranise and Schulz 2009";

/** Records with or without extensionality, and datatypes with one constructor. */
export function records(): Theory {
  return {
    name: RECORDS,
    requires: [datatypes()],
    properties: {
      terminating: `${ABRS}, Theorem 3.1`,
      variableInactive: `${ABRS}, section 4`,
      stablyInfinite: `${ABRS}, Theorem 4.5`,
      convex: "Bonacina and Echenim 2008, section 4",
      stableForStaging: "Bonacina and Echenim 2010, section 5.1",
    },
    recognise: (context) => [...nativeRecords(context), ...statedRecords(context)],
    checkStep,
  };
}
