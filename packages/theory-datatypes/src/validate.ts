import { InputError } from "@satura/kernel";
import type { DatatypeDeclaration, Sort } from "@satura/kernel";
import { INPUT_LIMITS } from "@satura/kernel/reader";
import { isArraySort } from "@satura/theory-arrays";
import { declarationOf } from "./datatype.js";
import { familyOf } from "./sort-graph.js";

/** A datatype that reaches more of its own instances than this changes its parameters for ever. */
const MAX_INSTANCES = 256;

/** Rejects a group without a least fixed point. `generic` holds an instance of each member. */
export function validateGroup(generic: readonly Sort[]): void {
  const instances = new Map<DatatypeDeclaration | undefined, number>(
    generic.map((sort) => [declarationOf(sort), 0]),
  );
  const limitInstances = (sort: Sort): void => {
    const count = instances.get(declarationOf(sort));
    if (count === undefined) return;
    if (count > MAX_INSTANCES + generic.length) {
      throw new InputError(
        `datatype ${sort.name} uses itself with ever larger parameters`,
        "unsupported",
      );
    }
    instances.set(declarationOf(sort), count + 1);
  };

  const families = generic.map((sort) => familyOf(sort, limitInstances));
  for (const { members, containers } of new Set(families)) {
    for (const member of members) {
      const { args } = member;
      if (isArraySort(member) && members.has(args[0]))
        throw new InputError(`datatype ${args[0].name} holds an array that is indexed by itself`);
    }
    if (containers > INPUT_LIMITS.sortDepth)
      throw new InputError(`sorts may nest at most ${INPUT_LIMITS.sortDepth} deep`);
  }
  const empty = generic.find((sort, i) => !families[i].ranks.has(sort));
  if (empty !== undefined) {
    throw new InputError(`datatype ${empty.name} is not well-founded: it has no finite value`);
  }
}
