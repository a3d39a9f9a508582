/** Normal forms of the operators that act on each position alone, or only move bits. */
import type { Term } from "@satura/kernel";
import { allOnes, isValue, lowOf, numberOf, operatorOf, widthOf } from "../language/vectors.js";
import type { Vectors } from "../language/vectors.js";
import { MAX_OPERANDS } from "./arithmetic.js";
import { byId } from "./polynomial.js";

type Bitwise = "bvand" | "bvor" | "bvxor";

const MAX_PARTS = 128;
const MAX_MASK_RUNS = 4;

export function isChoiceOfValues({ symbol, args }: Term): boolean {
  return symbol.connective === "ite" && isValue(args[1]) && isValue(args[2]);
}

/** The positions at which the parts of concatenations among `terms` begin, and the width. */
export function boundaries(terms: readonly Term[]): number[] {
  const cuts = new Set([0, widthOf(terms[0])]);
  for (const term of terms) {
    if (operatorOf(term) !== "concat") continue;
    let position = widthOf(term);
    for (const part of term.args) cuts.add((position -= widthOf(part)));
  }
  return [...cuts].sort((a, b) => a - b);
}

/** For each stretch between `cuts`, from the most significant one, that slice of every term. */
export function slices(v: Vectors, terms: readonly Term[], cuts: readonly number[]): Term[][] {
  return cuts
    .slice(1)
    .map((end, i) => terms.map((term) => v.slice(term, cuts[i], end - cuts[i])))
    .reverse();
}

/** The positions at which the bits of a mask change, if there are few. */
function runsOf(mask: bigint, width: number): number[] | undefined {
  const digits = mask.toString(2).padStart(width, "0");
  const cuts = [0];
  for (let i = 1; i < width && cuts.length <= MAX_MASK_RUNS; i++) {
    if (digits[width - i] !== digits[width - 1 - i]) cuts.push(i);
  }
  return cuts.length > MAX_MASK_RUNS ? undefined : [...cuts, width];
}

/** Splits an operation whose operands are masks or padded vectors, since most pieces vanish. */
function splitByPosition(v: Vectors, operator: Bitwise, args: readonly Term[]): Term {
  const isPadded = (arg: Term): boolean => operatorOf(arg) === "concat" && arg.args.some(isValue);
  const mask = args.length === 2 && operator !== "bvxor" ? args.find(isValue) : undefined;
  let cuts = mask && runsOf(numberOf(mask) as bigint, widthOf(mask));
  if (args.length > 1 && args.every(isPadded)) cuts = boundaries(args);
  if (cuts === undefined) return v.variadic(operator, args);
  return v.concat(slices(v, args, cuts).map((pieces) => v.variadic(operator, pieces)));
}

function operandsOf(term: Term): readonly Term[] {
  const flat = term.args.flatMap((arg) => (arg.symbol === term.symbol ? arg.args : arg));
  return flat.length <= MAX_OPERANDS ? flat : term.args;
}

export function simplifyJunction(v: Vectors, term: Term, operator: "bvand" | "bvor"): Term {
  const width = widthOf(term);
  const [neutral, absorbing] = operator === "bvand" ? [allOnes(width), 0n] : [0n, allOnes(width)];
  let mask = neutral;
  const operands = new Set<Term>();
  for (const arg of operandsOf(term)) {
    const number = numberOf(arg);
    if (number === undefined) operands.add(arg);
    else mask = operator === "bvand" ? mask & number : mask | number;
  }
  const dual = operator === "bvand" ? "bvor" : "bvand";
  for (const arg of operands) {
    if (operatorOf(arg) === "bvnot" && operands.has(arg.args[0])) mask = absorbing;
    if (operatorOf(arg) === dual && arg.args.some((inner) => operands.has(inner))) {
      operands.delete(arg);
    }
  }
  if (mask === absorbing || operands.size === 0) return v.value(mask, width);
  if (mask !== neutral) operands.add(v.value(mask, width));
  return splitByPosition(v, operator, [...operands].sort(byId));
}

/** Complements move out of an exclusive or. */
export function simplifyXor(v: Vectors, term: Term): Term {
  const width = widthOf(term);
  let mask = 0n;
  const operands = new Set<Term>();
  for (const arg of operandsOf(term)) {
    const isComplement = operatorOf(arg) === "bvnot";
    const operand = isComplement ? arg.args[0] : arg;
    if (isComplement) mask ^= allOnes(width);
    const number = numberOf(operand);
    if (number !== undefined) mask ^= number;
    else if (!operands.delete(operand)) operands.add(operand);
  }
  if (operands.size === 0) return v.value(mask, width);
  const isComplement = mask === allOnes(width);
  if (mask !== 0n && !isComplement) operands.add(v.value(mask, width));
  const result = splitByPosition(v, "bvxor", [...operands].sort(byId));
  return isComplement ? v.not(result) : result;
}

export function simplifyNot(v: Vectors, x: Term): Term | undefined {
  if (operatorOf(x) === "bvnot") return x.args[0];
  if (operatorOf(x) !== "concat" || !x.args.some(isValue)) return undefined;
  return v.concat(x.args.map((part) => v.not(part)));
}

/** The one term that two neighbours in a concatenation make, if there is one. */
function join(v: Vectors, high: Term, low: Term): Term | undefined {
  const width = widthOf(high) + widthOf(low);
  const [upper, lower] = [numberOf(high), numberOf(low)];
  if (upper !== undefined && lower !== undefined) {
    return v.value((upper << BigInt(widthOf(low))) | lower, width);
  }
  if (operatorOf(high) !== "extract" || operatorOf(low) !== "extract") return undefined;
  const adjacent = high.args[0] === low.args[0] && lowOf(high) === lowOf(low) + widthOf(low);
  return adjacent ? v.slice(low.args[0], lowOf(low), width) : undefined;
}

export function simplifyConcat(v: Vectors, term: Term): Term {
  const flat = term.args.flatMap((arg) => (operatorOf(arg) === "concat" ? arg.args : arg));
  const parts: Term[] = [];
  for (const part of flat.length <= MAX_PARTS ? flat : term.args) {
    const joined = parts.length > 0 ? join(v, parts[parts.length - 1], part) : undefined;
    if (joined === undefined) parts.push(part);
    else parts[parts.length - 1] = joined;
  }
  return v.concat(parts);
}

function sliceOfConcat(v: Vectors, concat: Term, low: number, width: number): Term {
  const pieces: Term[] = [];
  let start = widthOf(concat);
  for (const part of concat.args) {
    start -= widthOf(part);
    const from = Math.max(low, start);
    const to = Math.min(low + width, start + widthOf(part));
    if (from < to) pieces.push(v.slice(part, from - start, to - from));
  }
  return v.concat(pieces);
}

export function simplifyExtract(v: Vectors, term: Term): Term | undefined {
  const [x] = term.args;
  const [low, width] = [lowOf(term), widthOf(term)];
  const cut = (arg: Term): Term => v.slice(arg, low, width);
  const isShaped = (arg: Term): boolean =>
    isValue(arg) || operatorOf(arg) === "concat" || operatorOf(arg) === "sign_extend";
  const operator = operatorOf(x);
  switch (operator) {
    case "extract":
      return v.slice(x.args[0], lowOf(x) + low, width);
    case "concat":
      return sliceOfConcat(v, x, low, width);
    case "bvnot":
      return v.not(cut(x.args[0]));
    case "sign_extend": {
      const from = Math.min(low, widthOf(x.args[0]) - 1);
      const kept = Math.min(width, widthOf(x.args[0]) - from);
      return v.signExtend(v.slice(x.args[0], from, kept), width - kept);
    }
    case "bvand":
    case "bvor":
    case "bvxor":
      return x.args.some(isShaped) ? v.variadic(operator, x.args.map(cut)) : undefined;
    case "bvadd":
    case "bvmul":
      // Undoes the widening that compilers put around arithmetic on short types.
      return low === 0 && x.args.every(isShaped)
        ? v.variadic(operator, x.args.map(cut))
        : undefined;
    default:
      return undefined;
  }
}

export function simplifySignExtend(v: Vectors, term: Term): Term | undefined {
  const [x] = term.args;
  const extend = (arg: Term, by = widthOf(term) - widthOf(x)): Term => v.signExtend(arg, by);
  if (operatorOf(x) === "sign_extend") return extend(x.args[0], widthOf(term) - widthOf(x.args[0]));
  if (operatorOf(x) !== "concat" || !isValue(x.args[0])) return undefined;
  return v.concat(x.args.with(0, extend(x.args[0])));
}
