/** Reads files as people save them: compressed, in UTF-16, with or without a byte-order mark. */
import { existsSync, readFileSync, readSync, realpathSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { INPUT_LIMITS, InputError } from "@satura/kernel";
import { builtIn } from "./built-ins.js";
import { codeOf, messageOf } from "./exit.js";
import { pause } from "./output.js";

const TOO_LARGE = `is larger than the limit of ${INPUT_LIMITS.fileBytes / 2 ** 20} MB`;
const CAUSES: ReadonlyMap<unknown, string> = new Map([
  ["ENOENT", "does not exist"],
  ["ENOTDIR", "does not exist"],
  ["EISDIR", "is a folder, not a file"],
  ["EACCES", "cannot be read: permission denied"],
  ["ERR_BUFFER_TOO_LARGE", TOO_LARGE],
  ["Z_BUF_ERROR", "is a gzip file that is cut short"],
  ["Z_DATA_ERROR", "is a damaged gzip file"],
]);
const SNIFFED_BYTES = 4096;
const CHUNK_BYTES = 1 << 16;

function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

/** Without a byte-order mark, UTF-16 shows in the zero half of an ASCII first character. */
function encodingOf(bytes: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return "utf-16be";
  return "utf-8";
}

export function isPlainUtf8(start: Uint8Array): boolean {
  return !isGzip(start) && encodingOf(start) === "utf-8";
}

/** Text that is not UTF-8 is read as Latin-1, so that different names stay different. */
function decode(bytes: Buffer): string {
  const encoding = encodingOf(bytes);
  if (encoding !== "utf-8") {
    const units = bytes.subarray(0, bytes.length & ~1);
    return (encoding === "utf-16be" ? units.swap16() : units).toString("utf16le");
  }
  const text = bytes.toString("utf8");
  return text.includes("\ufffd") && !bytes.equals(Buffer.from(text))
    ? bytes.toString("latin1")
    : text;
}

function looksBinary(text: string): boolean {
  const start = text.slice(0, SNIFFED_BYTES);
  return start.includes("\0") || start.replace(/[\P{Cc}\s]/gu, "").length > 1 + start.length / 20;
}

function explain(file: string, error: unknown): InputError {
  return new InputError(
    `${file} ${CAUSES.get(codeOf(error)) ?? `cannot be read: ${messageOf(error)}`}`,
  );
}

/** The text in `bytes`. Throws an `InputError` that names the cause if there is none. */
export function textOf(bytes: Buffer, file: string): string {
  let plain = bytes;
  if (isGzip(bytes)) {
    const { gunzipSync } = builtIn("node:zlib");
    try {
      plain = gunzipSync(bytes, { maxOutputLength: INPUT_LIMITS.fileBytes });
    } catch (error) {
      throw explain(file, error);
    }
  }
  const text = decode(plain).replace(/^\ufeff/, "");
  if (looksBinary(text)) throw new InputError(`${file} is a binary file, not SMT-LIB or TPTP text`);
  return text;
}

function readText(file: string): string {
  let bytes: Buffer | undefined;
  try {
    if (statSync(file).size <= INPUT_LIMITS.fileBytes) bytes = readFileSync(file);
  } catch (error) {
    throw explain(file, error);
  }
  if (bytes === undefined) throw new InputError(`${file} ${TOO_LARGE}`);
  return textOf(bytes, file);
}

/** Like `readText`, but an empty file is an error too. */
export function readProblem(file: string): string {
  const text = readText(file);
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

/** Looks for a TPTP include in the including file's folder, its parents, and `$TPTP`. */
export function resolveInclude(
  path: string,
  from: string,
): { file: string; text: string } | undefined {
  const folders = [dirname(resolve(from))];
  while (dirname(folders[folders.length - 1]) !== folders[folders.length - 1]) {
    folders.push(dirname(folders[folders.length - 1]));
  }
  if (process.env.TPTP) folders.push(process.env.TPTP);
  const candidates = folders.flatMap((folder) => [
    resolve(folder, path),
    resolve(folder, `${path}.gz`),
  ]);
  const found = candidates.find((candidate) => existsSync(candidate));
  return found === undefined ? undefined : { file: realpathSync(found), text: readText(found) };
}
