/**
 * Extended regular expressions, hash-consed and normalised so that each has finitely many
 * derivatives. Owens, Reppy and Turon, "Regular-expression derivatives re-examined", 2009.
 */
import { LimitReached } from "@satura/kernel";
import * as C from "./char-set.js";
import type { CharSet } from "./char-set.js";

export type Kind =
  "none" | "epsilon" | "set" | "concat" | "union" | "inter" | "complement" | "loop";

export interface Regex {
  readonly id: number;
  readonly kind: Kind;
  /** A concatenation has two. */
  readonly parts: readonly Regex[];
  readonly set: CharSet;
  /** A loop's counts. */
  readonly from: number;
  readonly to: number;
  readonly nullable: boolean;
  /** Bounds on the lengths of its words. They are exact without intersection and complement. */
  readonly min: number;
  readonly max: number;
}

type Fields = Pick<Regex, "kind" | "nullable" | "min" | "max"> & Partial<Regex>;

const MAX_NODES = 4_000_000;
/** Bounds on lengths are weakened beyond this, to stay exact as numbers. */
const LONG = 2 ** 52;
/** A longer concatenation is not re-associated, which would copy it. */
const MAX_SPINE = 16;
const NOTHING: readonly never[] = [];

/** Fills `results` for a regex and those that it `needs`, without recursion. */
export function bottomUp<T>(
  root: Regex,
  results: Map<Regex, T>,
  needs: (regex: Regex) => readonly Regex[],
  combine: (regex: Regex, resultOf: (part: Regex) => T) => T,
): T {
  const known = results.get(root);
  if (known !== undefined) return known;
  const resultOf = (part: Regex): T => results.get(part) as T;
  for (const stack = [root]; stack.length > 0;) {
    const regex = stack[stack.length - 1];
    const height = stack.length;
    if (!results.has(regex))
      for (const part of needs(regex)) if (!results.has(part)) stack.push(part);
    if (stack.length > height) continue;
    stack.pop();
    if (!results.has(regex)) results.set(regex, combine(regex, resultOf));
  }
  return resultOf(root);
}

export class Regexes {
  readonly none: Regex;
  readonly epsilon: Regex;
  readonly any: Regex;
  readonly all: Regex;
  private readonly table = new Map<string, Regex>();

  constructor() {
    this.none = this.add("0", { kind: "none", nullable: false, min: LONG, max: -1 });
    this.epsilon = this.add("1", { kind: "epsilon", nullable: true, min: 0, max: 0 });
    this.any = this.set(C.ANY);
    this.all = this.loop(this.any, 0, Infinity);
  }

  get size(): number {
    return this.table.size;
  }

  set(set: CharSet): Regex {
    if (set.length === 0) return this.none;
    const key = `[${set.join()}`;
    return (
      this.table.get(key) ?? this.add(key, { kind: "set", set, nullable: false, min: 1, max: 1 })
    );
  }

  word(letters: readonly number[]): Regex {
    return this.sequence(letters.map((letter) => this.set(C.range(letter))));
  }

  sequence(parts: readonly Regex[]): Regex {
    return parts.reduceRight((tail, head) => this.concat(head, tail), this.epsilon);
  }

  containing(factor: Regex): Regex {
    return this.sequence([this.all, factor, this.all]);
  }

  concat(head: Regex, tail: Regex): Regex {
    if (head === this.none || tail === this.epsilon) return head;
    if (tail === this.none || head === this.epsilon) return tail;
    if (head.kind !== "concat") return this.pair(head, tail);
    const spine: Regex[] = [];
    let last = head;
    for (; last.kind === "concat"; last = last.parts[1]) {
      if (spine.push(last.parts[0]) > MAX_SPINE) return this.pair(head, tail);
    }
    return spine.reduceRight((rest, part) => this.pair(part, rest), this.pair(last, tail));
  }

  union(options: readonly Regex[]): Regex {
    if (options.length === 1) return options[0];
    const parts = this.flatten("union", options, this.none, C.union);
    if (parts.includes(this.all) || this.hasOpposites(parts)) return this.all;
    if (parts.length < 2) return parts[0] ?? this.none;
    const key = `|${parts.map(({ id }) => id).join()}`;
    return (
      this.table.get(key) ??
      this.add(key, {
        kind: "union",
        parts,
        nullable: parts.some(({ nullable }) => nullable),
        min: parts.reduce((least, { min }) => Math.min(least, min), LONG),
        max: parts.reduce((most, { max }) => Math.max(most, max), 0),
      })
    );
  }

  inter(demands: readonly Regex[]): Regex {
    if (demands.length === 1) return demands[0];
    const parts = this.flatten("inter", demands, this.all, C.intersect);
    if (parts.length < 2) return parts[0] ?? this.all;
    const min = parts.reduce((most, part) => Math.max(most, part.min), 0);
    const max = parts.reduce((least, part) => Math.min(least, part.max), Infinity);
    const nullable = parts.every((part) => part.nullable);
    if (min > max || this.hasOpposites(parts)) return this.none;
    if (max === 0) return nullable ? this.epsilon : this.none;
    const key = `&${parts.map(({ id }) => id).join()}`;
    return this.table.get(key) ?? this.add(key, { kind: "inter", parts, nullable, min, max });
  }

  complement(regex: Regex): Regex {
    if (regex.kind === "complement") return regex.parts[0];
    if (regex === this.none || regex === this.all) return regex === this.all ? this.none : this.all;
    const [key, nullable] = [`~${regex.id}`, !regex.nullable];
    const min = nullable ? 0 : 1;
    return (
      this.table.get(key) ??
      this.add(key, { kind: "complement", parts: [regex], nullable, min, max: Infinity })
    );
  }

  loop(body: Regex, from: number, to: number): Regex {
    if (from > to) return this.none;
    if (to === 0 || body === this.epsilon) return this.epsilon;
    if (body === this.none) return from === 0 ? this.epsilon : body;
    if (body.nullable) from = 0;
    if (to === 1 && (from === 1 || body.nullable)) return body;
    if (body.kind === "loop" && body.to === Infinity && body.from <= 1) {
      if (body.from === 0 || from <= 1)
        return this.repeat(body.parts[0], from * body.from, Infinity);
    }
    return this.repeat(body, from, to);
  }

  private repeat(body: Regex, from: number, to: number): Regex {
    const key = `*${body.id},${from},${to}`;
    const [min, max] = [from * body.min, body.max === 0 ? 0 : to * body.max];
    return (
      this.table.get(key) ??
      this.add(key, { kind: "loop", parts: [body], from, to, nullable: from === 0, min, max })
    );
  }

  private pair(head: Regex, tail: Regex): Regex {
    const next = tail.kind === "concat" ? tail.parts[0] : tail;
    if (head === this.all && next === head) return tail;
    if (tail === this.all && head.nullable) return tail;
    const key = `${head.id},${tail.id}`;
    return (
      this.table.get(key) ??
      this.add(key, {
        kind: "concat",
        parts: [head, tail],
        nullable: head.nullable && tail.nullable,
        min: head.min + tail.min,
        max: head.max + tail.max,
      })
    );
  }

  /** The operands of an associative, commutative and idempotent operator, with its sets as one. */
  private flatten(
    kind: Kind,
    operands: readonly Regex[],
    neutral: Regex,
    combine: (left: CharSet, right: CharSet) => CharSet,
  ): Regex[] {
    const parts: Regex[] = [];
    let letters: Regex | undefined;
    for (const operand of operands) {
      for (const part of operand.kind === kind ? operand.parts : [operand]) {
        if (part.kind === "set")
          letters = letters ? this.set(combine(letters.set, part.set)) : part;
        else if (part !== neutral) parts.push(part);
      }
    }
    if (letters !== undefined) parts.push(letters);
    return parts.sort((a, b) => a.id - b.id).filter((part, i) => part !== parts[i - 1]);
  }

  private hasOpposites(parts: readonly Regex[]): boolean {
    return parts.some((part) => part.kind === "complement" && parts.includes(part.parts[0]));
  }

  private add(key: string, fields: Fields): Regex {
    const id = this.table.size;
    if (id === MAX_NODES) {
      throw new LimitReached(
        "memout",
        `regular expressions grew past the limit of ${MAX_NODES} nodes`,
      );
    }
    const { kind, parts = NOTHING, set = NOTHING, from = 0, to = 0, nullable } = fields;
    const [min, max] = [Math.min(fields.min, LONG), fields.max > LONG ? Infinity : fields.max];
    const regex = { id, kind, parts, set, from, to, nullable, min, max };
    this.table.set(key, regex);
    return regex;
  }
}
