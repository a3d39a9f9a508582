/**
 * Fits a network so that few useless clauses come before each needed one. A smooth form of the rank
 * of a needed clause p is 1 + Σ exp(weight(p) − weight(u)) over the useless u, and the loss is the
 * logarithm of a mean of those ranks. Kingma and Ba, "Adam: a method for stochastic optimization", 2015.
 */
import type { Random } from "@satura/kernel";
import { FEATURE_COUNT } from "../../packages/calculus-superposition/src/heuristics/clause-features.js";
import {
  activation,
  outputOf,
  UNIT_WIDTH,
} from "../../packages/calculus-superposition/src/heuristics/network.js";
import type { Example, Lesson } from "./examples.js";

const HIDDEN_UNITS = 20;
const BATCH = 8;
const RATE = 0.01;
const DECAY = 0.2;
const [MOMENTUM, SMOOTHING] = [0.9, 0.99];
/** A search lasts until the last needed clause is chosen, so the late ones count for more. */
const FOCUS = 0.5;

/** Adds `factor` times the gradient of the output. */
function addGradient(
  weights: Float32Array,
  { features }: Example,
  factor: number,
  gradient: Float32Array,
): void {
  for (let unit = 0; unit < weights.length; unit += UNIT_WIDTH) {
    const value = activation(weights, unit, features);
    if (value === 0) continue;
    const inner = factor * weights[unit + UNIT_WIDTH - 1];
    for (let i = 0; i < FEATURE_COUNT; i++) gradient[unit + i] += inner * features[i];
    gradient[unit + FEATURE_COUNT] += inner;
    gradient[unit + UNIT_WIDTH - 1] += factor * value;
  }
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** The loss of a lesson. Its gradient is added to `gradient`. */
export function lossOf(
  weights: Float32Array,
  { needed, useless }: Lesson,
  gradient?: Float32Array,
): number {
  const outputs = useless.map(({ features }) => outputOf(weights, features));
  const least = Math.min(...outputs);
  const masses = useless.map(({ count }, i) => count * Math.exp(least - outputs[i]));
  const mass = sum(masses);
  const ranks = needed.map(
    ({ features }) => 1 + mass * Math.exp(Math.min(outputOf(weights, features) - least, 50)),
  );
  const powers = ranks.map((rank) => rank ** FOCUS);
  const total = sum(powers);
  if (gradient !== undefined) {
    const factors = ranks.map((rank, i) => (powers[i] / total) * (1 - 1 / rank));
    needed.forEach((example, i) => addGradient(weights, example, factors[i], gradient));
    const pull = sum(factors) / mass;
    useless.forEach((example, i) => {
      if (pull * masses[i] > 1e-4) addGradient(weights, example, -pull * masses[i], gradient);
    });
  }
  return Math.log(total / needed.length) / FOCUS;
}

/** `draw` gives a lesson at random. */
export function train(random: Random, draw: () => Lesson, updates: number): Float32Array {
  const size = HIDDEN_UNITS * UNIT_WIDTH;
  const weights = Float32Array.from({ length: size }, () => 0.3 * (random.fraction() - 0.5));
  const [gradient, mean, square] = [0, 1, 2].map(() => new Float32Array(size));
  for (let update = 1; update <= updates; update++) {
    gradient.fill(0);
    for (let i = 0; i < BATCH; i++) lossOf(weights, draw(), gradient);
    const rate = RATE * Math.min(update / 100, 1 - update / updates);
    for (let i = 0; i < size; i++) {
      mean[i] = MOMENTUM * mean[i] + (1 - MOMENTUM) * gradient[i];
      square[i] = SMOOTHING * square[i] + (1 - SMOOTHING) * gradient[i] ** 2;
      weights[i] -= rate * (mean[i] / (Math.sqrt(square[i]) + 1e-8) + DECAY * weights[i]);
    }
  }
  return weights;
}
