/** Decides almost uninterpreted formulas with offsets, and the array property fragment. */
import { Oracle } from "@satura/calculus-induction";
import { subterms } from "@satura/kernel";
import type { Host, Model, PlainClause, Problem } from "@satura/kernel";
import type { Search, Step, Term } from "@satura/kernel";
import {
  instanceOf,
  separate,
  type Instantiated,
  type QuantifierModule,
} from "@satura/kernel/calculus";
import { isArraySort } from "@satura/theory-arrays";
import { ReadModel } from "../models.js";
import { Constraints } from "./constraints.js";
import { Solution } from "./solution.js";
import { differences, survivesRounding } from "./theories.js";

const MAX_INSTANCES = 100_000;
/** With more, instantiating on demand is the better bet. */
const FEW_INSTANCES = 5_000;
const NEEDS = "variables that are only arguments or in guards, and finitely many terms for them";

/** A problem of the fragment. The constraints have a scope for each clause, in order. */
interface Reading {
  readonly ground: readonly Step[];
  readonly clauses: readonly PlainClause[];
  readonly constraints: Constraints;
  readonly solution: Solution;
}

function read(host: Host, theory: string, problem: Problem): Reading | undefined {
  const { bank, registry } = host;
  const separated = problem.shape.quantified ? separate(bank, problem) : undefined;
  if (separated === undefined) return undefined;
  const clauses = separated.axioms.flatMap((axiom) => axiom.clauses);
  const formulasOf = (steps: readonly Step[]): Term[] => steps.map(({ formula }) => formula);
  const general = formulasOf(clauses.map(({ step }) => step));
  const constraints = new Constraints(bank);
  if (!general.every((clause) => constraints.read(clause))) return undefined;

  const given = [...general, ...formulasOf(separated.ground)];
  const ground = [...separated.ground, ...differences(bank, theory, given)];
  const oracle = new Oracle(host);
  const solution = new Solution(host, (term) => oracle.simplify(term));
  const isWithin =
    constraints.read(bank.and(formulasOf(ground))) &&
    constraints.isolateWrites() &&
    survivesRounding(registry, [...general, ...formulasOf(ground)], constraints.enumerated) &&
    solution.solve(constraints);
  return isWithin ? { ground, clauses, constraints, solution } : undefined;
}

/** Rounding keeps the values of the terms in the instances, but not those of arrays. */
function knownPart(
  { registry }: Host,
  problem: Problem,
  steps: readonly Step[],
  model: Model,
): Model {
  const named = subterms(steps.map(({ formula }) => formula));
  return new ReadModel(
    registry,
    problem,
    (term) =>
      named.has(term) && ![...registry.withParts([term.sort])].some(isArraySort)
        ? model.evaluate(term)
        : undefined,
    [],
  );
}

export function almostUninterpreted(theory: string): QuantifierModule {
  return {
    name: "almost-uninterpreted",
    cover(host, problem) {
      const reading = read(host, theory, problem);
      if (reading === undefined) return undefined;
      const { ground, clauses, constraints, solution } = reading;
      const { scopes } = constraints;
      const count = clauses.reduce(
        (n, { step }, i) => n + solution.count(step.formula, scopes[i]),
        0,
      );
      if (count > MAX_INSTANCES) return undefined;

      function* instantiate(): Search<Instantiated> {
        const { bank, budget } = host;
        const formulas = [...ground];
        for (const [i, clause] of clauses.entries()) {
          for (const binding of solution.bindings(clause.step.formula, scopes[i])) {
            formulas.push(instanceOf(bank, clause, binding));
            budget.spend(100);
            if (budget.shouldYield) yield;
          }
        }
        const holds = (input: Problem): boolean => read(host, theory, input) !== undefined;
        const guarantee = {
          theorem: "complete instantiation",
          hypotheses: [{ needs: NEEDS, holds }],
          extend: (model: Model) => knownPart(host, problem, formulas, model),
        };
        return { formulas, guarantee };
      }
      return {
        theory,
        prospect: count <= FEW_INSTANCES ? "fair" : "poor",
        rationale: `The formulas are almost uninterpreted, so ${count} instances of them are enough.`,
        instantiate,
      };
    },
  };
}
