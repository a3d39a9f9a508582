import { init } from "@satura/z3";
import { afterAll, describe, expect, it } from "vitest";
import * as peer from "z3-solver";
import { programs } from "./programs.js";

const [ours, theirs] = await Promise.all([init(), peer.init()]);
afterAll(() => peer.killThreads(theirs.em));

async function outputOf({ Context }, program) {
  const lines = [];
  await program(new Context("main"), (...values) => lines.push(values.map(String).join(" ")));
  return lines;
}

describe("a program for z3-solver", () => {
  it.each(Object.entries(programs))("prints the same: %s", async (_, program) => {
    expect(await outputOf(ours, program)).toEqual(await outputOf(theirs, program));
  });

  it("is told what is lacking", () => {
    const { Tactic, Solver } = new ours.Context("main");
    expect(() => new Tactic("simplify")).toThrow("@satura/z3 does not support Tactic");
    expect(() => new Solver().cube()).toThrow("does not support Solver.cube");
  });

  it("cannot mix contexts", () => {
    const [one, other] = [ours.Context("one"), ours.Context("other")];
    expect(() => one.Int.const("x").add(other.Int.const("x"))).toThrow("Context mismatch");
  });
});
