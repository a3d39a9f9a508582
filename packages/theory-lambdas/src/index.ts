import type { Theory } from "@satura/kernel";
import { arrays } from "@satura/theory-arrays";
import { elimination, ELIMINATION } from "./pass.js";
import { signature } from "./signature.js";
import { definingAxiom, LAMBDAS, lambdasAmong, liftedSymbols } from "./terms.js";

export {
  embed,
  embedded,
  obstaclesOfBodies,
  readEmbedded,
  resultAt,
  resultSort,
  withHiddenSymbols,
} from "./operands.js";
export { lambda } from "./terms.js";

/** Arrays that are given by a term for their elements: `lambda`, `map` and `as-array`. */
export function lambdas(): Theory {
  return {
    name: LAMBDAS,
    requires: [arrays()],
    signature,
    axioms: ({ bank }, asserted) =>
      liftedSymbols(bank).length === 0
        ? []
        : [...lambdasAmong(asserted.shape.symbols)].map((symbol) => definingAxiom(bank, symbol)),
    passes: [elimination],
    trustedRules: [ELIMINATION],
  };
}
