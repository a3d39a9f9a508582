/**
 * The operators of relational algebra that relations and tables share, as filters, maps and folds.
 * Their indices are columns.
 */
import {
  checkCount,
  filter,
  map,
  traversalReaders,
  type Collections,
  type Reader,
} from "@satura/collections";
import { InputError, showSort, type Identifier, type Sort, type Term } from "@satura/kernel";
import { setsOf } from "./sets.js";

/** What differs between sets of tuples and bags of them. */
export interface Algebra<C> {
  product(c: C, left: Term, right: Term): Term;
  /** Each element once. */
  distinct(c: C, collection: Term): Term;
}

/** The sorts of the columns of a collection of tuples. */
export function columnsOf(c: Collections, { name }: Identifier, { sort }: Term): readonly Sort[] {
  if (c.isSort(sort) && setsOf(c.bank).tuples.isSort(sort.args[0])) return sort.args[0].args;
  const noun = c.sortName.toLowerCase();
  throw new InputError(`${name} expects a ${noun} of tuples, but got ${showSort(sort)}`);
}

/** Gives the components of a tuple of `table` in the columns `indices`. */
function projection(
  c: Collections,
  id: Identifier,
  table: Term,
  indices: readonly string[] = id.indices,
): (row: Term) => Term[] {
  const width = columnsOf(c, id, table).length;
  if (!indices.every((index) => /^\d+$/.test(index) && Number(index) < width))
    throw new InputError(`${id.name} needs indices below ${width}`);
  return (row) => {
    const components = setsOf(c.bank).tuples.componentsOf(row);
    return indices.map((index) => components[Number(index)]);
  };
}

function agree({ bank }: Collections, left: readonly Term[], right: readonly Term[]): Term {
  return bank.and(left.map((component, i) => bank.equal(component, right[i])));
}

export function tableReaders<C extends Collections>(
  algebra: Algebra<C>,
): Record<"project" | "join" | "group" | "aggr", Reader<C>> {
  /** As in cvc5, an empty table has one group, which is empty. */
  const group: Reader<C> = (c, id, args) => {
    checkCount(id, args, 1);
    const [table] = args;
    const keyOf = projection(c, id, table);
    const groups = map(
      c,
      (row) => filter(c, (it) => agree(c, keyOf(it), keyOf(row)), table),
      table,
    );
    return c.bank.ite(
      c.isEmpty(table),
      c.unit(c.empty(table.sort), 1n),
      algebra.distinct(c, groups),
    );
  };
  return {
    group,

    project(c, id, args) {
      checkCount(id, args, 1);
      const kept = projection(c, id, args[0]);
      return map(c, (row) => setsOf(c.bank).tuples.make(kept(row)), args[0]);
    },

    /** The indices are pairs: a column of the first table, and one of the second. */
    join(c, id, args) {
      checkCount(id, args, 2);
      const [left, right] = [0, 1].map((side) => id.indices.filter((_, i) => i % 2 === side));
      const [width] = args.map((table) => columnsOf(c, id, table).length);
      const [first, second] = [left, right].map((indices, side) =>
        projection(c, id, args[side], indices)(c.choose(args[side])),
      );
      if (left.length !== right.length || first.some(({ sort }, i) => sort !== second[i].sort))
        throw new InputError(`${id.name} needs pairs of columns of one sort`);
      const product = algebra.product(c, args[0], args[1]);
      const shifted = right.map((index) => String(width + Number(index)));
      const [ours, theirs] = [left, shifted].map((it) => projection(c, id, product, it));
      return filter(c, (row) => agree(c, ours(row), theirs(row)), product);
    },

    aggr(c, id, args) {
      checkCount(id, args, 3);
      const [step, initial, table] = args;
      const readFold = traversalReaders(c.prefix)[`${c.prefix}.fold`];
      const total = (rows: Term): Term =>
        readFold(c, { ...id, indices: [] }, [step, initial, rows]);
      return map(c, total, group(c, id, [table]));
    },
  };
}
