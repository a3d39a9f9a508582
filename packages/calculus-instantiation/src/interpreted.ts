/** What instantiation asks of theories about their terms, without depending on any of them. */
import { freeVariables, substitute, subterms, transform } from "@satura/kernel";
import type { Registry, Sort, Term } from "@satura/kernel";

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

/** Applies one of SMT-LIB's arithmetic operators to terms of a sort for which `isNumeric`. */
export function arithmetic(registry: Registry, name: string, args: readonly Term[]): Term {
  const { signature } = registry.theory(args[0].sort.theory) ?? {};
  return signature?.term?.(registry.bank, { name, indices: [], as: undefined }, args) as Term;
}

function oneOf(registry: Registry, sort: Sort): Term | undefined {
  const { bank } = registry;
  const signature = registry.theory(sort.theory)?.signature;
  if (!["+", "-", "<"].every((name) => signature?.names?.includes(name))) return undefined;
  const one = signature?.literal?.(bank, "numeral", "1");
  return one?.sort === sort ? one : one && signature?.coerce?.(bank, one, sort);
}

export function isNumeric(registry: Registry, sort: Sort): boolean {
  return oneOf(registry, sort) !== undefined;
}

/** One more and one less, if the term is a number. */
export function neighbours(registry: Registry, term: Term): Term[] {
  const one = oneOf(registry, term.sort);
  return one === undefined ? [] : ["+", "-"].map((name) => arithmetic(registry, name, [term, one]));
}
