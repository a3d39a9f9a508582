import { clauseFormula } from "@satura/kernel";
import type { Theory } from "@satura/kernel";
import { patternLiterals, sortFamilies, type SortFamily } from "@satura/kernel/calculus";
import { checkStep } from "./check.js";
import { orderGraph } from "./methods.js";
import { DENSE_ORDER, THEORY } from "./order.js";
import { statedOrders } from "./reduction.js";
import { orderSynonyms } from "./synonyms.js";

export { eliminateOrderQuantifiers } from "./stated.js";

const dense: SortFamily = {
  name: "Dense",
  usage: "Dense, without parameters",
  prefix: "dense.",
  accepts: (parameters, indices) => parameters.length + indices.length === 0,
  present({ bank, sort, declare }) {
    const symbols = {
      less: declare("less", [sort, sort], bank.bool),
      between: declare("between", [sort, sort], sort),
      below: declare("below", [sort], sort),
      above: declare("above", [sort], sort),
    };
    return DENSE_ORDER.map((axiom) => clauseFormula(bank, patternLiterals(bank, axiom, symbols)));
  },
};

const VOCABULARY = sortFamilies([dense]);
const SOURCE = "Zarba 2004, section 9";

/** Dense total orders without endpoints, decided on a graph. */
export function denseOrders(): Theory {
  return {
    name: THEORY,
    trustedRules: ["elimination"],
    properties: { terminating: SOURCE, stablyInfinite: SOURCE },
    passes: [orderSynonyms],
    recognise: statedOrders,
    methods: [orderGraph],
    checkStep,
    ...VOCABULARY,
  };
}
