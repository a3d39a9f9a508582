import type { TheoryWith } from "@satura/kernel";
import { builder, type DatatypeTerms } from "./builder.js";
import { DATATYPES, declarationOf } from "./datatype.js";
import { declareDatatypes, printing } from "./declare.js";
import { fields } from "./fields.js";
import { checkStep } from "./ground/check-step.js";
import { simplify } from "./ground/simplify.js";
import { DatatypeSolver } from "./ground/solver.js";
import { componentsOf } from "./sort-graph.js";
import { semantics } from "./values.js";

export {
  asConstructor,
  constructorsOf,
  datatypeRole,
  DATATYPES,
  isDatatypeSort,
  type Constructor,
  type DatatypeRole,
} from "./datatype.js";
export { isRecursive } from "./sort-graph.js";

export type { DatatypeTerms, Datatype, DatatypeHandle, DatatypeValue } from "./builder.js";

/** SMT-LIB's algebraic datatypes: parametric, mutually recursive, and nested through arrays. */
export function datatypes(): TheoryWith<DatatypeTerms> {
  return {
    name: DATATYPES,
    builder,
    signature: printing,
    declareDatatypes,
    declarationOf,
    partsOf: componentsOf,
    ...semantics,
    groundSolver: (host) => new DatatypeSolver(host),
    simplify,
    isMatchable: () => true,
    quantifierModules: [fields],
    checkStep,
  };
}
