/** The operators of SMT-LIB's logic QF_BV, and some of Z3 and cvc5, in terms of the core. */
import type { Term } from "@satura/kernel";
import { numberOf, widthOf, type Binary, type Variadic, type Vectors } from "./vectors.js";

/** An operator whose arguments all have one width. */
export interface Definition {
  readonly arity: 1 | 2 | "many";
  build(v: Vectors, args: readonly Term[]): Term;
}

const unary = (build: (v: Vectors, x: Term) => Term): Definition => ({
  arity: 1,
  build: (v, [x]) => build(v, x),
});

const binary = (build: (v: Vectors, x: Term, y: Term) => Term): Definition => ({
  arity: 2,
  build: (v, [x, y]) => build(v, x, y),
});

const leftAssociative = (build: (v: Vectors, x: Term, y: Term) => Term): Definition => ({
  arity: "many",
  build: (v, args) => args.reduce((x, y) => build(v, x, y)),
});

const variadic = (operator: Variadic): Definition => ({
  arity: "many",
  build: (v, args) => v.variadic(operator, args),
});

const core = (operator: Binary): Definition => binary((v, x, y) => v.binary(operator, x, y));

const add = (v: Vectors, x: Term, y: Term): Term => v.variadic("bvadd", [x, y]);
const subtract = (v: Vectors, x: Term, y: Term): Term => add(v, x, v.negate(y));
const isNegative = (v: Vectors, x: Term): Term => v.isSet(x, widthOf(x) - 1);
const is = (v: Vectors, x: Term, n: bigint): Term => v.bank.equal(x, v.value(n, widthOf(x)));
const isLeast = (v: Vectors, x: Term): Term => is(v, x, 1n << BigInt(widthOf(x) - 1));
const magnitude = (v: Vectors, x: Term): Term => v.bank.ite(isNegative(v, x), v.negate(x), x);

function sameSign(v: Vectors, x: Term, y: Term): Term {
  return v.bank.equal(isNegative(v, x), isNegative(v, y));
}

function signedQuotient(v: Vectors, x: Term, y: Term): Term {
  const quotient = v.binary("bvudiv", magnitude(v, x), magnitude(v, y));
  return v.bank.ite(sameSign(v, x, y), quotient, v.negate(quotient));
}

/** Has the sign of the dividend. */
function signedRemainder(v: Vectors, x: Term, y: Term): Term {
  const remainder = v.binary("bvurem", magnitude(v, x), magnitude(v, y));
  return v.bank.ite(isNegative(v, x), v.negate(remainder), remainder);
}

/** Has the sign of the divisor. */
function signedModulus(v: Vectors, x: Term, y: Term): Term {
  const remainder = signedRemainder(v, x, y);
  const stays = v.bank.or([sameSign(v, x, y), is(v, remainder, 0n)]);
  return v.bank.ite(stays, remainder, add(v, remainder, y));
}

/**
 * Whether a product needs more bits than its factors have, without a multiplier of twice the
 * width: either two set bits are too high together, or one more bit of the product tells.
 * Gök, Schulte and Arnold, "Integer multipliers with overflow detection", 2006.
 */
function hasHighPair(v: Vectors, x: Term, y: Term, width: number): Term {
  const pairs: Term[] = [];
  let anyAbove = v.bank.false;
  for (let i = 1; i < width; i++) {
    anyAbove = v.bank.or([anyAbove, v.isSet(y, width - i)]);
    pairs.push(v.bank.and([v.isSet(x, i), anyAbove]));
  }
  return v.bank.or(pairs);
}

function unsignedProductOverflows(v: Vectors, x: Term, y: Term): Term {
  const product = v.variadic("bvmul", [v.zeroExtend(x, 1), v.zeroExtend(y, 1)]);
  return v.bank.or([hasHighPair(v, x, y, widthOf(x)), isNegative(v, product)]);
}

function signedProductOverflows(v: Vectors, x: Term, y: Term): Term {
  const width = widthOf(x);
  const digits = (term: Term): Term => v.bank.ite(isNegative(v, term), v.not(term), term);
  const product = v.variadic("bvmul", [v.signExtend(x, 1), v.signExtend(y, 1)]);
  const signIsLost = v.bank.not(v.bank.equal(isNegative(v, product), v.isSet(product, width - 1)));
  return v.bank.or([hasHighPair(v, digits(x), digits(y), width - 1), signIsLost]);
}

/** Whether the exact signed product is out of range, on the side that `negative` names. */
function signedProductEscapes(v: Vectors, x: Term, y: Term, negative: boolean): Term {
  const same = sameSign(v, x, y);
  return v.bank.and([signedProductOverflows(v, x, y), negative ? v.bank.not(same) : same]);
}

export function rotateLeft(v: Vectors, x: Term, distance: bigint): Term {
  const width = widthOf(x);
  const moved = Number(((distance % BigInt(width)) + BigInt(width)) % BigInt(width));
  if (moved === 0) return x;
  return v.concat([v.slice(x, 0, width - moved), v.slice(x, width - moved, moved)]);
}

function rotateBy(v: Vectors, x: Term, y: Term, toLeft: boolean): Term {
  const fixed = numberOf(y);
  if (fixed !== undefined) return rotateLeft(v, x, toLeft ? fixed : -fixed);
  const width = v.value(BigInt(widthOf(x)), widthOf(x));
  const distance = v.binary("bvurem", y, width);
  return v.variadic("bvor", [
    v.binary(toLeft ? "bvshl" : "bvlshr", x, distance),
    v.binary(toLeft ? "bvlshr" : "bvshl", x, subtract(v, width, distance)),
  ]);
}

/** By doubling, so that the term stays small. */
export function repeat(v: Vectors, x: Term, times: number): Term {
  if (widthOf(x) === 1) return v.signExtend(x, times - 1);
  const parts: Term[] = [];
  for (let [rest, block] = [times, x]; rest > 0; rest >>= 1) {
    if (rest % 2 === 1) parts.push(block);
    if (rest > 1) block = v.concat([block, block]);
  }
  return v.concat(parts);
}

export const DEFINITIONS: Readonly<Record<string, Definition>> = {
  bvnot: unary((v, x) => v.not(x)),
  bvneg: unary((v, x) => v.negate(x)),
  bvand: variadic("bvand"),
  bvor: variadic("bvor"),
  bvxor: variadic("bvxor"),
  bvadd: variadic("bvadd"),
  bvmul: variadic("bvmul"),
  bvsub: leftAssociative(subtract),
  bvnand: binary((v, x, y) => v.not(v.variadic("bvand", [x, y]))),
  bvnor: binary((v, x, y) => v.not(v.variadic("bvor", [x, y]))),
  bvxnor: leftAssociative((v, x, y) => v.not(v.variadic("bvxor", [x, y]))),
  bvcomp: binary((v, x, y) => v.bitOf(v.bank.equal(x, y))),
  bvredor: unary((v, x) => v.bitOf(v.bank.not(is(v, x, 0n)))),
  bvredand: unary((v, x) => v.bitOf(is(v, x, -1n))),

  bvudiv: core("bvudiv"),
  bvurem: core("bvurem"),
  bvsdiv: binary(signedQuotient),
  bvsrem: binary(signedRemainder),
  bvsmod: binary(signedModulus),
  bvudiv_i: core("bvudiv"),
  bvurem_i: core("bvurem"),
  bvsdiv_i: binary(signedQuotient),
  bvsrem_i: binary(signedRemainder),
  bvsmod_i: binary(signedModulus),

  bvshl: core("bvshl"),
  bvlshr: core("bvlshr"),
  bvashr: core("bvashr"),
  ext_rotate_left: binary((v, x, y) => rotateBy(v, x, y, true)),
  ext_rotate_right: binary((v, x, y) => rotateBy(v, x, y, false)),

  bvult: binary((v, x, y) => v.less("bvult", x, y)),
  bvugt: binary((v, x, y) => v.less("bvult", y, x)),
  bvule: binary((v, x, y) => v.bank.not(v.less("bvult", y, x))),
  bvuge: binary((v, x, y) => v.bank.not(v.less("bvult", x, y))),
  bvslt: binary((v, x, y) => v.less("bvslt", x, y)),
  bvsgt: binary((v, x, y) => v.less("bvslt", y, x)),
  bvsle: binary((v, x, y) => v.bank.not(v.less("bvslt", y, x))),
  bvsge: binary((v, x, y) => v.bank.not(v.less("bvslt", x, y))),

  bvnego: unary(isLeast),
  bvuaddo: binary((v, x, y) => v.less("bvult", v.not(x), y)),
  bvusubo: binary((v, x, y) => v.less("bvult", x, y)),
  bvsaddo: binary((v, x, y) =>
    v.bank.and([sameSign(v, x, y), v.bank.not(sameSign(v, x, add(v, x, y)))]),
  ),
  bvssubo: binary((v, x, y) =>
    v.bank.not(v.bank.or([sameSign(v, x, y), sameSign(v, x, subtract(v, x, y))])),
  ),
  bvumulo: binary(unsignedProductOverflows),
  bvsmulo: binary(signedProductOverflows),
  bvsdivo: binary((v, x, y) => v.bank.and([isLeast(v, x), is(v, y, -1n)])),
  bvumul_noovfl: binary((v, x, y) => v.bank.not(unsignedProductOverflows(v, x, y))),
  bvsmul_noovfl: binary((v, x, y) => v.bank.not(signedProductEscapes(v, x, y, false))),
  bvsmul_noudfl: binary((v, x, y) => v.bank.not(signedProductEscapes(v, x, y, true))),
};
