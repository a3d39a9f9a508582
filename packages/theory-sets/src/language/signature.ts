/** cvc5's names for sets, relations and tuples, and Z3's for sets. */
import {
  checkArguments,
  conform,
  filter,
  map,
  traversalReaders,
  type Reader,
} from "@satura/collections";
import { InputError, type Identifier, type Signature, type Sort, type Term } from "@satura/kernel";
import { linearize, Q } from "@satura/numbers";
import { arraySort, isArraySort, isConstantArray, isStore } from "@satura/theory-arrays";
import { readComprehension } from "./comprehensions.js";
import { meaningOf, setsOf, type Sets } from "./sets.js";
import { columnsOf, tableReaders } from "./tables.js";

type Readers = Readonly<Record<string, Reader<Sets>>>;

const reader =
  (shape: string, build: (c: Sets, args: Term[]) => Term): Reader<Sets> =>
  (c, id, args) =>
    build(c, checkArguments(c, id, args, shape));

function sortGiven(c: Sets, { name, as }: Identifier, args: readonly Term[]): Sort {
  if (as !== undefined && c.isSort(as) && args.length === 0) return as;
  throw new InputError(`write (as ${name} (Set Element))`);
}

const union = reader("c+", (c, sets) => (sets.length === 1 ? sets[0] : c.union(sets)));
const inter = reader("c+", (c, sets) => sets.reduce((a, b) => c.apply("inter", [a, b])));
const minus = reader("cc", (c, [a, b]) => c.difference(a, b));
const subset = reader("cc", (c, sets) => c.apply("subset", sets, c.bank.bool));

/** These have both meanings, and choose the finite one. */
const COMMON: Readers = {
  "set.empty": (c, id, args) => c.empty(sortGiven(c, id, args)),
  "set.singleton": reader("e", (c, [element]) => c.unit(element)),
  "set.insert": reader("e+c", (c, args) =>
    c.join(c.enumeration(args[args.length - 1].sort, args.slice(0, -1)), args[args.length - 1]),
  ),
  "set.member": reader("ec", (c, [element, set]) => c.at(element, set)),
  "set.union": union,
  "set.inter": inter,
  "set.minus": minus,
  "set.subset": subset,
  "set.is_empty": reader("c", (c, [set]) => c.isEmpty(set)),
  "set.is_singleton": reader("c", (c, sets) => c.apply("is_singleton", sets, c.bank.bool)),
  "set.choose": reader("c", (c, [set]) => c.choose(set)),
  "set.witness": reader("cc", (c, [left, right]) => c.witness(left, right)),
  "set.outside": reader("e+", (c, elements) => c.outside(elements)),
};

/** The sorts of the columns of each argument. */
function columns(
  c: Sets,
  id: Identifier,
  args: readonly Term[],
  count: number,
): (readonly Sort[])[] {
  if (args.length !== count)
    throw new InputError(`${id.name} takes ${count === 1 ? "a relation" : "two relations"}`);
  return args.map((arg) => columnsOf(c, id, arg));
}

/** `result` gives the columns of the result, or says what is wrong. */
function relational(
  count: number,
  result: (...operands: (readonly Sort[])[]) => readonly Sort[] | string,
): Reader<Sets> {
  return (c, id, args) => {
    const parts = result(...columns(c, id, args, count));
    if (typeof parts === "string") throw new InputError(`${id.name} needs ${parts}`);
    return c.apply(id.name.slice("rel.".length), args, c.sort(c.tuples.sort(parts)), id.name);
  };
}

/** The first components that a binary relation pairs with at least so many others. */
function joinImage(c: Sets, id: Identifier, args: readonly Term[]): Term {
  const { bank, tuples } = c;
  const [relation, count] = checkArguments(c, id, args, "ci");
  const [parts, least] = [columnsOf(c, id, relation), linearize(count)];
  if (parts.length !== 2 || !least.isConstant || Q.sign(least.constant) < 0)
    throw new InputError(`${id.name} needs two columns, and a numeral that is not negative`);
  if (least.constant === 0) return c.universe(c.sort(tuples.sort(parts.slice(0, 1))));
  const start = (pair: Term): Term => tuples.componentsOf(pair)[0];
  const fan = (pair: Term): Term => filter(c, (it) => bank.equal(start(it), start(pair)), relation);
  const isWide = (pair: Term): Term => c.arithmetic.le(count, c.card(fan(pair)));
  const pairs = least.constant === 1 ? relation : filter(c, isWide, relation);
  return map(c, (pair) => tuples.make([start(pair)]), pairs);
}

const tables = tableReaders<Sets>({
  product: (c, left, right) => c.product(left, right),
  distinct: (_, set) => set,
});

/** These take indices. */
const INDEXED: Readers = {
  ...traversalReaders("set"),
  "set.comprehension": readComprehension,
  "rel.project": tables.project,
  "rel.table_join": tables.join,
  "rel.group": tables.group,
  "rel.aggr": tables.aggr,
  "set.region"(c, id, args) {
    const [inside, outside] = id.indices.map(Number);
    if (!(inside >= 1 && outside >= 0 && inside + outside <= args.length)) {
      throw new InputError("set.region takes the counts of the sets that it is in and out of");
    }
    const all = checkArguments(c, id, args, "c".repeat(inside + outside).padEnd(args.length, "e"));
    return c.region(
      all.slice(0, inside),
      all.slice(inside, inside + outside),
      all.slice(inside + outside),
    );
  },
};

const FINITE: Readers = {
  ...INDEXED,
  "set.card": reader("c", (c, [set]) => c.card(set)),
  "set.absent": reader("c", (c, [set]) => c.absent(set)),
  "set.universe": (c, id, args) => c.universe(sortGiven(c, id, args)),
  "set.universe_of": reader("c", (c, [set]) => c.universe(set.sort)),
  "set.complement": reader("c", (c, [set]) => c.difference(c.universe(set.sort), set)),
  "set.another"(c, id, args) {
    const [set, ...known] = checkArguments(c, id, args, args.length > 1 ? "ce+" : "c");
    return c.another(set, known);
  },
  "rel.join_image": joinImage,
  "rel.transpose": relational(1, (parts) => parts.toReversed()),
  "rel.product": relational(2, (left, right) => [...left, ...right]),
  "rel.iden": relational(1, (parts) => (parts.length === 1 ? [...parts, ...parts] : "one column")),
  "rel.tclosure": relational(1, (parts) =>
    parts.length === 2 && parts[0] === parts[1] ? parts : "two columns of one sort",
  ),
  "rel.join": relational(2, (left, right) =>
    left.length > 0 && left.at(-1) === right[0] && left.length + right.length > 2
      ? [...left.slice(0, -1), ...right.slice(1)]
      : "a last and a first column of one sort, and some other column",
  ),
  "rel.link"(c, id, args) {
    const operands = args.slice(0, -1);
    const result = FINITE[operands.length === 1 ? "rel.tclosure" : "rel.join"](c, id, operands);
    return c.link(operands, conform(c, id, args[operands.length], result.sort.args[0]));
  },
  "rel.exit": reader("cce", (c, [relation, other, pair]) => c.exit(relation, other, pair)),
};

function store(c: Sets, set: Term, element: Term, isIn: Term): Term {
  const [added, removed] = [c.join(c.unit(element), set), c.difference(set, c.unit(element))];
  return isIn === c.bank.true
    ? added
    : isIn === c.bank.false
      ? removed
      : c.bank.ite(isIn, added, removed);
}

function constant(c: Sets, sort: Sort, isIn: Term): Term {
  if (isIn === c.bank.false) return c.empty(sort);
  c.settle("arrays", "a constant set other than false", true);
  const full = c.complement(c.empty(sort));
  return isIn === c.bank.true ? full : c.bank.ite(isIn, full, c.empty(sort));
}

/** Z3's names, which choose its meaning. Other plugins may have them for other sorts. */
const ARRAYS: Readers = {
  union,
  intersection: inter,
  setminus: minus,
  subset,
  select: reader("ce", (c, [set, element]) => c.at(element, set)),
  store(c, id, args) {
    const [set, element] = checkArguments(c, id, args.slice(0, 2), "ce");
    if (args.length !== 3) throw new InputError(`store takes 3 arguments, but has ${args.length}`);
    return store(c, set, element, conform(c, id, args[2], c.bank.bool));
  },
  const(c, id, args) {
    if (args.length !== 1) throw new InputError(`const takes 1 argument, but has ${args.length}`);
    return constant(c, id.as as Sort, conform(c, id, args[0], c.bank.bool));
  },
  complement: reader("c", (c, [set]) => c.complement(set)),
};

function fromArray(c: Sets, array: Term): Term {
  c.settle("arrays", "an array in place of a set", true);
  const stores: Term[] = [];
  let base = array;
  for (; isStore(base); base = base.args[0]) stores.push(base);
  const sort = c.sort(array.sort.args[0]);
  const start = isConstantArray(base)
    ? constant(c, sort, base.args[0])
    : c.operatorOf(base) === "to_array"
      ? base.args[0]
      : c.apply("from_array", [base], sort);
  return stores.reduceRight((set, { args }) => store(c, set, args[1], args[2]), start);
}

function toArray(c: Sets, set: Term): Term {
  c.settle("arrays", "a set in place of an array", true);
  if (c.operatorOf(set) === "from_array") return set.args[0];
  return c.apply("to_array", [set], arraySort(c.bank, set.sort.args[0], c.bank.bool));
}

const isPredicate = (c: Sets, sort: Sort): boolean =>
  isArraySort(sort) && sort.args[1] === c.bank.bool;

function readArrayName(c: Sets, id: Identifier, args: readonly Term[]): Term | undefined {
  const { name } = id;
  const isShared = name === "select" || name === "store" || name === "const";
  const subjects =
    name === "const" ? [id.as] : (isShared ? args.slice(0, 1) : args).map(({ sort }) => sort);
  if (!subjects.some((sort) => sort !== undefined && c.isSort(sort))) return undefined;
  const operands = isShared
    ? args
    : args.map((arg) => (isPredicate(c, arg.sort) ? fromArray(c, arg) : arg));
  const term = ARRAYS[name](c, id, operands);
  c.settle("arrays", name, name === "complement");
  return term;
}

function readTuple(
  c: Sets,
  { name, indices }: Identifier,
  args: readonly Term[],
): Term | undefined {
  const { tuples } = c;
  if (name === "tuple" || (name === "tuple.unit" && args.length === 0)) return tuples.make(args);
  const match = /^tuple\.(?:select|update|project|(\d+))$/.exec(name);
  if (match === null) return undefined;
  const arity = name === "tuple.update" ? 2 : 1;
  if (args.length !== arity || !tuples.isSort(args[0].sort)) {
    throw new InputError(`${name} takes a tuple${arity === 2 ? " and a new component" : ""}`);
  }
  const components = tuples.componentsOf(args[0]);
  const places = (indices.length > 0 ? indices : match.slice(1).filter(Boolean)).map(Number);
  if (places.some((i) => !(i in components)) || (name !== "tuple.project" && places.length !== 1)) {
    throw new InputError(`${name} needs an index below ${components.length}`);
  }
  if (name === "tuple.project") return tuples.make(places.map((i) => components[i]));
  const old = components[places[0]];
  if (name !== "tuple.update") return old;
  return tuples.make(
    components.with(places[0], conform(c, { name, indices, as: undefined }, args[1], old.sort)),
  );
}

export const signature: Signature = {
  // Plugins that axiomatise sets of their own are free to use the plain names.
  names: [...Object.keys(COMMON), ...Object.keys(FINITE)],

  reset: (bank) => setsOf(bank).reset(),

  sort(bank, { name, indices }, args) {
    const c = setsOf(bank);
    if (indices.length > 0) return undefined;
    if (name === "UnitTuple" && args.length === 0) return c.tuples.sort(args);
    if (name === "Set" && args.length === 1) return c.sort(args[0]);
    if (args.length === 0) return undefined;
    if (name === "Tuple") return c.tuples.sort(args);
    return name === "Relation" ? c.sort(c.tuples.sort(args)) : undefined;
  },

  term(bank, id, args) {
    const { name } = id;
    const c = setsOf(bank);
    if (name.startsWith("tuple")) return readTuple(c, id, args);
    if (id.indices.length > 0 && !Object.hasOwn(INDEXED, name)) return undefined;
    if (Object.hasOwn(ARRAYS, name)) return readArrayName(c, id, args);
    if (args.length === 1 && name === "set.from_array" && isPredicate(c, args[0].sort))
      return fromArray(c, args[0]);
    if (args.length === 1 && name === "set.to_array" && c.isSort(args[0].sort))
      return toArray(c, args[0]);
    const readers = [COMMON, FINITE].find((it) => Object.hasOwn(it, name));
    const term = readers?.[name](c, id, args);
    if (term !== undefined) c.settle("finite", name, readers === FINITE);
    return term;
  },

  coerce(bank, term, sort) {
    const c = setsOf(bank);
    if (
      term.sort.args.at(0) !== sort.args.at(0) ||
      [term.sort, sort].some((it) => meaningOf(it) === "finite")
    )
      return undefined;
    if (c.isSort(sort) && isPredicate(c, term.sort)) return fromArray(c, term);
    return c.isSort(term.sort) && isPredicate(c, sort) ? toArray(c, term) : undefined;
  },

  print: ({ symbol, sort }, printSort) =>
    symbol.kind === "value" ? `(as set.empty ${printSort(sort)})` : undefined,
};
