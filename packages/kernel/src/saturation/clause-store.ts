/**
 * Holds the clauses that wait. Almost none is ever looked at again, so a conclusion can be kept as
 * a few dozen bytes: its premises and its symbols in postorder.
 * After Hillenbrand and Löchner, "The next Waldmeister loop", 2002.
 */
import type { PlainLiteral } from "../clausify/index.js";
import type { Term, TermBank } from "../terms/index.js";
import { MAX_RECURSION } from "../terms/term.js";
import { Clause } from "./clause.js";
import { doubled } from "./heap.js";

export interface Waiting {
  readonly clause: Clause;
  /** The premises of the generating inference that it comes from, if it does. */
  readonly premises: readonly Clause[];
}

const TAKEN = -1;
const UNPACKED = -2;
/** The codes that end a literal; a symbol's code is its id plus `FIRST_SYMBOL`. */
const NEGATIVE = 0;
const POSITIVE = 1;
const FIRST_SYMBOL = 2;
const MAX_BYTES_PER_NUMBER = 5;

export class ClauseStore {
  private bytes = new Uint8Array(256);
  private end = 0;
  private cursor = 0;
  /** By handle: where the bytes start, or `TAKEN`, or `UNPACKED`. */
  private starts = new Int32Array(16);
  private handles = 0;
  private readonly unpacked = new Map<number, Waiting>();
  private readonly rules: string[] = [];

  /** `history` lists the clauses that were ever active, by id. */
  constructor(
    private readonly bank: TermBank,
    private readonly history: readonly Clause[],
  ) {}

  get byteCount(): number {
    return this.end;
  }

  has(handle: number): boolean {
    return this.starts[handle] !== TAKEN;
  }

  put(waiting: Waiting): number {
    this.unpacked.set(this.handles, waiting);
    return this.newHandle(UNPACKED);
  }

  /** Stores the conclusion of a generating inference as bytes, if it has nothing unusual. */
  pack(clause: Clause): number | undefined {
    const { literals, parents, size } = clause;
    const plain = clause.theory === "" && clause.annotation === undefined && !clause.protected;
    if (!plain || size > 2 * MAX_RECURSION || clause.certificate.length > 0) return undefined;
    for (const parent of parents) if (parent.id < 0) return undefined;
    const room = MAX_BYTES_PER_NUMBER * (3 + parents.length + literals.length + 2 * size);
    while (this.end + room > this.bytes.length) this.bytes = doubled(this.bytes);

    const handle = this.newHandle(this.end);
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
    return handle;
  }

  /** Removes a clause, and returns it unless `wanted` rejects its premises. */
  take(handle: number, wanted: (premises: readonly Clause[]) => boolean): Waiting | undefined {
    this.cursor = this.starts[handle];
    this.starts[handle] = TAKEN;
    if (this.cursor === UNPACKED) {
      const waiting = this.unpacked.get(handle) as Waiting;
      this.unpacked.delete(handle);
      return wanted(waiting.premises) ? waiting : undefined;
    }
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

  private newHandle(start: number): number {
    if (this.handles === this.starts.length) this.starts = doubled(this.starts);
    this.starts[this.handles] = start;
    return this.handles++;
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
      const symbol = this.bank.symbols[code - FIRST_SYMBOL];
      if (symbol.kind === "variable") stack[top] = this.bank.variable(this.read(), symbol.range);
      else {
        const end = top;
        top -= symbol.variadic ? this.read() : symbol.domain.length;
        stack[top] = this.bank.applySlice(symbol, stack, top, end);
      }
    }
  }
}
