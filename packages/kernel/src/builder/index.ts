export { TermContext } from "./context.js";
export { expected, expectList, expectName, expectRecord, isTerm, strict } from "./mistakes.js";
export type * from "./types.js";
export { valueMap, valueSet } from "./value-map.js";
export { toJavaScript } from "./to-javascript.js";
