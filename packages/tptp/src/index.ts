export { TptpPrinter } from "./print/printer.js";
export { TptpProblem, type IncludeResolver, type Statement } from "./read/problem.js";
export { runProblem, solveTptp, type ProblemOptions } from "./solve.js";
export { statusLine, szsOutput, szsStatus, szsUnknown } from "./szs.js";
export { readDerivation } from "./proof/read.js";
export { writeDerivation } from "./proof/write.js";
export { Lexer } from "./syntax/lexer.js";
