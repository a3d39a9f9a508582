import type { Theory } from "@satura/kernel";
import { sortFamilies, type SortFamily } from "@satura/kernel/calculus";
import { recognise } from "./recognise.js";

const MAX_ARITY = 64;

const algebra: SortFamily = {
  name: "Algebra",
  usage: `(_ Algebra ARITY …), with an arity of at most ${MAX_ARITY} for each operation`,
  prefix: "algebra.",
  accepts: (parameters, arities) =>
    parameters.length === 0 && arities.length > 0 && arities.every((arity) => arity <= MAX_ARITY),
  present({ bank, sort, indices, declare }) {
    const map = declare("map", [sort], sort);
    return indices.map((arity, i) => {
      const variables = Array.from({ length: arity }, (_, index) => bank.variable(index, sort));
      const operation = declare(`op${i + 1}`, new Array<typeof sort>(arity).fill(sort), sort);
      const images = variables.map((variable) => bank.apply(map, [variable]));
      const mapped = bank.apply(map, [bank.apply(operation, variables)]);
      return bank.equal(mapped, bank.apply(operation, images));
    });
  },
};

const VOCABULARY = sortFamilies([algebra]);

/** One map that distributes over some operations, decided by completion with rule schemes. */
export function homomorphism(): Theory {
  return {
    name: "homomorphism",
    properties: { terminating: "Armando, Ranise and Rusinowitch 2001, section 8" },
    recognise,
    ...VOCABULARY,
  };
}
