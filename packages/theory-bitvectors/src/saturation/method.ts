/**
 * Bit-vectors by superposition: vectors become bits, equations between bits become clauses with 0
 * or 1 on one side, and these are saturated with splitting. No ground solver takes part.
 * Hillenbrand, "Superposition and decision procedures: back and forth", 2008, chapter 5.
 */
import { SatSplitter } from "@satura/ground";
import { clausesOf, createOrdering } from "@satura/kernel";
import { isGround, Model, Saturation, symbolsByArity } from "@satura/kernel";
import type { Host, Method, Outcome, Problem } from "@satura/kernel";
import type { Request, Search, Term } from "@satura/kernel";
import { evaluate } from "../language/evaluate.js";
import { isVectorSort, numberOf, THEORY, vectorsOf } from "../language/vectors.js";
import { solving, standardTheory, theoryD } from "./bit-theory.js";
import { withInstances } from "./instances.js";
import { Translation } from "./translation.js";

const MAX_CLAUSES = 200_000;

/** A bit that does not rewrite to 0 or 1 does not matter, and is taken to be 0. */
function readModel(
  { bank, registry }: Host,
  translation: Translation,
  saturation: Saturation,
): Model {
  const model = new Model(registry);
  const facts = new Set<Term>();
  for (const { literals } of saturation.active) {
    const [{ positive, left, right }] = literals;
    if (literals.length === 1 && positive && right === bank.true) facts.add(left);
  }
  const elements = new Map<Term, Term>();
  const freeValue = (term: Term): Term => {
    const normal = translation.imageOf(term).map((image) => saturation.normalForm(image));
    if (term.sort === bank.bool) return bank.truth(facts.has(normal[0]));
    if (isVectorSort(term.sort)) {
      const number = normal.reduceRight((high, bit) => 2n * high + (numberOf(bit) ?? 0n), 0n);
      return vectorsOf(bank).value(number, normal.length);
    }
    if (!elements.has(normal[0])) elements.set(normal[0], bank.element(term.sort, elements.size));
    return elements.get(normal[0]) as Term;
  };
  const values = new Map<Term, Term>();
  for (const term of translation.terms) {
    if (!isGround(term) || term.symbol.kind === "value") continue;
    const args = term.args.map((arg) => values.get(arg) ?? arg);
    const value = term.symbol.kind === "free" ? freeValue(term) : evaluate(bank, term, args);
    if (term.symbol.kind === "free") model.set(term.symbol, args, value);
    values.set(term, value);
  }
  return model;
}

function* decide(host: Host, problem: Problem, request: Request): Search<Outcome> {
  const { budget } = host;
  const v = vectorsOf(host.bank);
  const preset = request.preset ?? "solving";
  const translation = new Translation(v, budget, preset !== "standard");
  for (const clause of withInstances(v, yield* clausesOf(host, problem))) {
    translation.add(clause);
    if (translation.clauses.length > MAX_CLAUSES) {
      return {
        status: "unknown",
        reasons: ["the circuit is too large for superposition; use the cdcl engine"],
      };
    }
    if (budget.shouldYield) yield;
  }
  const axioms =
    preset === "standard" ? standardTheory(v) : preset === "transformed" ? theoryD(v) : [];
  const symbols = symbolsByArity([...axioms, ...translation.clauses]);
  const least = [0n, 1n].map((bit) => v.value(bit, 1).symbol);
  const { ordering, clash } = createOrdering(host, { symbols }, [{ source: THEORY, least }]);
  if (ordering === undefined) return { status: "unknown", reasons: [clash] };
  const saturation = new Saturation(host, {
    ordering,
    rules: () => (preset === "solving" ? [solving(v)] : []),
    splitter: (own) => new SatSplitter(own, { seed: request.seed }),
  });
  for (const clause of axioms) {
    if (preset === "transformed") saturation.addSaturated(clause);
    else saturation.add(clause);
  }
  for (const clause of translation.clauses) saturation.add(clause);
  yield* saturation.run();
  saturation.report(host.statistics, "bits");
  const { refutation } = saturation;
  if (refutation !== undefined) return { status: "unsat", refutation };
  return { status: "sat", model: readModel(host, translation, saturation) };
}

export function bitSuperpositionMethod(): Method {
  return {
    name: "bit-superposition",
    engines: ["saturation"],
    calculus: "bits",
    presets: ["solving", "transformed", "standard"],
    start: (host) => (problem, request) => {
      const { theories } = problem.shape;
      if (theories.size !== 1 || !theories.has(THEORY)) return undefined;
      return {
        rationale: "superposition with the theory of bits terminates on ground bit-vector problems",
        search: () => decide(host, problem, request),
      };
    },
  };
}
