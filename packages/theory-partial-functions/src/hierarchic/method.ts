/**
 * Hierarchic superposition. Inferences touch extension literals only and bind a numeric variable
 * to nothing but a variable; constraints are carried along. Clauses of constraints alone go to the
 * base theory, which may refute them. If it accepts them all and the rest is saturated, there is
 * a model in which the functions into the base are partial, and shallow axioms let those be total.
 * Bachmair, Ganzinger and Waldmann, "Refutational theorem proving for hierarchic first-order
 * theories", 1994; Ganzinger, Sofronie-Stokkermans and Waldmann, "Modular proof systems for
 * partial functions with Evans equality", 2006, System 39 and Theorems 47 and 54.
 */
import {
  clausesOf,
  createOrdering,
  derive,
  freeVariables,
  isGround,
  isVariable,
  Model,
} from "@satura/kernel";
import {
  Problem,
  Saturation,
  substitute,
  symbolsByArity,
  theorem,
  transform,
} from "@satura/kernel";
import type { Host, Method, Outcome, Request, Search, Step, Term, TermBank } from "@satura/kernel";
import { openQuantifier, skolemTerms } from "@satura/kernel/calculus";
import {
  GREATER,
  LESS,
  multisetLiteralOrder,
  type Satisfied,
  type Shape,
} from "@satura/kernel/calculus";
import { isNumeric } from "@satura/theory-arithmetic";
import { THEORY } from "../evans/calculus.js";
import { Abstraction, isConstraint } from "./abstraction.js";
import { constraintSimplification, constraintSubsumption } from "./redundancy.js";

const NAME = "hierarchic";
/** The base theory is asked again once the saturation has worked this long, and then ever more seldom. */
const FIRST_STRETCH = 20_000;
const MAX_TERMS = 5000;

/** The universal closure of a step, by way of its instance at a counterexample. */
function closure(bank: TermBank, step: Step): Step {
  const variables = freeVariables(step.formula);
  if (variables.length === 0) return step;
  const bound = variables.map(({ sort }) => bank.freshVariable(sort));
  const at = (terms: readonly Term[]): Term =>
    substitute(bank, step.formula, new Map(variables.map((variable, i) => [variable, terms[i]])));
  const closed = bank.forall(bound, at(bound));
  const witnesses = skolemTerms(bank, closed);
  const instance = derive(at(witnesses), "substitution", [step]);
  return derive(closed, "propositional", [
    instance,
    openQuantifier(bank, "skolem", closed, witnesses).step,
  ]);
}

function saturationOf(host: Host, { clauses }: Abstraction, base: Step[]): Saturation {
  const { bank } = host;
  const { ordering, clash } = createOrdering(host, { symbols: symbolsByArity(clauses) });
  if (ordering === undefined) throw new Error(clash);
  const usual = multisetLiteralOrder(ordering, bank.true);
  const saturation = new Saturation(host, {
    ordering,
    literalOrder: (a, b) =>
      isConstraint(a) === isConstraint(b) ? usual(a, b) : isConstraint(a) ? LESS : GREATER,
    admits: (variable, term) => !isNumeric(variable.sort) || isVariable(term),
    without: ["variable-elimination"],
    rules: (own) => [
      constraintSimplification(own),
      constraintSubsumption(own),
      {
        kind: "delete",
        name: "base-clauses",
        redundant(clause) {
          if (clause.literals.length === 0 || !clause.literals.every(isConstraint))
            return undefined;
          base.push(closure(bank, own.proofOf(clause)));
          return [];
        },
      },
    ],
  });
  for (const clause of clauses) saturation.add(clause);
  return saturation;
}

/** The numbers that the problem names. Any solution of the base clauses extends to a model. */
function modelOf(
  { bank, registry }: Host,
  { shape }: Problem,
  { names }: Abstraction,
  base: Model,
): Model {
  const model = new Model(registry, true);
  const valueOf = (term: Term): Term | undefined =>
    isNumeric(term.sort)
      ? base.evaluate(transform(bank, term, (part) => part, new Map(names)))
      : undefined;
  for (const term of shape.terms)
    if (isGround(term) && term.symbol.kind === "free") model.tabulate(term, valueOf);
  return model;
}

function* search(host: Host, problem: Problem, request: Request): Search<Outcome> {
  const { budget, statistics } = host;
  const abstraction = new Abstraction(host.bank, yield* clausesOf(host, problem));
  const base: Step[] = [];
  const saturation = saturationOf(host, abstraction, base);
  const theories = [THEORY];
  for (let stretch = FIRST_STRETCH, asked = 0; ; stretch *= 2) {
    let status = saturation.step();
    for (let used = 0; status === "running" && used < stretch;) {
      const before = budget.steps;
      status = saturation.step();
      used += budget.steps - before + 1;
      if (budget.shouldYield) yield;
    }
    saturation.report(statistics, NAME);
    if (saturation.refutation !== undefined)
      return { status: "unsat", refutation: saturation.refutation, theories };
    if (status === "running" && asked === base.length) continue;
    asked = base.length;
    const outcome = yield* host.solve(base.slice(), { ...request, engine: "cdcl", model: true });
    if (outcome.status === "unsat" || (status === "saturated" && outcome.status !== "sat"))
      return outcome;
    if (status !== "saturated") continue;
    const hypotheses = [
      {
        needs: "numeric functions that are only defined, and never looked into",
        holds: () => abstraction.isShallow,
      },
      { needs: "a complete run", holds: () => saturation.ledger.reasons.length === 0 },
      {
        needs: "declared sorts and numbers only",
        holds: ({ shape }: Problem) => isHierarchic(shape),
      },
    ];
    const { model } = outcome as Satisfied;
    const parts = [{ problem: new Problem(base), outcome: outcome as Satisfied }];
    const certificate = theorem("hierarchic superposition", hypotheses, { parts });
    return {
      status: "sat",
      certificate,
      model: model && modelOf(host, problem, abstraction, model),
      theories,
    };
  }
}

/** Distinct objects would need axioms of their own. */
function isHierarchic({ sorts, symbols, theories }: Shape): boolean {
  const isObject = [...symbols].some(
    ({ kind, theory, data }) => kind === "value" && theory === "" && typeof data !== "boolean",
  );
  return theories.size === 1 && [...sorts].some(isNumeric) && !isObject;
}

export const hierarchicSuperposition: Method = {
  name: NAME,
  calculus: NAME,
  engines: ["auto"],
  start: (host) => (problem, request) => {
    const { shape } = problem;
    if (!shape.quantified || !isHierarchic(shape)) return undefined;
    const isExtended = [...shape.symbols].some(
      ({ kind, domain }) => kind === "free" && domain.length > 0,
    );
    if (request.choice !== "name" && (!isExtended || shape.terms.size > MAX_TERMS))
      return undefined;
    return {
      rationale: "saturates the clauses with arithmetic as constraints, which need not terminate",
      search: () => search(host, problem, request),
    };
  },
};
