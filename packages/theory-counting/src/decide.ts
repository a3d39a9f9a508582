/** Decides ground formulas over data structures whose observers are defined on constructors. */
import type { Hypothesis } from "@satura/kernel";
import { derive, isGround, showTerm } from "@satura/kernel";
import { subterms } from "@satura/kernel";
import type { Host, Model, Problem, Request, Search, Step } from "@satura/kernel";
import {
  instanceOf,
  PartialModel,
  separate,
  solveInstances,
  type Instantiated,
} from "@satura/kernel/calculus";
import { Descendants } from "./descendants.js";
import { Presentation } from "./presentation/presentation.js";
import { obstacleTo } from "./presentation/side-conditions.js";

export interface DataStructures {
  /** Whether an observer is defined with the help of another theory, as a length is. */
  readonly counted: boolean;
  /** Whether the side conditions that can be read off the axioms hold. */
  readonly complete: boolean;
  /** Whether, besides, no other axiom is left for the base theory. */
  readonly decisive: boolean;
  /** `theory` is the plugin to be named in an obstacle. */
  instantiate(request: Request, theory: string): Search<Instantiated>;
}

/** Says which invariant a new element may break, though its parts satisfy them all. */
function* brokenInvariant(
  host: Host,
  presentation: Presentation,
  request: Request,
): Search<string | undefined> {
  const { bank } = host;
  const { constructors, invariants } = presentation;
  for (const { clause, variable } of invariants) {
    const known = [...subterms([clause.step.formula])].filter(
      (term) => isGround(term) && term.sort === variable.sort,
    );
    for (const constructor of constructors) {
      if (constructor.range !== variable.sort) continue;
      const parts = constructor.domain.map((sort) => bank.freshConstant("part", sort));
      const whole = bank.apply(constructor, parts);
      const hypotheses = invariants.flatMap((other) =>
        parts
          .filter((part) => part.sort === other.variable.sort)
          .map((part) => instanceOf(bank, other.clause, new Map([[other.variable, part]]))),
      );
      const goal = instanceOf(bank, clause, new Map([[variable, whole]])).formula;
      const isNew = known.map((term) => bank.distinct([whole, term]));
      const refuter = derive(bank.and([bank.not(goal), ...isNew]), "hypothesis");
      const descendants = new Descendants(host, presentation, [whole]);
      yield* descendants.define();
      const formulas = [refuter, ...hypotheses, ...descendants.steps];
      const reason = `${constructor.name} may not preserve ${showTerm(clause.step.formula, 120)}`;
      const outcome = yield* solveInstances(host, formulas, request, "", { obstacle: reason });
      if (outcome.status !== "unsat") return reason;
    }
  }
  return undefined;
}

/** Finds the axioms of lists, trees, records and their like in a problem. */
export function findDataStructures(host: Host, problem: Problem): DataStructures | undefined {
  const separated = problem.shape.quantified ? separate(host.bank, problem) : undefined;
  if (separated === undefined) return undefined;
  const presentation = new Presentation(host.bank, separated.axioms);
  if (presentation.definitions.length === 0) return undefined;
  const evident = obstacleTo(host.registry, presentation, problem.shape);
  const defining = subterms(presentation.definitions.map(({ clause }) => clause.step.formula));

  // Other methods do better with axioms that these instances could only pass on for a refutation.
  const given: Step[] = [...separated.ground, ...(evident === undefined ? presentation.rest : [])];

  function* instantiate(request: Request, theory: string): Search<Instantiated> {
    const formulas = given.map((step) => step.formula);
    const descendants = new Descendants(host, presentation, formulas);
    yield* descendants.generate();
    host.statistics.add("descendants", descendants.steps.length);
    const obstacle = evident ?? (yield* brokenInvariant(host, presentation, request));
    const instances = [...given, ...descendants.steps];
    const extend = (model: Model): Model => new PartialModel(host.registry, model, instances);
    const hypothesis: Hypothesis = {
      needs: "shallow, well-founded and compatible definitions",
      holds: ({ shape }) => obstacleTo(host.registry, presentation, shape) === undefined,
    };
    const guarantee =
      obstacle === undefined
        ? { theorem: "the descendants of the axioms", hypotheses: [hypothesis], extend }
        : { obstacle: `${theory} cannot answer sat: ${obstacle}` };
    return { formulas: instances, guarantee };
  }

  return {
    counted: [...defining].some((term) => term.symbol.kind === "interpreted"),
    complete: evident === undefined,
    decisive: evident === undefined && presentation.rest.length === 0,
    instantiate,
  };
}
