import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { bin, NODES, workplace } from "../cli/support.js";
import { isInstalled } from "../support/peers.js";

workplace();
const home = resolve(import.meta.dirname, "../../packages/satura");
const stanza = join(home, "why3/satura.conf");

describe.skipIf(!isInstalled("why3")).each(NODES)("Satura as a Why3 prover on %s", (node) => {
  let folder: string;

  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), "satura-why3-"));
    const launcher = `#!/bin/sh\nexec "${node}" "${bin}" "$@"\n`;
    writeFileSync(join(folder, "satura"), launcher, { mode: 0o755 });
  });

  afterAll(() => rmSync(folder, { recursive: true }));

  function report(prover: string, module: string, steps: number, ...options: string[]): string {
    const file = join(import.meta.dirname, "programs.mlw");
    const limits = ["--timelimit", "120", "--stepslimit", String(steps), ...options];
    const { stdout } = spawnSync(
      "why3",
      ["--extra-config", stanza, "prove", "-P", prover, ...limits, file, "-T", module],
      { encoding: "utf8", env: { ...process.env, PATH: folder + delimiter + process.env.PATH } },
    );
    return stdout;
  }

  function results(prover: string, module: string, steps = 20_000_000): string[] {
    return [...report(prover, module, steps).matchAll(/Prover result is: (\w+)/g)].map(
      ([, result]) => result,
    );
  }

  it("proves a loop over an array", () => {
    expect(results("Satura", "Maximum")).toEqual(["Valid"]);
  });

  it("proves a polymorphic function over lists with either driver", () => {
    expect(results("Satura", "Lists")).toEqual(["Valid"]);
    expect(results("Satura-axioms", "Lists")).toEqual(["Valid"]);
  });

  it("proves a goal over bit-vectors", () => {
    expect(results("Satura", "Bits")).toEqual(["Valid"]);
  });

  it("does not prove a faulty program", () => {
    expect(results("Satura", "Faulty", 500_000)).toEqual(["Unknown"]);
  });

  it("gives a model that --check-ce runs to the fault", () => {
    const text = report(
      "Satura-ce",
      "Factorial",
      5_000_000,
      "-a",
      "split_vc",
      "--check-ce",
      "--rac-prover",
      "Satura",
    );
    expect(text).toMatch(/Unknown \(sat\)[^]*does not comply[^]*n = 2\s+result = 1/);
  });

  it("gives a candidate that Why3 shows", () => {
    expect(report("Satura-ce", "Divisor", 500_000)).toMatch(/Unknown \(unknown\)[^]*a[^\n]* = \d/);
  });
});
