/**
 * The clauses that define each kind of gate, indexed by `Gate`. In a clause, 1 is the output,
 * 2, 3 and 4 are the operands, and a minus sign negates.
 * Tseitin, "On the complexity of derivation in propositional calculus", 1968.
 */
// prettier-ignore
export const GATE_CLAUSES: readonly (readonly (readonly number[])[])[] = [
  [],
  [[-1, 2], [-1, 3], [1, -2, -3]],
  [[-1, 2, 3], [-1, -2, -3], [1, -2, 3], [1, 2, -3]],
  [[-1, -2, 3], [-1, 2, 4], [1, -2, -3], [1, 2, -4], [-1, 3, 4], [1, -3, -4]],
  [[-1, 2, 3], [-1, 2, 4], [-1, 3, 4], [1, -2, -3], [1, -2, -4], [1, -3, -4]],
  [
    [-1, 2, 3, 4], [-1, 2, -3, -4], [-1, -2, 3, -4], [-1, -2, -3, 4],
    [1, -2, -3, -4], [1, -2, 3, 4], [1, 2, -3, 4], [1, 2, 3, -4],
  ],
];
