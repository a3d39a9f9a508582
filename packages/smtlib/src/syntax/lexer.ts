/** The tokens of SMT-LIB 2.6, section 3.1. Readers pull them one at a time; no tree is built. */
import { InputError, type LiteralKind } from "@satura/kernel";
import { describeCharacter, encodingFault, type Source } from "@satura/kernel/reader";

/** A `quoted` symbol is never a reserved word. An `invalid` token's text says what is wrong. */
export type TokenKind =
  | "("
  | ")"
  | "symbol"
  | "quoted"
  | "keyword"
  | "numeral"
  | "decimal"
  | "hexadecimal"
  | "binary"
  | "string"
  | "invalid"
  | "end";

const code = (character: string): number => character.charCodeAt(0);
const [OPEN, CLOSE, BAR, QUOTE, SEMICOLON, COLON, HASH] = [...'()|";:#'].map(code);
const [LINE_FEED, CARRIAGE_RETURN, TAB, SPACE, ZERO, NINE] = [..."\n\r\t 09"].map(code);
const BYTE_ORDER_MARK = 0xfeff;
const END = -1;

/** Beyond the standard, `#`, `'` and `,` may occur inside a symbol, as verifiers write them. */
const IN_SYMBOL = Uint8Array.from({ length: 128 }, (_, character) =>
  Number(/[\w~!@$%^&*+=<>.?/#',-]/.test(String.fromCharCode(character))),
);

export function classifyLiteral(word: string): (TokenKind & LiteralKind) | undefined {
  if (/^\d+$/.test(word)) return "numeral";
  if (/^\d+\.\d*$/.test(word)) return "decimal";
  if (/^#x[\da-fA-F]+$/.test(word)) return "hexadecimal";
  return /^#b[01]+$/.test(word) ? "binary" : undefined;
}

export class Lexer {
  /** The next token, which has not been consumed. */
  kind: TokenKind = "end";
  text = "";
  start = 0;
  /** The number of parentheses consumed and not yet closed. */
  depth = 0;
  /** The offset that an `InputError` thrown now is about. */
  blame = 0;
  /** The offset just after the last token consumed. */
  consumed = 0;
  private end = 0;

  constructor(
    readonly source: Source,
    offset = 0,
  ) {
    this.end = this.consumed = this.blame = offset;
    this.scan();
  }

  /** A second lexer at the same place, for looking ahead. */
  fork(): Lexer {
    const ahead = new Lexer(this.source, this.start);
    ahead.depth = this.depth;
    return ahead;
  }

  advance(): void {
    if (this.kind === "(") this.depth++;
    else if (this.kind === ")" && this.depth > 0) this.depth--;
    this.consumed = this.end;
    this.scan();
  }

  at(kind: TokenKind): boolean {
    return this.kind === kind;
  }

  atName(): boolean {
    return this.kind === "symbol" || this.kind === "quoted";
  }

  accept(kind: TokenKind): boolean {
    if (this.kind !== kind) return false;
    this.advance();
    return true;
  }

  acceptWord(word: string): boolean {
    return this.text === word && this.accept("symbol");
  }

  /** Consumes a token of the given kind and returns its text. */
  take(kind: TokenKind, wanted?: string): string {
    if (this.kind !== kind) this.unexpected(wanted ?? (kind.length > 1 ? `a ${kind}` : kind));
    const { text } = this;
    this.advance();
    return text;
  }

  name(wanted = "a name"): string {
    return this.take(this.kind === "quoted" ? "quoted" : "symbol", wanted);
  }

  /** Reads `(item …)`. */
  list<T>(item: () => T): T[] {
    this.take("(");
    return this.rest(item);
  }

  /** Reads items up to and including the closing parenthesis. */
  rest<T>(item: () => T): T[] {
    const items: T[] = [];
    while (!this.accept(")")) items.push(item());
    return items;
  }

  /** Consumes one S-expression and returns it as written. */
  skip(): string {
    const { start, depth } = this;
    if (this.kind === ")") this.unexpected("a value");
    do {
      if (this.kind === "end") this.unexpected(")");
      this.advance();
    } while (this.depth > depth);
    return this.since(start);
  }

  since(start: number): string {
    return this.source.text.slice(start, this.consumed);
  }

  fail(message: string, offset = this.start): never {
    this.blame = offset;
    throw new InputError(message);
  }

  unexpected(wanted: string): never {
    const message = this.source.mismatch(wanted, this, this.end);
    this.fail(message, this.kind === "end" ? this.consumed : this.start);
  }

  private scan(): void {
    const input = this.source.text;
    let start = this.end;
    let first = start < input.length ? input.charCodeAt(start) : END;
    if (first === SPACE) first = ++start < input.length ? input.charCodeAt(start) : END;
    if (first <= SPACE || first === SEMICOLON || first === BYTE_ORDER_MARK) {
      start = this.skipBlanks(start);
      first = start < input.length ? input.charCodeAt(start) : END;
    }
    this.start = start;
    if (first === OPEN || first === CLOSE || first === END) {
      this.kind = first === OPEN ? "(" : first === CLOSE ? ")" : "end";
      this.end = first === END ? start : start + 1;
      this.text = "";
      return;
    }
    if (first === BAR) return this.scanQuoted();
    if (first === QUOTE) return this.scanString();

    let end = first === COLON ? start + 1 : start;
    for (; end < input.length; end++) {
      const next = input.charCodeAt(end);
      if (next >= 128 || IN_SYMBOL[next] === 0) break;
    }
    if (end === start) {
      const character = describeCharacter(input, start);
      return this.emit("invalid", start + 1, `unexpected character ${character}`);
    }
    const word = input.slice(start, end);
    if (first === COLON) return this.emit("keyword", end, word);
    if (first !== HASH && (first < ZERO || first > NINE)) return this.emit("symbol", end, word);
    const kind = classifyLiteral(word);
    if (kind === undefined) this.emit("invalid", end, `malformed number ${word.slice(0, 40)}`);
    else this.emit(kind, end, word);
  }

  private skipBlanks(from: number): number {
    const input = this.source.text;
    let inComment = false;
    for (let offset = from; offset < input.length; offset++) {
      const next = input.charCodeAt(offset);
      if (next === SPACE) continue;
      if (next === LINE_FEED || next === CARRIAGE_RETURN) inComment = false;
      else if (next === SEMICOLON) inComment = true;
      else if (!inComment && next !== TAB && next !== BYTE_ORDER_MARK) return offset;
    }
    return input.length;
  }

  private scanQuoted(): void {
    const input = this.source.text;
    const close = input.indexOf("|", this.start + 1);
    if (close < 0) this.emit("invalid", input.length, "this | is never closed");
    else this.emitText("quoted", close + 1, input.slice(this.start + 1, close));
  }

  private scanString(): void {
    const input = this.source.text;
    let close = input.indexOf('"', this.start + 1);
    while (close >= 0 && input[close + 1] === '"') close = input.indexOf('"', close + 2);
    if (close < 0) this.emit("invalid", input.length, "this string is never closed");
    else this.emitText("string", close + 1, input.slice(this.start, close + 1));
  }

  private emitText(kind: TokenKind, end: number, text: string): void {
    const fault = encodingFault(text);
    this.emit(fault === undefined ? kind : "invalid", end, fault ?? text);
  }

  private emit(kind: TokenKind, end: number, text: string): void {
    this.kind = kind;
    this.end = end;
    this.text = text;
  }
}
