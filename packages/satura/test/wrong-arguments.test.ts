import * as satura from "satura";
import { describe, expect, it } from "vitest";

type Callable = (...args: unknown[]) => unknown;

const { arithmetic, createSolver, horn, lambdas } = satura;
const solver = createSolver({ theories: [arithmetic(), lambdas(), horn()] });
const { Bool, constant } = solver.terms;
const p = constant("p", Bool);
const x = solver.bank.freshVariable(Bool);
const checked = solver.check();
const GARBAGE = [undefined, null, 7, "text", [], [null], {}, () => 0, p];

/** Arguments that are right, so that those after them are looked at too. */
const RIGHT: Readonly<Record<string, readonly unknown[]>> = {
  complete: [solver, {}],
  saturate: [solver, {}],
  lambda: [solver.bank, [x], x],
  invariantOf: [checked.status === "sat" && checked.model, p],
  fromSmtlib: [solver, ""],
  parseTerm: [solver, "p", Bool],
  toSmtlib: [solver, {}],
  analyze: ["(check-sat)", {}],
  runSmtlib: ["", {}],
  runTptp: ["", {}],
  checkStoredProof: ["", "", {}],
  detectLanguage: ["", ""],
  simplify: [solver, p, {}],
  eliminateQuantifiers: [solver, p, {}],
  interpolate: [solver, p, p],
  minimalCore: [solver, {}],
  optimize: [solver, [], {}],
  paretoFront: [solver, [], {}],
  prefer: [p, {}],
};

/** The arguments at which `call` fails with one of JavaScript's own errors. */
async function crashesOf(call: Callable, lists: readonly unknown[][]): Promise<string[]> {
  const crashes: string[] = [];
  for (const [i, args] of lists.entries()) {
    try {
      await call(...args);
    } catch (error) {
      const { name, message } = error as Error;
      if (!/^(?:Input|Plugin)Error$/.test(name)) crashes.push(`${i}: ${name}: ${message}`);
    }
  }
  return crashes;
}

describe("a caller without types is told what is wrong", () => {
  const functions = Object.entries(satura).filter(([name]) => /^[a-z]/.test(name));
  it.each(functions)("by %s", async (name, call) => {
    const right = RIGHT[name] ?? [undefined];
    const lists = right.flatMap((_, i) => GARBAGE.map((wrong) => right.with(i, wrong)));
    expect(await crashesOf(call as Callable, lists)).toEqual([]);
  });

  it.each([
    ["complete", [solver], {}, ["ordering", "precedence", "steps", "seconds"]],
    ["defineTheory", [], { name: "t", smtlib: "" }, ["name", "smtlib", "terms", "requires"]],
  ] as const)("in the options of %s", async (name, before, options, keys) => {
    const lists = keys.flatMap((key) =>
      GARBAGE.map((wrong) => [...before, { ...options, [key]: wrong }]),
    );
    expect(await crashesOf(satura[name] as Callable, lists)).toEqual([]);
  });
});
