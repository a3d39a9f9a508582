export { chaining } from "@satura/calculus-chaining";
export type { CompletionOptions, RewriteRule, RewriteSystem } from "@satura/calculus-completion";
export { complete, completion, saturate, saturatedTheory } from "@satura/calculus-completion";
export { delayedCnf } from "@satura/calculus-delayed-cnf";
export { instGen } from "@satura/calculus-inst-gen";
export { instantiation } from "@satura/calculus-instantiation";
export { monadic } from "@satura/calculus-monadic";
export { resolution } from "@satura/calculus-resolution";
export { softTyping } from "@satura/calculus-soft-typing";
export { tableaux } from "@satura/calculus-tableaux";
export { superposition } from "@satura/calculus-superposition";
export type { TheoryDefinition } from "@satura/smtlib";
export { defineTheory, fromSmtlib, parseTerm, toSmtlib } from "@satura/smtlib";
export { createSolver } from "@satura/solver";
export { ac } from "@satura/theory-ac";
export { arithmetic, defineShostakTheory } from "@satura/theory-arithmetic";
export { arrays } from "@satura/theory-arrays";
export { bags } from "@satura/theory-bags";
export { bitvectors } from "@satura/theory-bitvectors";
export { constructors } from "@satura/theory-constructors";
export { counting } from "@satura/theory-counting";
export { datatypes } from "@satura/theory-datatypes";
export { denseOrders } from "@satura/theory-dense-orders";
export { equality } from "@satura/theory-equality";
export { finiteDomains } from "@satura/theory-finite-domains";
export { floats } from "@satura/theory-floats";
export { homomorphism } from "@satura/theory-homomorphism";
export { lambda, lambdas } from "@satura/theory-lambdas";
export { relations } from "@satura/theory-relations";
export { lists } from "@satura/theory-lists";
export { nonlinear } from "@satura/theory-nonlinear";
export { offsets } from "@satura/theory-offsets";
export { partialFunctions } from "@satura/theory-partial-functions";
export { records } from "@satura/theory-records";
export { sets } from "@satura/theory-sets";
export { analyze } from "./analyze/analyze.js";
export { allTheories } from "./plugins.js";
export { detectLanguage } from "./run/language.js";
export type { Language, RunOptions } from "./run/options.js";
export { runSmtlib, runTptp } from "./run/run-text.js";
export { Session, type SessionOptions } from "./run/session.js";
export {
  checkStoredProof,
  type StoredCheck,
  type StoredCheckOptions,
} from "./proof/check-stored.js";
export type { Published } from "./plugins.js";
export { sortParameters, type Theory } from "@satura/kernel";
export type * from "@satura/solver";
export type { Int, Ratio, Real } from "@satura/theory-arithmetic";
export type { ArrayOf, ArrayValue } from "@satura/theory-arrays";
export type { BagOf } from "@satura/theory-bags";
export type { SetOf, TupleOf } from "@satura/theory-sets";
export type { BitVector } from "@satura/theory-bitvectors";
export type { Float, RoundingMode } from "@satura/theory-floats";
export type { Datatype, DatatypeHandle, DatatypeValue } from "@satura/theory-datatypes";
export { interpretation } from "@satura/calculus-interpretation";
export { induction } from "@satura/calculus-induction";
export { horn, invariantOf, traceOf } from "@satura/calculus-horn";
export { sequences, type SequenceOf } from "@satura/theory-sequences";
export { strings, type RegLan, type Str } from "@satura/theory-strings";
export { eliminateQuantifiers, elimination, interpolate } from "@satura/elimination";
export { minimalCore, simplify } from "@satura/elimination";
export {
  maximize,
  minimize,
  optimization,
  optimize,
  paretoFront,
  prefer,
} from "@satura/optimization";
export type { Goal, Optimization, Optimum } from "@satura/optimization";
export { pseudoBoolean } from "@satura/theory-pseudo-boolean";
