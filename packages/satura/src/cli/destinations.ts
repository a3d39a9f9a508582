/** The files that a command writes. None may replace an input, another output, or a foreign file. */
import { closeSync, openSync, readlinkSync, readSync, realpathSync, statSync } from "node:fs";
import { writeFileSync, type BigIntStats } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { EXIT, Failure, messageOf } from "./exit.js";

/** A kind of file that Satura writes, and may therefore write again. */
export interface FileKind {
  /** Completes "it does not hold …". */
  readonly description: string;
  readonly opening: RegExp;
}

export interface Destination {
  readonly option: string;
  readonly path: string | undefined;
  /** Without one, the writer only appends, and looks at the content itself. */
  readonly kind?: FileKind;
}

const OPENING_BYTES = 1024;

function orUndefined<T>(look: () => T): T | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}

function statOf(path: string): BigIntStats | undefined {
  return orUndefined(() => statSync(path, { bigint: true }));
}

/** The same for all the names of one file, whether or not it exists yet. */
function identityOf(path: string): string {
  const stats = statOf(path);
  if (stats !== undefined) return `${stats.dev}:${stats.ino}`;
  const target = resolve(dirname(path), orUndefined(() => readlinkSync(path)) ?? basename(path));
  const folder = orUndefined(() => realpathSync(dirname(target))) ?? dirname(target);
  return join(folder, basename(target));
}

function openingOf(path: string): string {
  const descriptor = openSync(path, "r");
  try {
    const bytes = Buffer.alloc(OPENING_BYTES);
    return new TextDecoder().decode(bytes.subarray(0, readSync(descriptor, bytes)));
  } finally {
    closeSync(descriptor);
  }
}

/** Refuses the command if writing to one of the `destinations` would lose anything. */
export function vetDestinations(
  destinations: readonly Destination[],
  inputs: readonly string[],
): void {
  const named = destinations.filter(({ path }) => path !== undefined);
  if (named.length === 0) return;
  const taken = new Map(inputs.map((input) => [identityOf(input), "is an input"]));
  for (const { option, path = "", kind } of named) {
    const refuse = (reason: string): never => {
      throw new Failure(`refusing to write to ${path}: it ${reason}`, EXIT.badUsage);
    };
    const stats = statOf(path);
    if (stats?.isDirectory()) refuse("is a folder");
    // A terminal or a pipe has no content to lose.
    if (stats?.isCharacterDevice() || stats?.isFIFO() || stats?.isSocket()) continue;
    const identity = identityOf(path);
    const use = taken.get(identity);
    if (use !== undefined) refuse(use);
    taken.set(identity, `is already the file of ${option}`);
    if (kind === undefined || stats === undefined || stats.size === 0n) continue;
    if (!kind.opening.test(orUndefined(() => openingOf(path)) ?? ""))
      refuse(`does not hold ${kind.description}; give ${option} another file, or delete this one`);
  }
}

export function save(path: string, text: string, flag: "w" | "a" = "w"): void {
  try {
    writeFileSync(path, text, { flag });
  } catch (error) {
    throw new Failure(`cannot write ${path}: ${messageOf(error)}`);
  }
}
