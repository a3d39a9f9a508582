/** The entry for the author of a command or a query: subsolvers, checks and their results. */
export type { Arguments, Command, Response, ScriptContext } from "./plugin/command.js";
export type { Candidate, CheckOptions, CheckResult, SatResult } from "./plugin/prover.js";
export type { UnknownResult, UnsatResult } from "./plugin/prover.js";
export type { Conclusion, Exclusion, Inquiry, Query, Scoped, ScopedList } from "./plugin/query.js";
export type { Subsolver, SubsolverOptions } from "./plugin/query.js";
export { undecided } from "./input/driver.js";
