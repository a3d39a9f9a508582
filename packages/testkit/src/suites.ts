/** The three tests that every theory gets. They differ in their problems and in their oracle. */
import type { Term, Theory } from "@satura/kernel";
import { arithmeticOf } from "@satura/theory-arithmetic";
import { arraySort, select, store } from "@satura/theory-arrays";
import { Examiner, type Expectation } from "./examiner.js";
import type { ConformanceOptions } from "./options.js";
import { repeat } from "./repeat.js";

/** No instance of an axiom or a law may be deniable, whatever stands beside it. */
function denyInstances(examiner: Examiner, depth: number): void {
  const { generator, subject } = examiner;
  for (const axiom of examiner.specification) {
    const instance = generator.instance(axiom, depth);
    if (instance === undefined) continue;
    const denial = subject.solver.bank.not(instance);
    examiner.examine([denial, ...(depth > 0 ? generator.problem() : [])], (formulas) =>
      formulas.includes(denial) ? { status: "unsat", source: "an instance of a law" } : undefined,
    );
  }
}

function run(examiner: Examiner, options: ConformanceOptions, expectation?: Expectation): void {
  const { generator } = examiner;
  examiner.requireConsistency();
  for (const depth of [0, 1]) denyInstances(examiner, depth);
  repeat(options, (round) =>
    examiner.examine(round % 3 === 0 ? generator.probe() : generator.problem(), expectation),
  );
  examiner.requireMeaning();
}

export function enginesAgree(theory: Theory, options: ConformanceOptions): void {
  run(new Examiner(theory, options), options);
}

export function matchesItsMeaning(theory: Theory, options: ConformanceOptions): void {
  const examiner = new Examiner(theory, options);
  run(examiner, options, (formulas: readonly Term[]) => ({
    status: examiner.reference.status(formulas),
    source: "the bare theory",
  }));
}

/** Mixes the theory's sorts with free functions, integers and arrays. */
export function combines(theory: Theory, options: ConformanceOptions): void {
  const examiner = new Examiner(theory, options);
  const { subject, generator } = examiner;
  const { bank } = subject.solver;
  const numbers = arithmeticOf(bank);
  const own = [...generator.sorts];
  for (const sort of own) {
    for (const range of new Set([sort, numbers.int]))
      generator.addOperation([sort], range, subject.declare("f", [sort], range));
  }
  const [index, array] = [numbers.int, arraySort(bank, numbers.int, own[0])];
  for (const sort of [index, array]) generator.addSort(sort);
  generator.addOperation([index, index], bank.bool, ([a, b]) => numbers.lt(a, b));
  generator.addOperation([array, index], own[0], ([a, i]) => select(bank, a, i));
  generator.addOperation([array, index, own[0]], array, ([a, i, e]) => store(bank, a, i, e));
  run(examiner, options);
}
