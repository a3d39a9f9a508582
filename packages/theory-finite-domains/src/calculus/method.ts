/**
 * Superposition for bounded domains. The bound `x = 1 ∨ … ∨ x = n`, which overlaps with every
 * term, gives way to a range clause for each function. Variables of a bounded sort then stand for
 * digits only, so unifiers and matchers never bind them to anything deeper. Non-Horn clauses are
 * numbered and split. Sorts without a bound keep the ordinary calculus.
 * Hillenbrand, "Superposition and decision procedures: back and forth", 2008, chapter 6.
 */
import { SatSplitter } from "@satura/ground";
import {
  clausesOf,
  createOrdering,
  deriveClause,
  isVariable,
  Saturation,
  symbolsByArity,
} from "@satura/kernel";
import { Clause, GREATER } from "@satura/kernel/calculus";
import type { Host, Method, Outcome, Problem, Request, Search } from "@satura/kernel";
import type { Registry, Sort, Term } from "@satura/kernel";
import { isEnumerable, isFunctionFree, isOpen, mayBound } from "../sorts.js";
import { namedValues, THEORY, valuesOf } from "../sorts.js";
import { numbering } from "./numbering.js";
import { settingOf, type Setting } from "./setting.js";
import { withoutSortPredicates } from "./sort-predicates.js";
import { termModel } from "./term-model.js";

const MAX_WAITING_CLAUSES = 300_000;
const MAX_DISTINCT_OBJECTS = 60;

/** The largest negative literal. With one selected in each Horn clause, only units are productive. */
function selectNegative({ literals }: Clause): number[] {
  let [best, bestSize] = [-1, 0];
  literals.forEach(({ positive, left, right }, i) => {
    if (!positive && left.size + right.size > bestSize)
      [best, bestSize] = [i, left.size + right.size];
  });
  return best < 0 ? [] : [best];
}

function isEnumeration(registry: Registry, sort: Sort): boolean {
  const isConstant = ({ symbol }: Term): boolean => symbol.kind === "value";
  return isEnumerable(registry, sort) && valuesOf(registry, sort).every(isConstant);
}

function saturationFor(host: Host, setting: Setting, seed: number): Saturation | string {
  const digits = new Set([...setting.digits.values()].flat());
  const { ordering, clash } = createOrdering(host, { symbols: symbolsByArity(setting.clauses) }, [
    { source: THEORY, least: [...digits].map((digit) => digit.symbol) },
  ]);
  if (ordering === undefined) return clash;
  return new Saturation(host, {
    ordering,
    selection: selectNegative,
    admits: (variable, term) =>
      isVariable(term) || digits.has(term) || !setting.digits.has(variable.sort),
    leastTerm: (sort) =>
      setting.digits.get(sort)?.reduce((a, b) => (ordering.compare(a, b) === GREATER ? b : a)),
    rules: (saturation) => [numbering(saturation, setting)],
    splitter: (saturation) => new SatSplitter(saturation, { seed }),
  });
}

/** An equation such as `x = c` meets the fact that two objects differ only in a clause. */
function stateDistinctness(saturation: Saturation, objects: readonly Term[]): void {
  if (objects.length > MAX_DISTINCT_OBJECTS) {
    saturation.ledger.record("there are too many distinct objects to state that they differ");
    return;
  }
  for (const [i, left] of objects.entries()) {
    for (const right of objects.slice(0, i).filter(({ sort }) => sort === left.sort)) {
      const literals = [{ positive: false, left, right }];
      const clause = Clause.from(deriveClause(saturation.bank, literals, "congruence", []));
      clause.protected = true;
      saturation.add(clause);
    }
  }
}

function* decide(host: Host, problem: Problem, request: Request): Search<Outcome> {
  const { registry, budget } = host;
  const unknown = (...reasons: string[]): Outcome => ({ status: "unknown", reasons });
  const clauses = yield* clausesOf(host, problem);
  const values = namedValues(registry, problem);
  const unfolded = withoutSortPredicates(host.bank, clauses);
  const setting = settingOf(registry, unfolded ?? clauses, values);
  if (setting.digits.size === 0 && unfolded === undefined)
    return unknown("the calculus for bounded domains found no bounded sort");
  const saturation = saturationFor(host, setting, request.seed);
  if (typeof saturation === "string") return unknown(saturation);
  stateDistinctness(saturation, values);
  for (const clause of setting.clauses) saturation.add(clause);
  while (saturation.step() === "running") {
    if (saturation.passiveCount > MAX_WAITING_CLAUSES) {
      return unknown("the calculus for bounded domains needs too many instances");
    }
    if (budget.shouldYield) yield;
  }
  saturation.report(host.statistics, "boundedDomains");
  const { refutation, ledger } = saturation;
  const theories = [THEORY];
  if (refutation !== undefined) return { status: "unsat", refutation, theories };
  if (values.some(({ sort }) => !setting.digits.has(sort))) {
    ledger.record("the calculus for bounded domains needs distinct objects to be among the digits");
  }
  if (!ledger.isComplete) return unknown(...ledger.reasons);
  return {
    status: "sat",
    model:
      setting.isDecidable && !unfolded ? termModel(host, setting, saturation, values) : undefined,
    certificate: {
      kind: "saturated-set",
      calculus: "superposition for bounded domains",
      obstacles: ledger.reasons,
      account: {
        terms: problem.shape.terms,
        axioms: [],
        theoryAxioms: [],
        bounded: new Set(),
        interprets: () => false,
        interpretsSort: (sort) => setting.digits.has(sort),
        solves: () => false,
      },
    },
    theories,
  };
}

export function boundedDomainMethod(): Method {
  return {
    name: "bounded-domains",
    engines: ["saturation", "auto"],
    calculus: THEORY,
    start: (host) => (problem, request) => {
      const { registry, bank } = host;
      const { sorts, symbols, quantified } = problem.shape;
      const enumerated = [...sorts].filter((sort) => !isOpen(registry, sort));
      if (!enumerated.every((sort) => isEnumeration(registry, sort))) return undefined;
      if (![...symbols].every(({ kind }) => kind !== "interpreted")) return undefined;
      if (request.choice === "auto" && !quantified) return undefined;
      const hasBound = enumerated.some((sort) => sort !== bank.bool) || mayBound(registry, problem);
      if (!hasBound && !(quantified && isFunctionFree(problem))) return undefined;
      return {
        rationale: "superposition with digits for variables terminates if every sort is bounded",
        search: () => decide(host, problem, request),
      };
    },
  };
}
