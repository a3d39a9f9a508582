/**
 * A long computation under a few axioms, in linear time: the constants that name its results are
 * substituted away, and the equations among the axioms rewrite what is left. That often settles
 * the problem. If not, the remainder gets a turn: with all methods if it is much smaller, or else
 * with matching.
 */
import { theorem } from "@satura/kernel";
import { eliminateDefinitions, Simplifier } from "@satura/ground";
import { clausify, derive, isConstant, isGround, Problem, subterms } from "@satura/kernel";
import type { Host, Method, Outcome, Request, Search, Step, Term } from "@satura/kernel";
import { within } from "@satura/kernel/calculus";
import { matchingEngine } from "../engine/engine.js";
import { FreeModel } from "./free-model.js";
import { restoreConstants } from "./restore.js";
import { RewriteSystem } from "./rewrite-system.js";

/** Smaller problems are quick by any method, and more axioms are a library and not a theory. */
const MIN_GROUND_TERMS = 150;
const MAX_AXIOMS_SIZE = 1000;
const MAX_FACT_SIZE = 12;
const MAX_ROUNDS = 3;
/** How much longer than matching all methods together may take on a remainder. */
const NESTED_FACTOR = 10;
/** A remainder with more than this share of the terms is as hard as the problem. */
const UNCHANGED = 0.95;

function stepsFor(terms: number): number {
  return 200 * (terms + MIN_GROUND_TERMS);
}

/** A ground literal such as `pop(empty) = empty` is an axiom if the others have its constants. */
function split({ formulas }: Problem): { axioms: Step[]; ground: Step[]; fixed: Set<Term> } {
  const axioms = formulas.filter(({ formula }) => !isGround(formula));
  const fixed = subterms(axioms.map(({ formula }) => formula));
  const isFixed = (term: Term): boolean =>
    isConstant(term) ? fixed.has(term) : term.args.every(isFixed);
  const ground: Step[] = [];
  for (const step of formulas) {
    const { formula } = step;
    if (!isGround(formula)) continue;
    (formula.size <= MAX_FACT_SIZE && isFixed(formula) ? axioms : ground).push(step);
  }
  return { axioms, ground, fixed };
}

function isPure({ bank }: Host, { shape }: Problem): boolean {
  if (shape.theories.size > 0) return false;
  for (const { kind, range } of shape.symbols) {
    if (kind === "value" && range !== bank.bool) return false;
  }
  return true;
}

/** A distinct object takes up an element, so a model of a remainder without it may be too small. */
function keepsObjects({ bank }: Host, problem: Problem, remainder: Problem): boolean {
  return [...problem.shape.symbols].every((symbol) => {
    const { kind, range } = symbol;
    const isObject = kind === "value" && range.theory === "" && range !== bank.bool;
    return !isObject || remainder.shape.symbols.has(symbol);
  });
}

function* search(host: Host, problem: Problem, request: Request): Search<Outcome> {
  const { bank, budget, registry } = host;
  const { axioms, ground, fixed } = split(problem);
  const system = new RewriteSystem(host, clausify(host, axioms), ground, request.proof);
  // Shared terms can take exponentially many steps to their normal forms.
  let lastStep = budget.steps + stepsFor(problem.shape.terms.size);
  const simplifier = new Simplifier(host, request, (term) =>
    budget.steps < lastStep ? system.rewrite(term) : undefined,
  );
  const refuted = (refutation: Step): Outcome => ({
    status: "unsat",
    refutation:
      request.proof || request.core
        ? refutation
        : derive(bank.false, "unrecorded", problem.formulas),
  });

  let rest = ground;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    rest = eliminateDefinitions(host, simplifier, rest, (constant) => !fixed.has(constant));
    const contradiction = rest.find(({ formula }) => formula === bank.false);
    if (contradiction !== undefined) return refuted(contradiction);
  }

  const normalise = (term: Term): Term => simplifier.term(term);
  const { isAlone } = request;
  // Whoever wants evidence for `sat` is better served by a saturated set of the whole problem.
  const mayAccept = isAlone || !request.proof;
  if (mayAccept && isPure(host, problem) && system.hasFreeModel(normalise)) {
    const model = new FreeModel(registry, normalise);
    const holds = ({ formula }: Step): boolean => model.unfold(formula) === bank.true;
    const given = problem.formulas.filter(({ formula }) => isGround(formula));
    if (rest.every(holds) && given.every(holds) && budget.steps < lastStep) {
      lastStep = Infinity;
      const certificate = theorem("convergent rewriting", [
        { needs: "free symbols only", holds: (input) => isPure(host, input) },
        { needs: "normal forms that satisfy the ground formulas", holds: () => given.every(holds) },
      ]);
      return { status: "sat", model, certificate };
    }
  }
  if (budget.shouldYield) yield;
  const remainder = new Problem([...axioms, ...system.usedFacts, ...rest]);
  const size = remainder.shape.terms.size;
  // Matching on much the same problem is the work of instantiation, which runs beside this.
  if (!isAlone && size > UNCHANGED * problem.shape.terms.size)
    return { status: "unknown", reasons: [] };
  const hasShrunk = 2 * size < problem.shape.terms.size;
  const outcome = yield* hasShrunk
    ? within(
        budget,
        NESTED_FACTOR * stepsFor(size),
        host.solve(remainder.formulas, { ...request, model: true }),
      )
    : within(budget, stepsFor(size), matchingEngine(host, request).check(remainder));
  if (outcome?.status === "unsat") return refuted(outcome.refutation);
  if (hasShrunk && mayAccept && outcome?.status === "sat" && outcome.model !== undefined) {
    const needs = "a remainder with all the distinct objects";
    const certificate = theorem(
      "rewriting with the axioms",
      [{ needs, holds: (input) => keepsObjects(host, input, remainder) }],
      { parts: [{ problem: remainder, outcome }] },
    );
    if (restoreConstants(outcome.model, problem, normalise, budget))
      return { ...outcome, certificate };
  }
  // Beside other methods, their reasons say more.
  return { status: "unknown", reasons: isAlone ? ["the normal forms settle nothing"] : [] };
}

export const normalForms: Method = {
  name: "normal-forms",
  engines: ["cdcl", "auto"],
  start: (host) => (problem, request) => {
    if (!problem.shape.quantified) return undefined;
    const { terms } = problem.shape;
    let size = 0;
    for (const { formula } of problem.formulas) if (!isGround(formula)) size += formula.size;
    const isAsked = request.choice === "name";
    if (size > MAX_AXIOMS_SIZE || (terms.size < size + MIN_GROUND_TERMS && !isAsked))
      return undefined;
    return {
      rationale: "The ground part is large, so it is first rewritten with the axioms, which ends.",
      search: () => search(host, problem, request),
    };
  },
};
