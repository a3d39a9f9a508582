/** Turns the bytes of a file or a stream into what a session reads. */
import { isUtf8 } from "node:buffer";
import { INPUT_LIMITS, InputError, type Search } from "@satura/kernel";
import { detectLanguage } from "../run/language.js";
import type { Language } from "../run/options.js";
import type { Session } from "../run/session.js";
import { isPlainUtf8, readProblem, textOf } from "./files.js";

/** A whole input, or a piece of an SMT-LIB stream. */
export type Delivery =
  | {
      readonly kind: "whole";
      readonly text: string;
      readonly language: Language;
      readonly since?: number;
    }
  | { readonly kind: "piece"; readonly text: string }
  | { readonly kind: "end" };

export function deliver(delivery: Delivery, session: Session): Search<void> {
  if (delivery.kind === "whole")
    return session.run(delivery.text, delivery.language, delivery.since);
  return session.feed(delivery.kind === "piece" ? delivery.text : undefined);
}

export function wholeFile(file: string, language: Language | undefined): Delivery {
  const since = Date.now();
  const text = readProblem(file);
  return { kind: "whole", text, language: language ?? detectLanguage(text, file), since };
}

/** Decodes a stream. As in a file, what is not UTF-8 is Latin-1, so that names stay different. */
class StreamDecoder {
  /** The bytes beyond ASCII that the last piece ended with, as Latin-1. */
  private tail = "";

  write(bytes: Buffer): string {
    const end = bytes.findLastIndex((byte) => byte < 0x80) + 1;
    const text = end === 0 ? "" : this.tail + bytes.toString("latin1", 0, end);
    this.tail = (end === 0 ? this.tail : "") + bytes.toString("latin1", end);
    return text.replace(/[\x80-\xff]+/g, (run) => {
      const raw = Buffer.from(run, "latin1");
      return isUtf8(raw) ? raw.toString() : run;
    });
  }
}

/** SMT-LIB in UTF-8 or Latin-1 is passed on as it comes. Anything else is held until the stream ends. */
export class StreamIntake {
  private readonly held: Buffer[] = [];
  private readonly decoder = new StreamDecoder();
  private size = 0;
  private mode: "undecided" | "streaming" | "holding" = "undecided";

  constructor(private readonly language: Language | undefined) {}

  add(bytes: Buffer): Delivery | undefined {
    if (this.mode === "streaming") return { kind: "piece", text: this.decoder.write(bytes) };
    this.held.push(Buffer.from(bytes));
    this.size += bytes.length;
    if (this.size > INPUT_LIMITS.fileBytes) throw new InputError("standard input is too large");
    if (this.mode === "holding" || this.size < 4 || !/\S/.test(bytes.toString())) return undefined;
    const start = Buffer.concat(this.held);
    const language = this.language ?? detectLanguage(start.toString());
    this.mode = language === "smt2" && isPlainUtf8(start) ? "streaming" : "holding";
    return this.mode === "streaming" ? this.add(start) : undefined;
  }

  end(): Delivery {
    if (this.mode === "streaming") return { kind: "end" };
    const text = textOf(Buffer.concat(this.held), "standard input");
    return { kind: "whole", text, language: this.language ?? detectLanguage(text) };
  }
}
