import type { Reduction, ReductionContext, Theory } from "@satura/kernel";
import { isArraySort } from "../terms.js";
import { nativeArrays } from "./native.js";
import { statedArrays } from "./stated.js";

export { checkAxiom } from "./check.js";

const ABRS = "Armando, Bonacina, Ranise and Schulz 2009";

export const properties: Theory["properties"] = {
  terminating: `${ABRS}, Theorem 3.6`,
  variableInactive: `${ABRS}, section 4`,
  stablyInfinite: `${ABRS}, Theorem 4.5`,
  stableForStaging: "Bonacina and Echenim 2010, section 5.3",
};

export function recognise(context: ReductionContext): Reduction[] {
  const sorts = [...context.sorts].filter(isArraySort);
  return [...sorts.map((sort) => nativeArrays(context, sort)), ...statedArrays(context)];
}
