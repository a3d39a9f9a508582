/**
 * From an automaton back to a regex: its states are unknowns of linear equations, which are
 * eliminated one by one. Arden, "Delayed-logic and finite-state machines", 1961.
 */
import type { Regex, Regexes } from "./regex.js";

/** Cycles through many states make the work cubic, and the regex exponential. */
const MAX_WORK = 1_000_000;

/** The language of the runs from `start` to a state that `accepts`; `undefined` if too large. */
export function languageOf<State>(
  regexes: Regexes,
  start: State,
  movesOf: (state: State) => Iterable<readonly [label: Regex, target: State]>,
  accepts: (state: State) => boolean,
): Regex | undefined {
  interface Equation {
    constant: Regex;
    readonly terms: Map<Equation, Regex>;
    readonly users: Set<Equation>;
  }
  let work = 0;
  const addTerm = (equation: Equation, label: Regex, unknown: Equation): void => {
    const sum = regexes.union([equation.terms.get(unknown) ?? regexes.none, label]);
    work += 1 + sum.parts.length;
    equation.terms.set(unknown, sum);
    unknown.users.add(equation);
  };
  const equations = new Map<State, Equation>();
  const stack: { equation: Equation; moves: Iterator<readonly [Regex, State], unknown> }[] = [];
  const equationOf = (state: State): Equation => {
    let equation = equations.get(state);
    if (equation !== undefined) return equation;
    const constant = accepts(state) ? regexes.epsilon : regexes.none;
    equations.set(state, (equation = { constant, terms: new Map(), users: new Set() }));
    stack.push({ equation, moves: movesOf(state)[Symbol.iterator]() });
    return equation;
  };
  const root = equationOf(start);
  // In postorder a state outside every cycle is a constant by its turn, which its users share.
  const order: Equation[] = [];
  for (let top = stack.at(-1); top !== undefined; top = stack.at(-1)) {
    const move = top.moves.next();
    if (move.done !== true) addTerm(top.equation, move.value[0], equationOf(move.value[1]));
    else order.push(stack.splice(-1)[0].equation);
  }
  for (const equation of order) {
    const { terms, users } = equation;
    const loop = regexes.loop(terms.get(equation) ?? regexes.none, 0, Infinity);
    terms.delete(equation);
    users.delete(equation);
    equation.constant = regexes.concat(loop, equation.constant);
    for (const unknown of terms.keys()) unknown.users.delete(equation);
    for (const user of users) {
      if (work > MAX_WORK) return undefined;
      const label = user.terms.get(equation) as Regex;
      user.terms.delete(equation);
      user.constant = regexes.union([user.constant, regexes.concat(label, equation.constant)]);
      for (const [unknown, onward] of terms)
        addTerm(user, regexes.sequence([label, loop, onward]), unknown);
    }
  }
  return root.constant;
}
