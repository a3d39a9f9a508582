/** Finds a model part by part, each by whichever guess at a structure is earned first. */
import { conjunctsOf, freeSymbolsOf, Oracle } from "@satura/calculus-induction";
import { isTerm, Model, Problem, theorem } from "@satura/kernel";
import type { FunctionSymbol, Host, Method, Outcome, Part, Planner, Request } from "@satura/kernel";
import type { Satisfied, Search, Step, Term } from "@satura/kernel";
import { Scheduler } from "@satura/kernel/calculus";
import { guessesFor, representationsOf } from "./guesses.js";
import { copyInto, ReadModel, trivialModel } from "./models.js";
import { areDisjoint, partsOf } from "./parts.js";
import { isResidual, residue } from "./residue.js";
import { Structure } from "./structure.js";

export const INTERPRETATION = "interpretation";

/** The other methods need no guess, and settle a part such as a library's prelude at once. */
const HEAD_START = 100_000;
const FAILED = "no structure that was tried satisfies the axioms and the goal";

/** `false` stands for a search that ended without a model. */
type Found = Satisfied | false;

function* solvePart(
  oracle: Oracle,
  problem: Problem,
  request: Request,
  isWhole: boolean,
): Search<Found> {
  const { host } = oracle;
  const model = trivialModel(host, problem);
  if (model !== undefined) return { status: "sat", model };
  const scheduler = new Scheduler<Found | "refuted">(host.budget);
  if (!isWhole) {
    scheduler.add({
      share: 1,
      headStart: problem.shape.quantified ? HEAD_START : Infinity,
      *search() {
        const outcome = yield* host.solve(problem.formulas, request);
        return outcome.status === "unsat" ? "refuted" : outcome.status === "sat" && outcome;
      },
    });
  }
  for (const representation of problem.shape.quantified ? representationsOf(host, problem) : []) {
    scheduler.add({
      share: 1,
      *search() {
        for (const guess of yield* guessesFor(oracle, problem, representation)) {
          const structure = new Structure(oracle, request, problem, guess);
          scheduler.add({
            share: () => structure.share,
            *search() {
              return (yield* structure.search()) ?? false;
            },
          });
        }
        return false;
      },
    });
  }
  for (;;) {
    const found = yield* scheduler.next();
    if (found !== false) return found === undefined || found === "refuted" ? false : found;
  }
}

function combinedModel(
  { registry }: Host,
  whole: Problem,
  parts: readonly Part[],
): Model | undefined {
  const models = parts.map(({ outcome }) => outcome.model);
  if (parts.length === 1 || models.every((model) => model === undefined)) return models[0];
  if (models.every((model) => model?.isPartial === false)) {
    const combined = new Model(registry);
    for (const model of models) copyInto(combined, model as Model);
    return combined;
  }
  return new ReadModel(registry, whole, (term) => {
    const symbols = [...freeSymbolsOf([term])];
    const { shape } = new Problem([residue(term)]);
    const owner = parts.find(
      ({ problem }) =>
        symbols.length > 0 &&
        [...shape.symbols].every((symbol) => problem.shape.symbols.has(symbol)),
    );
    return owner ? owner.outcome.model?.evaluate(term) : new Model(registry, true).evaluate(term);
  });
}

/**
 * Whether an operator keeps a term with free functions in its data, or such an operator, as a lambda
 * does its body. Neither a definition nor a representation would reach those.
 */
function hidesFunctions(symbol: FunctionSymbol): boolean {
  const fieldsOf = (holder: unknown): unknown[] =>
    typeof holder === "object" && holder !== null ? Object.values(holder) : [];
  const fields = symbol.kind === "interpreted" ? fieldsOf(symbol.data) : [];
  const terms = [
    ...fields,
    ...fields.flatMap((field) => (isTerm(field) ? [] : fieldsOf(field))),
  ].filter(isTerm);
  return freeSymbolsOf(terms).size > 0;
}

function start(host: Host): Planner {
  const { bank, registry } = host;
  /** The parts of the last check, by their conjunction, so that a library is solved once. */
  let solved = new Map<Term, Part>();

  function* search(problem: Problem, asked: Request): Search<Outcome> {
    const choice = asked.choice === "auto" ? "auto" : "engine";
    const request = {
      ...asked,
      choice,
      isAlone: false,
      preset: undefined,
      proof: false,
      core: false,
      model: true,
    } as const;
    const oracle = new Oracle(host);
    const sources = new Set(problem.formulas);
    const conjuncts = conjunctsOf(bank, problem.formulas).map(({ formula }) => residue(formula));
    const groups: Step[][] = partsOf(registry, conjuncts);
    const earlier = solved;
    solved = new Map();
    const parts: Part[] = [];
    for (const formulas of groups) {
      const key = bank.and(formulas.map(({ formula }) => formula));
      const own = new Problem(formulas);
      const outcome =
        earlier.get(key)?.outcome ?? (yield* solvePart(oracle, own, request, groups.length === 1));
      if (outcome === false) return { status: "unknown", reasons: asked.isAlone ? [FAILED] : [] };
      if (earlier.has(key)) host.statistics.add("interpretation.reusedParts");
      const part = earlier.get(key) ?? { problem: own, outcome };
      solved.set(key, part);
      parts.push(part);
    }
    host.statistics.add("interpretation.parts", parts.length);
    const certificate = theorem(
      "solving parts apart",
      [
        {
          needs: "every formula to be in the parts",
          holds: ({ formulas }) => formulas.every((step) => sources.has(step)),
        },
        {
          needs: "parts that share nothing",
          holds: () =>
            areDisjoint(
              registry,
              parts.map((part) => part.problem.formulas),
            ),
        },
      ],
      { parts },
    );
    return {
      status: "sat",
      certificate,
      model: combinedModel(host, new Problem(conjuncts), parts),
    };
  }

  return (problem, request) =>
    problem.shape.quantified &&
    !isResidual(problem) &&
    ![...problem.shape.symbols].some(hidesFunctions)
      ? {
          rationale: "The axioms may be definitions, or true of a structure that can be guessed.",
          search: () => search(problem, request),
        }
      : undefined;
}

export const method: Method = {
  name: INTERPRETATION,
  engines: ["cdcl", "auto"],
  calculus: INTERPRETATION,
  start,
};
