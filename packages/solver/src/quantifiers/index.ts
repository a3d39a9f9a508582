import type { Method, Problem } from "@satura/kernel";
import { Instantiation } from "./instantiation.js";
import { STRATEGIES } from "./strategy.js";

/** Without theories or patterns, superposition is the natural choice and this is its companion. */
function shareOf({ shape }: Problem): number {
  const hasPatterns = [...shape.symbols].some((symbol) => symbol.connective === "pattern");
  return shape.theories.size > 0 || hasPatterns ? 1 : 0.2;
}

export function quantifiersMethods(): Method[] {
  return [
    {
      name: "instantiation",
      engines: ["cdcl", "auto"],
      start: (host) => (problem, request) =>
        problem.shape.quantified
          ? {
              share: shareOf(problem),
              rationale:
                "The problem has quantifiers, which are instantiated by matching and from models; that need not terminate.",
              search: () => new Instantiation(host, problem, request, STRATEGIES[0]).search(),
            }
          : undefined,
    },
  ];
}
