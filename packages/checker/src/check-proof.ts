import {
  ancestors,
  assertion,
  Problem,
  Budget,
  finish,
  isLimitReached,
  showTerm,
  type Registry,
  type Search,
  type Step,
  type Term,
} from "@satura/kernel";
import { currentProof } from "@satura/kernel/internal";
import { findInventedElement } from "./elements.js";
import { literalsOf } from "./ground/formulas.js";
import { Propagator } from "./ground/propagation.js";
import { NewSymbols } from "./new-symbols.js";
import { isPremise, RULES, type Context } from "./rules.js";
import { Selections } from "./selection.js";

export type ProofReport =
  | {
      readonly status: "valid";
      readonly steps: number;
      /** The steps that nothing could check. The proof stands only if they are right. */
      readonly trusted: readonly Step[];
    }
  | { readonly status: "invalid"; readonly step: Step; readonly reason: string };

const NONE: ReadonlySet<Term> = new Set();
/** The budget for telling which steps are trusted. */
const EFFORT = { inAll: 1_000_000, eachStep: 5000 };

/** Whether a step claims to be one of the axioms that a plugin lists. */
function isListedAxiom(step: Step, registry: Registry): boolean {
  return step.rule === "axiom" && registry.theory(step.theory)?.axioms !== undefined;
}

/** Whether a theory accepts a step of its own; `undefined` if it cannot tell. */
function theoryVerdict(
  step: Step,
  registry: Registry,
  axioms: ReadonlySet<Term>,
  budget: Budget,
): boolean | undefined {
  const theory = registry.theory(step.theory);
  if (theory === undefined) return false;
  if (!isListedAxiom(step, registry)) return theory.checkStep?.(step, registry, budget);
  return (
    isPremise(step.formula, axioms, budget) || (theory.checkStep?.(step, registry, budget) ?? false)
  );
}

/** The hypotheses that a step still rests on. */
function openHypotheses(
  step: Step,
  context: Context,
  open: Map<Step, ReadonlySet<Term>>,
): ReadonlySet<Term> {
  const inherited = step.parents.flatMap((parent) => open.get(parent) ?? []);
  if (step.theory === "" && step.rule === "hypothesis") return new Set([step.formula]);
  if (step.theory === "" && step.rule === "discharge") {
    const { bank } = context;
    const literals = new Set([step.formula, ...literalsOf(step.formula)]);
    const remains = (assumed: Term): boolean =>
      !literals.has(bank.negate(assumed)) && !literals.has(bank.not(assumed));
    return new Set([...(inherited[0] ?? NONE)].filter(remains));
  }
  return inherited.length < 2
    ? (inherited[0] ?? NONE)
    : new Set(inherited.flatMap((set) => [...set]));
}

/** Checks that `refutation` derives `false` from `premises` and the axioms of the plugins. */
export function checkProof(
  refutation: Step,
  premises: readonly Term[],
  registry: Registry,
  budget = new Budget(),
): ProofReport {
  return finish(checkProofInTurns(refutation, premises, registry, budget));
}

/** Like `checkProof`, but pauses between two steps when its turn is over. */
export function* checkProofInTurns(
  proof: Step,
  given: readonly Term[],
  registry: Registry,
  budget: Budget,
): Search<ProofReport> {
  const { bank } = registry;
  const refutation = currentProof(bank, proof);
  const premises = given.map((premise) => bank.current(premise));
  const problem = new Problem(premises.map((premise) => assertion(premise)));
  const axioms = new Set(registry.axiomsFor(problem).map(({ formula }) => formula));
  const newSymbols = new NewSymbols([...premises, ...axioms]);
  const propagator = new Propagator(bank, budget);
  const context: Context = {
    bank,
    registry,
    budget,
    premises: new Set(premises),
    propagator,
    newSymbols,
    selections: new Selections(bank, budget),
  };
  const invalid = (step: Step, reason: string): ProofReport => ({
    status: "invalid",
    step,
    reason,
  });
  if (refutation.formula !== bank.false) return invalid(refutation, "the last step is not false");

  const steps = ancestors(refutation);
  const invented = findInventedElement(bank, [...premises, ...axioms], steps);
  if (invented !== undefined)
    return invalid(invented.step, `${showTerm(invented.element)} is not a value of the problem`);
  const trusted: Step[] = [];
  const open = new Map<Step, ReadonlySet<Term>>();
  for (const step of steps) {
    budget.spend(20);
    if (budget.shouldYield) yield;
    if (step.formula.sort !== bank.bool) return invalid(step, "a step must state a formula");
    const verdict =
      step.theory === ""
        ? RULES.get(step.rule)?.(step, context)
        : theoryVerdict(step, registry, axioms, budget);
    if (verdict === undefined) trusted.push(step);
    const witness = verdict === true ? registry.theory(step.theory)?.witnessOf?.(step) : undefined;
    if (witness !== undefined && !newSymbols.introduce(...witness, `${step.theory} ${step.rule}`))
      return invalid(step, `${showTerm(witness[0])} already has a meaning`);
    if (verdict === false) {
      const fault =
        step.rule === "input" ? "is not in the problem" : `does not follow by ${step.rule}`;
      return invalid(step, `${showTerm(step.formula, 200)} ${fault}`);
    }
    const hypotheses = openHypotheses(step, context, open);
    if (hypotheses.size > 0) open.set(step, hypotheses);
  }
  if (open.has(refutation)) return invalid(refutation, "a hypothesis is never discharged");
  const circular = newSymbols.findCycle();
  if (circular !== undefined) return invalid(refutation, `${circular.name} is defined by itself`);
  return { status: "valid", steps: steps.length, trusted };
}

/**
 * The steps that `checkProof` may have to trust, found without checking the rest. Where a plugin
 * would need long to tell, its step is among them.
 */
export function trustedSteps(refutation: Step, registry: Registry): Set<Step> {
  const budget = new Budget();
  const isTrusted = (step: Step): boolean => {
    if (step.theory === "") return !RULES.has(step.rule);
    if (registry.theory(step.theory)?.decidedRules?.includes(step.rule)) return false;
    budget.restart({ steps: Math.max(EFFORT.eachStep, EFFORT.inAll - budget.steps) });
    try {
      return (
        !isListedAxiom(step, registry) && theoryVerdict(step, registry, NONE, budget) === undefined
      );
    } catch (error) {
      if (isLimitReached(error)) return true;
      throw error;
    }
  };
  return new Set(ancestors(refutation).filter(isTrusted));
}
