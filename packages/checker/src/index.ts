export { checkModel, type ModelReport } from "./check-model.js";
export { checkProof, checkProofInTurns, trustedSteps, type ProofReport } from "./check-proof.js";
