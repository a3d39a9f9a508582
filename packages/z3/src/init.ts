import { version } from "../package.json";
import { createContext, type Context } from "./context/context.js";
import { lacking, lacks } from "./errors.js";
import { parameterName } from "./solving/engine.js";

export interface ContextCtor {
  <Name extends string>(name: Name, options?: Readonly<Record<string, unknown>>): Context<Name>;
  new <Name extends string>(name: Name, options?: Readonly<Record<string, unknown>>): Context<Name>;
}

export interface Z3HighLevel {
  readonly Context: ContextCtor;
  setParam(name: string, value: unknown): void;
  setParam(values: Readonly<Record<string, unknown>>): void;
  getParam(name: string): string | null;
  resetParams(): void;
  /** The version is Satura's. */
  getVersion(): Record<"major" | "minor" | "build_number" | "revision_number", number>;
  getVersionString(): string;
  getFullVersion(): string;
  /** There are no threads; this is for programs that end by stopping them. */
  readonly em: { readonly PThread: { terminateAllThreads(): void } };
}

const LACKING = "enableTrace disableTrace openLog appendLog";

const DEFAULTS: ReadonlyMap<string, unknown> = new Map<string, unknown>([
  ["timeout", 2 ** 32 - 1],
  ["rlimit", 0],
  ["pp.decimal", false],
  ["pp.decimal_precision", 10],
]);

/** Nothing needs loading; it is asynchronous because `z3-solver`'s is. */
export function init(): Promise<Z3HighLevel> {
  const globals = new Map<string, unknown>();
  const setParam = (name: string | Readonly<Record<string, unknown>>, value?: unknown): void => {
    const entries = typeof name === "string" ? [[name, value] as const] : Object.entries(name);
    for (const [key, setting] of entries) globals.set(parameterName(key), setting);
  };
  const valueOf = (name: string): unknown => globals.get(name) ?? DEFAULTS.get(name);
  const [major, minor, patch] = version.split(".").map(Number);
  function Context(name: string, options: Readonly<Record<string, unknown>> = {}): Context {
    const own = new Map(Object.entries(options));
    return createContext(name, (key) => own.get(key) ?? valueOf(key));
  }
  return Promise.resolve({
    ...lacking(LACKING),
    Z3: new Proxy({}, { get: (_, name) => () => lacks(`the low-level call ${String(name)}`) }),
    Context: Context as ContextCtor,
    setParam,
    getParam: (name) => valueOf(parameterName(name))?.toString() ?? null,
    getVersion: () => ({ major, minor, build_number: patch, revision_number: 0 }),
    getVersionString: () => version,
    getFullVersion: () => `Satura ${version}`,
    resetParams: () => globals.clear(),
    em: { PThread: { terminateAllThreads: () => undefined } },
  });
}

/** There are none to kill. */
export function killThreads(): Promise<void> {
  return Promise.resolve();
}
