/**
 * Literal selection. Each function scores the candidates and selects the best.
 * Hoder, Reger, Suda and Voronkov, "Selecting the selection", 2016.
 */
import { isVariable } from "@satura/kernel";
import type { PlainLiteral, Saturation } from "@satura/kernel";
import type { Clause, Selection } from "@satura/kernel/calculus";
import type { Strategy } from "../strategy.js";
import { bitCount } from "./counting.js";
import type { Signature } from "./signature.js";

type Score = (literal: PlainLiteral, saturation: Saturation) => number;

/** Separates criteria of different importance in a score. */
const MAJOR = 1000;

function sizeOf({ left, right }: PlainLiteral): number {
  return Math.min(left.size + right.size, MAJOR - 1);
}

function isEquation({ right }: PlainLiteral, { bank }: Saturation): boolean {
  return right !== bank.true;
}

function isGround({ left, right }: PlainLiteral): boolean {
  return (left.variableMask | right.variableMask) === 0;
}

function variableCount({ left, right }: PlainLiteral): number {
  return bitCount(left.variableMask | right.variableMask);
}

function topVariableCount(literal: PlainLiteral, saturation: Saturation): number {
  const tops = isEquation(literal, saturation) ? [literal.left, literal.right] : literal.left.args;
  return tops.filter((term) => term.variable >= 0).length;
}

/** An atom on variables alone, such as a type guard, resolves with far too much. */
function isGuard(literal: PlainLiteral, saturation: Saturation): boolean {
  return (
    !isEquation(literal, saturation) &&
    literal.left.args.length > 0 &&
    literal.left.args.every(isVariable)
  );
}

const largest: Score = (literal, saturation) =>
  MAJOR * Number(!literal.positive && isEquation(literal, saturation)) +
  sizeOf(literal) +
  (literal.positive ? 0 : 0.5);

const difference: Score = (literal) =>
  MAJOR * Number(isGround(literal)) +
  Math.min(MAJOR - 1, Math.abs(literal.left.size - literal.right.size));

const smallest: Score = (literal) => -sizeOf(literal) - MAJOR * Number(!isGround(literal));

const mostBound: Score = (literal, saturation) => {
  const overlapsAll = literal.positive && isEquation(literal, saturation);
  const looseness = topVariableCount(literal, saturation) * MAJOR + variableCount(literal) * 30;
  return (
    sizeOf(literal) - looseness - MAJOR * MAJOR * Number(overlapsAll) - Number(literal.positive)
  );
};

const fewestPartners: Score = (literal, saturation) =>
  mostBound(literal, saturation) / (MAJOR * 100) - saturation.partnerCount(literal);

/** Resolving on a predicate that the clause also asserts tends to go round in circles. */
function unlikeHeads({ literals }: Clause): Score {
  const heads = new Set(literals.filter((one) => one.positive).map(({ left }) => left.symbol));
  return (literal, saturation) =>
    difference(literal, saturation) -
    2 * MAJOR * Number(heads.has(literal.left.symbol)) -
    4 * MAJOR * Number(isGuard(literal, saturation));
}

function best(
  clause: Clause,
  indices: readonly number[],
  score: Score,
  saturation: Saturation,
): number[] {
  if (indices.length < 2) return [...indices];
  const scores = indices.map((index) => score(clause.literals[index], saturation));
  return [indices[scores.reduce((top, value, i) => (value > scores[top] ? i : top), 0)]];
}

function negatives({ literals }: Clause, among: Iterable<number> = literals.keys()): number[] {
  return [...among].filter((index) => !literals[index].positive);
}

function bestNegative(score: Score): Selection {
  return (clause, saturation) => best(clause, negatives(clause), score, saturation);
}

function bestOfAll(score: Score): Selection {
  return (clause, saturation) => best(clause, [...clause.literals.keys()], score, saturation);
}

/** The best literal if it is negative; otherwise the best negative one among the maximal. */
function completed(score: Score): Selection {
  return (clause, saturation) => {
    const negative = negatives(clause);
    if (negative.length === 0) return [];
    const [top] = best(clause, [...new Set([...negative, ...clause.eligible])], score, saturation);
    if (!clause.literals[top].positive) return [top];
    return best(clause, negatives(clause, clause.eligible), score, saturation);
  };
}

/** Leaves a clause to the ordering if its negative literals are all type guards or propositions. */
function bestProper(score: Score): Selection {
  const isProper = (literal: PlainLiteral, saturation: Saturation): boolean =>
    isEquation(literal, saturation) ||
    literal.left.args.length > 1 ||
    !literal.left.args.every(isVariable);
  return (clause, saturation) => {
    const proper = negatives(clause).filter((i) => isProper(clause.literals[i], saturation));
    return best(clause, proper, score, saturation);
  };
}

export function selectionOf(name: Strategy["selection"], { frequencies }: Signature): Selection {
  const frequency = ({ left }: PlainLiteral): number =>
    left.variable >= 0 ? MAJOR * MAJOR : (frequencies.get(left.symbol) ?? 0);
  switch (name) {
    case "proper-common":
      return bestProper((literal) => MAJOR * frequency(literal) - sizeOf(literal));
    case "proper-wide":
      return bestProper(
        (literal, saturation) =>
          MAJOR * (isEquation(literal, saturation) ? MAJOR : literal.left.args.length) +
          sizeOf(literal),
      );
    case "proper-ground":
      return bestProper((literal) =>
        isGround(literal) ? 2 * MAJOR - sizeOf(literal) : sizeOf(literal),
      );
    case "none":
      return () => [];
    case "maximal":
      return (clause, saturation) =>
        best(clause, negatives(clause, clause.eligible), largest, saturation);
    case "specific":
      return (clause, saturation) => {
        const specific = negatives(clause).filter(
          (index) => !isGuard(clause.literals[index], saturation),
        );
        return best(
          clause,
          specific.length > 0 ? specific : negatives(clause, clause.eligible),
          difference,
          saturation,
        );
      };
    case "largest":
      return completed(largest);
    case "lookahead":
      return completed(fewestPartners);
    case "difference":
      return bestNegative(difference);
    case "horn":
      return (clause, saturation) =>
        clause.eligible.length === 1 && negatives(clause).length === clause.literals.length - 1
          ? []
          : best(clause, negatives(clause), difference, saturation);
    case "unless-unique":
      return (clause, saturation) =>
        clause.eligible.length === 1 ? [] : best(clause, negatives(clause), difference, saturation);
    case "avoid-head":
      return (clause, saturation) =>
        best(clause, negatives(clause), unlikeHeads(clause), saturation);
    case "rarest":
      return bestNegative((literal, saturation) =>
        isGuard(literal, saturation) || literal.left.variable >= 0
          ? -MAJOR * MAJOR * MAJOR
          : sizeOf(literal) - MAJOR * (frequencies.get(literal.left.symbol) ?? 0),
      );
    case "smallest":
      return bestNegative(smallest);
    case "rare":
      return bestNegative((literal) =>
        isGround(literal)
          ? MAJOR * MAJOR - sizeOf(literal)
          : variableCount(literal) * 100 +
            sizeOf(literal) * 10 -
            Math.log2(frequencies.get(literal.left.symbol) ?? 1) * 40,
      );
    case "any-largest":
      return bestOfAll(largest);
    case "any-lookahead":
      return bestOfAll(fewestPartners);
    case "any-bound":
      return bestOfAll(mostBound);
  }
}
