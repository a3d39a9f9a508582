/**
 * Almost no waiting clause is ever looked at again, so a conclusion can be kept as
 * a few dozen bytes: its premises and its symbols in postorder.
 * After Hillenbrand and Löchner, "The next Waldmeister loop", 2002.
 */
import type { PlainLiteral } from "../clausify/index.js";
import type { Term, TermBank } from "../terms/index.js";
import { MAX_RECURSION } from "../terms/term.js";
import { Clause } from "./clause.js";
import type { Packer, Packing, Waiting } from "./clause-store.js";
import { doubled } from "./heap.js";

/** The codes that end a literal; a symbol's code is its id plus `FIRST_SYMBOL`. */
const NEGATIVE = 0;
const POSITIVE = 1;
const FIRST_SYMBOL = 2;
const MAX_BYTES_PER_NUMBER = 5;

class PackedClauses implements Packer {
  private bytes = new Uint8Array(256);
  private end = 0;
  private cursor = 0;
  private readonly rules: string[] = [];

  constructor(
    private readonly bank: TermBank,
    private readonly history: readonly Clause[],
    private readonly maxBytes: number,
  ) {}

  get isFull(): boolean {
    return this.end > this.maxBytes;
  }

  pack(clause: Clause): number | undefined {
    const { literals, parents, size } = clause;
    const plain = clause.theory === "" && clause.annotation === undefined && !clause.protected;
    if (!plain || size > 2 * MAX_RECURSION || clause.certificate.length > 0) return undefined;
    for (const parent of parents) if (parent.id < 0) return undefined;
    const room = MAX_BYTES_PER_NUMBER * (3 + parents.length + literals.length + 2 * size);
    while (this.end + room > this.bytes.length) this.bytes = doubled(this.bytes);

    const start = this.end;
    if (!this.rules.includes(clause.rule)) this.rules.push(clause.rule);
    this.write(this.rules.indexOf(clause.rule));
    this.write(parents.length);
    for (const parent of parents) this.write(parent.id);
    this.write(literals.length);
    for (const { positive, left, right } of literals) {
      this.writeTerm(left);
      this.writeTerm(right);
      this.write(positive ? POSITIVE : NEGATIVE);
    }
    return start;
  }

  unpack(start: number, wanted: (premises: readonly Clause[]) => boolean): Waiting | undefined {
    this.cursor = start;
    const rule = this.rules[this.read()];
    const premises: Clause[] = [];
    for (let count = this.read(); count > 0; count--) premises.push(this.history[this.read()]);
    if (!wanted(premises)) return undefined;
    const literals: PlainLiteral[] = [];
    for (let count = this.read(); count > 0; count--) literals.push(this.readLiteral());
    const clause = new Clause(literals, rule, premises);
    clause.depth++;
    return { clause, premises };
  }

  private write(value: number): void {
    for (; value >= 0x80; value >>>= 7) this.bytes[this.end++] = value | 0x80;
    this.bytes[this.end++] = value;
  }

  private read(): number {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = this.bytes[this.cursor++];
      value |= (byte & 0x7f) << shift;
      if (byte < 0x80) return value;
    }
  }

  private writeTerm({ symbol, args, variable }: Term): void {
    for (let i = 0; i < args.length; i++) this.writeTerm(args[i]);
    this.write(symbol.id + FIRST_SYMBOL);
    if (variable >= 0) this.write(variable);
    else if (symbol.variadic) this.write(args.length);
  }

  private readLiteral(): PlainLiteral {
    const stack: Term[] = [];
    for (let top = 0; ; top++) {
      const code = this.read();
      if (code < FIRST_SYMBOL)
        return { positive: code === POSITIVE, left: stack[0], right: stack[1] };
      const symbol = this.bank.symbolAt(code - FIRST_SYMBOL);
      if (symbol.kind === "variable") stack[top] = this.bank.variable(this.read(), symbol.range);
      else {
        const end = top;
        top -= symbol.variadic ? this.read() : symbol.domain.length;
        stack[top] = this.bank.applySlice(symbol, stack, top, end);
      }
    }
  }
}

/** For a saturation's `packing`. Past `maxBytes`, new clauses are dropped and the ledger says so. */
export function packClauses(maxBytes: number): Packing {
  return (bank, history) => new PackedClauses(bank, history, maxBytes);
}
