/** The guess that the declared sorts are small, which no matching loop can lead astray. */
import type { Problem, Registry } from "@satura/kernel";
import { openSorts } from "../representations/constructors.js";
import { termAlgebra } from "../representations/term-algebra.js";
import { areAll } from "./mapping.js";
import type { Reduction } from "./reduction.js";

export function withSmallSorts(
  registry: Registry,
  problem: Problem,
  length: number,
): Reduction | undefined {
  const { bank } = registry;
  const constructors = new Map(
    [...openSorts(registry, problem)].map((sort) => [
      sort,
      Array.from({ length }, () => bank.freshSymbol("element", [], sort)),
    ]),
  );
  if (constructors.size === 0) return undefined;
  const algebra = termAlgebra(registry, problem, constructors, new Set());
  const formulas = problem.formulas.map(({ formula }) => algebra?.translate(formula));
  if (algebra === undefined || !areAll(formulas)) return undefined;
  const { translate } = algebra;
  return { name: `${length} elements in each sort`, formulas, hypotheses: [], translate };
}
