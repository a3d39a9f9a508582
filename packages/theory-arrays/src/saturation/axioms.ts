/** McCarthy, "Towards a mathematical science of computation", 1962. */
export const READ_OVER_WRITE = [
  "Z = W | select(store(X, Z, V), W) = select(X, W)",
  "select(store(X, Z, V), Z) = V",
] as const;

export const READ_OVER_CONSTANT = "select(constant(V), Z) = V";

/** In clause form: `witness` is the Skolem function. */
export const EXTENSIONALITY = "select(X, witness(X, Y)) != select(Y, witness(X, Y)) | X = Y";
