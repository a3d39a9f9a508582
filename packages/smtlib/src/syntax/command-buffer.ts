import { Source } from "@satura/kernel/reader";

/** Collects a stream and hands it on in whole commands, looking at each character once. */
export class CommandBuffer {
  private pending = "";
  private depth = 0;
  /** The character that opened the comment, string or quoted symbol in progress. */
  private inside: ";" | '"' | "|" | undefined;
  private origin = { line: 1, column: 1 };

  constructor(private readonly file: string) {}

  /** The commands that `chunk` completes. */
  add(chunk: string): Source | undefined {
    let complete = 0;
    for (let i = 0; i < chunk.length; i++) {
      const character = chunk[i];
      if (this.inside === ";") {
        if (character === "\n" || character === "\r") this.inside = undefined;
      } else if (this.inside !== undefined) {
        if (character === this.inside) this.inside = undefined;
      } else if (character === "(") {
        this.depth++;
      } else if (character === ")") {
        this.depth = Math.max(0, this.depth - 1);
        if (this.depth === 0) complete = i + 1;
      } else if (character === ";" || character === '"' || character === "|") {
        this.inside = character;
      }
    }
    this.pending += complete === 0 ? chunk : chunk.slice(0, complete);
    if (complete === 0) return undefined;
    const source = this.flush();
    this.pending = chunk.slice(complete);
    return source;
  }

  /** Whatever is held, whole or not. */
  flush(): Source {
    const source = new Source(this.file, this.pending, this.origin);
    this.origin = source.position(this.pending.length);
    this.pending = "";
    return source;
  }
}
