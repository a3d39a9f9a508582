/** Refutes word equations by splitting on one symbol at a time, until no new system arises. */
import type { Term } from "@satura/kernel";
import type { Assumptions } from "./assumptions.js";
import { atomsOf, keyOf } from "./equations.js";

type Equation = readonly Term[][];

const MAX_SYMBOLS = 5_000_000;

/** `undefined` if the systems grow too many. */
export function haveNoSolution(given: Assumptions, atoms: readonly Term[]): boolean | undefined {
  const { sort } = atoms[0].args[0];
  const isVariable = (term: Term): boolean => term.sort === sort;
  const start = atoms.map(({ args }) => args.map((side) => atomsOf(given, side)));
  if (!start.flat(2).every((term) => isVariable(term) || term.symbol.kind === "value"))
    return false;

  const cancel = (equation: Equation): Equation => {
    const [left, right] = equation.map((side) => [...side]);
    for (let turn = 0; turn < 2; turn++, left.reverse(), right.reverse()) {
      while (left.length > 0 && left.at(-1) === right.at(-1))
        for (const side of [left, right]) side.pop();
    }
    return [left, right];
  };
  const isOverfull = (side: readonly Term[], other: readonly Term[]): boolean => {
    const excess = new Map<Term, number>();
    for (const term of side) excess.set(term, (excess.get(term) ?? 0) + 1);
    for (const term of other) excess.set(term, (excess.get(term) ?? 0) - 1);
    const counts = [...excess];
    return (
      counts.every(([term, n]) => !isVariable(term) || n >= 0) &&
      counts.some(([term, n]) => !isVariable(term) && n > 0)
    );
  };
  /** What a variable at one end may be. There is no case where two letters meet. */
  const casesAt = (equation: Equation, end: 0 | -1): [Term, Term[]][] =>
    equation.flatMap((side, i): [Term, Term[]][] => {
      const [own, other] = [side.at(end), equation[1 - i].at(end)];
      if (own === undefined || !isVariable(own)) return [];
      return other === undefined
        ? [[own, []]]
        : [
            [own, []],
            [own, end === 0 ? [other, own] : [own, other]],
          ];
    });

  const systems = new Map<string, Equation[]>([["", start]]);
  let symbols = 0;
  for (const whole of systems.values()) {
    const system = whole.map(cancel).filter((equation) => equation.flat().length > 0);
    if (system.length === 0) return false;
    if (system.some(([left, right]) => isOverfull(left, right) || isOverfull(right, left)))
      continue;
    const options = system.flatMap((equation) => [casesAt(equation, 0), casesAt(equation, -1)]);
    for (const [variable, image] of options.reduce((a, b) => (b.length < a.length ? b : a))) {
      const next = system.map((equation) =>
        cancel(equation.map((side) => side.flatMap((term) => (term === variable ? image : term)))),
      );
      const { length } = next.flat(2);
      given.budget.spend(5 * length);
      if ((symbols += length + 20) > MAX_SYMBOLS) return undefined;
      systems.set(next.map((equation) => equation.map(keyOf).join("=")).join(";"), next);
    }
  }
  return true;
}
