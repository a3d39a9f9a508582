import type { Method, Theory } from "@satura/kernel";
import { isMonadic } from "./recognise.js";
import { search } from "./search.js";

const method: Method = {
  name: "monadic",
  engines: ["auto"],
  calculus: "monadic",
  presets: ["cdcl", "superposition"],
  start: (host) => (problem, request) => {
    const isAutomatic = (request.calculus ?? request.methods) === undefined;
    if ((isAutomatic && !problem.shape.quantified) || !isMonadic(host.bank, problem))
      return undefined;
    return {
      share: 0.5,
      delay: 100_000,
      rationale: "The problem is in the monadic class with equality, on which this method ends.",
      search: () => search(host, problem, request),
    };
  },
};

/** A decision procedure for unary predicates, constants and equality. */
export function monadic(): Theory {
  return { name: "monadic", methods: [method] };
}
