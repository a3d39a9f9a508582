/** Folds an id into a hash that stays a small integer. */
export function combine(hash: number, id: number): number {
  const mixed = Math.imul(hash ^ id, 0x9e3779b1) + 0x7f4a7c15;
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 2;
}
