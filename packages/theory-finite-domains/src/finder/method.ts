/** Looks for a finite model, one size after another. */
import { clausifyInTurns, derive } from "@satura/kernel";
import type { FunctionSymbol, Host, Method, Outcome, Plan } from "@satura/kernel";
import type { Problem, Request, Search, Sort } from "@satura/kernel";
import { statedBounds } from "../bounds/detect.js";
import { isEnumerable, isOpen, namedValues, THEORY } from "../sorts.js";
import { Encoding, type Sizing } from "./encoding.js";
import { namedElements } from "./flat.js";
import { flatten } from "./flatten.js";
import { readModel } from "./read-model.js";

const FIRST_SHARE = 0.6;
const LAST_SHARE = 0.08;
/** Most finite models are tiny, so the share halves after this many steps and keeps falling. */
const PATIENCE = 2_000_000;

function applies({ registry }: Host, { shape }: Problem): boolean {
  const isFinite = (sort: Sort): boolean => isOpen(registry, sort) || isEnumerable(registry, sort);
  const canTabulate = (symbol: FunctionSymbol): boolean =>
    registry.theory(symbol.theory)?.evaluate !== undefined &&
    [...symbol.domain, symbol.range].every((sort) => isEnumerable(registry, sort));
  if (!shape.quantified || ![...shape.sorts].every(isFinite)) return false;
  for (const { symbol, args } of shape.terms) {
    if (symbol.kind !== "interpreted") continue;
    if (!canTabulate(symbol) || args.length !== symbol.domain.length) return false;
  }
  return true;
}

class ModelSearch implements Plan {
  readonly rationale =
    "every sort may be finite, so a search through growing sizes may find a model";
  private steps = 0;
  /** Whether the search is sure to end with an answer. */
  private decides = false;

  constructor(
    private readonly host: Host,
    private readonly problem: Problem,
    private readonly request: Request,
  ) {}

  get share(): number {
    if (this.decides) return FIRST_SHARE;
    return Math.max(LAST_SHARE, FIRST_SHARE / (1 + this.steps / PATIENCE));
  }

  *search(): Search<Outcome> {
    const { budget } = this.host;
    for (const search = this.grow(); ;) {
      const before = budget.steps;
      const turn = search.next();
      if (turn.done === true) return turn.value;
      this.steps += budget.steps - before;
      yield;
    }
  }

  private *grow(): Search<Outcome> {
    const { host, problem, request } = this;
    const clauses = yield* clausifyInTurns(host, problem.formulas);
    const bounds = statedBounds(clauses);
    const flat = yield* flatten(host, clauses, namedValues(host.registry, problem));
    const sizes = new Map<Sort, number>();
    for (const sort of problem.shape.sorts) if (isOpen(host.registry, sort)) sizes.set(sort, 1);
    for (const { sort, open, pinned } of flat.domains) {
      if (open) sizes.set(sort, Math.max(sizes.get(sort) ?? 1, pinned.length));
    }
    this.decides =
      !request.proof &&
      flat.domains.every(
        (domain) => !domain.open || bounds.has(domain.sort) || namedElements(domain) < Infinity,
      );

    for (;;) {
      const sizings = new Map<Sort, Sizing>();
      for (const [sort, size] of sizes) {
        sizings.set(sort, { size, isBound: size >= (bounds.get(sort)?.size ?? Infinity) });
      }
      const encoding = new Encoding(host, flat, sizings, request.seed + request.lane.index);
      host.statistics.add("finiteModels.attempts");
      const attempt = yield* encoding.attempt();
      if (attempt.status === "refuted") {
        if (attempt.cramped.length === 0) return this.refuted(encoding);
        const sizeOf = (sort: Sort): number => sizes.get(sort) as number;
        const smallest = attempt.cramped.reduce((a, b) => (sizeOf(b) < sizeOf(a) ? b : a));
        sizes.set(smallest, sizeOf(smallest) + 1);
        continue;
      }
      const model = attempt.status === "model" && readModel(host, flat, encoding, sizes.keys());
      if (model)
        return { status: "sat", model, decidedBy: "finite model search", theories: [THEORY] };
      const reached = [...sizes].map(([sort, size]) => `${size} of ${sort.name}`).join(", ");
      const where = reached === "" ? "" : ` at these numbers of elements: ${reached}`;
      return {
        status: "unknown",
        reasons: [`the search for a finite model grew too large${where}`],
      };
    }
  }

  private refuted(encoding: Encoding): Outcome {
    const { host, problem, request } = this;
    if (encoding.hasGuessed || request.proof || request.core) {
      const reason =
        "the search for a finite model found none, but cannot prove that there is none";
      return { status: "unknown", reasons: [reason] };
    }
    const refutation = derive(host.bank.false, "unrecorded", problem.formulas);
    return { status: "unsat", refutation, theories: [THEORY] };
  }
}

export function finiteModelMethod(): Method {
  return {
    name: "finite-models",
    engines: ["cdcl", "auto"],
    start: (host) => (problem, request) =>
      applies(host, problem) ? new ModelSearch(host, problem, request) : undefined,
  };
}
