/** Proofs that a quantified formula equals its replacement. The ground solver does the reasoning. */
import { GroundEngine } from "@satura/ground";
import { derive, freeVariables, substitute } from "@satura/kernel";
import type { Host, Search, Step, Term, TermBank } from "@satura/kernel";
import { openQuantifier, skolemTerms } from "@satura/kernel/calculus";

/** Opens a closed quantifier at new constants. */
export function skolemised(
  bank: TermBank,
  quantifier: Term,
): { constants: Term[]; body: Term; step: Step } {
  const constants = skolemTerms(bank, quantifier);
  return { constants, ...openQuantifier(bank, "skolem", quantifier, constants) };
}

/** A step with at most one free variable, at `term`. */
export function instanceAt(bank: TermBank, step: Step, term: Term): Step {
  const bindings = new Map(freeVariables(step.formula).map((variable) => [variable, term]));
  return derive(substitute(bank, step.formula, bindings), "substitution", [step]);
}

/**
 * Proves `lemma` by refuting a counterexample. `premises` gives the ground facts that this takes;
 * its argument puts the counterexample for the lemma's free variables.
 */
export function* prove(
  host: Host,
  lemma: Term,
  premises: (ground: (term: Term) => Term) => readonly Step[],
): Search<Step> {
  const { bank } = host;
  const variables = freeVariables(lemma);
  const claim = bank.forall(variables, lemma);
  const example = variables.length > 0 ? skolemised(bank, claim) : undefined;
  const bindings = new Map(example?.constants.map((constant, i) => [variables[i], constant]));
  const engine = new GroundEngine(host, { proof: true });
  engine.assert(derive(bank.not(claim), "hypothesis"));
  if (example) engine.assert(example.step);
  for (const step of premises((term) => substitute(bank, term, bindings))) engine.assert(step);
  if ((yield* engine.solve()) === "sat") throw new Error("a quantifier was eliminated wrongly");
  const proved = derive(claim, "discharge", [engine.refutation()]);
  if (!example) return proved;
  return derive(lemma, "propositional", [
    proved,
    openQuantifier(bank, "instance", claim, variables).step,
  ]);
}

/** Why a closed `Q x y…. F` equals `nested`, which is `Q x. Q y…. F`. */
export function nesting(bank: TermBank, whole: Term, nested: Term): Step[] {
  const all = skolemised(bank, whole);
  const first = openQuantifier(bank, "instance", nested, all.constants.slice(0, 1));
  const outer = skolemised(bank, nested);
  const inner = skolemised(bank, outer.body);
  return [
    all,
    first,
    openQuantifier(bank, "instance", first.body, all.constants.slice(1)),
    outer,
    inner,
    openQuantifier(bank, "instance", whole, [...outer.constants, ...inner.constants]),
  ].map(({ step }) => step);
}
