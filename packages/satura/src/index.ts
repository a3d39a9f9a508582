export { defineTheory, type TheoryDefinition } from "@satura/smtlib";
export { createSolver } from "@satura/solver";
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
