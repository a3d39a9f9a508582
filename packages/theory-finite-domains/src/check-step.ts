import { isVariable, type Registry, type Step } from "@satura/kernel";

/** `enumeration` says that a variable equals one of all the values of its sort. */
export function checkStep({ rule, formula }: Step, registry: Registry): boolean | undefined {
  if (rule !== "enumeration") return undefined;
  const cases = new Set(formula.symbol.connective === "or" ? formula.args : [formula]);
  const variable = [...cases][0].args.find(isVariable);
  if (variable === undefined || registry.cardinality(variable.sort) > cases.size) return false;
  return Array.from({ length: registry.cardinality(variable.sort) }).every((_, i) =>
    cases.has(registry.bank.equal(variable, registry.valueAt(variable.sort, i))),
  );
}
