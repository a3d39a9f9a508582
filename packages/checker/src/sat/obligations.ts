/**
 * Checks a model or a saturated set, and the refutations that show what evaluation or subsumption
 * cannot.
 */
import { ancestors, freeVariables, showTerm, subterms } from "@satura/kernel";
import type { Budget, Registry, Search, Step, Term } from "@satura/kernel";
import { checkProofInTurns } from "../check-proof.js";
import { formulasOf, invalid, unverified } from "./certificate.js";
import type { CertificateReport, Objection, Subject, Witness } from "./certificate.js";
import { evaluateAll } from "./check-model.js";
import { definitionOf } from "./recursion.js";
import { TooLarge } from "./redundancy.js";
import { Flaw, SaturatedSetChecker, type ClauseSet } from "./saturated-set.js";
import { Structure } from "./structure.js";
import { unfold } from "./unfolding.js";

/** The witness satisfies `formula` if `denial` contradicts some facts that are true of it. */
export interface Obligation {
  readonly formula: Term;
  readonly denial: Term;
  readonly facts: readonly Term[];
  /** Whether another formula follows from the witness directly, and so counts as a fact too. */
  admits(formula: Term): boolean;
}

/** That a subject has no model. */
export function refutability(subject: Subject, { bank }: Registry): Obligation {
  const facts = formulasOf(subject);
  return { formula: bank.not(bank.and(facts)), denial: bank.true, facts, admits: () => false };
}

function* modelObligations(
  structure: Structure,
  formulas: readonly Term[],
  registry: Registry,
): Search<Obligation[] | Objection> {
  const { bank } = structure;
  const report = yield* evaluateAll(structure, formulas);
  if (report.status === "invalid") return invalid(`it falsifies ${showTerm(report.formula, 120)}`);
  const obligations: Obligation[] = [];
  const equations: Term[] = [];
  const admits = (): boolean => false;
  for (const symbol of structure.recursiveBehind(formulas)) {
    const definition = definitionOf(symbol, structure, registry);
    if (definition === undefined) return unverified(`${symbol.name} is not known to terminate`);
    const formula = definition.descent;
    obligations.push({ formula, denial: bank.not(formula), facts: [], admits });
    equations.push(definition.equation);
  }
  for (const formula of report.unevaluated) {
    const unfolded = unfold(structure, formula);
    if (unfolded === undefined) return unverified(`${showTerm(formula, 120)} has no known value`);
    obligations.push({ formula, denial: bank.not(unfolded), facts: equations, admits });
  }
  return obligations;
}

function* setObligations(
  set: Extract<Witness, ClauseSet>,
  formulas: readonly Term[],
  registry: Registry,
  budget: Budget,
): Search<Obligation[] | Objection> {
  const { bank } = registry;
  const checker = new SaturatedSetChecker(set, registry, budget);
  const [obstacle] = checker.obstacles(formulas);
  if (obstacle !== undefined) return invalid(obstacle);
  const [missing] = yield* checker.missing(1);
  if (missing !== undefined)
    return invalid(`it is not saturated: ${showTerm(missing, 120)} follows`);

  const facts = [
    ...set.standIns.map(([constant, value]) => bank.equal(constant, value)),
    ...set.clauses.map(({ formula }) => bank.forall(freeVariables(formula), formula)),
  ];
  const admits = (formula: Term): boolean => {
    try {
      return checker.entails(formula);
    } catch (error) {
      if (error instanceof TooLarge) return false;
      throw error;
    }
  };
  const open = formulas.filter((formula) => !admits(formula));
  const ground = open.filter(({ quantified }) => !quantified);
  return [
    ...open.filter(({ quantified }) => quantified),
    ...(ground.length > 0 ? [bank.and(ground)] : []),
  ].map((formula) => ({ formula, denial: bank.not(formula), facts, admits }));
}

/** Checks a witness as far as no proof is needed, and says what is left to refute. */
export function* obligationsOf(
  witness: Witness,
  subject: Subject,
  registry: Registry,
  budget: Budget,
): Search<Obligation[] | Objection> {
  const claimant = subject.claimants.at(0);
  if (claimant !== undefined) {
    return unverified(`${claimant.name} gives the problem a meaning that only it knows`);
  }
  const formulas = formulasOf(subject);
  if (witness.kind === "model") {
    return yield* modelObligations(
      new Structure(witness.model, registry, budget, witness.measures),
      formulas,
      registry,
    );
  }
  const obstacle = registry.obstaclesTo(subject.problem).at(0);
  if (obstacle !== undefined) return unverified(obstacle);
  try {
    return yield* setObligations(witness, formulas, registry, budget);
  } catch (error) {
    if (error instanceof Flaw) return invalid(error.message);
    if (error instanceof TooLarge) return unverified("its terms are too large to check");
    throw error;
  }
}

/** A plugin's axioms are part of what is to be shown, so no refutation may rest on them. */
function begsTheQuestion({ theory, rule, formula }: Step, registry: Registry): boolean {
  if (registry.theory(theory)?.axioms === undefined) return false;
  return rule === "axiom" || [...subterms([formula])].some(({ symbol }) => symbol.kind === "free");
}

/** Checks one refutation for each obligation. */
export function* checkRefutations(
  obligations: readonly Obligation[],
  refutations: readonly Step[],
  registry: Registry,
  budget: Budget,
): Search<CertificateReport> {
  let steps = 0;
  const trusted: Step[] = [];
  for (const [index, { formula, denial, facts, admits }] of obligations.entries()) {
    const subject = showTerm(formula, 120);
    const refutation = refutations.at(index);
    if (refutation === undefined) return invalid(`nothing shows that it satisfies ${subject}`);
    const all = ancestors(refutation);
    if (all.some((step) => begsTheQuestion(step, registry))) {
      return invalid(`the proof of ${subject} takes a plugin's axioms for granted`);
    }
    const given = new Set([denial, ...facts]);
    for (const { rule, formula: cited } of all) {
      if (rule === "input" && !given.has(cited) && admits(cited)) given.add(cited);
    }
    const report = yield* checkProofInTurns(refutation, [...given], registry, budget);
    if (report.status === "invalid") return invalid(`in the proof of ${subject}: ${report.reason}`);
    steps += report.steps;
    for (const step of report.trusted) trusted.push(step);
  }
  return { status: "valid", steps, trusted };
}

/**
 * What keeps a set from being a witness: those of `wanted` that do not follow from it directly,
 * and conclusions that are not redundant. `undefined` if adding clauses cannot mend it.
 */
export function* missingClauses(
  set: ClauseSet,
  wanted: readonly Term[],
  registry: Registry,
  budget: Budget,
): Search<Term[] | undefined> {
  try {
    const checker = new SaturatedSetChecker(set, registry, budget);
    const unentailed = wanted.filter((clause) => !checker.entails(clause));
    return unentailed.length > 0 ? unentailed : yield* checker.missing(200);
  } catch (error) {
    if (error instanceof Flaw || error instanceof TooLarge) return undefined;
    throw error;
  }
}
