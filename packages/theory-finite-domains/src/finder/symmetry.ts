/**
 * The least-number heuristic as clauses. The elements of a domain can be renamed so that, along a
 * fixed list of cells, each value is at most one more than any element met before it.
 * Zhang and Zhang, "SEM: a system for enumerating models", 1995.
 */
import type { Lit } from "@satura/kernel";
import type { Domain, Relation } from "./flat.js";

/** The literals that give each value to a function at some arguments. */
export type CellLiterals = (relation: Relation, args: readonly number[]) => ArrayLike<Lit>;

interface Cell {
  readonly relation: Relation;
  readonly args: readonly number[];
  /** The greatest element of the domain among the arguments of this cell and those before it. */
  readonly mentioned: number;
}

const CELLS_PER_ELEMENT = 4;

/** Constants, then cells over ever greater elements. Other domains keep their first element. */
function* cellsOf(domain: Domain, size: number): Iterable<Cell> {
  const sources = domain.sources.toSorted((a, b) => b.occurrences - a.occurrences);
  const first = domain.pinned.length - 1;
  for (const relation of sources) {
    if (relation.columns.length === 1) yield { relation, args: [], mentioned: first };
  }
  for (let element = 0; element < size; element++) {
    const mentioned = Math.max(first, element);
    for (const relation of sources) {
      const columns = relation.columns.slice(0, -1);
      const last = columns.lastIndexOf(domain);
      if (columns.length === 0 || (last < 0 && element > 0)) continue;
      for (let other = columns.indexOf(domain) < last ? 0 : element; other <= element; other++) {
        const args = columns.map((column, i) =>
          column !== domain ? 0 : i === last ? other : element,
        );
        yield { relation, args, mentioned };
      }
    }
  }
}

export function* symmetryClauses(domain: Domain, size: number, at: CellLiterals): Iterable<Lit[]> {
  const earlier: ArrayLike<Lit>[] = [];
  for (const { relation, args, mentioned } of cellsOf(domain, size)) {
    if (earlier.length >= CELLS_PER_ELEMENT * size) return;
    const literals = at(relation, args);
    for (let value = mentioned + 2; value < size; value++) {
      yield [literals[value] ^ 1, ...earlier.map((cell) => cell[value - 1])];
    }
    earlier.push(literals);
  }
}
