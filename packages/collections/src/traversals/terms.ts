/** Filters, maps and folds. Each has its function in its operator, and its collection first. */
import { LimitReached, type Model, type Problem, type Sort, type Term } from "@satura/kernel";
import {
  embed,
  embedded,
  lambda,
  obstaclesOfBodies,
  resultAt,
  resultSort,
} from "@satura/theory-lambdas";
import type { Collections } from "../collections.js";

/** A model folds each copy of an element by itself. */
const MAX_FOLDED = 2n ** 20n;

/** A lambda, or the body of one as a function of its parameters. */
export type Operation = Term | ((...parameters: Term[]) => Term);

export interface Traversal {
  readonly fun: Term;
  readonly source: Term;
  /** A fold's. */
  readonly initial: Term;
}

export function isTraversal(c: Collections, term: Term): boolean {
  return ["filter", "map", "fold"].includes(c.operatorOf(term) ?? "");
}

export function obstaclesOfTraversals(
  c: Collections,
  problem: Problem,
  model: Model | undefined,
): string[] {
  return obstaclesOfBodies(c.bank, problem, model, (term) => isTraversal(c, term));
}

export function partsOf(c: Collections, term: Pick<Term, "symbol" | "args">): Traversal {
  const { fun, operands } = embedded(c.bank, term);
  return { fun, source: operands[0], initial: operands[1] };
}

function lambdaOf({ bank }: Collections, operation: Operation, sorts: readonly Sort[]): Term {
  if (typeof operation !== "function") return operation;
  const variables = sorts.map((sort) => bank.freshVariable(sort));
  return lambda(bank, variables, operation(...variables));
}

function make(c: Collections, operator: string, range: Sort, fun: Term, ...operands: Term[]): Term {
  const name = `${c.prefix}.${operator}`;
  return embed(c.bank, { theory: c.theory, operator, name, range }, fun, operands);
}

export function filter(c: Collections, test: Operation, source: Term): Term {
  return make(c, "filter", source.sort, lambdaOf(c, test, source.sort.args), source);
}

export function map(c: Collections, operation: Operation, source: Term): Term {
  const fun = lambdaOf(c, operation, source.sort.args);
  return make(c, "map", c.sort(resultSort(`${c.prefix}.map`, fun, source.sort.args)), fun, source);
}

/** `step` takes an element, and the fold of the others. */
export function fold(c: Collections, step: Operation, initial: Term, source: Term): Term {
  const fun = lambdaOf(c, step, [source.sort.args[0], initial.sort]);
  return make(c, "fold", initial.sort, fun, source, initial);
}

/** An element of `source` that `fun` takes to `image` and that is none of `known`, if there is one. */
export function preimage(
  c: Collections,
  fun: Term,
  source: Term,
  image: Term,
  known: readonly Term[],
): Term {
  return make(c, "preimage", source.sort.args[0], fun, source, image, ...known);
}

/** Each element as often as it weighs. */
export function copiesOf(entries: readonly (readonly [Term, bigint])[]): Term[] {
  return entries.flatMap(([element, weight]) => new Array<Term>(Number(weight)).fill(element));
}

export function foldedOver(
  c: Collections,
  fun: Term,
  initial: Term,
  elements: readonly Term[],
): Term {
  return elements.reduceRight((rest, element) => resultAt(c.bank, fun, [element, rest]), initial);
}

/** What a traversal gives for these values, as a term in which its function is applied to elements. */
export function unfoldTraversal(
  c: Collections,
  term: Term,
  args: readonly Term[],
): Term | undefined {
  if (!isTraversal(c, term)) return undefined;
  const { bank } = c;
  const { fun, source, initial } = partsOf(c, { symbol: term.symbol, args });
  const entries = [...c.weightsOf(source)];
  if (c.operatorOf(term) !== "fold") {
    const parts = entries.map(([element, weight]) => {
      const result = resultAt(bank, fun, [element]);
      if (c.operatorOf(term) === "map") return c.unit(result, weight);
      return bank.ite(result, c.unit(element, weight), c.empty(term.sort));
    });
    return c.joinAll(term.sort, parts);
  }
  if (entries.reduce((sum, [, weight]) => sum + weight, 0n) > MAX_FOLDED)
    throw new LimitReached("memout", `a fold takes more than ${MAX_FOLDED} elements`);
  return foldedOver(c, fun, initial, copiesOf(entries));
}
