import { init } from "@satura/z3";
import { afterAll, describe, expect, it } from "vitest";
import * as peer from "z3-solver";
import { programs } from "./programs.js";
import { strategies } from "./strategies.js";

const [ours, theirs] = await Promise.all([init(), peer.init()]);
afterAll(() => peer.killThreads(theirs.em));

async function outputOf({ Context, setParam }, program) {
  const lines = [];
  const print = (...values) => lines.push(values.map(String).join(" "));
  await program(new Context("main"), print, setParam);
  return lines;
}

describe("a program for z3-solver", () => {
  it.each(Object.entries({ ...programs, ...strategies }))(
    "prints the same: %s",
    async (_, program) => {
      expect(await outputOf(ours, program)).toEqual(await outputOf(theirs, program));
    },
  );

  it("is told what is lacking", async () => {
    const { Tactic, Solver, Bool, RCFNum } = new ours.Context("main");
    expect(() => RCFNum(1)).toThrow("@satura/z3 does not support RCFNum");
    await expect(new Tactic("aig").apply(Bool.const("p"))).rejects.toThrow(
      "applying the tactic aig",
    );
    expect(() => new Tactic("simplfy")).toThrow("unknown tactic simplfy");
    expect(() => new Solver().cube()).toThrow("does not support Solver.cube");
  });

  it("cannot mix contexts", () => {
    const [one, other] = [ours.Context("one"), ours.Context("other")];
    expect(() => one.Int.const("x").add(other.Int.const("x"))).toThrow("Context mismatch");
  });
});
