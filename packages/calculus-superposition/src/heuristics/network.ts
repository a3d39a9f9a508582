/**
 * A network with one hidden layer of rectified units, which weighs a clause by its features. It
 * only orders the search, so no answer rests on it. Suda, "Efficient neural clause-selection
 * reinforcement", 2025.
 */
import { FEATURE_COUNT } from "./clause-features.js";

/** For each hidden unit: a weight for each feature, its bias, and its weight in the output. */
export const UNIT_WIDTH = FEATURE_COUNT + 2;

export function activation(weights: Float32Array, unit: number, features: Float32Array): number {
  let sum = weights[unit + FEATURE_COUNT];
  for (let i = 0; i < FEATURE_COUNT; i++) sum += weights[unit + i] * features[i];
  return sum > 0 ? sum : 0;
}

/** The less, the likelier the clause is to be in a proof. */
export function outputOf(weights: Float32Array, features: Float32Array): number {
  let sum = 0;
  for (let unit = 0; unit < weights.length; unit += UNIT_WIDTH)
    sum += weights[unit + UNIT_WIDTH - 1] * activation(weights, unit, features);
  return sum;
}
