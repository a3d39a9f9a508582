import { createContext, type Context } from "./context/context.js";
import { lacking, lacks } from "./errors.js";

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
  /** There are no threads; this is for programs that end by stopping them. */
  readonly em: { readonly PThread: { terminateAllThreads(): void } };
}

const LACKING =
  "enableTrace disableTrace getVersion getVersionString getFullVersion openLog appendLog";

/** Nothing needs loading; it is asynchronous because `z3-solver`'s is. */
export function init(): Promise<Z3HighLevel> {
  const globals = new Map<string, unknown>();
  const setParam = (name: string | Readonly<Record<string, unknown>>, value?: unknown): void => {
    const entries = typeof name === "string" ? [[name, value] as const] : Object.entries(name);
    for (const [key, setting] of entries) globals.set(key.toLowerCase(), setting);
  };
  function Context(name: string, options: Readonly<Record<string, unknown>> = {}): Context {
    const own = new Map(Object.entries(options));
    return createContext(name, (key) => own.get(key) ?? globals.get(key));
  }
  return Promise.resolve({
    ...lacking(LACKING),
    Z3: new Proxy({}, { get: (_, name) => () => lacks(`the low-level call ${String(name)}`) }),
    Context: Context as ContextCtor,
    setParam,
    getParam: (name) => (globals.has(name) ? String(globals.get(name)) : null),
    resetParams: () => globals.clear(),
    em: { PThread: { terminateAllThreads: () => undefined } },
  });
}

/** There are none to kill. */
export function killThreads(): Promise<void> {
  return Promise.resolve();
}
