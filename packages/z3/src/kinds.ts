/** The numbers by which Z3's C interface tells sorts and operators apart. */

export const Z3_sort_kind = {
  Z3_UNINTERPRETED_SORT: 0,
  Z3_BOOL_SORT: 1,
  Z3_INT_SORT: 2,
  Z3_REAL_SORT: 3,
  Z3_BV_SORT: 4,
  Z3_ARRAY_SORT: 5,
  Z3_DATATYPE_SORT: 6,
  Z3_FLOATING_POINT_SORT: 9,
  Z3_ROUNDING_MODE_SORT: 10,
  Z3_SEQ_SORT: 11,
  Z3_RE_SORT: 12,
  Z3_UNKNOWN_SORT: 1000,
} as const;

export const Z3_decl_kind = {
  Z3_OP_TRUE: 256,
  Z3_OP_FALSE: 257,
  Z3_OP_EQ: 258,
  Z3_OP_DISTINCT: 259,
  Z3_OP_ITE: 260,
  Z3_OP_AND: 261,
  Z3_OP_OR: 262,
  Z3_OP_XOR: 264,
  Z3_OP_NOT: 265,
  Z3_OP_IMPLIES: 266,
  Z3_OP_ANUM: 512,
  Z3_OP_LE: 514,
  Z3_OP_GE: 515,
  Z3_OP_LT: 516,
  Z3_OP_GT: 517,
  Z3_OP_ADD: 518,
  Z3_OP_SUB: 519,
  Z3_OP_UMINUS: 520,
  Z3_OP_MUL: 521,
  Z3_OP_DIV: 522,
  Z3_OP_IDIV: 523,
  Z3_OP_MOD: 525,
  Z3_OP_STORE: 768,
  Z3_OP_SELECT: 769,
  Z3_OP_CONST_ARRAY: 770,
  Z3_OP_UNINTERPRETED: 49167,
} as const;

export const Z3_goal_prec = {
  Z3_GOAL_PRECISE: 0,
  Z3_GOAL_UNDER: 1,
  Z3_GOAL_OVER: 2,
  Z3_GOAL_UNDER_OVER: 3,
} as const;

const SORTS: Readonly<Record<string, keyof typeof Z3_sort_kind>> = {
  Int: "Z3_INT_SORT",
  Real: "Z3_REAL_SORT",
  BitVec: "Z3_BV_SORT",
  Array: "Z3_ARRAY_SORT",
  FloatingPoint: "Z3_FLOATING_POINT_SORT",
  RoundingMode: "Z3_ROUNDING_MODE_SORT",
  String: "Z3_SEQ_SORT",
  Seq: "Z3_SEQ_SORT",
  RegLan: "Z3_RE_SORT",
};

const OPERATORS: Readonly<Record<string, keyof typeof Z3_decl_kind>> = {
  true: "Z3_OP_TRUE",
  false: "Z3_OP_FALSE",
  "=": "Z3_OP_EQ",
  distinct: "Z3_OP_DISTINCT",
  ite: "Z3_OP_ITE",
  and: "Z3_OP_AND",
  or: "Z3_OP_OR",
  xor: "Z3_OP_XOR",
  not: "Z3_OP_NOT",
  "=>": "Z3_OP_IMPLIES",
  Int: "Z3_OP_ANUM",
  Real: "Z3_OP_ANUM",
  "<=": "Z3_OP_LE",
  ">=": "Z3_OP_GE",
  "<": "Z3_OP_LT",
  ">": "Z3_OP_GT",
  "+": "Z3_OP_ADD",
  "-": "Z3_OP_SUB",
  "*": "Z3_OP_MUL",
  "/": "Z3_OP_DIV",
  div: "Z3_OP_IDIV",
  mod: "Z3_OP_MOD",
  store: "Z3_OP_STORE",
  select: "Z3_OP_SELECT",
  const: "Z3_OP_CONST_ARRAY",
};

/** Of a theory's sort, by its name. */
export function sortKind(name: string): number {
  return Z3_sort_kind[Object.hasOwn(SORTS, name) ? SORTS[name] : "Z3_UNKNOWN_SORT"];
}

export function operatorKind(name: string, arity: number): number | undefined {
  if (name === "-" && arity === 1) return Z3_decl_kind.Z3_OP_UMINUS;
  return Object.hasOwn(OPERATORS, name) ? Z3_decl_kind[OPERATORS[name]] : undefined;
}
