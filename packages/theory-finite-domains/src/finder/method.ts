/** Looks for a finite model, one size after another. */
import { theorem } from "@satura/kernel";
import { clausesOf, derive } from "@satura/kernel";
import type { FunctionSymbol, Host, Method, Outcome } from "@satura/kernel";
import type { Problem, Request, Search, Sort } from "@satura/kernel";
import { statedBounds } from "../bounds/detect.js";
import { isEnumerable, isFunctionFree, isOpen, mayBound, namedValues, THEORY } from "../sorts.js";
import { Encoding, type Sizing } from "./encoding.js";
import { flatten } from "./flatten.js";
import { readModel } from "./read-model.js";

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

class ModelSearch {
  constructor(
    private readonly host: Host,
    private readonly problem: Problem,
    private readonly request: Request,
  ) {}

  *grow(): Search<Outcome> {
    const { host, problem, request } = this;
    const clauses = yield* clausesOf(host, problem);
    const bounds = statedBounds(clauses);
    const flat = yield* flatten(host, clauses, namedValues(host.registry, problem));
    const sizes = new Map<Sort, number>();
    for (const sort of problem.shape.sorts) if (isOpen(host.registry, sort)) sizes.set(sort, 1);
    for (const { sort, open, pinned } of flat.domains) {
      if (open) sizes.set(sort, Math.max(sizes.get(sort) ?? 1, pinned.length));
    }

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
      if (model) {
        const needs = "finite sorts, and operators that can be tabulated";
        const certificate = theorem(
          "finite model search",
          [{ needs, holds: (input) => applies(host, input) }],
          { theories: [...problem.shape.theories] },
        );
        return { status: "sat", model, certificate, theories: [THEORY] };
      }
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

export const finiteModels: Method = {
  name: "finite-models",
  engines: ["cdcl", "auto"],
  start: (host) => (problem, request) => {
    if (!applies(host, problem)) return undefined;
    const { registry } = host;
    // If the sizes are bounded, the search ends either way, but it records no refutation.
    const isBounded =
      [...problem.shape.sorts].every((sort) => !isOpen(registry, sort)) ||
      isFunctionFree(problem) ||
      mayBound(registry, problem);
    return {
      prospect: isBounded && !request.proof ? "good" : "fair",
      rationale: "every sort may be finite, so a search through growing sizes may find a model",
      search: () => new ModelSearch(host, problem, request).grow(),
    };
  },
};
