export { checkProof, checkProofInTurns, trustedSteps, type ProofReport } from "./check-proof.js";
export {
  checkCertificate,
  checkRefutations,
  missingClauses,
  obligationsOf,
} from "./sat/check-certificate.js";
export type {
  CertificateReport,
  Objection,
  Obligation,
  SatCertificate,
  Witness,
} from "./sat/check-certificate.js";
export { checkModel, type ModelReport } from "./sat/check-model.js";
export type { OrderingSpec, RankedSymbol } from "./sat/ordering.js";
export type { ClauseSet, StoredClause } from "./sat/saturated-set.js";
export { certificateSteps, isCertificate, readCertificate } from "./sat/stored.js";
