/**
 * Takes local arrays out of a conjunction of literals, in the case that a model is in. Komuravelli,
 * Bjørner, Gurfinkel and McMillan, "Compositional verification of procedural programs using Horn
 * clauses over integers and arrays", 2015.
 */
import { transform, type Term, type TermBank } from "@satura/kernel";
import { isArraySort, isSelect, isStore, select, store } from "@satura/theory-arrays";
import type { Valuation } from "./implicant.js";

export interface Locals {
  readonly bank: TermBank;
  readonly valueOf: Valuation;
  isLocal(term: Term): boolean;
  /** A new local constant with the value of `term`. */
  name(term: Term): Term;
}

/** Turns `store(a, i, v) = b` round, so that it says what the local `a` is. */
export function peelStores(literals: readonly Term[], locals: Locals): Term[] {
  const { bank } = locals;
  const isOnLocal = (array: Term): boolean => {
    while (isStore(array)) array = array.args[0];
    return locals.isLocal(array);
  };
  return literals.flatMap((literal) => {
    const { symbol, args } = literal;
    const side = args.findIndex((arg) => isStore(arg) && isOnLocal(arg));
    if (symbol.connective !== "=" || side < 0) return literal;
    const reads: Term[] = [];
    let [array, other] = [args[side], args[1 - side]];
    for (; isStore(array); array = array.args[0]) {
      const [inner, index, element] = array.args;
      reads.push(bank.equal(select(bank, other, index), element));
      other = store(bank, other, index, locals.name(select(bank, inner, index)));
    }
    return [bank.equal(array, other), ...reads];
  });
}

/** Reads past each `store`, and gives the cells of local arrays constants of their own. */
export function resolveReads(literals: readonly Term[], locals: Locals): Term[] {
  const { bank, valueOf } = locals;
  const conditions: Term[] = [];
  const cells = new Map<Term, { index: Term; content: Term }[]>();
  const isSame = (left: Term, right: Term): boolean => {
    const [equation, same] = [bank.equal(left, right), valueOf(left) === valueOf(right)];
    if (left !== right) conditions.push(same ? equation : bank.not(equation));
    return same;
  };
  const read = (term: Term): Term => {
    if (!isSelect(term)) return term;
    const [, index] = term.args;
    let [array] = term.args;
    for (; isStore(array); array = array.args[0]) {
      if (isSame(array.args[1], index)) return array.args[2];
    }
    if (!locals.isLocal(array)) return select(bank, array, index);
    const known = cells.get(array) ?? [];
    const cell = known.find((other) => isSame(other.index, index));
    if (cell !== undefined) return cell.content;
    const content = locals.name(select(bank, array, index));
    cells.set(array, [...known, { index, content }]);
    return content;
  };
  // An array can differ from another at a cell that nothing reads.
  const isAvoidable = ({ symbol, args: [atom] }: Term): boolean =>
    symbol.connective === "not" &&
    atom.symbol.connective === "=" &&
    atom.args.some((side) => isArraySort(side.sort) && locals.isLocal(side));
  const cache = new Map<Term, Term>();
  const kept = literals.filter((literal) => !isAvoidable(literal));
  return [...kept.map((literal) => transform(bank, literal, read, cache)), ...conditions];
}
