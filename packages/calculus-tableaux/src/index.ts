import type { Method, Theory } from "@satura/kernel";
import { separate } from "@satura/kernel/calculus";
import { divide } from "./components.js";
import { Tableau } from "./tableau.js";

const MAX_AXIOMS = 100;

const cTableaux: Method = {
  name: "c-tableaux",
  engines: ["auto"],
  start: (host) => (problem, request) => {
    const { quantified, theories, symbols } = problem.shape;
    const separated = quantified && theories.size === 0 ? separate(host.bank, problem) : undefined;
    if (separated === undefined || separated.axioms.length > MAX_AXIOMS) return undefined;
    const isAsked = request.choice === "name";
    const components = divide(separated.axioms, isAsked);
    const isUniversal = components.every(({ terms }) =>
      [...terms].every(({ symbol }) => symbol.kind !== "free" || symbols.has(symbol)),
    );
    if (components.length < (isAsked ? 1 : 2) || !isUniversal) return undefined;
    return {
      rationale:
        `Combines ${components.length} universal theories by a tableau. It terminates if they ` +
        "are stably infinite and share only constants, or if their union is stably finite.",
      search: () => new Tableau(host, problem, components, request).run(separated.ground),
    };
  },
};

/** Combines universal theories that share symbols. */
export function tableaux(): Theory {
  return { name: "tableaux", methods: [cTableaux] };
}
