/**
 * Z3's fixed-point commands. Rules stay apart from the assertions. A query asks whether its formula
 * can be derived, so it is `sat` where the clauses with its negation are `unsat`.
 */
import {
  ancestors,
  assertion,
  InputError,
  isLimitReached,
  Problem,
  subterms,
} from "@satura/kernel";
import type { Arguments, CheckResult, Command, FunctionSymbol, Inquiry } from "@satura/kernel";
import type { Scoped, ScriptContext, Search, Term } from "@satura/kernel";
import { hasOnlyPredicates, hornClauses, type HornClause } from "./clauses.js";
import { HORN } from "./evidence/check-step.js";
import { definitionOf, traceOf } from "./evidence/reading.js";
import { reachabilityMethod } from "./method.js";
import { replacer, zip } from "@satura/projection";

const RELATIONS: Scoped<FunctionSymbol> = { name: "relations" };
const VARIABLES: Scoped<Term> = { name: "variables of rules" };
const RULES: Scoped<Term> = { name: "rules" };

/** `formula` for all values of the declared variables. */
function closure({ prover }: ScriptContext, formula: Term): Term {
  const { bank } = prover;
  const parts = subterms([formula]);
  const constants = prover.scoped(VARIABLES).items.filter((constant) => parts.has(constant));
  const variables = constants.map(({ sort }) => bank.freshVariable(sort));
  return bank.forall(variables, replacer(bank, zip(constants, variables))(formula));
}

/** A relation's name stands for its application to any arguments. */
function formulaOrRelation(args: Arguments): (script: ScriptContext) => Term {
  const symbol = args.symbol();
  const formula = symbol === undefined ? args.formula() : undefined;
  return ({ prover: { bank } }) => {
    if (symbol?.range !== bank.bool) {
      if (formula === undefined) throw new InputError("a query needs a relation or a formula");
      return formula;
    }
    const variables = symbol.domain.map((sort) => bank.freshVariable(sort));
    return bank.exists(variables, bank.apply(symbol, variables));
  };
}

/** Whether a clause derives each premise that is not declared as a relation, which may be empty. */
function definesPremises(inquiry: Inquiry, clauses: readonly HornClause[]): boolean {
  const heads = clauses.flatMap(({ head }) => head?.symbol ?? []);
  const defined = new Set([...inquiry.scoped(RELATIONS).items, ...heads]);
  return clauses.every(({ premises }) => premises.every(({ symbol }) => defined.has(symbol)));
}

/** `undefined` unless they are Horn clauses: with negation, "derivable" means something else. */
function* decide(inquiry: Inquiry, negatedGoal: Term): Search<CheckResult | undefined> {
  const { bank, omissions } = inquiry;
  const rules = inquiry.scoped(RULES).items.map((rule) => assertion(rule));
  const goal = assertion(negatedGoal);
  const problem = new Problem([...inquiry.problem.formulas, ...rules, goal]);
  const clauses = hasOnlyPredicates(problem, bank) ? hornClauses(bank, problem) : undefined;
  if (omissions.length > 0 || clauses === undefined) return undefined;
  if (!definesPremises(inquiry, clauses)) return undefined;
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

function* decideWithinLimits(inquiry: Inquiry, negatedGoal: Term): Search<CheckResult | undefined> {
  try {
    return yield* decide(inquiry, negatedGoal);
  } catch (error) {
    if (isLimitReached(error)) return undefined;
    throw error;
  }
}

function evidence({ prover, print }: ScriptContext, result: CheckResult, goal: Term): string[] {
  if (result.status === "unsat") {
    const trace = traceOf(result.proof).slice(0, -1);
    return [print(prover.bank.and(trace.length > 0 ? trace : [goal]))];
  }
  const model = result.status === "sat" ? result.model : undefined;
  if (model === undefined) return [];
  return prover.scoped(RELATIONS).items.map((relation) => print(definitionOf(model, relation)));
}

const query: Command = {
  changesProblem: false,
  givesVerdict: true,
  read(args) {
    const goalIn = formulaOrRelation(args);
    let prints = false;
    for (let key = args.keyword(); key !== undefined; key = args.keyword()) {
      const isOn = args.text() === "true";
      prints ||= isOn && /^:print[-_](?:answer|certificate)$/.test(key);
    }
    return function* (script) {
      const goal = goalIn(script);
      const negated = closure(script, script.prover.bank.not(goal));
      const result = yield* script.ask((inquiry) => decideWithinLimits(inquiry, negated));
      if (result === undefined || result.status === "unknown") return "unknown";
      const verdict = result.status === "sat" ? "unsat" : "sat";
      return [verdict, ...(prints ? evidence(script, result, goal) : [])].join("\n");
    };
  },
};

export const commands: Readonly<Record<string, Command>> = {
  "declare-rel": {
    changesProblem: true,
    read(args) {
      const [name, domain] = [args.name(), args.list(() => args.sort())];
      // What follows names Z3's data structures.
      while (!args.atEnd) args.name();
      return ({ prover, declare }) =>
        void prover.scoped(RELATIONS).add(declare(name, domain, prover.bank.bool));
    },
  },
  "declare-var": {
    changesProblem: true,
    read(args) {
      const [name, sort] = [args.name(), args.sort()];
      return ({ prover, declare }) =>
        void prover.scoped(VARIABLES).add(prover.bank.apply(declare(name, [], sort)));
    },
  },
  rule: {
    changesProblem: true,
    read(args) {
      const formula = args.formula();
      if (!args.atEnd) args.name();
      return (script) => void script.prover.scoped(RULES).add(closure(script, formula));
    },
  },
  query,
};
