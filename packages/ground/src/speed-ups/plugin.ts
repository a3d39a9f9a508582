import { derive, offer, type Theory } from "@satura/kernel";
import { ModelExtension } from "../model-extension.js";
import { liftIte } from "../preprocess/ite-lifting.js";
import { provedBreakers } from "../preprocess/symmetry-proof.js";
import { symmetryBreakers } from "../preprocess/symmetry.js";
import { ValueTrees } from "../preprocess/value-trees.js";
import { Elimination } from "../sat/elimination.js";
import { SPEED_UPS, type SpeedUps } from "./service.js";

const breakSymmetries: SpeedUps["breakSymmetries"] = (host, request, steps, witnesses) => {
  const { registry, budget, statistics } = host;
  // A symmetry is one of all the assertions, so all would be in the core.
  if (request.core) return undefined;
  const formulas = steps.map((step) => step.formula);
  const breakers = symmetryBreakers(registry.bank, budget, formulas);
  if (breakers.length === 0) return undefined;
  statistics.add("symmetryBreakers", breakers.length);
  if (request.proof) return provedBreakers(registry.bank, steps, breakers, witnesses);
  return steps.concat(breakers.map(({ clause }) => derive(clause, "unrecorded")));
};

/** Variable elimination, `ite` lifting, symmetry breaking and the extension of models, for `cdcl`. */
export function speedUps(): Theory {
  const all = { Elimination, ModelExtension, ValueTrees, liftIte, breakSymmetries };
  return { name: "speed-ups", services: [offer(SPEED_UPS, all)] };
}
