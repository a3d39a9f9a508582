export { Matcher } from "./matcher.js";
export { ClauseMatcher } from "./subsumption.js";
export { Unifier } from "./unifier.js";
