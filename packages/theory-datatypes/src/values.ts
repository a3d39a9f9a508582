/** The values of a datatype are its constructors applied to values. */
import { sizePower, sizeProduct, sizeSum, unwind } from "@satura/kernel";
import type { Recursion, SemanticHooks, Size, Sizes, Sort, Term, Values } from "@satura/kernel";
import { constructorsOf, datatypeRole, isDatatypeSort, type Constructor } from "./datatype.js";
import { componentsOf, ranksOf, reachableFrom } from "./sort-graph.js";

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
    const below = reachableFrom(componentsOf(sort));
    const ranks = ranksOf(below);
    const depth = ({ symbol }: Constructor): number =>
      symbol.domain.reduce((deepest, field) => Math.max(deepest, ranks.get(field) ?? 0), -1);
    layout = {
      recursive: below.has(sort),
      throughArrays: [...below].some(
        (part) => !isDatatypeSort(part) && reachableFrom([part]).has(sort),
      ),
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

function size(sort: Sort, parts: Sizes): Size {
  const below = reachableFrom(componentsOf(sort));
  if (!below.has(sort)) {
    const fields = constructorsOf(sort).map(({ symbol }) => symbol.domain);
    return sizeSum(fields.map((domain) => sizeProduct(domain.map((field) => parts.size(field)))));
  }
  // A finite tree is as varied as its leaves, and as the ways in which a node can branch.
  const contributions = [...below].flatMap((part) => {
    if (isDatatypeSort(part)) return [];
    if (!reachableFrom([part]).has(sort)) return parts.size(part);
    return parts
      .indexSorts(part)
      .map((index) => (reachableFrom([index]).has(sort) ? "unknown" : parts.size(index)))
      .map((branches) => sizePower(2n, branches));
  });
  return sizeSum(["countable", ...contributions]);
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

export const semantics: SemanticHooks = {
  size,

  indexSorts: () => [],

  // Only a selector of the wrong constructor goes without a value.
  leavesOpen: () => true,

  valueAt: (sort, position, values) => unwind(build(sort, position, values)),

  evaluate({ symbol }, args, { bank }) {
    const role = datatypeRole(symbol);
    if (role === undefined || role.kind === "constructor") return bank.apply(symbol, args);
    const matches = args[0].symbol === role.owner.symbol;
    if (role.kind === "tester") return bank.truth(matches);
    return matches ? args[0].args[role.field] : undefined;
  },
};
