import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { linkSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { beforeAll, describe, expect, it } from "vitest";
import { bin, NODES, workplace } from "./support.js";

const { folder, file, satura, method } = workplace();
const read = (name: string): string => readFileSync(join(folder, name), "utf8");
const records = (name: string) =>
  read(name)
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));

describe("an output", () => {
  const FILES = {
    "a.smt": "(check-sat)",
    problem: "(check-sat)",
    "g.p": "cnf(a, axiom, f(X) = X).",
    "other.json": '{"version":"1.0.0","name":"mine"}',
    "other.csv": "name,age\n",
    "other.html": "<!doctype html><title>Mine</title>",
  };
  beforeAll(() => {
    for (const [name, text] of Object.entries(FILES)) file(name, text);
    linkSync(join(folder, "g.p"), join(folder, "same.satura"));
    symlinkSync("new.jsonl", join(folder, "link.csv"));
  });

  it.each([
    "saturate g.p --out same.satura",
    "saturate g.p --out other.json",
    "batch a.smt --csv problem",
    "batch problem --report ./problem",
    "batch a.smt --out new.jsonl --csv link.csv",
    "batch a.smt --out other.json",
    "batch a.smt --csv other.csv",
    "batch a.smt --report other.html",
  ])("destroys nothing in satura %s", (command) => {
    const { status, stderr } = satura(command.split(" "));
    expect([status === 0, stderr]).toEqual([false, expect.stringMatching(/^error: /)]);
    for (const [name, text] of Object.entries(FILES)) expect(read(name)).toBe(text);
  });

  it("replaces a file of its own kind", () => {
    for (let round = 0; round < 2; round++) {
      expect(satura("batch a.smt --csv r.csv --report r.html".split(" ")).status).toBe(0);
      expect(satura("saturate g.p --out g.satura".split(" ")).status).toBe(0);
    }
  });
});

describe("a batch", () => {
  it("reuses a result only for the same text, includes and options", () => {
    const old = '{"version":1,"file":"t.p","status":"unknown","seconds":1}\n';
    file("resumed.jsonl", old);
    file("t.p", "include('t.ax'). fof(c, conjecture, p).");
    const run = (...flags: string[]) => satura(["batch", "t.p", "--out=resumed.jsonl", ...flags]);
    file("t.ax", "fof(a, axiom, p).");
    run();
    expect(run("--jobs=1").stdout).toContain("1 from an earlier run");
    file("t.ax", "fof(a, axiom, q).");
    run();
    run("--model");
    expect(records("resumed.jsonl").map((r) => r.status)).toEqual([
      "unknown",
      "unsat",
      "sat",
      "sat",
    ]);
  });

  it("solves again when a file that a plugin imports has changed", () => {
    file("laws/plugin.mjs", 'export { default } from "./part.mjs";');
    file("lawful.smt2", "(check-sat)");
    for (const truth of ["true", "false"]) {
      file(
        "laws/part.mjs",
        `export default { name: "laws", axioms: ({ bank }) => [bank.${truth}] };`,
      );
      satura(["batch", "lawful.smt2", "--plugin=laws/plugin.mjs", "--out=lawful.jsonl"]);
    }
    expect(records("lawful.jsonl").map(({ status }) => status)).toEqual(["sat", "unsat"]);
  });

  it("reports errors, ignored commands and a status that carries over", () => {
    file("mixed/1.smt2", "(assert false) (assert oops) (check-sat)");
    file("mixed/2.smt2", "(get-difficulty) (check-sat)");
    file("mixed/3.smt2", "(set-info :status sat) (check-sat) (assert false) (check-sat)");
    const { status, stdout } = satura(["batch", "mixed", "--jobs=1", "--out=mixed.jsonl"]);
    expect(records("mixed.jsonl")).toMatchObject([
      {
        status: "error",
        checks: ["unsat"],
        reason: expect.stringContaining("unknown symbol oops"),
      },
      { status: "sat", ignored: [expect.stringContaining("(get-difficulty)")] },
      { declared: ["sat", "sat"], conflict: true },
    ]);
    expect([status, stdout]).toEqual([1, expect.stringMatching(/^warning.*\nerror.*\nconflict/)]);
  });

  it.each([["batch"], ["analyze"]])("or %s never prints a URL's password", (command) => {
    const { status, stdout, stderr } = satura([command, "redis://:s3cret@localhost"]);
    expect([status === 0, stdout + stderr]).toEqual([false, expect.not.stringContaining("s3cret")]);
  });
});

describe("an include", () => {
  it.each(["../notes.txt", "notes.txt", "disguised.ax"])("does not read %s", (path) => {
    const secret = file("notes.txt", "confidential");
    const problem = file(`in-${path.replaceAll("/", "")}/p.p`, `include('${path}').`);
    symlinkSync(secret, join(problem, "../disguised.ax"));
    const { stdout, stderr } = satura([problem]);
    expect(stdout).toContain("only .ax, .p and .tptp files are read");
    expect(stdout + stderr).not.toContain("confidential");
  });

  it("prefers $TPTP to a parent folder", () => {
    file("library/x.ax", "fof(a, axiom, p).");
    file("x.ax", "fof(a, axiom, q).");
    const problem = file("deep/p.p", "include('x.ax'). fof(c, conjecture, p).");
    expect(satura([problem], "", { TPTP: join(folder, "library") }).stdout).toContain("Theorem");
  });
});

describe("bytes that are not UTF-8", () => {
  it("change nothing in a comment", () => {
    file("cafe.ax", "fof(a, axiom, p('café')).");
    const text = Buffer.from("include('cafe.ax'). fof(c, conjecture, p('café')).");
    const problem = file("cafe.p", Buffer.concat([Buffer.from("% Jürgen\n", "latin1"), text]));
    expect(satura([problem]).stdout).toContain("Theorem");
  });

  it.each(["(declare-const |é| Bool) (assert |è|)", "fof(c, conjecture, 'é' = 'è')."])(
    "are an error in the names of %s",
    (text) => {
      const { status, stderr } = satura(["-"], Buffer.from(text, "latin1"));
      expect([status, stderr]).toEqual([1, expect.stringContaining("not UTF-8")]);
    },
  );
});

describe.each(NODES)("the process, on %s,", (node) => {
  const run = (args: string[], input = "") =>
    spawnSync(node, args, { input, encoding: "utf8", cwd: folder });

  it("answers unknown when a small heap is full", () => {
    const body =
      "for (const kept = []; ; budget.spend(20000)) kept.push(new Array(2000).fill(0.5));";
    const args = ["--max-old-space-size=100", bin, ...method("greedy", body), "-"];
    expect(run(args, "(check-sat)")).toMatchObject({ status: 0, stdout: "unknown\n" });
  });

  it.each([
    ["SIGINT", [130, null]],
    ["SIGTERM", [null, "SIGTERM"]],
  ] as const)("ends whole on %s with a large --memory", async (signal, ending) => {
    const flags = method("busy", "writeSync(2, `${process.pid}`); for (;;);");
    const child = spawn(node, [bin, ...flags, "--memory=60000", join(folder, "start.smt2")]);
    expect(Number((await once(child.stderr, "data"))[0])).toBe(child.pid);
    child.kill(signal);
    expect(await once(child, "exit")).toEqual(ending);
  });

  it("unpacks no more than --memory has room for", () => {
    const packed = file("large.smt2.gz", gzipSync(Buffer.alloc(12 * 2 ** 20, " ")));
    expect(run([bin, "--memory=30", packed]).stderr).toContain("larger than the limit of 10 MB");
  });

  it("runs a batch", () => {
    expect(run([bin, "batch", "start.smt2"]).stdout).toContain("1 problem: 1 sat");
  });
});
