import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { afterAll, beforeAll, expect } from "vitest";

export const root = resolve(import.meta.dirname, "../..");
export const bin = join(root, "packages/satura/bin/satura.js");
/** This Node, and the other version that `SATURA_OTHER_NODE` names. */
export const NODES = [process.execPath, process.env.SATURA_OTHER_NODE || []].flat();

/** A scratch folder for one test file, and the built command to run in it. */
export function workplace() {
  const folder = mkdtempSync(join(tmpdir(), "satura-"));

  function file(name: string, content: string | Uint8Array): string {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
    return path;
  }

  function satura(args: string[], input: string | Buffer = "", variables = {}) {
    const env = { ...process.env, ...variables };
    return spawnSync(process.execPath, [bin, ...args], {
      input,
      encoding: "utf8",
      cwd: folder,
      env,
    });
  }

  /** The flags that run only a plugin's method of this name, whose search is `body`. */
  function method(name: string, body: string): string[] {
    const source = `import { writeSync } from "node:fs";
      export default { name: "${name}", methods: [{ name: "${name}", engines: [],
        start: ({ budget }) => (problem, request) => ({ share: 1, rationale: "", *search() { ${body} } }) }] };`;
    return ["--plugin", file(`${name}.mjs`, source), "--methods", name];
  }

  beforeAll(() => {
    file("start.smt2", "(check-sat)");
    const env = { ...process.env, INIT_CWD: folder };
    const args = [join(root, "tools/bootstrap/start.js"), "start.smt2"];
    expect(spawnSync(process.execPath, args, { env, encoding: "utf8" }).stdout).toBe("sat\n");
  });
  afterAll(() => rmSync(folder, { recursive: true }));
  return { folder, file, satura, method };
}
