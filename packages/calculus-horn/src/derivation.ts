/** Whether rules derive a goal: they do exactly if they contradict its negation. */
import { ancestors, assertion, isLimitReached, Problem } from "@satura/kernel";
import type { FunctionSymbol, Search, Term } from "@satura/kernel";
import type { CheckResult, Inquiry, Query } from "@satura/kernel/query";
import { hasOnlyPredicates, hornClauses, type HornClause } from "./clauses.js";
import { HORN } from "./evidence/check-step.js";
import { definitionOf, traceOf } from "./evidence/reading.js";
import { reachabilityMethod } from "./method.js";

export interface Program {
  readonly relations: readonly FunctionSymbol[];
  readonly rules: readonly Term[];
}

export interface Derivation {
  /** `sat` if the goal can be derived, as in Z3. */
  readonly status: CheckResult["status"];
  /** The facts that lead to the goal, or else an invariant for each relation. */
  readonly evidence: readonly Term[];
}

/** Whether a clause derives each premise that is not declared as a relation, which may be empty. */
function definesPremises({ relations }: Program, clauses: readonly HornClause[]): boolean {
  const heads = clauses.flatMap(({ head }) => head?.symbol ?? []);
  const defined = new Set([...relations, ...heads]);
  return clauses.every(({ premises }) => premises.every(({ symbol }) => defined.has(symbol)));
}

/** `undefined` unless they are Horn clauses: with negation, "derivable" means something else. */
function* decide(
  inquiry: Inquiry,
  program: Program,
  negatedGoal: Term,
): Search<CheckResult | undefined> {
  const { bank, omissions } = inquiry;
  const rules = program.rules.map((rule) => assertion(rule));
  const goal = assertion(negatedGoal);
  const problem = new Problem([...inquiry.problem.formulas, ...rules, goal]);
  const clauses = hasOnlyPredicates(problem, bank) ? hornClauses(bank, problem) : undefined;
  if (omissions.length > 0 || clauses === undefined) return undefined;
  if (!definesPremises(program, clauses)) return undefined;
  if (clauses.some(({ source, head }) => source === goal && head !== undefined)) return undefined;
  // Other methods may choose what a division by zero is, where an invariant holds for every choice.
  const solver = inquiry.fork({ model: true, methods: [reachabilityMethod.name] });
  for (const rule of rules) solver.assert(rule);
  solver.push();
  solver.assert(goal);
  const result = yield* solver.check();
  if (result.status !== "unsat") return result;
  const { theory, parents } = result.proof;
  if (theory === HORN && ancestors(parents[0]).includes(goal)) return result;
  // Any other refutation derives the goal only if the rules do not contradict each other.
  if (clauses.every(({ source, head }) => source === goal || head !== undefined)) return result;
  solver.pop();
  return (yield* solver.check()).status === "sat" ? result : undefined;
}

function derivationIn(result: CheckResult | undefined, { relations }: Program): Derivation {
  if (result?.status === "unsat")
    return { status: "sat", evidence: traceOf(result.proof).slice(0, -1) };
  if (result?.status !== "sat") return { status: "unknown", evidence: [] };
  const { model } = result;
  return {
    status: "unsat",
    evidence: model ? relations.map((one) => definitionOf(model, one)) : [],
  };
}

/** Whether `program` and the solver's assertions derive the closed formula `goal`. */
export function derivation(program: Program, goal: Term): Query<Derivation> {
  return function* (inquiry) {
    try {
      return derivationIn(yield* decide(inquiry, program, inquiry.bank.not(goal)), program);
    } catch (error) {
      if (isLimitReached(error)) return derivationIn(undefined, program);
      throw error;
    }
  };
}
