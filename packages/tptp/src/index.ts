export { quoteName, TptpPrinter } from "./print/printer.js";
export { TptpProblem, type IncludeResolver, type Statement } from "./read/problem.js";
export { assertProblem, solveTptp } from "./solve.js";
export { statusLine, szsOutput, szsUnknown } from "./szs.js";
