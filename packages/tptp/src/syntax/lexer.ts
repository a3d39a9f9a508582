/** The tokens of the TPTP language (Sutcliffe, "The Logic Languages of the TPTP World", 2023). */
import { InputError } from "@satura/kernel";
import { describeCharacter, encodingFault, type Source } from "@satura/kernel/reader";

/**
 * A `word` is a lower-case or single-quoted name, without its quotes, or a back-quoted one, with its quote. A `defined` word begins
 * with `$`. An `invalid` token's text says what is wrong.
 */
export type TokenKind =
  | "word"
  | "variable"
  | "defined"
  | "object"
  | "numeral"
  | "rational"
  | "decimal"
  | "operator"
  | "invalid"
  | "end";

const WORD = /\w+/y;
const BACK_QUOTED = /`[A-Z]\w*/y;
const DEFINED = /\$\$?\w+/y;
const NUMBER = /[+-]?\d+(?:\/\d+|(?:\.\d+)?(?:[eE][+-]?\d+)?)/y;
const OPERATOR = /<=>|<~>|-->|=>|<=|~\||~&|!=|!>|\?\*|:=|==|[!-/:-@[-^`{-~]/y;
const BLANK = /[\s\ufeff]+/y;
const LINE_COMMENT = /%[^\r\n]*/y;
/** E writes its comments with `#`. Inside a statement that sign is the choice quantifier. */
const COMMENT_BETWEEN_STATEMENTS = /[%#][^\r\n]*/y;

export class Lexer {
  /** The next token, which has not been consumed. */
  kind: TokenKind = "end";
  text = "";
  start = 0;
  /** The offset that an `InputError` thrown now is about. */
  blame = 0;
  private consumed = 0;
  private end = 0;

  constructor(readonly source: Source) {
    this.scan();
  }

  advance(): void {
    this.consumed = this.end;
    this.scan();
  }

  /** Goes back to an earlier token. */
  rewind(offset: number): void {
    this.end = offset;
    this.scan();
  }

  is(kind: TokenKind): boolean {
    return this.kind === kind;
  }

  at(operator: string): boolean {
    return this.text === operator && this.kind === "operator";
  }

  accept(operator: string): boolean {
    if (!this.at(operator)) return false;
    this.advance();
    return true;
  }

  expect(operator: string): void {
    if (!this.accept(operator)) this.unexpected(`"${operator}"`);
  }

  take(kind: TokenKind, wanted: string): string {
    if (this.kind !== kind) this.unexpected(wanted);
    const { text } = this;
    this.advance();
    return text;
  }

  /** Reads items that commas separate. */
  separated<T>(item: () => T): T[] {
    const items = [item()];
    while (this.accept(",")) items.push(item());
    return items;
  }

  /** Moves to the parenthesis that closes the one that is open. */
  skipToClose(): void {
    let closed = false;
    for (let depth = 0; depth > 0 || !this.at(")"); this.advance()) {
      // `).` ends a statement: skipping on would swallow the next one.
      if (this.is("end") || this.is("invalid") || (closed && this.at("."))) this.unexpected('")"');
      closed = this.at(")");
      if (this.at("(")) depth++;
      else if (this.at(")")) depth--;
    }
  }

  fail(message: string, offset = this.start, kind?: InputError["kind"]): never {
    this.blame = offset;
    throw new InputError(message, kind);
  }

  unsupported(subject: string, offset = this.start): never {
    this.fail(`${subject} not supported`, offset, "unsupported");
  }

  unexpected(wanted: string): never {
    const message = this.source.mismatch(wanted, this, this.end);
    this.fail(message, this.kind === "end" ? this.consumed : this.start);
  }

  private scan(): void {
    const input = this.source.text;
    const comment = this.end === 0 || this.at(".") ? COMMENT_BETWEEN_STATEMENTS : LINE_COMMENT;
    this.start = this.end;
    for (;;) {
      const first = input[this.start] as string | undefined;
      if (first === undefined) return this.emit("end", this.start, "");
      if (first === "(" || first === ")" || first === ",") {
        return this.emit("operator", this.start + 1, first);
      }
      if (first >= "a" && first <= "z") return void this.match(WORD, "word");
      if (first >= "A" && first <= "Z") return void this.match(WORD, "variable");
      if (first === " ") {
        this.start++;
      } else if (input.startsWith("/*", this.start)) {
        const close = input.indexOf("*/", this.start + 2);
        if (close < 0) return this.emit("invalid", input.length, "this comment is never closed");
        this.start = close + 2;
      } else if (!this.skip(BLANK) && !this.skip(comment)) {
        return this.scanOther(first);
      }
    }
  }

  private scanOther(first: string): void {
    if (first === "'" || first === '"') return this.scanQuoted(first);
    if (first === "`" && this.match(BACK_QUOTED, "word")) return;
    if (this.match(NUMBER, "numeral")) {
      if (this.text.includes("/")) this.kind = "rational";
      else if (/[.eE]/.test(this.text)) this.kind = "decimal";
    } else if (!this.match(DEFINED, "defined") && !this.match(OPERATOR, "operator")) {
      const character = describeCharacter(this.source.text, this.start);
      this.emit("invalid", this.start + 1, `unexpected character ${character}`);
    }
  }

  private scanQuoted(quote: string): void {
    const input = this.source.text;
    let close = this.start + 1;
    while (close < input.length && input[close] !== quote) close += input[close] === "\\" ? 2 : 1;
    if (close >= input.length) {
      return this.emit("invalid", input.length, `this ${quote} is never closed`);
    }
    const fault = encodingFault(input.slice(this.start, close));
    if (fault !== undefined) return this.emit("invalid", close + 1, fault);
    if (quote === '"') return this.emit("object", close + 1, input.slice(this.start, close + 1));
    this.emit("word", close + 1, input.slice(this.start + 1, close).replace(/\\(['\\])/g, "$1"));
  }

  private skip(pattern: RegExp): boolean {
    const end = this.endOf(pattern);
    if (end !== undefined) this.start = end;
    return end !== undefined;
  }

  private match(pattern: RegExp, kind: TokenKind): boolean {
    const end = this.endOf(pattern);
    if (end !== undefined) this.emit(kind, end, this.source.text.slice(this.start, end));
    return end !== undefined;
  }

  private endOf(pattern: RegExp): number | undefined {
    pattern.lastIndex = this.start;
    return pattern.test(this.source.text) ? pattern.lastIndex : undefined;
  }

  private emit(kind: TokenKind, end: number, text: string): void {
    this.kind = kind;
    this.end = end;
    this.text = text;
  }
}
