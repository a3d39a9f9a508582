/** The forms of random problems about strings and sequences, as `SORT <- TEXT`. */

function literals(sort: string, texts: readonly string[]): string[] {
  return texts.map((text) => `${sort} <- ${text}`);
}

const strings = (...texts: string[]): string[] =>
  literals(
    "String",
    texts.map((text) => `"${text}"`),
  );

function measured(sort: string, prefix: string): string[] {
  const s = `{${sort}}`;
  return [
    `${sort} <- (${prefix}.++ ${s} ${s})`,
    `${sort} <- (${prefix}.++ ${s} ${s} ${s})`,
    `Bool <- (< (${prefix}.len ${s}) {Int})`,
    `Bool <- (= (${prefix}.len ${s}) {Int})`,
    `Int <- (${prefix}.len ${s})`,
    "Int <- (+ {Int} {Int})",
    ...literals("Int", ["0", "1", "2", "3", "(- 1)"]),
  ];
}

function searched(sort: string, prefix: string, extract: string): string[] {
  const s = `{${sort}}`;
  return [
    `${sort} <- (${prefix}.${extract} ${s} {Int} {Int})`,
    `${sort} <- (${prefix}.at ${s} {Int})`,
    `${sort} <- (${prefix}.replace ${s} ${s} ${s})`,
    `Int <- (${prefix}.indexof ${s} ${s} {Int})`,
    ...["contains", "prefixof", "suffixof"].map((name) => `Bool <- (${prefix}.${name} ${s} ${s})`),
    "Bool <- (<= {Int} {Int})",
  ];
}

const R = "{RegLan}";

export const EQUATIONS = [...measured("String", "str"), ...strings("", "a", "b", "ab", "ba")];

export const SEARCHES = [...EQUATIONS, ...searched("String", "str", "substr")];

export const MEMBERSHIPS = [
  ...EQUATIONS,
  `Bool <- (str.in_re {String} ${R})`,
  `Bool <- (str.in_re {String} (re.++ ${R} (re.* ${R}) ${R}))`,
  `Bool <- (str.in_re (str.++ {String} {String}) (re.* (re.++ ${R} ${R})))`,
  ...literals("RegLan", [
    '(str.to_re "a")',
    '(str.to_re "b")',
    '(str.to_re "ab")',
    '(re.range "a" "c")',
    "re.allchar",
    "re.all",
  ]),
  ...["re.++", "re.++", "re.union", "re.inter", "re.diff"].map(
    (name) => `RegLan <- (${name} ${R} ${R})`,
  ),
  ...["re.*", "re.+", "re.opt", "re.comp", "(_ re.loop 2 3)"].map(
    (name) => `RegLan <- (${name} ${R})`,
  ),
];

export const CONVERSIONS = [
  ...SEARCHES,
  ...strings("0", "1", "07", "12"),
  ...literals("Int", ["12", "48", "97"]),
  ...["to_int", "to_code"].map((name) => `Int <- (str.${name} {String})`),
  ...["from_int", "from_code"].map((name) => `String <- (str.${name} {Int})`),
  ...["<", "<="].map((name) => `Bool <- (str.${name} {String} {String})`),
  "Bool <- (str.is_digit {String})",
];

export const REPLACEMENTS = [
  ...MEMBERSHIPS,
  ...searched("String", "str", "substr"),
  "String <- (str.replace_all {String} {String} {String})",
  `String <- (str.replace_re {String} ${R} {String})`,
  `String <- (str.replace_re_all {String} ${R} {String})`,
  `Bool <- (str.in_re {String} (re.++ (str.to_re {String}) ${R}))`,
  "Bool <- (str.in_re {String} (re.* (str.to_re {String})))",
];

export function sequenceForms(element: string): string[] {
  const sort = `(Seq ${element})`;
  return [
    ...measured(sort, "seq"),
    ...searched(sort, "seq", "extract"),
    `${sort} <- (as seq.empty ${sort})`,
    `${sort} <- (seq.unit {${element}})`,
    `${sort} <- (seq.update {${sort}} {Int} (seq.unit {${element}}))`,
    `${sort} <- (seq.update {${sort}} {Int} {${sort}})`,
    `${sort} <- (seq.rev {${sort}})`,
    `${element} <- (seq.nth {${sort}} {Int})`,
  ];
}
