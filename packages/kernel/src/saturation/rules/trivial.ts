/** Simplifications that need no other clause. */
import type { PlainLiteral } from "../../clausify/index.js";
import { NONE } from "../../terms/lists.js";
import { Clause } from "../clause.js";
import type { DeletionRule, ForwardRule } from "../rule.js";
import type { Saturation } from "../saturation.js";

const MAX_SCANNED_LITERALS = 24;

function sameAtom(a: PlainLiteral, b: PlainLiteral): boolean {
  return a.left === b.left ? a.right === b.right : a.left === b.right && a.right === b.left;
}

function comparesValues({ left, right }: PlainLiteral): boolean {
  return left.symbol.kind === "value" && right.symbol.kind === "value" && left !== right;
}

/** The indices of the literals whose atom occurs earlier, with the same or the other sign. */
function repeats(literals: readonly PlainLiteral[], sameSign: boolean): readonly number[] {
  let found: number[] | undefined;
  const byHash =
    literals.length > MAX_SCANNED_LITERALS ? new Map<number, PlainLiteral[]>() : undefined;
  for (let i = 0; i < literals.length; i++) {
    const literal = literals[i];
    let earlier = literals;
    let count = i;
    if (byHash !== undefined) {
      const hash = Math.imul(literal.left.id + 1, literal.right.id + 1) >> 1;
      const list = byHash.get(hash) ?? [];
      byHash.set(hash, list);
      count = list.push(literal) - 1;
      earlier = list;
    }
    for (let j = 0; j < count; j++) {
      if (!sameAtom(earlier[j], literal) || (earlier[j].positive === literal.positive) !== sameSign)
        continue;
      (found ??= []).push(i);
      break;
    }
  }
  return found ?? NONE;
}

function isFalse(literal: PlainLiteral): boolean {
  return literal.positive ? comparesValues(literal) : literal.left === literal.right;
}

/** Drops `t ≠ t`, equations between different values, and repeated literals. */
export function trivialLiterals(): ForwardRule {
  return {
    kind: "forward",
    name: "trivial-literals",
    eager: true,
    forgetful: true,
    simplify(clause) {
      const { literals } = clause;
      const repeated = repeats(literals, true);
      if (repeated.length === 0 && !literals.some(isFalse)) return undefined;
      let next = 0;
      const rest = literals.filter((literal, i) => {
        if (next === repeated.length || repeated[next] !== i) return !isFalse(literal);
        next++;
        return false;
      });
      return new Clause(rest, "congruence", [clause]);
    },
  };
}

export function tautologyDeletion(): DeletionRule {
  const isTrue = (literal: PlainLiteral): boolean =>
    literal.positive ? literal.left === literal.right : comparesValues(literal);
  return {
    kind: "delete",
    name: "tautology-deletion",
    eager: true,
    forgetful: true,
    redundant: ({ literals }) =>
      literals.some(isTrue) || repeats(literals, false).length > 0 ? NONE : undefined,
  };
}

/** `x ≠ y ∨ C` becomes `C[x/y]`. With a term for `y` this would cost completeness. */
export function variableElimination({ matcher }: Saturation): ForwardRule {
  const joinsVariables = ({ positive, left, right }: PlainLiteral): boolean =>
    !positive && left.variable >= 0 && right.variable >= 0;
  return {
    kind: "forward",
    name: "variable-elimination",
    eager: true,
    forgetful: true,
    simplify(clause) {
      const found = clause.literals.find(joinsVariables);
      if (found === undefined) return undefined;
      matcher.undo();
      if (!matcher.match(found.right, found.left)) return undefined;
      const literals = clause.literals
        .filter((literal) => literal !== found)
        .map((l) => ({
          positive: l.positive,
          left: matcher.apply(l.left),
          right: matcher.apply(l.right),
        }));
      return new Clause(literals, "equality-resolution", [clause]);
    },
  };
}
