/** The values of a datatype are its constructors applied to values. */
import { sizePower, sizeProduct, sizeSum, unwind } from "@satura/kernel";
import type {
  Recursion,
  SemanticHooks,
  Size,
  Sizes,
  Sort,
  Term,
  TermBank,
  Values,
} from "@satura/kernel";
import {
  bankOf,
  constructorsOf,
  datatypeRole,
  isDatatypeSort,
  type Constructor,
} from "./datatype.js";
import { familiesUpTo, familyOf, rankIn, type Family } from "./sort-graph.js";

interface Layout {
  /** Whether its values can contain others of the same sort. */
  readonly recursive: boolean;
  /** Whether they can do so as the elements of an array. */
  readonly throughArrays: boolean;
  /** Its constructors, those of the shallowest values first. */
  readonly byDepth: readonly Constructor[];
}

const layouts = (): Map<Sort, Layout> => new Map();

export function layoutOf(sort: Sort, { bank }: Values): Layout {
  let layout = bank.memo(layouts).get(sort);
  if (layout === undefined) {
    const { members, recursive } = familyOf(sort);
    const depth = ({ symbol }: Constructor): number =>
      symbol.domain.reduce((deepest, field) => Math.max(deepest, rankIn(sort, field)), -1);
    layout = {
      recursive,
      throughArrays: [...members].some((member) => !isDatatypeSort(member)),
      byDepth: [...constructorsOf(sort)].sort((a, b) => depth(a) - depth(b)),
    };
    bank.memo(layouts).set(sort, layout);
  }
  return layout;
}

/** How many values a constructor builds, as a count that is finite if they are. */
function constructorSize({ symbol }: Constructor, values: Values): number {
  const counts = symbol.domain.map((field) => values.cardinality(field));
  if (counts.includes(Infinity)) return Infinity;
  return counts.reduce((product, count) => Math.min(product * count, Number.MAX_VALUE), 1);
}

/** All the datatypes of a family have one size. */
function sizeOfFamily({ members, recursive, parts }: Family, sizes: Sizes): Size {
  if (!recursive) {
    const fields = [...members].flatMap(constructorsOf).map(({ symbol }) => symbol.domain);
    return sizeSum(fields.map((domain) => sizeProduct(domain.map((field) => sizes.size(field)))));
  }
  // A finite tree is as varied as its leaves, and as the ways in which a node can branch.
  const branchings = [...members]
    .flatMap((member) => (isDatatypeSort(member) ? [] : sizes.indexSorts(member)))
    .map((index) => sizePower(2n, members.has(index) ? "unknown" : sizes.size(index)));
  return sizeSum(["countable", ...parts.map((part) => sizes.size(part)), ...branchings]);
}

const familySizes = (): WeakMap<Sizes, Map<Family, Size>> => new WeakMap();

/** Works upwards from the innermost datatypes, since a chain of them may be of any length. */
function size(sort: Sort, parts: Sizes): Size {
  const tables = bankOf(sort).cache(familySizes);
  const known = tables.get(parts) ?? new Map<Family, Size>();
  tables.set(parts, known);
  const sizes: Sizes = {
    size: (part) =>
      (isDatatypeSort(part) ? known.get(familyOf(part)) : undefined) ?? parts.size(part),
    indexSorts: (part) => parts.indexSorts(part),
  };
  for (const family of familiesUpTo(sort, (done) => known.has(done)))
    known.set(family, sizeOfFamily(family, sizes));
  return sizes.size(sort);
}

/** Finite constructors come first, one after another; the infinite ones then take turns. */
function locate(sort: Sort, position: number, values: Values): [Constructor, number] {
  const infinite: Constructor[] = [];
  for (const constructor of layoutOf(sort, values).byDepth) {
    const size = constructorSize(constructor, values);
    if (size === Infinity) infinite.push(constructor);
    else if (position < size) return [constructor, position];
    else position -= size;
  }
  return [infinite[position % infinite.length], Math.floor(position / infinite.length)];
}

/** One position per field: a digit for each finite one, and the rest dealt out bit by bit. */
function split(position: number, sizes: readonly number[]): number[] {
  const infinite: number[] = [];
  const parts = sizes.map((size, field) => {
    if (size === Infinity) {
      infinite.push(field);
      return 0;
    }
    const digit = position % size;
    position = (position - digit) / size;
    return digit;
  });
  for (let bit = 0; position > 0; bit++, position = Math.floor(position / 2)) {
    const weight = 2 ** Math.floor(bit / infinite.length);
    parts[infinite[bit % infinite.length]] += (position % 2) * weight;
  }
  return parts;
}

function* build(sort: Sort, position: number, values: Values): Recursion<Term> {
  if (!isDatatypeSort(sort)) return values.valueAt(sort, position);
  const [{ symbol }, offset] = locate(sort, position, values);
  const sizes = symbol.domain.map((field) => values.cardinality(field));
  const args: Term[] = [];
  for (const part of split(offset, sizes)) {
    args.push(yield build(symbol.domain[args.length], part, values));
  }
  return values.bank.apply(symbol, args);
}

/** `values`, with the datatypes in `sort` counted once, and not again at each level of a value. */
function counted(sort: Sort, values: Values): Values {
  const counts = new Map<Family, number>();
  const result: Values = {
    bank: values.bank,
    cardinality: (part) =>
      (isDatatypeSort(part) ? counts.get(familyOf(part)) : undefined) ?? values.cardinality(part),
    valueAt: (part, position) => values.valueAt(part, position),
  };
  for (const family of familiesUpTo(sort, () => false)) {
    const constructors = family.recursive ? [] : [...family.members].flatMap(constructorsOf);
    const sizes = constructors.map((each) => constructorSize(each, result));
    const total = Math.min(
      sizes.reduce((sum, each) => sum + each, 0),
      Number.MAX_VALUE,
    );
    counts.set(family, family.recursive || sizes.includes(Infinity) ? Infinity : total);
  }
  return result;
}

/** That `part` is a field of `whole`, or up to `depth` levels further down. */
function isField(part: Term, whole: Term, bank: TermBank, depth: number): Term {
  const cases = constructorsOf(whole.sort).flatMap(({ tester, selectors }) => {
    const fields = selectors.map((selector) => bank.apply(selector, [whole]));
    const places = fields.flatMap((field) => [
      ...(field.sort === part.sort ? [bank.equal(part, field)] : []),
      ...(depth > 0 && isDatatypeSort(field.sort) ? [isField(part, field, bank, depth - 1)] : []),
    ]);
    return places.length === 0 ? [] : bank.and([bank.apply(tester, [whole]), bank.or(places)]);
  });
  return bank.or(cases);
}

export const semantics: SemanticHooks = {
  size,

  indexSorts: () => [],

  precedes: (smaller, larger, bank) => isField(smaller, larger, bank, 1),

  // Only a selector of the wrong constructor goes without a value.
  leavesOpen: () => true,

  valueAt: (sort, position, values) => unwind(build(sort, position, counted(sort, values))),

  evaluate({ symbol }, args, { bank }) {
    const role = datatypeRole(symbol);
    if (role === undefined || role.kind === "constructor") return bank.apply(symbol, args);
    const matches = args[0].symbol === role.owner.symbol;
    if (role.kind === "tester") return bank.truth(matches);
    return matches ? args[0].args[role.field] : undefined;
  },
};
