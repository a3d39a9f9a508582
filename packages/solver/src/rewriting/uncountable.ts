/**
 * A saturated set has models in which all infinite sorts have one size. That is no model of the
 * theories if the axioms embed the reals, or the arrays over an infinite index, in a smaller sort.
 */
import { freeVariables, isGround, isVariable, showSort, subterms, termsOf } from "@satura/kernel";
import type { PlainClause, Registry, Sort } from "@satura/kernel";
import type { Preparation } from "./preparation.js";

function isUncountable({ theory, name, args }: Sort, registry: Registry): boolean {
  if (theory === "arrays") return registry.cardinality(args[0]) === Infinity;
  return theory === "arithmetic" && name === "Real";
}

/** The sorts of the terms from which a clause may recover a variable of `sort`. */
function hostsOf(sort: Sort, clause: PlainClause): Sort[] {
  const equations = clause.literals.filter(({ positive, left }) => positive && left.sort === sort);
  return equations.flatMap(({ left, right }) => {
    const [variable, other] = isVariable(left) ? [left, right] : [right, left];
    if (!isVariable(variable)) return [];
    const holders = [...subterms([other])].filter((term) => freeVariables(term).includes(variable));
    const hosts = holders.length > 0 ? holders : [...termsOf([clause])];
    return hosts.filter((term) => !isGround(term)).map((term) => term.sort);
  });
}

export function uncountableVetoes(preparation: Preparation, registry: Registry): string[] {
  const partsOf = (sort: Sort): Sort[] => [...registry.withParts([sort])];
  const isDeclared = (sort: Sort): boolean => sort.theory === "" && sort !== registry.bank.bool;
  const sorts = [...preparation.sorts];
  const sources = sorts.filter((sort) => isUncountable(sort, registry));
  return sources.flatMap((source) => {
    // A declared sort can be as large as needed, unless it indexes the source.
    const indices = source.args.slice(0, 1).flatMap(partsOf);
    const hasRoom = (part: Sort): boolean =>
      part === source || (isDeclared(part) && !indices.includes(part));
    const large = new Set([source]);
    for (const sort of large) {
      for (const clause of preparation.flat.axioms) {
        for (const host of hostsOf(sort, clause)) large.add(host);
      }
      for (const whole of sorts) if (partsOf(whole).includes(sort)) large.add(whole);
      // A sort that does not contain the source must get its size from one of its parts.
      const parts = partsOf(sort);
      if (!parts.includes(source)) for (const part of parts.filter(hasRoom)) large.add(part);
    }
    return [...large]
      .filter((sort) => registry.cardinality(sort) === Infinity && !partsOf(sort).some(hasRoom))
      .map(
        (sort) =>
          `the axioms may embed ${showSort(source)} in ${showSort(sort)}, which may be smaller`,
      );
  });
}
