/** Work as text, for a link and for the browser's storage. It carries a version. */
import lz from "lz-string";
import type { Work } from "../protocol.js";

const VERSION = 1;
const ENGINES = ["auto", "saturation", "stages", "cdcl", "inst-gen"] as const;

export const BLANK: Work = { problem: "", axioms: "", engine: "auto", disabled: [] };

/** What a saved document has besides. */
export interface Label {
  /** The title of the example that it began as. */
  readonly origin?: string;
  readonly savedAt?: number;
}

export function encode({ problem, axioms, engine, disabled }: Work, label: Label = {}): string {
  return JSON.stringify({ version: VERSION, problem, axioms, engine, disabled, ...label });
}

/** Gives nothing for a text that is damaged, or of another version. */
export function decode(text: string | null): (Work & Label) | undefined {
  let fields: Record<string, unknown>;
  try {
    fields = Object(JSON.parse(text ?? "")) as typeof fields;
  } catch {
    return undefined;
  }
  const { version, problem, axioms, engine, disabled, origin, savedAt } = fields;
  if (version !== VERSION || typeof problem !== "string" || typeof axioms !== "string")
    return undefined;
  return {
    problem,
    axioms,
    engine: ENGINES.find((name) => name === engine) ?? "auto",
    disabled: Array.isArray(disabled) ? disabled.map(String).sort() : [],
    origin: typeof origin === "string" ? origin : undefined,
    savedAt: typeof savedAt === "number" ? savedAt : undefined,
  };
}

export function isSameText(a: Work, b: Work): boolean {
  return a.problem === b.problem && a.axioms === b.axioms;
}

export function isSameWork(a: Work, b: Work): boolean {
  return isSameText(a, b) && a.engine === b.engine && a.disabled.join() === b.disabled.join();
}

export function fragmentOf(work: Work): string {
  return `#${lz.compressToEncodedURIComponent(encode(work))}`;
}

export function workInFragment(fragment: string): Work | undefined {
  try {
    return decode(lz.decompressFromEncodedURIComponent(fragment.slice(1)));
  } catch {
    return undefined;
  }
}
