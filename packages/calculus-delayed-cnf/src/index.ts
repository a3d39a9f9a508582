import type { FunctionSymbol, Method, Theory } from "@satura/kernel";
import { isAtom, sidesOf } from "./equivalences.js";
import { search } from "./search.js";
import { amongSets } from "./separation/hierarchy.js";

const method: Method = {
  name: "delayed-cnf",
  engines: ["auto"],
  calculus: "delayed-cnf",
  start: (host) => (problem, request) => {
    const { formulas, shape } = problem;
    if (request.choice !== "name") {
      if (!shape.quantified || shape.theories.size > 0) return undefined;
      // Each Boolean variable doubles the clauses of a rule, which are made without a pause.
      const isFlag = ({ kind, range }: FunctionSymbol): boolean =>
        kind === "variable" && range === host.bank.bool;
      if ([...shape.symbols].some(isFlag)) return undefined;
      const heads = formulas.flatMap(({ formula }) => sidesOf(formula));
      if (!heads.some((side) => isAtom(host.bank, side) && side.args.length > 0)) return undefined;
    }
    return {
      rationale: "Equivalences are used as rewrite rules, which need not terminate.",
      search: () => search(host, problem, request),
    };
  },
};

/** The step of `delayed-cnf` that a certificate can name. */
const separation: Method = {
  name: "separation",
  engines: [],
  isReduction: true,
  start: (host) => (problem, request) => {
    if (!problem.shape.quantified || problem.shape.theories.size > 0) return undefined;
    return {
      rationale: "Definitions of sets that confine their members hold in the cumulative hierarchy.",
      *search() {
        const reasons = ["no model was found among the sets"];
        return (yield* amongSets(host, problem, request)) ?? { status: "unknown", reasons };
      },
    };
  },
};

/** Superposition with equivalences as rewrite rules, for problems that are built from definitions. */
export function delayedCnf(): Theory {
  return { name: "delayed-cnf", methods: [method, separation] };
}
