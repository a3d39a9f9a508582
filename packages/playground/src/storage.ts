/** Keeps the work in a link, and in the browser across reloads. Both forms carry a version. */
import lz from "lz-string";
import type { Work } from "./protocol.js";

const KEY = "satura-playground";
const VERSION = 1;
const ENGINES = ["auto", "saturation", "stages", "cdcl", "inst-gen"] as const;

function encode(work: Work): string {
  return JSON.stringify({ version: VERSION, ...work });
}

function decode(text: string | null): Work | undefined {
  const { version, problem, axioms, engine, disabled } = JSON.parse(text ?? "{}") as Record<
    string,
    unknown
  >;
  if (version !== VERSION || typeof problem !== "string" || typeof axioms !== "string")
    return undefined;
  return {
    problem,
    axioms,
    engine: ENGINES.find((name) => name === engine) ?? "auto",
    disabled: Array.isArray(disabled) ? disabled.map(String) : [],
  };
}

/** A link may be damaged, and storage may be full or forbidden. The page works without either. */
function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

export function linkTo(work: Work): string {
  return new URL(`#${lz.compressToEncodedURIComponent(encode(work))}`, location.href).href;
}

export function workInLink(): Work | undefined {
  return attempt(() => decode(lz.decompressFromEncodedURIComponent(location.hash.slice(1))));
}

export function savedWork(): Work | undefined {
  return attempt(() => decode(localStorage.getItem(KEY)));
}

export function save(work: Work): void {
  attempt(() => localStorage.setItem(KEY, encode(work)));
}
