import {
  service,
  type Host,
  type Request,
  type Service,
  type Step,
  type Term,
} from "@satura/kernel";
import type { ModelExtension } from "../model-extension.js";
import type { liftIte } from "../preprocess/ite-lifting.js";
import type { ValueTrees } from "../preprocess/value-trees.js";
import type { Elimination } from "../sat/elimination.js";

/** Techniques that change only how long a search takes, so that a small bundle can do without. */
export interface SpeedUps {
  readonly Elimination: typeof Elimination;
  readonly ModelExtension: typeof ModelExtension;
  readonly ValueTrees: typeof ValueTrees;
  readonly liftIte: typeof liftIte;
  /** The steps with their symmetries broken, if they have any. It adds to `witnesses`. */
  breakSymmetries(
    host: Pick<Host, "registry" | "budget" | "statistics">,
    request: Request,
    steps: readonly Step[],
    witnesses: Map<Term, Term>,
  ): readonly Step[] | undefined;
}

export const SPEED_UPS: Service<SpeedUps> = service("speed-ups", "speed-ups");
