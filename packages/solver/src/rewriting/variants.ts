/** The options of the case search, which mostly say how saturation and ground solvers share the work. */
import { isGround } from "@satura/kernel";
import type { Host, Plan, Problem, Request, Term, Theory } from "@satura/kernel";
import { termsOf, type Shape } from "@satura/kernel/calculus";
import { finiteSorts } from "./finite-sorts.js";
import { hasOwnCalculus, type Preparation, type ReductionChoice } from "./preparation.js";
import { foreseenObstacles } from "./side-conditions.js";

export interface Task {
  readonly host: Host;
  readonly problem: Problem;
  readonly request: Request;
}

export interface Variant {
  /** `undefined` if it does not suit the problem. */
  offer(task: Task): Omit<Plan, "search"> | undefined;
  /** The theories that saturation takes on. */
  reductions(task: Task): ReductionChoice;
  /** The theories whose ground solvers join the search; see `CaseOptions`. */
  solvers(task: Task, preparation: Preparation): readonly Theory[] | undefined;
  /** The reasons to leave the flat problem to other methods, if it should. */
  declines?(task: Task, preparation: Preparation): readonly string[] | undefined;
  /** Whether it gives up on axioms that seem to diverge. */
  isLimited(task: Task): boolean;
  /** Whether a theory's own procedure, or one saturation of a conjunction, may replace the search. */
  readonly takesShortCuts?: boolean;
  /** Whether the axioms are compiled into ground clauses first. */
  readonly compiles?: boolean;
}

/** More quantified formulas than this are a library for other methods, and not a theory. */
const MAX_AXIOMS = 100;
/** Nor are formulas with more open subterms than this, or more Boolean variables to expand. */
const MAX_OPEN_TERMS = 3000;
const MAX_BOOLEAN_VARIABLES = 6;

function openTerms({ terms }: Shape): Term[] {
  return [...terms].filter((term) => !isGround(term));
}

function hasFewAxioms({ host, problem: { formulas, shape } }: Task): boolean {
  if (!shape.quantified) return false;
  if (formulas.filter((step) => !isGround(step.formula)).length > MAX_AXIOMS) return false;
  const open = openTerms(shape);
  const booleans = open.filter((term) => term.variable >= 0 && term.sort === host.bank.bool);
  return open.length <= MAX_OPEN_TERMS && booleans.length <= MAX_BOOLEAN_VARIABLES;
}

/** Whether only its axioms decide a theory. */
function hasNoSolver({ registry }: Host, name: string): boolean {
  const theory = registry.theory(name);
  return theory?.recognise !== undefined && theory.groundSolver === undefined;
}

function lacksSolver({ host, problem }: Task): boolean {
  return [...problem.shape.theories].some((name) => hasNoSolver(host, name));
}

/** Whether the default has other methods for all of the problem's theories. */
function isOptional(task: Task): boolean {
  return task.request.choice === "auto" && !lacksSolver(task);
}

/** Without native theories, the first-order method carries on with axioms that diverge. */
function isFirstOrder({ problem: { shape } }: Task): boolean {
  return shape.quantified && shape.theories.size === 0;
}

/** Ground solvers are faster at native theories, unless those reach into the axioms. */
function isBetterCombined({ registry }: Host, preparation: Preparation): boolean {
  if (preparation.problem.shape.theories.size === 0) return false;
  if (foreseenObstacles(preparation, registry, () => false).length > 0) return true;
  const isNative = (term: Term): boolean => term.symbol.kind === "interpreted" && !isGround(term);
  return !preparation.ownProcedure && ![...termsOf(preparation.flat.axioms)].some(isNative);
}

/** Axioms over finite sorts are expanded first, which seldom pays. */
function prospectOf({ host, problem: { shape } }: Task): Plan["prospect"] {
  const isFinite = openTerms(shape).every(({ sort }) => host.registry.cardinality(sort) < Infinity);
  return shape.quantified && isFinite ? "poor" : "fair";
}

/** Saturation decides every theory, and no theory's ground solver is called. */
export const ALONE: Variant = {
  offer(task) {
    if ((isOptional(task) || isFirstOrder(task)) && !hasFewAxioms(task)) return undefined;
    const rationale = task.problem.shape.quantified
      ? "saturates the flat problem with the axioms; this terminates for the loaded theories' " +
        "axioms, and often for others"
      : "saturates the flat problem, which terminates";
    return { prospect: prospectOf(task), rationale };
  },
  reductions: () => ({ isWanted: () => true }),
  // Outside the saturation engine, congruence closure may spare saturation the easy cases.
  solvers({ problem, request }, { reductions }) {
    const isPlain = problem.shape.theories.size === 0 && !reductions.some(hasOwnCalculus);
    return request.choice === "auto" && isPlain ? [] : undefined;
  },
  declines: (task, preparation) =>
    isOptional(task) && isBetterCombined(task.host, preparation) ? [] : undefined,
  isLimited: (task) => task.request.choice === "auto" || isFirstOrder(task),
  takesShortCuts: true,
};

/** The theories that have axioms are compiled away, and ground solvers decide the others. */
export const BY_STAGES: Variant = {
  offer: () => ({
    rationale:
      "compiles the axioms into ground clauses; this terminates for arrays, records and offsets",
  }),
  reductions: () => ({ isWanted: (one) => !hasOwnCalculus(one) && !one.isSecondToSolver }),
  solvers({ host }, preparation) {
    const owned = [...preparation.sorts].filter((sort) => preparation.ownerOf(sort) !== undefined);
    return host.registry.theories.filter(({ name }) => !owned.some((sort) => sort.theory === name));
  },
  isLimited: () => false,
  compiles: true,
};

/** Every ground solver takes part, and saturation gets only what has none. */
export const WITH_SOLVERS: Variant = {
  offer(task) {
    const { host, problem, request } = task;
    const isCovered =
      request.choice === "auto" &&
      [...problem.shape.theories].every((name) => hasNoSolver(host, name));
    if (isCovered || !(hasFewAxioms(task) || lacksSolver(task))) return undefined;
    const rationale =
      "saturates the axioms as a theory solver; this terminates if they share no symbol with " +
      "the others and saturate";
    return { prospect: prospectOf(task), rationale };
  },
  reductions({ host, problem }) {
    const unsolved = [...problem.shape.symbols].filter(({ theory }) => hasNoSolver(host, theory));
    return {
      isWanted: (one) =>
        unsolved.some((symbol) => one.interprets?.(symbol)) ||
        (!hasOwnCalculus(one) && !one.interprets && !one.interpretsSort),
      extra: finiteSorts,
    };
  },
  solvers: ({ host }) => host.registry.theories,
  // Where `sat` is out of reach, instantiation is the better way to `unsat`.
  declines({ host, request }, preparation) {
    const obstacles = foreseenObstacles(preparation, host.registry, () => true);
    return obstacles.length > 0 && request.choice !== "name" ? obstacles : undefined;
  },
  isLimited: () => true,
};
