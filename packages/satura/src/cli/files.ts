/** Reads files as people save them: compressed or not, with or without a byte-order mark. */
import { readFileSync, readSync, statSync } from "node:fs";
import { legacyHookDecode } from "@exodus/bytes/encoding-lite.js";
import { InputError } from "@satura/kernel";
import { INPUT_LIMITS } from "@satura/kernel/reader";
import { builtIn } from "./built-ins.js";
import { codeOf, messageOf } from "./exit.js";
import { pause } from "./output.js";

const MEGABYTE = 2 ** 20;
/** A text is in memory three times while it is read: in pieces, joined, and decoded. */
const COPIES = 3;
const CAUSES: ReadonlyMap<unknown, string> = new Map([
  ["ENOENT", "does not exist"],
  ["ENOTDIR", "does not exist"],
  ["EISDIR", "is a folder, not a file"],
  ["EACCES", "cannot be read: permission denied"],
  ["Z_BUF_ERROR", "is a gzip file that is cut short"],
  ["Z_DATA_ERROR", "is a damaged gzip file"],
]);
const SNIFFED_CHARACTERS = 4096;
const CHUNK_BYTES = 1 << 16;

/** How many bytes of text a run with `--memory megabytes` may read from one file. */
export function roomFor(megabytes = Infinity): number {
  return Math.min(INPUT_LIMITS.fileBytes, Math.ceil(megabytes / COPIES) * MEGABYTE);
}

export function tooLarge(file: string, room: number): InputError {
  const why = room < INPUT_LIMITS.fileBytes ? ", a third of the memory limit; raise --memory" : "";
  return new InputError(`${file} is larger than the limit of ${room / MEGABYTE} MB${why}`);
}

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

/** Throws if `text` starts as no text does. */
export function requireText(text: string, file: string): void {
  const start = text.slice(0, SNIFFED_CHARACTERS);
  const controls = start.replace(/[\P{Cc}\s]/gu, "").length;
  if (!start.includes("\0") && controls <= 1 + start.length / 20) return;
  throw new InputError(
    `${file} is a binary file, or UTF-16 without a byte-order mark; save it as UTF-8 text`,
  );
}

function explain(file: string, error: unknown): InputError {
  return new InputError(
    `${file} ${CAUSES.get(codeOf(error)) ?? `cannot be read: ${messageOf(error)}`}`,
  );
}

function unpacked(bytes: Buffer, file: string, room: number): Buffer {
  if (!isGzip(bytes)) return bytes;
  try {
    return builtIn("node:zlib").gunzipSync(bytes, { maxOutputLength: room });
  } catch (error) {
    throw codeOf(error) === "ERR_BUFFER_TOO_LARGE" ? tooLarge(file, room) : explain(file, error);
  }
}

/**
 * The text in `bytes`, or an `InputError` that says why there is none. Bytes that encode nothing
 * become U+FFFD, which the readers refuse in a name.
 */
export function textOf(bytes: Buffer, file: string, room = roomFor()): string {
  const text = legacyHookDecode(unpacked(bytes, file, room));
  requireText(text, file);
  return text;
}

export function readText(file: string, room = roomFor()): string {
  let bytes: Buffer | undefined;
  try {
    if (statSync(file).size <= room) bytes = readFileSync(file);
  } catch (error) {
    throw explain(file, error);
  }
  if (bytes === undefined) throw tooLarge(file, room);
  return textOf(bytes, file, room);
}

/** Like `readText`, but an empty file is an error too. */
export function readProblem(file: string, room = roomFor()): string {
  const text = readText(file, room);
  if (!/\S/.test(text)) throw new InputError(`${file} is empty`);
  return text;
}

/** The pieces of standard input as they arrive. Each is valid until the next is asked for. */
export function* standardInput(): Generator<Buffer, void> {
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  for (;;) {
    let length: number;
    try {
      length = readSync(0, buffer, 0, buffer.length, null);
    } catch (error) {
      if (codeOf(error) === "EOF") return;
      if (codeOf(error) !== "EAGAIN") throw explain("standard input", error);
      pause();
      continue;
    }
    if (length === 0) return;
    yield buffer.subarray(0, length);
  }
}
