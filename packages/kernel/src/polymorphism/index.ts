export { sortParameters } from "./pass.js";
export { FOR_ALL_SORTS, Schemes, type Scheme } from "./schemes.js";
