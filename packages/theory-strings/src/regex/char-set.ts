/** Sets of characters as ranges: the increasing list of the points where membership flips. */
export type CharSet = readonly number[];

/** SMT-LIB's characters are the code points below this. */
export const CHARACTERS = 0x30000;
export const ANY: CharSet = [0, CHARACTERS];

/** Both ends are included. */
export function range(first: number, last = first): CharSet {
  return first <= last ? [first, last + 1] : [];
}

export function* rangesOf(set: CharSet): Iterable<[first: number, last: number]> {
  for (let i = 0; i < set.length; i += 2) yield [set[i], set[i + 1] - 1];
}

export function has(set: CharSet, character: number): boolean {
  let [low, high] = [0, set.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (set[middle] <= character) low = middle + 1;
    else high = middle;
  }
  return low % 2 === 1;
}

function merge(left: CharSet, right: CharSet, keeps: (a: boolean, b: boolean) => boolean): CharSet {
  const points: number[] = [];
  for (let i = 0, j = 0; i < left.length || j < right.length;) {
    const a = i < left.length ? left[i] : Infinity;
    const b = j < right.length ? right[j] : Infinity;
    if (a <= b) i++;
    if (b <= a) j++;
    if (keeps(i % 2 === 1, j % 2 === 1) !== (points.length % 2 === 1)) points.push(Math.min(a, b));
  }
  return points;
}

export function union(left: CharSet, right: CharSet): CharSet {
  return merge(left, right, (a, b) => a || b);
}

export function intersect(left: CharSet, right: CharSet): CharSet {
  return left === ANY ? right : right === ANY ? left : merge(left, right, (a, b) => a && b);
}

export function subtract(left: CharSet, right: CharSet): CharSet {
  return merge(left, right, (a, b) => a && !b);
}

/** The largest parts of `universe` that none of the sets cuts. */
export function minterms(sets: Iterable<CharSet>, universe = ANY): CharSet[] {
  let parts = [universe];
  for (const set of new Set(sets)) {
    parts = parts.flatMap((part) =>
      [intersect(part, set), subtract(part, set)].filter(({ length }) => length > 0),
    );
  }
  return parts;
}

/** Models are for people to read. */
const BY_PREFERENCE = [
  range(97, 122),
  range(65, 90),
  range(48, 57),
  range(33, 126),
  range(32),
  range(0, 0xd7ff),
  range(0, 0xffff),
  ANY,
];

/** The higher, the less readable the best member of a set that is not empty. */
export function dislike(set: CharSet): number {
  return BY_PREFERENCE.findIndex((liked) => intersect(set, liked).length > 0);
}

/** A readable member. Different `variant`s tend to give different ones. */
export function pick(set: CharSet, variant = 0): number {
  const [first, end] = intersect(set, BY_PREFERENCE[dislike(set)]);
  return first + (variant % (end - first));
}
