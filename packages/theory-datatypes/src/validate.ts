import { InputError } from "@satura/kernel";
import type { DatatypeDeclaration, Sort } from "@satura/kernel";
import { declarationOf } from "./datatype.js";
import { ranksOf, reachableFrom } from "./sort-graph.js";

/** A datatype that reaches more of its own instances than this changes its parameters for ever. */
const MAX_INSTANCES = 256;

/** Rejects a group without a least fixed point. `generic` holds an instance of each member. */
export function validateGroup(generic: readonly Sort[]): void {
  const instances = new Map<DatatypeDeclaration | undefined, number>(
    generic.map((sort) => [declarationOf(sort), 0]),
  );
  const sorts = reachableFrom(generic, (sort) => {
    const count = instances.get(declarationOf(sort));
    if (count === undefined) return;
    if (count > MAX_INSTANCES + generic.length) {
      throw new InputError(
        `datatype ${sort.name} uses itself with ever larger parameters`,
        "unsupported",
      );
    }
    instances.set(declarationOf(sort), count + 1);
  });

  for (const sort of sorts) {
    if (sort.theory === "arrays" && reachableFrom([sort.args[0]]).has(sort)) {
      throw new InputError(
        `datatype ${sort.args[0].name} holds an array that is indexed by itself`,
      );
    }
  }
  const ranks = ranksOf(sorts);
  const empty = generic.find((sort) => !ranks.has(sort));
  if (empty !== undefined) {
    throw new InputError(`datatype ${empty.name} is not well-founded: it has no finite value`);
  }
}
