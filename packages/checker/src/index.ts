export { checkModel, type ModelReport } from "./check-model.js";
export { checkProof, trustedSteps, type ProofReport } from "./check-proof.js";
