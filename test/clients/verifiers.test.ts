import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { bin, workplace } from "../cli/support.js";
import { isInstalled } from "../support/peers.js";

const { file } = workplace();

describe.each([
  ["boogie", "programs.bpl", []],
  ["dafny", "programs.dfy", ["/compile:0"]],
])("%s with Satura in place of Z3", (verifier, name, flags) => {
  const right = readFileSync(join(import.meta.dirname, name), "utf8");
  const verify = (text: string): string =>
    spawnSync(verifier, [...flags, `/z3exe:${bin}`, "/rlimit:50000", file(name, text)], {
      encoding: "utf8",
    }).stdout;

  it.skipIf(!isInstalled(verifier))("verifies ten right programs", () => {
    expect(verify(right)).toMatch(/^.*\n\n.* finished with \d\d verified, 0 errors\n$/);
  });

  it.skipIf(!isInstalled(verifier))("reports the failing line of ten wrong ones", () => {
    const output = verify(right.replace(/^.*\/\/ wrong: /gm, ""));
    const reported = [...output.matchAll(/\((\d+),\d+\): Error/g)].map(([, line]) => Number(line));
    const marked = right.split("\n").flatMap((line, i) => (line.endsWith("// fails") ? i + 1 : []));
    expect(marked).toHaveLength(10);
    expect([...new Set(reported)].sort((a, b) => a - b)).toEqual(marked);
    expect(output).not.toMatch(/Prover error|Unexpected prover response|out of resource/);
  });
});
