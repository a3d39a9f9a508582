import { expected } from "../errors/mistakes.js";

/** A message about a place in the input. Lines and columns count from 1. */
export interface Diagnostic {
  readonly message: string;
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** The offending line, with a caret on the line below. */
  readonly excerpt: string;
}

const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;
const EXCERPT_RADIUS = 60;

/** A text that a reader works on: a file, or the next piece of a stream. */
export class Source {
  // Where the last search for a position ended, so that many errors cost one pass in all.
  private scanned = 0;
  private line = 0;
  private lineStart = 0;

  constructor(
    readonly file: string,
    readonly text: string,
    private readonly origin = { line: 1, column: 1 },
  ) {
    if (typeof text !== "string") throw expected("the text of a problem", text);
    this.rewind();
  }

  position(offset: number): { line: number; column: number } {
    const { text } = this;
    if (offset < this.lineStart) this.rewind();
    for (; this.scanned < offset; this.scanned++) {
      const code = text.charCodeAt(this.scanned);
      const alone = code === CARRIAGE_RETURN && text.charCodeAt(this.scanned + 1) !== LINE_FEED;
      if (code === LINE_FEED || alone) {
        this.line++;
        this.lineStart = this.scanned + 1;
      }
    }
    return { line: this.line, column: offset - this.lineStart + 1 };
  }

  diagnose(offset: number, message: string): Diagnostic {
    const position = this.position(offset);
    const start = Math.max(0, this.lineStart, offset - EXCERPT_RADIUS);
    const rest = this.text.slice(offset, offset + EXCERPT_RADIUS).split(/[\r\n]/)[0];
    const shown = (this.text.slice(start, offset) + rest).replace(/\p{Cc}/gu, " ");
    const excerpt = `${shown}\n${" ".repeat(offset - start)}^`;
    return { message, file: this.file, ...position, excerpt };
  }

  /** Says that a token, which ends at `end`, is not what was wanted. An `invalid` one says why. */
  mismatch(
    wanted: string,
    token: { kind: string; text: string; start: number },
    end: number,
  ): string {
    const { kind, text, start } = token;
    if (kind === "invalid") return text;
    if (kind === "end") return `unexpected end of input, expected ${wanted}; is it cut short?`;
    return `expected ${wanted}, but found ${this.text.slice(start, Math.min(end, start + 40))}`;
  }

  private rewind(): void {
    this.scanned = 0;
    this.line = this.origin.line;
    this.lineStart = 1 - this.origin.column;
  }
}

/** What a decoder puts for bytes that encode nothing, so that different names would look the same. */
const REPLACEMENT = "\ufffd";
const NOT_UTF8 = "bytes that are not UTF-8, perhaps Latin-1; save the file as UTF-8";

/** Why the text of a quoted name or a string cannot be used, if it cannot. */
export function encodingFault(text: string): string | undefined {
  return text.includes(REPLACEMENT) ? `this name or string has ${NOT_UTF8}` : undefined;
}

export function describeCharacter(text: string, offset: number): string {
  const code = text.codePointAt(offset) ?? 0;
  if (text[offset] === REPLACEMENT) return `U+FFFD, which stands for ${NOT_UTF8}`;
  if (code > 32 && code < 127) return `"${text[offset]}"`;
  return `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
}
