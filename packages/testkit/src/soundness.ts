/** Checks that set independent routes to an answer against each other. */
import {
  Model,
  Random,
  type CheckResult,
  type EngineName,
  type Term,
  type Theory,
} from "@satura/kernel";
import { arithmetic, arithmeticOf } from "@satura/theory-arithmetic";
import { arrays, arraySort, select, store } from "@satura/theory-arrays";
import { finiteDomains } from "@satura/theory-finite-domains";
import { Generator } from "./generator.js";
import type { ConformanceOptions } from "./options.js";
import { Subject } from "./subject.js";

const ENGINES: readonly EngineName[] = ["saturation", "stages", "cdcl", "auto"];

/** Runs `attempt` on each problem. It says whether it reached a verdict, and some must. */
export function repeat(
  { count = 30 }: ConformanceOptions,
  attempt: (round: number) => boolean,
): void {
  const conclusive = Array.from({ length: count }, (_, round) => attempt(round)).filter(Boolean);
  if (conclusive.length === 0)
    throw new Error("No problem was decided, so nothing was tested. Raise the steps option.");
}

function compare(
  subject: Subject,
  formulas: readonly Term[],
  results: readonly CheckResult[],
): boolean {
  const [sat, unsat] = ["sat", "unsat"].map((wanted) =>
    results.find(({ status }) => status === wanted),
  );
  if (sat && unsat)
    throw subject.failure(
      `${sat.method} answers sat, but ${unsat.method} answers unsat:`,
      formulas,
    );
  return (sat ?? unsat) !== undefined;
}

function compareEngines(subject: Subject, generator: Generator, options: ConformanceOptions): void {
  repeat(options, (round) => {
    const formulas = generator.problem();
    const results = ENGINES.map((engine) =>
      subject.decide(formulas, { engine, proof: round % 2 === 0 }),
    );
    return compare(subject, formulas, results);
  });
}

export function enginesAgree(theory: Theory, options: ConformanceOptions): void {
  const subject = new Subject([theory], options);
  compareEngines(subject, new Generator(subject, theory, options), options);
}

/** Mixes the theory's sorts with free functions, integers and arrays. */
export function combines(theory: Theory, options: ConformanceOptions): void {
  const subject = new Subject([theory, arithmetic(), arrays()], options);
  const generator = new Generator(subject, theory, options);
  const { bank } = subject.solver;
  const numbers = arithmeticOf(bank);
  const own = [...generator.sorts];
  for (const sort of own) {
    for (const range of [sort, numbers.int]) {
      const symbol = bank.freshSymbol("f", [sort], range);
      generator.addOperation([sort], range, (args) => bank.apply(symbol, args));
    }
  }
  const [index, array] = [numbers.int, arraySort(bank, numbers.int, own[0])];
  for (const sort of [index, array]) generator.addSort(sort);
  generator.addOperation([index, index], bank.bool, ([a, b]) => numbers.lt(a, b));
  generator.addOperation([array, index], own[0], ([a, i]) => select(bank, a, i));
  generator.addOperation([array, index, own[0]], array, ([a, i, e]) => store(bank, a, i, e));
  compareEngines(subject, generator, options);
}

/** What the theory means, without any of its ways to reason. */
function meaningOf(theory: Theory): Theory {
  const { name, requires, signature, annotate, declareDatatypes, axioms, claims } = theory;
  const { size, cardinality, indexSorts, valueAt, evaluate, leavesOpen } = theory;
  // The meaning of a problem that a plugin claims is whatever its methods say.
  const methods = claims && theory.methods;
  return {
    name,
    requires,
    signature,
    annotate,
    declareDatatypes,
    axioms,
    claims,
    methods,
    size,
    cardinality,
    indexSorts,
    valueAt,
    evaluate,
    leavesOpen,
  };
}

/** Whether some random values for the constants make all assertions and `formulas` true. */
function guessesModel(
  { solver }: Subject,
  constants: readonly Term[],
  formulas: readonly Term[],
): boolean {
  const { registry, bank } = solver;
  const random = new Random(1);
  const all = [...solver.assertions.map(({ formula }) => formula), ...formulas];
  return Array.from({ length: 50 }).some(() => {
    const model = new Model(registry);
    for (const { symbol, sort } of constants) {
      model.set(
        symbol,
        [],
        model.valueAt(sort, random.below(Math.min(3, model.cardinality(sort)))),
      );
    }
    return all.every((formula) => model.evaluate(formula) === bank.true);
  });
}

/** Holds the answers to those of a solver that knows only the axioms, and to small models. */
export function matchesItsMeaning(theory: Theory, options: ConformanceOptions): void {
  const subject = new Subject([theory], options);
  const reference = new Subject([meaningOf(theory), finiteDomains()], options);
  // One seed gives both solvers the same problems.
  const [problems, twins] = [subject, reference].map((s) => new Generator(s, theory, options));
  const isGuessable = reference.solver.registry.theories.every(
    ({ axioms, claims }) => !axioms && !claims,
  );
  repeat(options, () => {
    const [formulas, same] = [problems.problem(), twins.problem()];
    const results = ENGINES.map((engine) => subject.decide(formulas, { engine }));
    const refuted = results.find(({ status }) => status === "unsat");
    if (refuted && isGuessable && guessesModel(reference, twins.constants, same)) {
      throw subject.failure(
        `${refuted.method} answers unsat, but there is a small model:`,
        formulas,
      );
    }
    const expected = reference.decide(same);
    return compare(subject, formulas, [
      ...results,
      { ...expected, method: `${expected.method} on the bare theory` },
    ]);
  });
}
