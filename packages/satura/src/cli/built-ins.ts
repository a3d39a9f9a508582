interface BuiltIns {
  "node:crypto": typeof import("node:crypto");
  "node:module": typeof import("node:module");
  "node:os": typeof import("node:os");
  "node:v8": typeof import("node:v8");
  "node:worker_threads": typeof import("node:worker_threads");
  "node:zlib": typeof import("node:zlib");
}

export function load(name: string): unknown {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return require(name);
}

/** One of Node's modules, loaded on demand: each costs milliseconds that most runs can spare. */
export function builtIn<Name extends keyof BuiltIns>(name: Name): BuiltIns[Name] {
  return load(name) as BuiltIns[Name];
}
