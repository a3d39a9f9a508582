import type { FunctionSymbol, Model, PlainClause, PlainLiteral, Step, Term } from "@satura/kernel";
import { operatorOf } from "@satura/theory-arithmetic";

/** Axioms about some functions, for which the instances at a problem's own terms are enough. */
export interface LocalExtension {
  readonly clauses: readonly PlainClause[];
  /** The functions that are reinterpreted away from those terms. No other axiom may apply them. */
  readonly symbols: ReadonlySet<FunctionSymbol>;
  /** `terms` are the ground terms of the problem. */
  instantiate(terms: readonly Term[]): Instances;
}

export interface Instances {
  readonly count: number;
  readonly steps: Iterable<Step>;
  /** Turns a model of the instances into one of the axioms, and tells whether it could. */
  extend(model: Model): boolean;
}

export interface Comparison {
  readonly relation: "<" | "<=" | "=" | "!=";
  readonly left: Term;
  readonly right: Term;
}

/** What a literal says, if it is an equation or a comparison of numbers. */
export function comparisonIn({ positive, left, right }: PlainLiteral): Comparison | undefined {
  if (left.sort.theory !== "" || left.sort.name !== "Bool") {
    return { relation: positive ? "=" : "!=", left, right };
  }
  const relation = operatorOf(left);
  if (relation !== "<" && relation !== "<=") return undefined;
  const [small, large] = left.args;
  if (positive) return { relation, left: small, right: large };
  return { relation: relation === "<" ? "<=" : "<", left: large, right: small };
}

export function negated(literal: PlainLiteral): PlainLiteral {
  return { ...literal, positive: !literal.positive };
}

/** A balanced tree of `ite`s: `isBefore[i]` tells the first `i + 1` branches from the others. */
export function choose(model: Model, branches: readonly Term[], isBefore: readonly Term[]): Term {
  if (branches.every((branch) => branch === branches[0])) return branches[0];
  const half = branches.length >> 1;
  return model.bank.ite(
    isBefore[half - 1],
    choose(model, branches.slice(0, half), isBefore.slice(0, half - 1)),
    choose(model, branches.slice(half), isBefore.slice(half)),
  );
}
