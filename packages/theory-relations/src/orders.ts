/** Z3's special relations, each by the axioms that define it. */
import type { FunctionSymbol, Term, TermBank } from "@satura/kernel";

type Law = (holds: (x: Term, y: Term) => Term, [x, y, z]: readonly Term[], bank: TermBank) => Term;

const comparable: Law = (holds, [x, y], bank) => bank.or([holds(x, y), holds(y, x)]);

const reflexive: Law = (holds, [x]) => holds(x, x);

const antisymmetric: Law = (holds, [x, y], bank) =>
  bank.implies(bank.and([holds(x, y), holds(y, x)]), bank.equal(x, y));

export const transitive: Law = (holds, [x, y, z], bank) =>
  bank.implies(bank.and([holds(x, y), holds(y, z)]), holds(x, z));

const linearBelow: Law = (holds, [x, y, z], bank) =>
  bank.implies(bank.and([holds(x, z), holds(y, z)]), comparable(holds, [x, y], bank));

const linearAbove: Law = (holds, variables, bank) =>
  linearBelow((x, y) => holds(y, x), variables, bank);

const PARTIAL = [reflexive, antisymmetric, transitive];

export const ORDERS: ReadonlyMap<string, readonly Law[]> = new Map([
  ["partial-order", PARTIAL],
  ["linear-order", [...PARTIAL, comparable]],
  ["tree-order", [...PARTIAL, linearBelow]],
  ["piecewise-linear-order", [...PARTIAL, linearBelow, linearAbove]],
]);

/** Open formulas that say that `symbol` is an order of this kind. */
export function orderLaws(bank: TermBank, kind: string, symbol: FunctionSymbol): Term[] {
  const variables = [0, 1, 2].map(() => bank.freshVariable(symbol.domain[0]));
  const holds = (x: Term, y: Term): Term => bank.apply(symbol, [x, y]);
  return (ORDERS.get(kind) ?? []).map((law) => law(holds, variables, bank));
}
