export { DiscriminationTree } from "./discrimination-tree.js";
export { FeatureIndex, Features } from "./feature-index.js";
export { FingerprintIndex, type Bucket } from "./fingerprint-index.js";
