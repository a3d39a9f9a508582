/**
 * Textbook circuits on words. A word lists its wires from the least significant one. Circuits of
 * quadratic size pause after each row.
 */
import type { Search } from "@satura/kernel";
import { FALSE, TRUE, type GateGraph, type Wire } from "./gate-graph.js";

export type Word = readonly Wire[];

export function constantWord(number: bigint, width: number): Word {
  const digits = number.toString(2);
  return Array.from({ length: width }, (_, i) =>
    digits[digits.length - 1 - i] === "1" ? TRUE : FALSE,
  );
}

function isConstant(word: Word): boolean {
  return word.every((wire) => wire <= TRUE);
}

export function invert(word: Word): Word {
  return word.map((wire) => wire ^ 1);
}

/** The sum, with the carry out as one more wire. */
function addWithCarry(gates: GateGraph, a: Word, b: Word, carryIn: Wire): Wire[] {
  const sum: Wire[] = [];
  let carry = carryIn;
  for (let i = 0; i < a.length; i++) {
    sum.push(gates.parity(a[i], b[i], carry));
    carry = gates.majority(a[i], b[i], carry);
  }
  sum.push(carry);
  return sum;
}

export function add(gates: GateGraph, a: Word, b: Word, carryIn: Wire = FALSE): Word {
  return addWithCarry(gates, a, b, carryIn).slice(0, -1);
}

export function subtract(gates: GateGraph, a: Word, b: Word): Word {
  return add(gates, a, invert(b), TRUE);
}

export function negate(gates: GateGraph, a: Word): Word {
  return subtract(gates, constantWord(0n, a.length), a);
}

/** Adds `row` to the upper end of `total`. */
function accumulate(gates: GateGraph, total: Wire[], row: Word, carryIn: Wire): void {
  const offset = total.length - row.length;
  add(gates, total.slice(offset), row, carryIn).forEach((wire, i) => (total[offset + i] = wire));
}

/** A run of ones in the constant costs one addition and one subtraction (Booth's recoding). */
function* scale(gates: GateGraph, a: Word, constant: Word): Search<Word> {
  const total = a.map(() => FALSE);
  const runStarts: number[] = [];
  for (let i = 0, carry = 0; i < a.length; i++) {
    const digit = constant[i] + carry;
    const startsRun =
      digit === 1 && constant[i + 1] === TRUE && (carry === 1 || constant[i + 2] === TRUE);
    if (startsRun) runStarts.push(i);
    else if (digit === 1) accumulate(gates, total, a.slice(0, a.length - i), FALSE);
    carry = digit === 2 || startsRun ? 1 : 0;
    yield;
  }
  for (const i of runStarts) {
    accumulate(gates, total, invert(a.slice(0, a.length - i)), TRUE);
    yield;
  }
  return total;
}

export function* multiply(gates: GateGraph, a: Word, b: Word): Search<Word> {
  if (isConstant(a)) return yield* scale(gates, b, a);
  if (isConstant(b)) return yield* scale(gates, a, b);
  // The same two words give the same circuit, whichever comes first.
  const difference = a.findIndex((wire, i) => wire !== b[i]);
  const [x, y] = a[difference] > b[difference] ? [b, a] : [a, b];
  const total = a.map(() => FALSE);
  for (const [i, wire] of y.entries()) {
    if (wire === FALSE) continue;
    const row = x.slice(0, x.length - i).map((other) => gates.and(other, wire));
    accumulate(gates, total, row, FALSE);
    yield;
  }
  return total;
}

/** Restoring division. A zero divisor gives all ones and the dividend, as SMT-LIB asks. */
export function* divide(
  gates: GateGraph,
  a: Word,
  b: Word,
): Search<{ quotient: Word; remainder: Word }> {
  const width = a.length;
  const hasBitFrom: Wire[] = new Array<Wire>(width + 1).fill(FALSE);
  for (let i = width - 1; i > 0; i--) hasBitFrom[i] = gates.or(b[i], hasBitFrom[i + 1]);
  const inverted = invert(b);
  const quotient = a.map(() => FALSE);
  // After k rounds the remainder has only k bits, which halves the circuit.
  let remainder: Word = [];
  for (let i = width - 1; i >= 0; i--) {
    const shifted = [a[i], ...remainder];
    const difference = addWithCarry(gates, shifted, inverted, TRUE);
    const fits = gates.and(difference[shifted.length], hasBitFrom[shifted.length] ^ 1);
    quotient[i] = fits;
    remainder = shifted.map((wire, j) => gates.choice(fits, difference[j], wire));
    yield;
  }
  return { quotient, remainder };
}

/** A barrel shifter. `direction` is 1 towards the most significant end, and -1 away from it. */
export function shift(gates: GateGraph, a: Word, by: Word, direction: 1 | -1, fill: Wire): Word {
  let word = a;
  let tooFar = FALSE;
  by.forEach((wire, stage) => {
    if (2 ** stage >= a.length) tooFar = gates.or(tooFar, wire);
    else {
      const offset = direction * 2 ** stage;
      word = word.map((kept, i, old) => gates.choice(wire, old[i - offset] ?? fill, kept));
    }
  });
  return word.map((wire) => gates.choice(tooFar, fill, wire));
}

export function lessThan(gates: GateGraph, a: Word, b: Word): Wire {
  return a.reduce((below, wire, i) => gates.majority(wire ^ 1, b[i], below), FALSE);
}

export function signedLessThan(gates: GateGraph, a: Word, b: Word): Wire {
  const flipSign = (word: Word): Word => word.with(-1, word[word.length - 1] ^ 1);
  return lessThan(gates, flipSign(a), flipSign(b));
}

export function equal(gates: GateGraph, a: Word, b: Word): Wire {
  return a.reduce((same, wire, i) => gates.and(same, gates.xor(wire, b[i]) ^ 1), TRUE);
}
