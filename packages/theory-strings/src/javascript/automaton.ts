/**
 * The general translation, for assertions anywhere. The pattern becomes an alternating automaton,
 * where a lookahead runs beside the rest. A state of the result is a conjunction of its states,
 * with the kind of the last character. Miyazaki and Minamide, "Derivatives of regular expressions
 * with lookahead", 2019.
 */
import * as C from "../regex/char-set.js";
import type { CharSet } from "../regex/char-set.js";
import { languageOf } from "../regex/elimination.js";
import type { Regex, Regexes } from "../regex/regex.js";
import { ASTRAL, HIGH_SURROGATES, LOW_SURROGATES, UNITS } from "./characters.js";
import { refuse, type Pattern } from "./parse.js";
import { encode } from "./units.js";

const MAX_STATES = 20_000;
const LINE_ENDS = [10, 11, 13, 14, 0x2028, 0x202a];
/** In place of a character, before the first and after the last. */
const EDGE = -1;

/** A disjunction of conjunctions of nodes. */
type Formula = readonly (readonly number[])[];
const TRUE: Formula = [[]];

type Node =
  | { readonly kind: "accept" }
  | { readonly kind: "split"; readonly options: number[] }
  | { readonly kind: "set"; readonly set: CharSet; readonly next: number }
  | { readonly kind: "anchor"; readonly anchor: string; readonly next: number }
  | {
      readonly kind: "lookahead";
      readonly body: number;
      readonly isNegated: boolean;
      readonly next: number;
    }
  | { readonly kind: "not"; readonly formula: Formula };

interface State {
  readonly nodes: readonly number[];
  /** Stands for all the characters that the assertions do not tell from the last one. */
  readonly previous: number;
}

function disjoin(options: Formula): Formula {
  const unique = new Map(options.map((nodes) => [nodes.join(), nodes]));
  return unique.has("")
    ? TRUE
    : [...unique.keys()].sort().map((key) => unique.get(key) as number[]);
}

function conjoin(left: Formula, right: Formula): Formula {
  return disjoin(
    left.flatMap((a) => right.map((b) => [...new Set([...a, ...b])].sort((x, y) => x - y))),
  );
}

export class Automaton {
  private readonly nodes: Node[] = [{ kind: "accept" }];
  private readonly negations = new Map<string, number>();
  private readonly states = new Map<string, State>();

  constructor(
    private readonly regExp: RegExp,
    private readonly wordCharacters: CharSet,
  ) {}

  language(regexes: Regexes, pattern: Pattern): Regex {
    const { unicode, sticky, multiline } = this.regExp;
    const universe = unicode ? C.union(UNITS, ASTRAL) : UNITS;
    const skip: Pattern = {
      kind: "repeat",
      body: { kind: "set", set: universe },
      from: 0,
      to: sticky ? 0 : Infinity,
    };
    const start = this.build(skip, this.build(pattern, 0));
    const hasBoundary = this.nodes.some((node) => node.kind === "anchor" && node.anchor.length > 1);
    const contexts = [
      hasBoundary ? this.wordCharacters : [],
      multiline ? LINE_ENDS : [],
      unicode ? HIGH_SURROGATES : [],
    ];
    const sets = this.nodes.flatMap((node) => (node.kind === "set" ? [node.set] : []));
    const classes = C.minterms([...sets, ...contexts, unicode ? LOW_SURROGATES : []], universe);
    const movesOf = ({ nodes, previous }: State): [Regex, State][] => {
      if (nodes.length === 0) return [[regexes.any, this.state(nodes, 0)]];
      const moves = new Map<State, CharSet>();
      for (const set of classes) {
        // These two would be a pair.
        if (unicode && C.has(HIGH_SURROGATES, previous) && C.has(LOW_SURROGATES, set[0])) continue;
        const context = contexts.find((each) => C.has(each, set[0]))?.[0] ?? 0;
        for (const next of this.step([nodes], previous, set[0])) {
          const target = this.state(next, context);
          moves.set(target, C.union(moves.get(target) ?? [], set));
        }
      }
      return Array.from(moves, ([target, set]) => [encode(regexes, set), target]);
    };
    const accepts = ({ nodes, previous }: State): boolean =>
      this.step([nodes], previous, EDGE).length > 0;
    const language = languageOf(
      regexes,
      this.state([start], EDGE),
      (state) => this.unpaired(regexes, state) ?? movesOf(state),
      accepts,
    );
    if (language === undefined) throw refuse(this.regExp, "its automaton has too many cycles");
    return language;
  }

  /** After a match that ends in a lone high surrogate, anything but a low one may follow. */
  private unpaired(regexes: Regexes, { nodes, previous }: State): [Regex, State][] | undefined {
    if (nodes.length > 0 || !C.has(HIGH_SURROGATES, previous)) return undefined;
    return [[regexes.set(C.subtract(C.ANY, LOW_SURROGATES)), this.state(nodes, 0)]];
  }

  private state(nodes: readonly number[], previous: number): State {
    const key = `${previous}:${nodes.join()}`;
    let state = this.states.get(key);
    if (state === undefined) this.states.set(key, (state = { nodes, previous }));
    this.checkSize(this.states.size);
    return state;
  }

  private add(node: Node): number {
    this.checkSize(this.nodes.length);
    return this.nodes.push(node) - 1;
  }

  private checkSize(size: number): void {
    if (size > MAX_STATES)
      throw refuse(this.regExp, `its automaton has more than ${MAX_STATES} states`);
  }

  /** Thompson's construction: the node that matches `pattern` and goes on to `next`. */
  private build(pattern: Pattern, next: number): number {
    switch (pattern.kind) {
      case "sequence":
        return pattern.parts.reduceRight((rest, part) => this.build(part, rest), next);
      case "choice":
        return this.add({
          kind: "split",
          options: pattern.parts.map((part) => this.build(part, next)),
        });
      case "lookahead":
        return this.add({ ...pattern, body: this.build(pattern.body, 0), next });
      case "repeat": {
        const { body, from, to } = pattern;
        const options = [next];
        let rest = this.add({ kind: "split", options });
        if (to === Infinity) options.push(this.build(body, rest));
        else
          for (let i = from; i < to; i++)
            rest = this.add({ kind: "split", options: [next, this.build(body, rest)] });
        for (let i = 0; i < from; i++) rest = this.build(body, rest);
        return rest;
      }
      default:
        return this.add({ ...pattern, next });
    }
  }

  /** What must match after `letter`, if `formula` is to match from before it. */
  private step(formula: Formula, previous: number, letter: number): Formula {
    return disjoin(
      formula.flatMap((nodes) =>
        nodes.reduce((all, node) => conjoin(all, this.stepFrom(node, previous, letter)), TRUE),
      ),
    );
  }

  private stepFrom(start: number, previous: number, letter: number): Formula {
    const results: (readonly number[])[] = [];
    const threads = new Map<string, [number, readonly number[]]>([["", [start, []]]]);
    const spawn = (node: number, conditions: Formula): void => {
      for (const each of conditions) threads.set(`${node}:${each.join()}`, [node, each]);
      this.checkSize(threads.size);
    };
    for (const [index, conditions] of threads.values()) {
      const node = this.nodes[index];
      if (node.kind === "accept") results.push(conditions);
      else if (node.kind === "not")
        results.push(...this.negate(this.step(node.formula, previous, letter)));
      else if (node.kind === "split")
        for (const option of node.options) spawn(option, [conditions]);
      else if (node.kind === "set") {
        if (C.has(node.set, letter))
          results.push(...conjoin([conditions], node.next === 0 ? TRUE : [[node.next]]));
      } else if (node.kind === "lookahead") {
        const ahead = this.stepFrom(node.body, previous, letter);
        spawn(node.next, conjoin([conditions], node.isNegated ? this.negate(ahead) : ahead));
      } else if (this.holds(node.anchor, previous, letter)) spawn(node.next, [conditions]);
    }
    return disjoin(results);
  }

  private negate(formula: Formula): Formula {
    if (formula.length === 0 || formula === TRUE) return formula === TRUE ? [] : TRUE;
    const key = formula.join("|");
    if (!this.negations.has(key)) this.negations.set(key, this.add({ kind: "not", formula }));
    return [[this.negations.get(key) as number]];
  }

  private holds(anchor: string, previous: number, letter: number): boolean {
    const isBreak = (side: number): boolean =>
      side === EDGE || (this.regExp.multiline && C.has(LINE_ENDS, side));
    if (anchor.length === 1) return isBreak(anchor === "^" ? previous : letter);
    return (
      (C.has(this.wordCharacters, previous) !== C.has(this.wordCharacters, letter)) ===
      (anchor === "\\b")
    );
  }
}
