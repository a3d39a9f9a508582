/** The meaning of each operator on numbers, written from the SMT-LIB standard. */
type Meaning = (x: bigint, y: bigint, width: number) => bigint | boolean;

const signed = (x: bigint, width: number): bigint => BigInt.asIntN(width, x);
const onSigned =
  (meaning: Meaning): Meaning =>
  (x, y, width) =>
    meaning(signed(x, width), signed(y, width), width);
const escapesSigned = (x: bigint, width: number): boolean => signed(x, width) !== x;
const escapesUnsigned = (x: bigint, width: number): boolean => BigInt.asUintN(width, x) !== x;
const rotate = (x: bigint, by: bigint, width: number): bigint => {
  const distance = ((by % BigInt(width)) + BigInt(width)) % BigInt(width);
  return (x << distance) | (x >> (BigInt(width) - distance));
};

export const UNARY: Record<string, Meaning> = {
  bvnot: (x) => ~x,
  bvneg: (x) => -x,
  bvnego: onSigned((x, _, width) => escapesSigned(-x, width)),
  bvredor: (x) => BigInt(x !== 0n),
  bvredand: onSigned((x) => BigInt(x === -1n)),
};

export const BINARY: Record<string, Meaning> = {
  bvand: (x, y) => x & y,
  bvor: (x, y) => x | y,
  bvxor: (x, y) => x ^ y,
  bvnand: (x, y) => ~(x & y),
  bvnor: (x, y) => ~(x | y),
  bvxnor: (x, y) => ~(x ^ y),
  bvcomp: (x, y) => BigInt(x === y),
  bvadd: (x, y) => x + y,
  bvsub: (x, y) => x - y,
  bvmul: (x, y) => x * y,
  bvudiv: (x, y) => (y === 0n ? -1n : x / y),
  bvurem: (x, y) => (y === 0n ? x : x % y),
  bvsdiv: onSigned((x, y) => (y !== 0n ? x / y : x < 0n ? 1n : -1n)),
  bvsrem: onSigned((x, y) => (y === 0n ? x : x % y)),
  bvsmod: onSigned((x, y) => (y === 0n ? x : ((x % y) + y) % y)),
  bvshl: (x, y) => x << y,
  bvlshr: (x, y) => x >> y,
  bvashr: (x, y, width) => signed(x, width) >> y,
  ext_rotate_left: rotate,
  ext_rotate_right: (x, y, width) => rotate(x, -y, width),
  concat: (x, y, width) => x * 2n ** BigInt(width) + y,
  bvult: (x, y) => x < y,
  bvule: (x, y) => x <= y,
  bvugt: (x, y) => x > y,
  bvuge: (x, y) => x >= y,
  bvslt: onSigned((x, y) => x < y),
  bvsle: onSigned((x, y) => x <= y),
  bvsgt: onSigned((x, y) => x > y),
  bvsge: onSigned((x, y) => x >= y),
  bvuaddo: (x, y, width) => escapesUnsigned(x + y, width),
  bvusubo: (x, y, width) => escapesUnsigned(x - y, width),
  bvumulo: (x, y, width) => escapesUnsigned(x * y, width),
  bvsaddo: onSigned((x, y, width) => escapesSigned(x + y, width)),
  bvssubo: onSigned((x, y, width) => escapesSigned(x - y, width)),
  bvsmulo: onSigned((x, y, width) => escapesSigned(x * y, width)),
  bvsdivo: onSigned((x, y, width) => y !== 0n && escapesSigned(x / y, width)),
  bvumul_noovfl: (x, y, width) => !escapesUnsigned(x * y, width),
  bvsmul_noovfl: onSigned((x, y, width) => x * y < 2n ** BigInt(width - 1)),
  bvsmul_noudfl: onSigned((x, y, width) => x * y >= -(2n ** BigInt(width - 1))),
};

/** Here the second number is the index. */
export const INDEXED: Record<string, Meaning> = {
  zero_extend: (x) => x,
  sign_extend: (x, _, width) => signed(x, width),
  rotate_left: rotate,
  rotate_right: (x, n, width) => rotate(x, -n, width),
  repeat: (x, n, width) => BigInt(`0b${x.toString(2).padStart(width, "0").repeat(Number(n))}`),
};
