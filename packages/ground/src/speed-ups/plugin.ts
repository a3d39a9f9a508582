import { offer, type Theory } from "@satura/kernel";
import { ModelExtension } from "../model-extension.js";
import { liftIte } from "../preprocess/ite-lifting.js";
import { ValueTrees } from "../preprocess/value-trees.js";
import { Elimination } from "../sat/elimination.js";
import { ALL_PASSES } from "./passes.js";
import { SPEED_UPS } from "./service.js";

/** Variable elimination, `ite` lifting, further passes and the extension of models, for `cdcl`. */
export function speedUps(): Theory {
  const all = { Elimination, ModelExtension, ValueTrees, liftIte, passes: ALL_PASSES };
  return { name: "speed-ups", services: [offer(SPEED_UPS, all)] };
}
