/** Reads a problem with all that it includes, and says what its result depends on. */
import { isInputError } from "@satura/kernel";
import { Source } from "@satura/kernel/reader";
import { Lexer } from "@satura/tptp";
import { version } from "../../../package.json";
import { detectLanguage } from "../../run/language.js";
import { builtIn } from "../built-ins.js";
import { readProblem, roomFor } from "../files.js";
import { includesOf } from "../includes.js";
import { sourcesOf } from "../load-plugins.js";
import type { Flags } from "../options.js";
import { settingsOf, unanswered, type BatchRecord, type Include, type Task } from "./task.js";

export interface Packed {
  /** The task, or the record of why the problem cannot be read. */
  readonly content: Task | BatchRecord;
  readonly fingerprint: string;
}

function* includedPaths(file: string, text: string): Iterable<string> {
  if (!text.includes("include")) return;
  const lexer = new Lexer(new Source(file, text));
  for (let opensStatement = true; !lexer.is("end");) {
    const atInclude = opensStatement && lexer.is("word") && lexer.text === "include";
    opensStatement = lexer.at(".");
    lexer.advance();
    if (atInclude && lexer.accept("(") && lexer.is("word")) yield lexer.text;
  }
}

function digest(parts: readonly string[]): string {
  const hash = builtIn("node:crypto").createHash("sha256");
  for (const part of parts) hash.update(`${part.length}:`).update(part);
  return hash.digest("hex").slice(0, 32);
}

/** Stands for the content of the plugins that `flags` name, if they name any. */
export function pluginDigest({ plugin = [] }: Flags): string | undefined {
  return plugin.length === 0 ? undefined : digest(plugin.flatMap(sourcesOf));
}

export class Packer {
  private readonly settings: Task["settings"];
  /** Stands for the options, the plugins and the version of Satura. */
  private readonly circumstances: string;
  private readonly room: number;

  constructor(flags: Flags, megabytes: number | undefined) {
    this.settings = settingsOf(flags);
    this.circumstances = digest([
      version,
      JSON.stringify(this.settings),
      pluginDigest(flags) ?? "",
    ]);
    this.room = roomFor(megabytes);
  }

  pack(file: string): Packed {
    try {
      const parcel = this.parcelOf(file);
      const fingerprint = digest([this.circumstances, ...parcel.texts.map(([, text]) => text)]);
      return { content: { file, settings: this.settings, parcel }, fingerprint };
    } catch (error) {
      if (!isInputError(error)) throw error;
      const content = unanswered(file, "error", error.message);
      return { content, fingerprint: digest([error.message]) };
    }
  }

  private parcelOf(problem: string): Task["parcel"] {
    const source = readProblem(problem, this.room);
    const texts = new Map([[problem, source]]);
    const includes: Include[] = [];
    const resolve = includesOf(problem, this.room);
    const isTptp = (this.settings.lang ?? detectLanguage(source, problem)) === "tptp";
    for (const [from, text] of isTptp ? texts : []) {
      for (const path of includedPaths(from, text)) {
        const found = resolve(path, from);
        if (found === undefined) continue;
        includes.push({ from, path, file: found.file });
        texts.set(found.file, found.text);
      }
    }
    return { texts: [...texts], includes };
  }
}
