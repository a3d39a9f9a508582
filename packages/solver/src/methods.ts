import { groundMethods } from "@satura/ground";
import type { Method } from "@satura/kernel";
import { cTableaux } from "./combination/index.js";

import { rewritingMethods } from "./rewriting/index.js";

/** The methods that need no plugin. */
export function builtInMethods(): Method[] {
  return [...groundMethods(), ...rewritingMethods(), cTableaux];
}
