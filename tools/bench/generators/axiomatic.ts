/**
 * Random straight-line programs over theories given as plain quantified axioms. The axioms are
 * convergent rewrite rules, so normal forms tell which results are equal, and with that the answer.
 */
import { Random } from "@satura/kernel";
import { range, Script, type Family } from "./script.js";

/** A variable, or a symbol with its arguments. */
type Pattern = string | readonly [string, ...Pattern[]];

export interface Presentation {
  /** For each symbol, its argument sorts and then its result sort. */
  readonly symbols: Readonly<Record<string, readonly string[]>>;
  readonly variables: Readonly<Record<string, string>>;
  readonly rules: readonly (readonly [Pattern, Pattern])[];
}

export const PRESENTATIONS: Readonly<Record<string, Presentation>> = {
  equality: { symbols: { f: ["U", "U"], g: ["U", "U", "U"] }, variables: {}, rules: [] },
  pairs: {
    symbols: { pair: ["U", "U", "U"], fst: ["U", "U"], snd: ["U", "U"] },
    variables: { x: "U", y: "U" },
    rules: [
      [["fst", ["pair", "x", "y"]], "x"],
      [["snd", ["pair", "x", "y"]], "y"],
    ],
  },
  stacks: {
    symbols: { put: ["Item", "Stack", "Stack"], top: ["Stack", "Item"], drop: ["Stack", "Stack"] },
    variables: { x: "Item", s: "Stack" },
    rules: [
      [["top", ["put", "x", "s"]], "x"],
      [["drop", ["put", "x", "s"]], "s"],
    ],
  },
  encryption: {
    symbols: { enc: ["Text", "Key", "Text"], dec: ["Text", "Key", "Text"] },
    variables: { m: "Text", k: "Key" },
    rules: [
      [["dec", ["enc", "m", "k"], "k"], "m"],
      [["enc", ["dec", "m", "k"], "k"], "m"],
    ],
  },
  records: {
    symbols: { set1: ["R", "V", "R"], set2: ["R", "V", "R"], get1: ["R", "V"], get2: ["R", "V"] },
    variables: { r: "R", v: "V" },
    rules: [
      [["get1", ["set1", "r", "v"]], "v"],
      [["get2", ["set2", "r", "v"]], "v"],
      [
        ["get1", ["set2", "r", "v"]],
        ["get1", "r"],
      ],
      [
        ["get2", ["set1", "r", "v"]],
        ["get2", "r"],
      ],
    ],
  },
};

function show(pattern: Pattern): string {
  return typeof pattern === "string" ? pattern : `(${pattern.map(show).join(" ")})`;
}

function leaves(pattern: Pattern): string[] {
  return typeof pattern === "string" ? [pattern] : pattern.slice(1).flatMap(leaves);
}

function sortsOf({ symbols }: Presentation): string[] {
  return [...new Set(Object.values(symbols).flat())];
}

export function declarations(presentation: Presentation): string {
  const { symbols, variables, rules } = presentation;
  return [
    ...sortsOf(presentation).map((sort) => `(declare-sort ${sort} 0)`),
    ...Object.entries(symbols).map(
      ([name, sorts]) => `(declare-fun ${name} (${sorts.slice(0, -1).join(" ")}) ${sorts.at(-1)})`,
    ),
    ...rules.map(([left, right]) => {
      const bound = [...new Set(leaves(left))].map((x) => `(${x} ${variables[x]})`);
      return `(assert (forall (${bound.join(" ")}) (= ${show(left)} ${show(right)})))`;
    }),
  ].join("\n");
}

/** Numbers the normal forms of a presentation. */
class NormalForms {
  private readonly nodes: { head: string; args: number[] }[] = [];
  private readonly ids = new Map<string, number>();

  constructor(private readonly rules: Presentation["rules"]) {}

  apply(head: string, args: number[]): number {
    const key = `${head} ${args.join()}`;
    let id = this.ids.get(key);
    if (id !== undefined) return id;
    id = this.nodes.push({ head, args }) - 1;
    for (const [left, right] of this.rules) {
      const bindings = new Map<string, number>();
      if (!this.matches(left, id, bindings)) continue;
      id = this.build(right, bindings);
      break;
    }
    this.ids.set(key, id);
    return id;
  }

  private matches(pattern: Pattern, id: number, bindings: Map<string, number>): boolean {
    if (typeof pattern === "string") {
      if (!bindings.has(pattern)) bindings.set(pattern, id);
      return bindings.get(pattern) === id;
    }
    const { head, args } = this.nodes[id];
    return (
      head === pattern[0] && args.every((arg, i) => this.matches(pattern[i + 1], arg, bindings))
    );
  }

  private build(pattern: Pattern, bindings: Map<string, number>): number {
    if (typeof pattern === "string") return bindings.get(pattern) as number;
    return this.apply(
      pattern[0],
      pattern.slice(1).map((part) => this.build(part, bindings)),
    );
  }
}

interface Result {
  readonly name: string;
  readonly sort: string;
  readonly value: number;
}

/** `size` operations, disequations that hold, and for `unsat` one that does not. */
export function axiomatic(presentation: Presentation, satisfiable: boolean): Family {
  return (size, seed) => {
    const random = new Random(seed);
    const script = new Script("UF", declarations(presentation));
    const forms = new NormalForms(presentation.rules);
    const results: Result[] = sortsOf(presentation).flatMap((sort) =>
      script
        .constants(`in${sort}`, 3, sort)
        .map((name) => ({ name, sort, value: forms.apply(name, []) })),
    );
    const ofSort = (sort: string): Result[] => results.filter((result) => result.sort === sort);
    const twinOf = (result: Result): Result | undefined =>
      results.find((other) => other !== result && other.value === result.value);

    for (let k = 0; k < size || !results.some(twinOf); k++) {
      const [head, sorts] = random.pick(Object.entries(presentation.symbols));
      // Recent results as operands make long chains of dependent operations.
      const operands = sorts.slice(0, -1).map((sort) => random.pick(ofSort(sort).slice(-3)));
      const sort = sorts[sorts.length - 1];
      const name = script.constant(`r${k}`, sort);
      script.assert(`(= ${name} (${head} ${operands.map((operand) => operand.name).join(" ")}))`);
      results.push({
        name,
        sort,
        value: forms.apply(
          head,
          operands.map(({ value }) => value),
        ),
      });
    }
    const differ = (a: Result, b: Result): void => script.assert(`(not (= ${a.name} ${b.name}))`);
    for (const a of range(Math.ceil(size / 5)).map(() => random.pick(results))) {
      differ(a, random.pick(ofSort(a.sort).filter((b) => b.value !== a.value)));
    }
    if (!satisfiable) {
      const last = results.findLast(twinOf) as Result;
      differ(last, twinOf(last) as Result);
    }
    return script.finish(satisfiable ? "sat" : "unsat");
  };
}
