import type { Model } from "@satura/kernel";

/** Functions whose meaning is fixed outside the formulas, as by recursive definitions. */
export interface Background {
  /** A copy of a model of the ground formulas, with those functions in place of their tables. */
  impose(model: Model): Model;
}
