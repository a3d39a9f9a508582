/** How many values a sort has, and arithmetic on that. */

/**
 * - a `bigint`: exactly so many;
 * - `huge`: finitely many, but too many to count;
 * - `countable` and `uncountable`: infinitely many;
 * - `open`: it depends on a declared sort, whose size each model chooses;
 * - `unknown`: its theory does not say.
 */
export type Size = bigint | "huge" | "countable" | "uncountable" | "open" | "unknown";

const MAX_BITS = 4096n;
const MAX_COUNTED = 1n << MAX_BITS;
/** The later of two sizes is that of their sum, and of their product. */
const ASCENDING: readonly Size[] = ["huge", "countable", "uncountable", "open", "unknown"];

function dominant(first: Size, second: Size): Size {
  return ASCENDING.indexOf(first) < ASCENDING.indexOf(second) ? second : first;
}

function counted(count: bigint): Size {
  return count > MAX_COUNTED ? "huge" : count;
}

export function isFiniteSize(size: Size): boolean {
  return typeof size === "bigint" || size === "huge";
}

/** The size of a disjoint union. */
export function sizeSum(sizes: readonly Size[]): Size {
  return sizes.reduce(
    (a, b) => (typeof a === "bigint" && typeof b === "bigint" ? counted(a + b) : dominant(a, b)),
    0n,
  );
}

/** The size of a product of sorts, none of which is empty. */
export function sizeProduct(sizes: readonly Size[]): Size {
  return sizes.reduce(
    (a, b) => (typeof a === "bigint" && typeof b === "bigint" ? counted(a * b) : dominant(a, b)),
    1n,
  );
}

/** The number of functions from a sort of size `exponent` to one of size `base`. */
export function sizePower(base: Size, exponent: Size): Size {
  if (base === 1n) return 1n;
  if (typeof base === "bigint" && typeof exponent === "bigint") {
    const bits = BigInt(base.toString(2).length - 1);
    return bits * exponent > MAX_BITS ? "huge" : counted(base ** exponent);
  }
  return dominant(base, exponent === "countable" ? "uncountable" : exponent);
}

/** A size as a bound for counting. It is finite exactly if the size is known to be. */
export function countOf(size: Size): number {
  if (typeof size === "bigint") return Math.min(Number(size), Number.MAX_VALUE);
  return size === "huge" ? Number.MAX_VALUE : Infinity;
}

/** A count as a size. `Infinity` does not tell which infinity it is. */
export function sizeOfCount(count: number): Size {
  if (count === Infinity) return "unknown";
  return count === Number.MAX_VALUE ? "huge" : BigInt(count);
}
