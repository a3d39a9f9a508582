import type { Property, Theory } from "@satura/kernel";
import type { ConformanceOptions } from "./options.js";
import { survives } from "./properties.js";
import { combines, enginesAgree, matchesItsMeaning } from "./suites.js";

export type { ConformanceOptions } from "./options.js";

/**
 * Registers a theory's conformance tests with `test`, such as vitest's `it` or the `test` of
 * `node:test`. A test that fails throws an error with a script that shows the fault.
 */
export function conformance(
  test: (title: string, run: () => void) => unknown,
  theory: Theory,
  options: ConformanceOptions = {},
): void {
  const { name, properties = {} } = theory;
  test(`${name}: the engines agree, and their proofs and models are right`, () =>
    enginesAgree(theory, options));
  test(`${name}: the answers match the bare axioms and small models`, () =>
    matchesItsMeaning(theory, options));
  test(`${name}: it combines with free functions, integers and arrays`, () =>
    combines(theory, options));
  for (const property of Object.keys(properties) as Property[]) {
    test(`${name}: no counterexample refutes ${property}`, () =>
      survives(property, theory, options));
  }
}
