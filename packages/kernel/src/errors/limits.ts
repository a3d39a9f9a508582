/** What the readers refuse; docs/limits.md gives the reasons. Terms may nest to any depth. */
export const INPUT_LIMITS = {
  fileBytes: 500 * 2 ** 20,
  numeralLength: 1_000_000,
  /** The greatest bit width, and the greatest of any other index such as the 7 in `(_ f 7)`. */
  index: 2 ** 24,
  exponent: 100_000,
  sortDepth: 500,
  includeDepth: 64,
  scopes: 1_000_000,
} as const;
