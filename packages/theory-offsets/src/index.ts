import type { Signature, Theory } from "@satura/kernel";
import { sortFamilies } from "@satura/kernel/calculus";
import { arithmetic } from "@satura/theory-arithmetic";
import { checkStep } from "./check.js";
import { nativeOffsets } from "./native/reduction.js";
import { OFFSETS } from "./native/rule.js";
import { modular, statedOffsets } from "./stated.js";
import { finiteAcyclicity, successorAxioms, successorSignature } from "./successor.js";

const MODULAR = sortFamilies([modular]);
const SIGNATURES = [successorSignature, MODULAR.signature ?? {}];

const signature: Signature = {
  names: SIGNATURES.flatMap(({ names = [] }) => names),
  sort: (...args) => SIGNATURES[0].sort?.(...args) ?? SIGNATURES[1].sort?.(...args),
  term: (...args) => SIGNATURES[0].term?.(...args) ?? SIGNATURES[1].term?.(...args),
};

const ABRS = "Armando, Bonacina, Ranise and Schulz 2009";

/** Integer offsets and offsets modulo k: by their axioms, their own sorts, or as `(+ x 3)`. */
export function offsets(): Theory {
  return {
    name: OFFSETS,
    requires: [arithmetic()],
    properties: {
      terminating: `${ABRS}, sections 3.2 and 3.3; Bonacina and Echenim 2008, section 5`,
      variableInactive: `${ABRS}, section 4`,
      convex: `${ABRS}, sections 3.2 and 3.3`,
      stablyInfinite: `${ABRS}, Theorem 4.5`,
    },
    signature,
    size: () => "countable",
    axioms: (registry, problem) => [
      ...(MODULAR.axioms?.(registry, problem) ?? []),
      ...successorAxioms(registry.bank, problem),
    ],
    recognise: (context) => [
      ...nativeOffsets(context),
      ...finiteAcyclicity(context),
      ...statedOffsets(context),
    ],
    checkStep,
  };
}
