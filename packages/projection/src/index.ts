export { boundAt, boundOf, contains, type Cube } from "./cubes.js";
export { implicantOf, type Valuation } from "./implicant.js";
export { Projector } from "./project.js";
export { nameQuotients } from "./quotients.js";
export { conjunctsOf, definitionsIn, isFreeConstant, replacer, zip } from "./substitution.js";
