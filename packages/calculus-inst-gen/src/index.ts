import type { Host, Method, Plan, Problem, Request, Theory } from "@satura/kernel";
import { search } from "./search.js";

/** Skolemisation may still bring in functions; finding that out would cost a clausification. */
function hasNoFunctions({ bank }: Host, { shape }: Problem): boolean {
  return [...shape.symbols].every(
    ({ kind, domain, range }) => kind !== "free" || domain.length === 0 || range === bank.bool,
  );
}

function offerFor(
  host: Host,
  problem: Problem,
  request: Request,
): Omit<Plan, "search"> | undefined {
  const rationale =
    "Inst-Gen refutes every unsatisfiable first-order problem, and ends if the clauses have no function symbols.";
  const { engine, calculus, methods } = request;
  if (engine !== "auto" || (calculus ?? methods) !== undefined) return { share: 1, rationale };
  const { quantified, theories } = problem.shape;
  if (!quantified || theories.size > 0 || !hasNoFunctions(host, problem)) return undefined;
  return { share: 0.4, delay: 50_000, rationale };
}

const method: Method = {
  name: "inst-gen",
  engines: ["inst-gen", "auto"],
  calculus: "inst-gen",
  start: (host) => (problem, request) => {
    const offer = offerFor(host, problem, request);
    return offer && { ...offer, search: () => search(host, problem, request) };
  },
};

/** Instance generation, with unit superposition for equality. */
export function instGen(): Theory {
  return { name: "inst-gen", methods: [method] };
}
