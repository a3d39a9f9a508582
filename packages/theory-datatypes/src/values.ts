/** The values of a datatype are its constructors applied to values. */
import { unwind } from "@satura/kernel";
import type { Recursion, SemanticHooks, Sort, Term, Values } from "@satura/kernel";
import { constructorsOf, datatypeRole, isDatatypeSort, type Constructor } from "./datatype.js";
import { componentsOf, ranksOf, reachableFrom } from "./sort-graph.js";

interface Layout {
  /** Whether its values can contain others of the same sort. */
  readonly recursive: boolean;
  /** Whether they can do so as the elements of an array. */
  readonly throughArrays: boolean;
  /** Whether its size depends on that of a declared sort, which each model may fix. */
  readonly open: boolean;
  /** Its constructors, those of the shallowest values first. */
  readonly byDepth: readonly Constructor[];
  size: number | undefined;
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
      open: [...below].some((part) => part.theory === "" && part !== bank.bool),
      byDepth: [...constructorsOf(sort)].sort((a, b) => depth(a) - depth(b)),
      size: undefined,
    };
    bank.memo(layouts).set(sort, layout);
  }
  return layout;
}

/** How many values a constructor builds. */
function constructorSize({ symbol }: Constructor, values: Values): number {
  return symbol.domain.reduce((product, field) => product * values.cardinality(field), 1);
}

function cardinality(sort: Sort, values: Values): number {
  const layout = layoutOf(sort, values);
  if (layout.recursive) return Infinity;
  const size =
    layout.size ?? layout.byDepth.reduce((sum, each) => sum + constructorSize(each, values), 0);
  if (!layout.open) layout.size = size;
  return size;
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
  cardinality,

  valueAt: (sort, position, values) => unwind(build(sort, position, values)),

  evaluate({ symbol }, args, { bank }) {
    const role = datatypeRole(symbol);
    if (role === undefined || role.kind === "constructor") return bank.apply(symbol, args);
    const matches = args[0].symbol === role.owner.symbol;
    if (role.kind === "tester") return bank.truth(matches);
    return matches ? args[0].args[role.field] : undefined;
  },
};
