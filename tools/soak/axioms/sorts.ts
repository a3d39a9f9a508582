/** The sorts that random axioms range over, from the smallest to the largest. */
export interface SortSample {
  readonly text: string;
  /** A sort of a higher rank has more values. A declared sort has no rank. */
  readonly rank?: number;
  readonly literals: readonly string[];
}

export const PREAMBLE = `(declare-sort U 0) (declare-sort V 0)
  (declare-datatype Colour ((red) (green) (blue)))
  (declare-datatype Stack ((bottom) (layer (top Bool) (below Stack))))`;

const BYTES = "(Array (_ BitVec 8) (_ BitVec 8))";
const constant = (sort: string, value: string): string => `((as const ${sort}) ${value})`;
const arrays = (
  text: string,
  rank: number,
  index: string,
  [first, second]: string[],
): SortSample => ({
  text,
  rank,
  literals: [constant(text, first), `(store ${constant(text, first)} ${index} ${second})`],
});

export const DECLARED: readonly SortSample[] = [
  { text: "U", literals: [] },
  { text: "V", literals: [] },
];

export const INTERPRETED: readonly SortSample[] = [
  { text: "Bool", rank: 0, literals: ["true", "false"] },
  { text: "Colour", rank: 1, literals: ["red", "green", "blue"] },
  { text: "(_ BitVec 2)", rank: 2, literals: ["#b00", "#b01", "#b11"] },
  arrays("(Array Bool Bool)", 2, "true", ["false", "true"]),
  { text: "Float32", rank: 3, literals: ["(_ +zero 8 24)", "(_ NaN 8 24)"] },
  { text: "(_ BitVec 64)", rank: 4, literals: ["(_ bv0 64)", "(_ bv77 64)"] },
  arrays(BYTES, 5, "#x07", ["#x00", "#x2a"]),
  { text: "Int", rank: 6, literals: ["0", "1", "(- 3)", "1234"] },
  { text: "Stack", rank: 6, literals: ["bottom", "(layer true bottom)"] },
  arrays("(Array Bool Int)", 6, "true", ["0", "5"]),
  { text: "String", rank: 6, literals: ['""', '"ab"'] },
  { text: "(Seq Int)", rank: 6, literals: ["(as seq.empty (Seq Int))", "(seq.unit 4)"] },
  { text: "Real", rank: 7, literals: ["0.0", "0.5", "(- 7.0)"] },
  arrays("(Array Int Bool)", 7, "3", ["false", "true"]),
  arrays("(Array Real Bool)", 8, "0.5", ["false", "true"]),
];
