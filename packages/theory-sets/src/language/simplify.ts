/** Identities on one operator. They do not depend on the order of terms, so a checker can repeat them. */
import type { Term } from "@satura/kernel";
import type { Sets } from "./sets.js";

/** Merging is repeated at each level of a nest, so longer lists stay apart. */
const MAX_MERGED = 256;

export function simplify(c: Sets, term: Term): Term | undefined {
  const { bank } = c;
  const [a, b] = term.args;
  const isEmpty = (set: Term): boolean => c.operatorOf(set) === "empty";
  switch (c.operatorOf(term)) {
    case "union": {
      const lists = term.args.map((set) => c.listedIn(set));
      const elements = lists.includes(undefined) ? undefined : new Set(lists.flat() as Term[]);
      const operands = [...new Set(term.args)].filter((set) => !isEmpty(set));
      if (elements !== undefined && elements.size <= MAX_MERGED)
        return c.enumeration(term.sort, elements);
      return operands.length === 1 ? operands[0] : c.union(operands);
    }
    case "inter":
      return a === b || isEmpty(a) ? a : isEmpty(b) ? b : undefined;
    case "minus":
      return a === b ? c.empty(term.sort) : isEmpty(a) || isEmpty(b) ? a : undefined;
    case "complement":
      return c.operatorOf(a) === "complement" ? a.args[0] : undefined;
    case "subset":
      return a === b || isEmpty(a) ? bank.true : undefined;
    default:
      return undefined;
  }
}
