/** JavaScript values as terms, with Z3's conventions where they differ from the builder's. */
import type { Sort, Term } from "@satura/kernel";
import { isNumeric } from "@satura/numbers";
import { Z3AssertionError } from "../errors.js";
import type { Fraction } from "../graph/from-term.js";
import type { Graph } from "../graph/graph.js";

export interface CoercibleRational {
  readonly numerator: bigint | number;
  readonly denominator: bigint | number;
}

export type Literal = number | bigint | string | boolean | CoercibleRational;

/** Reads `-3`, `0.25`, `1e-3` or `1/3`. */
function readFraction(text: string): Fraction {
  const parts = /^(-?\d+)(?:\.(\d*))?(?:e([-+]?\d{1,4}))?(?:\/(\d+))?$/i.exec(text.trim());
  if (parts === null) throw new Z3AssertionError(`${text} is not a number`);
  const [, whole, decimals = "", exponent = "0", divisor = "1"] = parts;
  const shift = Number(exponent) - decimals.length;
  return {
    numerator: BigInt(whole + decimals) * 10n ** BigInt(Math.max(shift, 0)),
    denominator: BigInt(divisor) * 10n ** BigInt(Math.max(-shift, 0)),
  };
}

function numberFrom(value: Literal): unknown {
  if (typeof value === "string") return readFraction(value);
  if (typeof value === "boolean") return Number(value);
  if (typeof value !== "object" || (value as unknown) === null || !("numerator" in value)) {
    return value;
  }
  return { numerator: BigInt(value.numerator), denominator: BigInt(value.denominator) };
}

/** A string may hold SMT-LIB's escapes, such as `\u{41}`. */
function readString(graph: Graph, text: string): Term {
  const escape = (character: string): string => `\\u{${character.codePointAt(0)?.toString(16)}}`;
  return graph.read(`"${text.replace(/[^ !#-~]/gu, escape)}"`);
}

export function literalOf(graph: Graph, value: Literal, sort: Sort): Term {
  const { context } = graph;
  if (isNumeric(sort)) return context.operand(numberFrom(value), sort);
  if (sort.theory === "" || typeof value === "object") return context.operand(value, sort);
  if (sort.name === "BitVec") {
    return context.operand(BigInt.asUintN(Number(sort.indices[0]), BigInt(value)), sort);
  }
  const isText = sort.name === "String" && typeof value === "string";
  return isText ? readString(graph, value) : context.operand(value, sort);
}
