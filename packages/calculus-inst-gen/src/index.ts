import type { Host, Method, Problem, Theory } from "@satura/kernel";
import { search } from "./search.js";

/** Skolemisation may still bring in functions; finding that out would cost a clausification. */
function hasNoFunctions({ bank }: Host, { shape }: Problem): boolean {
  return [...shape.symbols].every(
    ({ kind, domain, range }) => kind !== "free" || domain.length === 0 || range === bank.bool,
  );
}

function suits(host: Host, problem: Problem): boolean {
  const { quantified, theories } = problem.shape;
  return quantified && theories.size === 0 && hasNoFunctions(host, problem);
}

const method: Method = {
  name: "inst-gen",
  engines: ["inst-gen", "auto"],
  calculus: "inst-gen",
  start: (host) => (problem, request) => {
    if (request.choice === "auto" && !suits(host, problem)) return undefined;
    return {
      rationale:
        "Inst-Gen refutes every unsatisfiable first-order problem, and ends if the clauses have no function symbols.",
      search: () => search(host, problem, request),
    };
  },
};

/** Instance generation, with unit superposition for equality. */
export function instGen(): Theory {
  return { name: "inst-gen", methods: [method] };
}
