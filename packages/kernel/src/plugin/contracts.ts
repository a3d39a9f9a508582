/** What each part of a plugin must look like, as data. `guard.ts` holds plugins to it. */
import { isSort, isTerm } from "../errors/mistakes.js";
import type { Sort, Term } from "../terms/index.js";
import type { GroundSolver } from "./ground-hooks.js";
import type { Theory } from "./theory.js";

/** A kind of value. A function's result is judged with the arguments of the call. */
export interface Kind {
  /** For the message. */
  readonly name: string;
  readonly accepts?: (value: unknown, args: readonly unknown[]) => boolean;
  /** Whether `undefined` will do. */
  readonly optional?: boolean;
  /** For an object with hooks of its own. */
  readonly members?: Contract;
  /** For an array. */
  readonly items?: Kind;
  /** For a function. */
  readonly returns?: Kind;
  /** For a search, which may also be given as its result at once if `immediate`. */
  readonly ends?: Kind;
  readonly immediate?: boolean;
}

export type Contract = Readonly<Record<string, Kind>>;

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null;

const kind = (name: string, accepts: Kind["accepts"]): Kind => ({ name, accepts });
const maybe = (of: Kind): Kind => ({ ...of, optional: true });
const listOf = (items: Kind): Kind => ({ name: "an array", accepts: Array.isArray, items });
const object = (name: string, members: Contract): Kind => ({ name, accepts: isObject, members });
const search = (ends: Kind): Kind => ({ name: "a generator", ends });
const needed = (returns: Kind): Kind => ({
  ...kind("a function", (value) => typeof value === "function"),
  returns,
});
const hook = (returns: Kind): Kind => maybe(needed(returns));

const ANY: Kind = { name: "anything", optional: true };
const NAME = kind("a name", (value) => typeof value === "string" && value !== "");
const FLAG = kind("true or false", (value) => typeof value === "boolean");
const NUMBER = kind("a number", (value) => typeof value === "number");
const RECORD = kind("an object", isObject);
const TERM = kind("a term", isTerm);
const SORT = kind("a sort", isSort);
const FORMULA = kind("a formula", (value) => isTerm(value) && value.sort.name === "Bool");
const CLAUSE = kind("a clause", (value) => isObject(value) && Array.isArray(value.literals));
const LIKE_TERM = kind(
  "a term of the same sort",
  (value, [term]) => isTerm(value) && value.sort === (term as Term).sort,
);
const isFree = ({ symbol }: Term): boolean => symbol.kind === "free";
const RESULT = kind(
  "a value of the term's sort",
  (value, [term]) =>
    isTerm(value) &&
    value.sort === (term as Term).sort &&
    !isFree(value) &&
    !(value === term && value.args.some(isFree)),
);
const OF_SORT = kind(
  "a value of the sort",
  (value, [sort]) => isTerm(value) && value.sort === (sort as Sort),
);
const SIZE = kind(
  'a bigint, "huge", "countable", "uncountable", "open" or "unknown"',
  (value) =>
    typeof value === "bigint" || /^(huge|(un)?countable|open|unknown)$/.test(String(value)),
);

const FINAL_CHECK: Kind = {
  ...search(
    kind(
      '"consistent", "progress" or { incomplete: reason }',
      (value) =>
        value === "consistent" ||
        value === "progress" ||
        (isObject(value) && typeof value.incomplete === "string"),
    ),
  ),
  immediate: true,
};

const GROUND_SOLVER: Partial<Record<keyof GroundSolver, Kind>> = {
  addTerm: needed(ANY),
  finalCheck: needed(FINAL_CHECK),
  checkValues: hook(FINAL_CHECK),
  lastCall: hook(FINAL_CHECK),
  usesCongruence: FLAG,
  share: hook(ANY),
  assert: hook(ANY),
  merge: hook(ANY),
  follow: hook(ANY),
  propagate: hook(ANY),
  explain: hook(maybe(RECORD)),
  phase: hook(NUMBER),
  catchUp: hook(FLAG),
  push: hook(ANY),
  pop: hook(ANY),
  currentValue: hook(TERM),
  startModel: hook(ANY),
  buildValue: hook(LIKE_TERM),
};

const HOOK_OF_RULE: ReadonlyMap<unknown, string> = new Map([
  ["generate", "generate"],
  ["forward", "simplify"],
  ["backward", "simplify"],
  ["delete", "redundant"],
]);

const RULE: Kind = {
  name: 'a rule: of kind "generate" with generate, "forward" or "backward" with simplify, or "delete" with redundant',
  accepts: (value) => isObject(value) && (HOOK_OF_RULE.get(value.kind) ?? "") in value,
  members: {
    name: NAME,
    activated: hook(ANY),
    retired: hook(ANY),
    generate: hook(ANY),
    simplify: hook(ANY),
    redundant: hook(maybe(listOf(CLAUSE))),
  },
};

const REDUCTION = object("a reduction", {
  clauses: maybe(listOf(CLAUSE)),
  interprets: hook(ANY),
  interpretsSort: hook(ANY),
  shields: hook(ANY),
  reduce: hook(maybe(listOf(CLAUSE))),
  expand: hook(maybe(listOf(CLAUSE))),
  axioms: hook(listOf(CLAUSE)),
  ordering: hook(RECORD),
  rules: hook(listOf(RULE)),
  decide: hook(search(ANY)),
  review: hook(listOf(CLAUSE)),
  contents: hook(maybe(listOf(TERM))),
  values: hook(maybe(listOf(TERM))),
});

const STEP = kind(
  "a step, such as derive makes",
  (value) => isObject(value) && isTerm(value.formula) && Array.isArray(value.parents),
);

const CERTIFICATE: Kind = {
  name: "a certificate, such as theorem or certificateOf makes",
  accepts: (value) =>
    isObject(value) &&
    (value.kind !== "theorem" || value.hypotheses !== undefined) &&
    (value.kind !== "saturated-set" || value.obstacles !== undefined),
  members: {
    hypotheses: maybe(listOf(object("{ needs, holds }", { needs: NAME, holds: needed(ANY) }))),
    parts: maybe(listOf(object("{ problem, outcome }", { problem: RECORD, outcome: RECORD }))),
    theories: maybe(listOf(kind("a name", (value) => typeof value === "string"))),
    obstacles: maybe(kind("an array", Array.isArray)),
    clauses: hook(ANY),
  },
};

const STATUS = kind(
  '{ status: "sat" }, { status: "unsat", refutation } or { status: "unknown", reasons }',
  (value) =>
    isObject(value) &&
    (value.status === "sat" ||
      (value.status === "unsat" && isObject(value.refutation)) ||
      (value.status === "unknown" && Array.isArray(value.reasons))),
);

const OUTCOME: Kind = {
  ...STATUS,
  members: {
    model: maybe(kind("a Model", (value) => isObject(value) && value.universes instanceof Map)),
    certificate: maybe(CERTIFICATE),
    refutation: maybe(STEP),
  },
};

const METHOD = object("a method", {
  name: NAME,
  engines: listOf(NAME),
  presetFor: hook(maybe(NAME)),
  start: needed(needed(maybe(object("a plan", { search: needed(search(OUTCOME)) })))),
});

const TRANSFORMED = object("{ formulas, preservesModels }", {
  formulas: listOf(STEP),
  restore: hook(ANY),
  leavesOut: hook(ANY),
});

const LEMMA_SOURCE = object("an object", {
  eager: hook(search(listOf(RECORD))),
  final: hook(search(listOf(RECORD))),
  assumptions: hook(listOf(RECORD)),
  release: hook(listOf(RECORD)),
});

const SIGNATURE = object("an object", {
  names: maybe(listOf(NAME)),
  open: hook(ANY),
  reset: hook(ANY),
  sort: hook(maybe(SORT)),
  term: hook(maybe(TERM)),
  literal: hook(maybe(TERM)),
  bind: hook(maybe(TERM)),
  bindingOf: hook(maybe(RECORD)),
  normalise: hook(TERM),
  coerce: hook(maybe(TERM)),
  print: hook(maybe(NAME)),
});

export const THEORY: Readonly<Record<keyof Theory, Kind>> = {
  name: NAME,
  requires: maybe(listOf(kind("a plugin", (value) => isObject(value) && "name" in value))),
  deferred: maybe(RECORD),
  builder: maybe(RECORD),
  properties: maybe(RECORD),
  services: maybe(listOf(RECORD)),
  commands: maybe(RECORD),
  options: maybe(RECORD),

  signature: maybe(SIGNATURE),
  declareDatatypes: hook(RECORD),
  declarationOf: hook(maybe(RECORD)),
  annotate: hook(ANY),
  axioms: hook(listOf(FORMULA)),
  laws: hook(maybe(listOf(FORMULA))),

  size: hook(SIZE),
  cardinality: hook(NUMBER),
  indexSorts: hook(listOf(SORT)),
  partsOf: hook(listOf(SORT)),
  valueAt: hook(OF_SORT),
  evaluate: hook(maybe(RESULT)),
  leavesOpen: hook(ANY),
  unfold: hook(maybe(LIKE_TERM)),
  precedes: hook(ANY),
  isTotal: maybe(FLAG),

  recognise: hook(listOf(REDUCTION)),
  saturationRules: hook(listOf(RULE)),
  orderingConstraints: hook(maybe(RECORD)),

  groundSolver: hook(object("a ground solver", GROUND_SOLVER)),
  simplify: hook(maybe(LIKE_TERM)),
  takesAsWritten: ANY,
  solveFor: hook(maybe(listOf(TERM))),
  isMatchable: hook(ANY),
  relatedTerms: hook(listOf(TERM)),
  inverse: hook(maybe(TERM)),
  quantifierModules: maybe(
    listOf(object("a module", { name: NAME, start: maybe(needed(LEMMA_SOURCE)) })),
  ),

  passes: maybe(
    listOf(object("a pass", { name: NAME, start: needed(needed(search(maybe(TRANSFORMED)))) })),
  ),
  methods: maybe(listOf(METHOD)),
  claims: hook(ANY),
  obstacles: hook(ANY),
  check: hook(maybe(search(RECORD))),
  refute: hook(maybe(search(RECORD))),

  checkStep: hook(maybe(FLAG)),
  witnessOf: hook(maybe(listOf(TERM))),
  decidedRules: maybe(listOf(NAME)),
  trustedRules: maybe(listOf(NAME)),
};
