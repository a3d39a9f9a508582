export { DeclaredSymbols } from "./declared.js";
export { isDistinctObject, losesObjects, namesForObjects } from "./distinct-objects.js";
export { sortFamilies, type FamilyInstance, type SortFamily } from "./families.js";
export {
  instanceOf,
  isIndexSort,
  moduleAlone,
  solveCover,
  solveInstances,
  tuples,
} from "./instances.js";
export { PartialModel } from "./partial-model.js";
export { separate, type Axiom } from "./separate.js";
export { applyChecked } from "./apply-checked.js";
