import type { Reduction, ReductionContext } from "@satura/kernel";
import { isArraySort } from "../terms.js";
import { nativeArrays } from "./native.js";
import { statedArrays } from "./stated.js";

export { checkAxiom } from "./check.js";

export function recognise(context: ReductionContext): Reduction[] {
  const sorts = [...context.sorts].filter(isArraySort);
  return [...sorts.map((sort) => nativeArrays(context, sort)), ...statedArrays(context)];
}
