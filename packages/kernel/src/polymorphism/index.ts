export { sortParameters } from "./pass.js";
export { FOR_ALL_SORTS, hasSortParameter, Schemes, type Scheme } from "./schemes.js";
