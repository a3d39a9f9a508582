/** cvc5's names for relations and tuples. */
import { checkArguments, conform, filter, map, type Reader } from "@satura/collections";
import { InputError, type Identifier, type Sort, type Term } from "@satura/kernel";
import { linearize, Q } from "@satura/numbers";
import { reader, type Readers } from "./set-names.js";
import type { Sets } from "./sets.js";
import { columnsOf, tableReaders } from "./tables.js";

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
export const INDEXED_RELATIONS: Readers = {
  "rel.project": tables.project,
  "rel.table_join": tables.join,
  "rel.group": tables.group,
  "rel.aggr": tables.aggr,
};

export const RELATIONS: Readers = {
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
    const result = RELATIONS[operands.length === 1 ? "rel.tclosure" : "rel.join"](c, id, operands);
    return c.link(operands, conform(c, id, args[operands.length], result.sort.args[0]));
  },
  "rel.exit": reader("cce", (c, [relation, other, pair]) => c.exit(relation, other, pair)),
};

export function readTuple(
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
