/**
 * Clauses that break a symmetry do not follow from a problem, but it does follow that some values
 * satisfy both. So a proof says "there are" of the constants, and goes on with new ones for them.
 */
import { derive, transform, type Step, type Term, type TermBank } from "@satura/kernel";
import type { Breaker } from "./symmetry.js";

/** The steps and the breakers' clauses, about the `witnesses` in place of their constants. */
export function provedBreakers(
  bank: TermBank,
  steps: readonly Step[],
  breakers: readonly Breaker[],
  witnesses: Map<Term, Term>,
): Step[] {
  const constants = [...new Set(breakers.flatMap((breaker) => breaker.constants))];
  const variables = constants.map(({ sort }) => bank.freshVariable(sort));
  for (const old of constants) witnesses.set(old, bank.freshConstant("sym", old.sort));
  const images = new Map(constants.map((old, i) => [old, variables[i]]));
  const general = (formula: Term): Term => transform(bank, formula, (term) => term, images);
  const exists = (parts: readonly Term[]): Term => bank.exists(variables, general(bank.and(parts)));

  const formulas = steps.map((step) => step.formula);
  const all = formulas.concat(breakers.map(({ clause }) => clause));
  const [before, after] = [exists(formulas), exists(all)];
  const given = derive(before, "instance", steps, "", [before, ...constants]);
  const reasons = breakers.map(({ source }) => general(source));
  const broken = derive(after, "symmetry", [given], "", reasons);
  const renamed = transform(bank, bank.and(all), (term) => term, new Map(witnesses));
  const opened = [derive(renamed, "skolem", [broken], "", [after, ...witnesses.values()])];
  return renamed.args.map((formula) => derive(formula, "propositional", opened));
}
