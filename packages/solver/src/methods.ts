import { groundMethods } from "@satura/ground";
import type { Method } from "@satura/kernel";
import { rewritingMethods } from "./rewriting/index.js";

/** The methods that need no plugin. */
export function builtInMethods(): Method[] {
  return [...groundMethods(), ...rewritingMethods()];
}
