export { TermBank } from "./bank.js";
export { append } from "./lists.js";
export { notation } from "./notation.js";
export { showSort, showTerm } from "./show.js";
export { binderOf, isConstant, isGround, isQuantifier, isVariable, standsFor } from "./term.js";
export type { Connective, FunctionSymbol, Sort, SymbolKind, Term } from "./term.js";
export {
  freeVariables,
  instantiate,
  postorder,
  substitute,
  subterms,
  transform,
  unwind,
  withArgs,
  type Recursion,
} from "./traverse.js";
export { printable } from "./printable.js";
export { TermNumbers } from "./term-numbers.js";
export type * from "./typed.js";
export { decidersOf, flattenJunction, operandsOf } from "./junctions.js";
