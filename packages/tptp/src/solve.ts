import { isLimitReached } from "@satura/kernel";
import { transcribe } from "@satura/kernel/reader";
import type { Assertion, Driver, Prover, Search } from "@satura/kernel";
import {
  undecided,
  type CheckOptions,
  type CheckResult,
  type SatResult,
} from "@satura/kernel/query";
import { answerTuple } from "./answers.js";
import { printKnownValues, printModel, printSaturatedSet } from "./print/model.js";
import { formulaName } from "./print/printer.js";
import { isConjecture, TptpProblem, type IncludeResolver } from "./read/problem.js";
import { answersLine, statusLine, szsOutput, szsStatus } from "./szs.js";

/** Asserts the axioms, and that the conjectures are not all true. */
function assertProblem({ statements, omission }: TptpProblem, prover: Prover): void {
  const { bank } = prover;
  for (const statement of statements) {
    const { formula, name, role } = statement;
    if (isConjecture(statement)) continue;
    prover.assert(formula, { name, role: role === "negated_conjecture" ? "goal" : "axiom" });
  }
  const conjectures = statements.filter(isConjecture);
  if (conjectures.length > 0) {
    const claim = bank.and(conjectures.map(({ formula }) => formula));
    prover.assert(bank.not(claim), { name: conjectures[0].name, role: "goal" });
  }
  if (omission !== undefined) prover.omit(omission);
}

function printWitness(
  result: SatResult,
  { symbols }: TptpProblem,
  file: string,
): string | undefined {
  const { model, checked, saturatedSet } = result;
  if (model?.isPartial === true) {
    const parts = model.isBlank ? [] : [printKnownValues(model, symbols)];
    if (saturatedSet && (saturatedSet.length > 0 || model.isBlank))
      parts.push(szsOutput("Saturation", file, printSaturatedSet(saturatedSet, symbols)));
    return parts.length > 0 ? parts.join("\n") : undefined;
  }
  if (model !== undefined && (checked || saturatedSet === undefined)) {
    const finite = symbols.functions.every(({ domain, range }) =>
      [...domain, range].every((sort) => sort.theory === ""),
    );
    return szsOutput(finite ? "FiniteModel" : "Model", file, printModel(model, symbols));
  }
  return saturatedSet && szsOutput("Saturation", file, printSaturatedSet(saturatedSet, symbols));
}

function printCore(core: readonly Assertion[], { statements }: TptpProblem): string {
  const names = new Set(core.map(({ name }) => name));
  const goalIsUsed = names.has(statements.find(isConjecture)?.name);
  const used = statements.filter((one) => (isConjecture(one) ? goalIsUsed : names.has(one.name)));
  return `% Core: ${[...new Set(used.map(({ name }) => formulaName(name)))].join(", ")}`;
}

/** Reads `text` into `problem`, which must be empty, decides it, and gives `driver` the answer. */
export function* solveTptp(
  problem: TptpProblem,
  text: string,
  file: string,
  driver: Driver,
): Search<void> {
  let result: CheckResult | undefined;
  try {
    const fault = yield* problem.read(text, file);
    if (fault !== undefined) {
      const place = `${fault.file} line ${fault.line} column ${fault.column}`;
      const comment = `% ${place}: ${fault.message}`.replace(/[\r\n]+/g, " ");
      return driver.reject(fault, `${statusLine("InputError", file)}\n${comment}`);
    }
  } catch (error) {
    if (!isLimitReached(error)) throw error;
    result = undecided(`${error.message} while reading`, error.limit);
  }
  if (problem.inappropriate) result ??= undecided(problem.omission as string);
  if (result === undefined) assertProblem(problem, driver.prover);
  const final = result ?? (yield* driver.check({}));
  const status = szsStatus(final, problem);
  const axioms = problem.statements.flatMap((one) => (isConjecture(one) ? [] : one.formula));
  const tuple = final.status === "unsat" && (yield* answerTuple(problem, axioms, driver.budget));
  driver.answer({
    result: final,
    status,
    verdict: statusLine(status, file) + (tuple ? `\n${answersLine(tuple, file)}` : ""),
    model: () => (final.status === "sat" ? printWitness(final, problem, file) : undefined),
    core: () => (final.status === "unsat" ? printCore(final.core, problem) : undefined),
  });
}

export interface ProblemOptions extends CheckOptions {
  /** Names the problem in the status line. */
  readonly name?: string;
  /** Finds included files. Without it, an `include` is an error. */
  readonly resolveInclude?: IncludeResolver;
}

/** Solves a problem on `prover`, and returns the SZS output. */
export function runProblem(prover: Prover, source: string, options: ProblemOptions = {}): string {
  const { name = "input", resolveInclude } = options;
  return transcribe(prover, options, (driver) =>
    solveTptp(
      new TptpProblem(prover.registry, resolveInclude, driver.budget),
      source,
      name,
      driver,
    ),
  );
}
