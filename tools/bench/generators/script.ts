/** `?` where the construction does not tell. */
export type Verdict = "sat" | "unsat" | "?";

export interface Generated {
  readonly text: string;
  readonly expected: Verdict;
  /** Of the file that holds the text; `smt2` by default. */
  readonly extension?: string;
}

export type Family = (size: number, seed: number) => Generated;

export function range(count: number, from = 0): number[] {
  return Array.from({ length: count }, (_, i) => from + i);
}

/** Collects an SMT-LIB script. */
export class Script {
  private readonly lines: string[];
  private readonly bindings: string[] = [];

  constructor(logic: string, preamble = "") {
    this.lines = [`(set-logic ${logic})`, preamble];
  }

  constant(name: string, sort: string): string {
    this.lines.push(`(declare-fun ${name} () ${sort})`);
    return name;
  }

  constants(prefix: string, count: number, sort: string): string[] {
    return range(count).map((i) => this.constant(`${prefix}${i}`, sort));
  }

  /** A `let` name for a term, in scope in the next assertion. */
  share(term: string): string {
    const name = `t${this.bindings.length}`;
    this.bindings.push(`(let ((${name} ${term}))`);
    return name;
  }

  assert(formula: string): void {
    const bindings = this.bindings.splice(0);
    this.lines.push(`(assert ${[...bindings, formula].join(" ")}${")".repeat(bindings.length)})`);
  }

  finish(expected: Verdict): Generated {
    return { text: `${this.lines.join("\n")}\n(check-sat)\n`, expected };
  }
}
