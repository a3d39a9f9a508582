import { InputError, showSort, type Signature } from "@satura/kernel";
import { sequencesOf } from "./terms.js";
import { traversal, TRAVERSALS } from "./traversals.js";
import { applyWordOperator, wordNames, wordOperatorNamed } from "./words/signature.js";

/** A sequence of this sort is a string, which is another plugin's. */
const CHARACTER = "Unicode";

export const signature: Signature = {
  names: [
    "Seq",
    "seq.empty",
    "seq.unit",
    ...TRAVERSALS.keys(),
    ...Object.values(wordNames("seq.")),
  ],

  sort(bank, { name, indices }, args) {
    if (name !== "Seq" || indices.length > 0) return undefined;
    if (args.length !== 1) throw new InputError("Seq takes one sort");
    if (args[0].name === CHARACTER && args[0].theory !== "") return undefined;
    return sequencesOf(bank).sortOf(args[0]);
  },

  term(bank, id, args) {
    const { name, indices, as } = id;
    if (TRAVERSALS.has(name)) return traversal(sequencesOf(bank), id, args);
    if (indices.length > 0) return undefined;
    const operator = wordOperatorNamed(name);
    if (operator === undefined && name !== "seq.unit" && name !== "seq.empty") return undefined;
    const words = sequencesOf(bank);
    if (name === "seq.unit") {
      if (args.length !== 1) throw new InputError("seq.unit takes one element");
      const { sort } = args[0];
      return sort.name === CHARACTER && sort.theory !== "" ? undefined : words.unit(args[0]);
    }
    if (operator === undefined) {
      if (as !== undefined && words.isWordSort(as) && args.length === 0)
        return words.literal([], as);
      throw new InputError("seq.empty needs a sort of sequences, as in (as seq.empty (Seq Int))");
    }
    if (args.length > 0 && words.isWordSort(args[0].sort))
      return applyWordOperator(words, operator, args);
    if (name.startsWith("str.")) return undefined;
    const found = args.length === 0 ? "" : `, not ${showSort(args[0].sort)}`;
    throw new InputError(`${name} needs a sequence${found}`);
  },

  print(term, printSort) {
    return term.symbol.kind === "value" ? `(as seq.empty ${printSort(term.sort)})` : undefined;
  },
};
