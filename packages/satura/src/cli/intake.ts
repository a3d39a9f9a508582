/** Turns the bytes of a file or a stream into what a session reads. */
import { getBOMEncoding } from "@exodus/bytes/encoding-lite.js";
import type { Search } from "@satura/kernel";
import { detectLanguage } from "../run/language.js";
import type { Language } from "../run/options.js";
import type { Session } from "../run/session.js";
import { isGzip, readProblem, requireText, roomFor, textOf, tooLarge } from "./files.js";
import type { Flags } from "./options.js";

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

export function wholeFile(file: string, { lang, memory }: Flags): Delivery {
  const since = Date.now();
  const text = readProblem(file, roomFor(memory));
  return { kind: "whole", text, language: lang ?? detectLanguage(text, file), since };
}

const STDIN = "standard input";
/** Enough for any byte-order mark and the start of a character. */
const OPENING_BYTES = 4;

/** SMT-LIB is passed on as it comes. TPTP and compressed input are held until the stream ends. */
export class StreamIntake {
  private readonly held: Buffer[] = [];
  private readonly room: number;
  private size = 0;
  private decoder: InstanceType<typeof TextDecoder> | undefined;
  private mode: "undecided" | "streaming" | "holding" = "undecided";
  /** What has been decoded while the language is in doubt. */
  private opening = "";

  constructor(private readonly flags: Flags) {
    this.room = roomFor(flags.memory);
  }

  add(bytes: Buffer): Delivery | undefined {
    if (this.mode === "streaming") return { kind: "piece", text: this.decode(bytes) };
    this.held.push(Buffer.from(bytes));
    this.size += bytes.length;
    if (this.size > this.room) throw tooLarge(STDIN, this.room);
    if (this.mode === "holding" || this.size < OPENING_BYTES) return undefined;
    const fresh = this.decoder === undefined ? Buffer.concat(this.held) : bytes;
    const isPacked = this.decoder === undefined && isGzip(fresh);
    const text = this.decode(fresh);
    this.opening += text;
    if (!/\S/.test(text)) return undefined;
    const language = this.flags.lang ?? detectLanguage(this.opening);
    this.mode = language === "smt2" && !isPacked ? "streaming" : "holding";
    if (this.mode === "holding") return undefined;
    requireText(this.opening, STDIN);
    return { kind: "piece", text: this.opening };
  }

  end(): Delivery {
    if (this.mode === "streaming") return { kind: "end" };
    const text = textOf(Buffer.concat(this.held), STDIN, this.room);
    return { kind: "whole", text, language: this.flags.lang ?? detectLanguage(text) };
  }

  private decode(bytes: Buffer): string {
    this.decoder ??= new TextDecoder(getBOMEncoding(bytes) ?? "utf-8");
    return this.decoder.decode(bytes, { stream: true });
  }
}
