/** Words whose widths grow as needed, so that no exponent or significand overflows. */
import type { Search } from "@satura/kernel";
import { FALSE, TRUE, words } from "@satura/theory-bitvectors";
import type { GateGraph, Wire, Word } from "@satura/theory-bitvectors";

export const not = (wire: Wire): Wire => wire ^ 1;
export const top = (word: Word): Wire => word[word.length - 1];
export const zeros = (count: number): Wire[] => new Array<Wire>(Math.max(count, 0)).fill(FALSE);

/** `word` with `fill` above it. */
export function extend(word: Word, width: number, fill: Wire = FALSE): Word {
  return Array.from({ length: width }, (_, i) => word[i] ?? fill);
}

/** A constant in two's complement. */
export function integer(number: number): Word {
  const width = Math.abs(number).toString(2).length + 1;
  return words.constantWord(BigInt.asUintN(width, BigInt(number)), width);
}

/** An unsigned word in two's complement. */
export const natural = (word: Word): Word => [...word, FALSE];

function aligned(a: Word, b: Word, extra: number): [Word, Word] {
  const width = Math.max(a.length, b.length) + extra;
  return [extend(a, width, top(a)), extend(b, width, top(b))];
}

export class Logic {
  constructor(readonly gates: GateGraph) {}

  all(wires: Word): Wire {
    return wires.reduce((a, b) => this.gates.and(a, b), TRUE);
  }

  any(wires: Word): Wire {
    return wires.reduce((a, b) => this.gates.or(a, b), FALSE);
  }

  and(...wires: Wire[]): Wire {
    return this.all(wires);
  }

  or(...wires: Wire[]): Wire {
    return this.any(wires);
  }

  xor(a: Wire, b: Wire): Wire {
    return this.gates.xor(a, b);
  }

  iff(a: Wire, b: Wire): Wire {
    return not(this.xor(a, b));
  }

  implies(a: Wire, b: Wire): Wire {
    return this.or(not(a), b);
  }

  choose(condition: Wire, then: Word, otherwise: Word): Word {
    return then.map((wire, i) => this.gates.choice(condition, wire, otherwise[i]));
  }

  equal(a: Word, b: Word): Wire {
    return words.equal(this.gates, a, b);
  }

  /** Unsigned, and of one width. */
  below(a: Word, b: Word): Wire {
    return words.lessThan(this.gates, a, b);
  }

  /** This and the next three take two's complement of any widths. */
  less(a: Word, b: Word): Wire {
    return words.signedLessThan(this.gates, ...aligned(a, b, 0));
  }

  plus(a: Word, b: Word): Word {
    return words.add(this.gates, ...aligned(a, b, 1));
  }

  minus(a: Word, b: Word): Word {
    return words.subtract(this.gates, ...aligned(a, b, 1));
  }

  chooseInteger(condition: Wire, then: Word, otherwise: Word): Word {
    return this.choose(condition, ...aligned(then, otherwise, 0));
  }

  /** Adds a bit, and keeps the width. */
  increment(word: Word, bit: Wire): Word {
    return words.add(this.gates, word, zeros(word.length), bit);
  }

  negateIf(condition: Wire, word: Word): Word {
    const flipped = word.map((wire) => this.xor(wire, condition));
    return this.increment(flipped, condition);
  }

  /** Shifts right by an unsigned word. The lowest bit tells whether it or a lost bit was set. */
  shiftSticky(word: Word, by: Word): Word {
    const stages = (word.length - 1).toString(2).length;
    const tooFar = this.any(by.slice(stages));
    let shifted = word;
    for (let stage = stages - 1; stage >= 0; stage--) {
      const lost = 2 ** stage + 1;
      const moved = extend([this.any(shifted.slice(0, lost)), ...shifted.slice(lost)], word.length);
      shifted = this.choose(this.or(by[stage] ?? FALSE, tooFar), moved, shifted);
    }
    return shifted;
  }

  /** Shifts left until the top bit is set, which takes `limit` places at most unless all are 0. */
  normalise(word: Word, limit: number): { word: Word; places: Word } {
    const places: Wire[] = [];
    let shifted = word;
    for (let stage = limit.toString(2).length - 1; stage >= 0; stage--) {
      const count = Math.min(2 ** stage, word.length);
      const isClear = not(this.any(shifted.slice(-count)));
      shifted = this.choose(isClear, [...zeros(count), ...shifted.slice(0, -count)], shifted);
      places.unshift(isClear);
    }
    return { word: shifted, places };
  }

  /** The whole product of unsigned words. */
  multiply(a: Word, b: Word): Search<Word> {
    const width = a.length + b.length;
    return words.multiply(this.gates, extend(a, width), extend(b, width));
  }

  /** One row of a restoring division or root: subtracts `b` if it fits into `a`. */
  trySubtract(a: Word, b: Word): { fits: Wire; rest: Word } {
    const difference = words.subtract(this.gates, natural(a), extend(b, a.length + 1));
    const fits = not(top(difference));
    return { fits, rest: this.choose(fits, difference.slice(0, -1), a) };
  }

  /** Long division by a word whose top bit is set. */
  *divide(dividend: Word, divisor: Word): Search<{ quotient: Word; remainder: Word }> {
    const rows = Math.max(dividend.length - divisor.length + 1, 0);
    const quotient = zeros(rows);
    let remainder = extend(dividend.slice(rows), divisor.length);
    for (let i = rows - 1; i >= 0; i--) {
      const { fits, rest } = this.trySubtract([dividend[i], ...remainder], divisor);
      quotient[i] = fits;
      remainder = rest.slice(0, -1);
      yield;
    }
    return { quotient, remainder };
  }

  /** The square root of a word of even width, digit by digit. */
  *squareRoot(radicand: Word): Search<{ root: Word; remainder: Word }> {
    let root: Word = [];
    let remainder: Word = [FALSE];
    for (let i = radicand.length - 2; i >= 0; i -= 2) {
      const brought = [radicand[i], radicand[i + 1], ...remainder];
      const { fits, rest } = this.trySubtract(brought, [TRUE, FALSE, ...root]);
      root = [fits, ...root];
      remainder = rest.slice(0, -1);
      yield;
    }
    return { root, remainder };
  }
}
