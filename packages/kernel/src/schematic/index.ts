export { analyseAxioms, type Analysis } from "./saturate.js";
