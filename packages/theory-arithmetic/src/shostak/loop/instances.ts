/**
 * Refutes what the loop cannot: it unifies without the theories, and takes other theories' symbols
 * as free. Here the solvers match `f(x + 1)` with `f(a)`, and the instances go to the methods that
 * decide ground problems. Each round matches the terms that the last has brought in.
 */
import { append, freeVariables, isGround } from "@satura/kernel";
import { substitute, subterms } from "@satura/kernel";
import type { FunctionSymbol, Host, Outcome, PlainClause, Request } from "@satura/kernel";
import type { Search, Step, Term } from "@satura/kernel";
import { instanceOf, isGroundClause, termsOf } from "@satura/kernel/calculus";
import type { Union } from "../union.js";

const MAX_ROUNDS = 12;
const MAX_INSTANCES = 1000;

type Bindings = ReadonlyMap<Term, Term>;

/** Binds what the arguments determine. The others are left to the ground methods to compare. */
function match(union: Union, pattern: Term, target: Term, given: Bindings): Bindings {
  const bindings = new Map(given);
  for (const [i, arg] of pattern.args.entries()) {
    const open = union.canonize(substitute(union.bank, arg, bindings));
    const solved = isGround(open) ? undefined : union.solveForVariable(open, target.args[i]);
    if (solved !== undefined && isGround(solved[1])) bindings.set(...solved);
  }
  return bindings;
}

function* bindingsFor(
  union: Union,
  clause: PlainClause,
  targets: ReadonlyMap<FunctionSymbol, readonly Term[]>,
): Iterable<Bindings> {
  const variables = freeVariables(clause.step.formula);
  // An axiom that no term matches may still contradict another.
  const samples = variables.map(({ sort }) => union.valuesOf(sort, 2));
  if (samples.every((values) => values !== undefined))
    for (const i of [0, 1]) yield new Map(variables.map((x, j) => [x, samples[j][i]]));
  const patterns = [...termsOf([clause])].filter(
    (term) => !isGround(term) && term.args.length > 0 && !union.interprets(term),
  );
  const extend = (bindings: Bindings, pattern: Term): Bindings[] => {
    if (freeVariables(pattern).every((variable) => bindings.has(variable))) return [bindings];
    const found = (targets.get(pattern.symbol) ?? [])
      .filter(({ args }) => args.length === pattern.args.length)
      .map((target) => match(union, pattern, target, bindings))
      .filter(({ size }) => size > bindings.size);
    return found.length > 0 ? found : [bindings];
  };
  for (const first of patterns) {
    let partial: Bindings[] = [new Map()];
    for (const pattern of new Set([first, ...patterns]))
      partial = partial.flatMap((bindings) => extend(bindings, pattern)).slice(0, MAX_INSTANCES);
    yield* partial.filter(({ size }) => size === variables.length);
  }
}

export function* refuteInstances(
  host: Host,
  union: Union,
  clauses: readonly PlainClause[],
  request: Request,
): Search<Outcome | undefined> {
  const axioms = clauses.filter((clause) => !isGroundClause(clause));
  const kept = clauses.filter((clause) => !union.computesIn(clause)).map(({ step }) => step);
  const instances = new Map<Term, Step>();
  for (let round = 0, known = -1; round < MAX_ROUNDS && known < instances.size; round++) {
    known = instances.size;
    const targets = new Map<FunctionSymbol, Term[]>();
    const formulas = [...clauses.map(({ step }) => step.formula), ...instances.keys()];
    for (const term of subterms(formulas.map((formula) => union.canonize(formula))))
      if (isGround(term)) append(targets, term.symbol, term);
    for (const axiom of axioms) {
      for (const bindings of bindingsFor(union, axiom, targets)) {
        const step = instanceOf(host.bank, axiom, bindings);
        if (instances.set(step.formula, step).size > MAX_INSTANCES) return undefined;
        if (host.budget.shouldYield) yield;
      }
    }
    if (round > 0 && known === instances.size) break;
    host.statistics.add("shostak.instances", instances.size - known);
    const outcome = yield* host.solve([...kept, ...instances.values()], request);
    if (outcome.status === "unsat") return outcome;
  }
  return undefined;
}
