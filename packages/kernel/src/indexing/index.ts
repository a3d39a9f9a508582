export { DiscriminationTree } from "./discrimination-tree.js";
export { FingerprintIndex } from "./fingerprint-index.js";
