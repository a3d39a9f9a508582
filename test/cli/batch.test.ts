import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { workplace } from "./support.js";

const { folder, file, satura, method } = workplace();
const read = (name: string): string => readFileSync(join(folder, name), "utf8");

function statuses(jsonLines: string): string[] {
  const records = jsonLines
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
  return records.map(({ file, status }) => `${file} ${status}`).sort();
}

beforeAll(() => {
  file("set/a.smt2", "(set-info :status sat) (check-sat)");
  file("set/deep/b.p", "% Status : Theorem\ninclude('b.ax'). fof(c, conjecture, p).");
  file("set/b.ax", "fof(a, axiom, p).");
  file("set/c.smt2", "(assert false) (check-sat)");
});
const RESULTS = ["set/a.smt2 sat", "set/c.smt2 unsat", "set/deep/b.p unsat"];

describe("satura batch", () => {
  it("solves each file that folders and globs name, once", () => {
    const { status, stdout, stderr } = satura(["batch", "set", "set/*.smt2", "--json", "--jobs=2"]);
    expect(statuses(stdout)).toEqual(RESULTS);
    expect([status, stderr]).toEqual([0, "3 problems: 1 sat, 2 unsat, 0 unknown, 0 error\n"]);
  });

  it("resumes after a kill in the middle of a line", () => {
    const args = ["batch", "set", "--out", "out.jsonl", "--jobs=1"];
    satura(args);
    const [first, second] = read("out.jsonl").split("\n");
    file("out.jsonl", `${first}\n${second.slice(0, 30)}`);
    expect(satura(args).stdout).toContain("(1 from an earlier run)");
    expect(statuses(read("out.jsonl"))).toEqual(RESULTS);
    expect(read("out.jsonl").startsWith(first)).toBe(true);
  });

  it("leaves alone a file that holds something other than results", () => {
    file("notes.txt", "my notes");
    expect(satura(["batch", "set", "--out", "notes.txt"]).status).toBe(1);
    expect(read("notes.txt")).toBe("my notes");
  });

  it("reports bad files and conflicts, in forms that are safe to open", () => {
    file("=1+1.smt2", "(set-info :status unsat) (check-sat)");
    file("<b>.smt2", "(assert oops) (check-sat)");
    const { status, stdout } = satura([
      "batch",
      "=1+1.smt2",
      "<b>.smt2",
      "absent.p",
      "--jobs=1",
      "--csv",
      "r.csv",
      "--report",
      "r.html",
    ]);
    expect(status).toBe(1);
    expect(stdout).toContain("conflict: =1+1.smt2: answered sat, but declares unsat");
    expect(stdout).toContain("1 sat, 0 unsat, 0 unknown, 2 error");
    expect(read("r.csv")).toContain("\r\n'=1+1.smt2,sat,");
    expect(read("r.html")).toContain("<polyline");
    expect(read("r.html")).not.toContain("<b>");
  });

  it("loses only the problem on which a thread dies, hangs or fills its heap", () => {
    const body = `const count = problem.formulas.length;
      if (count === 1) process.exit(9);
      while (count === 2);
      for (const kept = []; count === 3; ) kept.push(new Array(100000).fill(0.5));
      return { status: "sat", certificate: { kind: "theorem", name: "a test", hypotheses: [{ needs: "nothing", holds: () => true }] } };`;
    for (const n of [1, 2, 3, 4])
      file(`risky/${n}.smt2`, `${"(assert true)".repeat(n)} (check-sat)`);
    const { stdout } = satura([
      "batch",
      "risky",
      ...method("risky", body),
      "--json",
      "--jobs=1",
      "--timeout=1",
      "--memory=40",
    ]);
    expect(statuses(stdout).map((line) => line.split(" ")[1])).toEqual([
      "error",
      "unknown",
      "unknown",
      "sat",
    ]);
  });
});
