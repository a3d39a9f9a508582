/** Larger terms are judged by their size alone, which also bounds the recursion over them. */
export const MAX_COUNTED_SIZE = 300;

/** For a mask of variables: about how many there are. */
export function bitCount(mask: number): number {
  let count = 0;
  for (; mask !== 0; mask &= mask - 1) count++;
  return count;
}
