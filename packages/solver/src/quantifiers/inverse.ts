import { freeVariables, substitute, subterms, transform } from "@satura/kernel";
import type { Registry, Term } from "@satura/kernel";

/**
 * A term `t` such that `left = right` holds exactly when `variable = t`, if the theory of their
 * sort can solve the equation.
 */
export function isolate(
  registry: Registry,
  variable: Term,
  left: Term,
  right: Term,
): Term | undefined {
  const { bank } = registry;
  const theory = registry.theory(left.sort.theory);
  const equation = bank.equal(left, right);
  if (theory?.solveFor === undefined || equation.quantified) return undefined;
  // Theories solve for constants, so each variable is played by one.
  const constants = new Map(
    freeVariables(equation).map((each) => [each, bank.freshConstant("v", each.sort)]),
  );
  const unknown = constants.get(variable) as Term;
  const ground = substitute(bank, equation, constants);
  const solution = theory.solveFor(ground, (constant) => constant === unknown, registry)?.[1];
  if (solution === undefined || subterms([solution]).has(unknown)) return undefined;
  const back = new Map([...constants].map(([each, constant]) => [constant, each]));
  return transform(bank, solution, (term) => term, back);
}
