/** Extensions of a base theory by total functions that finitely many instances decide. */
import { isGround, subterms } from "@satura/kernel";
import type { Host, Problem } from "@satura/kernel";
import type { FunctionSymbol, Model, Request, Search, Step, TermBank } from "@satura/kernel";
import {
  PartialModel,
  separate,
  type Axiom,
  type Cover,
  type DeclaredSymbols,
  type Instantiated,
  type QuantifierModule,
} from "@satura/kernel/calculus";
import { findDataStructures } from "@satura/theory-counting";
import { isNumeric } from "@satura/theory-arithmetic";
import { THEORY } from "../evans/calculus.js";
import { assumedLocal, extensionTerms } from "./assumed.js";
import type { LocalExtension } from "./extension.js";
import { strictlyMonotone } from "./monotone.js";
import { projection, readProperty } from "./projection.js";

/** Beyond this, instantiating on demand is the better bet. */
const MAX_INSTANCES = 200_000;
/** Up to this many instances are solved sooner than any search could start. */
const FEW_INSTANCES = 5_000;
/** With more axioms left over, the subproblem would only repeat the work of other methods. */
const MAX_OTHER_AXIOMS = 16;

/** The extensions that a theorem shows to be local, and then the one that is declared so. */
function candidates(
  bank: TermBank,
  axioms: readonly Axiom[],
  declared: readonly FunctionSymbol[],
): LocalExtension[] {
  const local = new Set(declared);
  const assumed = axioms.filter((axiom) => extensionTerms(axiom, local).length > 0);
  const others = axioms.filter((axiom) => !assumed.includes(axiom));
  const properties = others.flatMap(({ clauses }) => {
    const read = clauses.flatMap((clause) => readProperty(bank, clause) ?? []);
    return read.length === clauses.length ? read : [];
  });
  return [
    ...others.map(({ clauses }) =>
      clauses.length === 1 ? strictlyMonotone(bank, clauses[0]) : undefined,
    ),
    projection(bank, properties),
    assumed.length > 0
      ? assumedLocal(
          bank,
          assumed.flatMap(({ clauses }) => clauses),
          local,
        )
      : undefined,
  ].filter((extension) => extension !== undefined);
}

function localCover(host: Host, problem: Problem, declared: DeclaredSymbols): Cover | undefined {
  const { bank, budget } = host;
  if (!problem.shape.quantified) return undefined;
  const local = declared.in(bank, problem);
  const separated =
    local.length > 0 || [...problem.shape.sorts].some(isNumeric)
      ? separate(bank, problem)
      : undefined;
  if (separated === undefined) return undefined;
  const { ground, axioms } = separated;
  const restOf = ({ clauses }: LocalExtension): Axiom[] =>
    axioms.filter((axiom) => !clauses.includes(axiom.clauses[0]));
  // One extension is peeled off at a time; the subproblem brings the next one back here.
  const extension = candidates(bank, axioms, local).find((each) =>
    restOf(each).every((axiom) => extensionTerms(axiom, each.symbols).length === 0),
  );
  if (extension === undefined) return undefined;
  const others = restOf(extension);
  const rest = others.map(({ step }) => step);
  if (rest.length > MAX_OTHER_AXIOMS && local.length === 0) return undefined;
  const steps = [...ground, ...extension.clauses.map(({ step }) => step), ...rest];
  const instances = extension.instantiate(
    [...subterms(steps.map((step) => step.formula))].filter(isGround),
  );
  if (instances.count > MAX_INSTANCES) return undefined;

  const { symbols } = extension;
  const names = [...symbols].map(({ name }) => name).join(", ");
  const isAssumed = local.some((symbol) => symbols.has(symbol));
  const locality = `the axioms for ${names} are ${isAssumed ? "declared" : "known to be"} local`;
  function* instantiate(): Search<Instantiated> {
    const formulas: Step[] = [...ground, ...rest];
    for (const step of instances.steps) {
      formulas.push(step);
      budget.spend(100);
      if (budget.shouldYield) yield;
    }
    host.statistics.add(isAssumed ? "instancesAssumedLocal" : "localInstances", instances.count);
    const extend = (model: Model): Model =>
      rest.length === 0 && instances.extend(model)
        ? model
        : new PartialModel(host.registry, model, formulas);
    const hypothesis = {
      needs: `local axioms that keep ${names} to themselves`,
      isAssumed,
      holds: () => others.every((axiom) => extensionTerms(axiom, symbols).length === 0),
    };
    const guarantee = {
      theorem: `instantiation, as ${locality}`,
      hypotheses: [hypothesis],
      extend,
    };
    return { formulas, guarantee };
  }
  return {
    theory: THEORY,
    prospect: rest.length > 0 ? "poor" : instances.count <= FEW_INSTANCES ? "good" : "fair",
    rationale: `Since ${locality}, ${instances.count} instances of them are enough.`,
    instantiate,
  };
}

function shallowCover(host: Host, problem: Problem, request: Request): Cover | undefined {
  const hasBase = problem.shape.theories.size > 0 || request.choice === "name";
  const structures = hasBase ? findDataStructures(host, problem) : undefined;
  if (structures?.complete !== true || structures.counted) return undefined;
  return {
    theory: THEORY,
    prospect: structures.decisive ? "good" : "poor",
    rationale:
      "The axioms define functions on constructors, so their instances at the problem's terms are enough.",
    instantiate: () => structures.instantiate(request, THEORY),
  };
}

/**
 * Peels off one extension, local or shallow, and prefers one that leaves no axiom. It takes functions
 * to be total, so it waits for the translation if any is partial.
 */
export function extensionModule(declared: DeclaredSymbols): QuantifierModule {
  return {
    name: "local-extension",
    cover(host, problem, request) {
      if (request.choice === "claim") return undefined;
      const local = localCover(host, problem, declared);
      if (local !== undefined && local.prospect !== "poor") return local;
      const shallow = shallowCover(host, problem, request);
      return shallow?.prospect === "good" ? shallow : (local ?? shallow);
    },
  };
}
