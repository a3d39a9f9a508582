/** Divides axioms into the theories that a tableau combines. Any division is sound. */
import { isVariable, subterms } from "@satura/kernel";
import type { FunctionSymbol, PlainClause, Registry, Sort, Step, Term } from "@satura/kernel";
import type { Axiom } from "@satura/kernel/calculus";

export interface Component {
  readonly steps: readonly Step[];
  readonly clauses: readonly PlainClause[];
  readonly terms: ReadonlySet<Term>;
  /** Its functions and predicates. Constants belong to every component. */
  readonly symbols: ReadonlySet<FunctionSymbol>;
  readonly sorts: ReadonlySet<Sort>;
}

function componentOf(axioms: readonly Axiom[]): Component {
  const clauses = axioms.flatMap((axiom) => axiom.clauses);
  const terms = subterms(clauses.map(({ step }) => step.formula));
  const applications = [...terms].filter(
    ({ symbol, args }) => symbol.kind === "free" && args.length > 0,
  );
  return {
    steps: axioms.map(({ step }) => step),
    clauses,
    terms,
    symbols: new Set(applications.map(({ symbol }) => symbol)),
    sorts: new Set([...terms].map(({ sort }) => sort)),
  };
}

/** The finest division in which axioms with a common key stay together. */
function group(axioms: readonly Axiom[], keysOf: (axiom: Axiom) => Iterable<unknown>): Component[] {
  const groups = new Set<{ axioms: Axiom[]; keys: Set<unknown> }>();
  for (const axiom of axioms) {
    const own = [...keysOf(axiom)];
    const met = [...groups].filter(({ keys }) => own.some((key) => keys.has(key)));
    for (const each of met) groups.delete(each);
    groups.add({
      axioms: [...met.flatMap((each) => each.axioms), axiom],
      keys: new Set([...own, ...met.flatMap(({ keys }) => [...keys])]),
    });
  }
  return [...groups].map((each) => componentOf(each.axioms));
}

function pluginOf({ step }: Pick<Axiom, "step">): string {
  let source = step;
  while (source.parents.length > 0) source = source.parents[0];
  return source.theory;
}

/** Theories that share only constants if possible, else one for each plugin, or if `forced` for each axiom. */
export function divide(axioms: readonly Axiom[], forced: boolean): Component[] {
  const disjoint = group(axioms, (axiom) => componentOf([axiom]).symbols);
  if (disjoint.length > 1) return disjoint;
  const plugins = group(axioms, (axiom) => [pluginOf(axiom)]);
  return plugins.length > 1 || !forced ? plugins : group(axioms, () => []);
}

/**
 * Whether any model of the component can be given infinitely many elements of a sort. It can if no
 * clause equates a variable of that sort (Claessen, Lillieström and Smallbone, "Sort it out with
 * monotonicity", 2011), or if the clauses are Horn, so that models multiply, and there are two.
 */
export function isStablyInfinite(
  { clauses, steps }: Component,
  sort: Sort,
  hasTwoElements: boolean,
  registry: Registry,
): boolean {
  const positives = clauses.map(({ literals }) => literals.filter((literal) => literal.positive));
  const plugins = [...new Set(steps.map((step) => pluginOf({ step })))];
  return (
    positives
      .flat()
      .every(({ left, right }) => left.sort !== sort || ![left, right].some(isVariable)) ||
    (hasTwoElements && positives.every((literals) => literals.length <= 1)) ||
    (plugins.length === 1 && registry.theory(plugins[0])?.properties?.stablyInfinite !== undefined)
  );
}
