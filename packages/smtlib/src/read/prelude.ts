/** The datatype `List`, which Z3 predeclares. A script's own names hide its names. */
import { InputError } from "@satura/kernel";
import type { Sort } from "@satura/kernel";
import type { Environment } from "./environment.js";
import type { Datatype, SortMeaning } from "./meaning.js";
import { missingPlugin } from "./standard-names.js";

const LIST = "List";

function declareList({ bank, registry, vocabulary }: Environment): SortMeaning {
  const listOf = (args: readonly Sort[]): Sort =>
    signature?.sort?.(bank, { name: LIST, indices: [], as: undefined }, args) as Sort;
  const fields = [
    { name: "head", sort: ([element]: readonly Sort[]) => element },
    { name: "tail", sort: listOf },
  ];
  const datatype: Datatype = {
    name: LIST,
    arity: 1,
    constructors: [
      { name: "nil", fields: [] },
      { name: "insert", fields },
    ],
    apply(id, args) {
      const term = signature && vocabulary.apply(signature, id, args);
      if (term !== undefined) return term;
      throw new InputError(`${id.name} does not apply to these arguments`);
    },
  };
  const plugin = registry.theories.find((theory) => theory.declareDatatypes !== undefined);
  const signature = plugin?.declareDatatypes?.(bank, [datatype]).signature;
  if (signature === undefined) throw missingPlugin(LIST, "datatypes");
  return { arity: 1, datatype, apply: listOf };
}

/** Declares the sort `name` if Z3 would have it already. */
export function predeclared(name: string, environment: Environment): SortMeaning | undefined {
  if (name !== LIST || environment.vocabulary.names().includes(LIST)) return undefined;
  return environment.predeclare(name, declareList(environment));
}
