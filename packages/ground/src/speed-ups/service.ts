import { service, type Service } from "@satura/kernel";
import type { ModelExtension } from "../model-extension.js";
import type { liftIte } from "../preprocess/ite-lifting.js";
import type { GroundPass } from "../preprocess/preprocessor.js";
import type { ValueTrees } from "../preprocess/value-trees.js";
import type { Elimination } from "../sat/elimination.js";

/** Techniques that change only how long a search takes, so that a small bundle can do without. */
export interface SpeedUps {
  readonly Elimination: typeof Elimination;
  readonly ModelExtension: typeof ModelExtension;
  readonly ValueTrees: typeof ValueTrees;
  readonly liftIte: typeof liftIte;
  /** In place of the basic ones. */
  readonly passes: readonly GroundPass[];
}

export const SPEED_UPS: Service<SpeedUps> = service("speed-ups", "speed-ups");
