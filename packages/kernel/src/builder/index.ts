export { TermContext } from "./context.js";
export type * from "./types.js";
