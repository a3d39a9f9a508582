/** JavaScript's numbers as patterns of binary64, and back. */
import { BINARY64 } from "./format.js";

export function bitsOfDouble(number: number): bigint {
  return BINARY64.canonical(new BigUint64Array(Float64Array.of(number).buffer)[0]);
}

export function doubleOfBits(bits: bigint): number {
  return new Float64Array(BigUint64Array.of(bits).buffer)[0];
}
