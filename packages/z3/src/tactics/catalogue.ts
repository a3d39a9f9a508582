/** The tactics that have names. */
import { eliminateQuantifiers } from "satura";
import { lacks, Z3Error } from "../errors.js";
import type { Bool } from "../expressions/bool.js";
import type { Factory } from "../expressions/factory.js";
import { applies, type Node } from "../graph/node.js";
import { Rewriter } from "../rewriting/rewriter.js";
import type { Engine, Parameters } from "../solving/engine.js";
import type { Solver } from "../solving/solver.js";
import { propagateValues, solveEquations } from "./equations.js";
import type { Goal } from "./goal.js";
import { clausesOf, negationNormalForm } from "./normal-forms.js";

export interface Setting {
  readonly factory: Factory;
  readonly engine: Engine;
  readonly parameters: Parameters;
}

/** What a tactic does. It throws a `TacticFailure` if it does not apply. */
export type Procedure = (goal: Goal, setting: Setting) => Promise<Goal[]> | Goal[];

export class TacticFailure extends Z3Error {}

/** Those that decide a goal. Z3 has one for each logic. */
const DECIDERS =
  /^(?:default|p?smt|sat|nlsat|qsat|nlqsat|(?:qf)?(?:a?uf|a)?(?:bv|fp|[ln]i?r?a|idl|fd)|qfuf|qfaufbv|qfauflia|qfnra-nlsat)$/;

/** Z3's other tactics, which can make a solver here but cannot be applied. */
const LACKING = new Set(
  `ackermannize_bv add-bounds aig bit-blast blast-term-ite bv1-blast card2bv cofactor-term-ite
  degree-shift der distribute-forall dom-simplify dt2bv elim-predicates elim-term-ite elim-uncnstr
  eq2bv factor fm fpa2bv lia2card lia2pb macro-finder max-bv-sharing nla2bv normalize-bounds occf
  pb2bv propagate-bv-bounds propagate-ineqs purify-arith quasi-macros recover-01 reduce-args
  reduce-bv-size snf symmetry-reduce unit-subsume-simplify`.split(/\s+/),
);

function simplified(goal: Goal, { factory, parameters }: Setting, avoidsAnd = false): Goal {
  const isOn = (name: string): boolean => String(parameters.get(name)) === "true";
  const rewriter = new Rewriter(factory.graph, {
    som: isOn("som"),
    arith_lhs: isOn("arith_lhs"),
    elim_and: avoidsAnd || isOn("elim_and"),
  });
  return goal.subgoal(goal.formulas.map((formula) => rewriter.rewrite(formula)));
}

function solverFor(formulas: readonly Node[], { factory, parameters }: Setting): Solver {
  const solver = new factory.context.Solver();
  for (const [name, value] of parameters) solver.set(name, value);
  for (const formula of formulas) solver.add(factory.wrap<Bool>(formula));
  return solver;
}

const decide: Procedure = async (goal, setting) => {
  const solver = solverFor(goal.formulas, setting);
  const status = await solver.check();
  if (status === "unknown") throw new TacticFailure(solver.reasonUnknown());
  if (status === "unsat") return [goal.subgoal([setting.factory.formula(false)])];
  const model = solver.model();
  return [goal.subgoal([], () => model)];
};

/** Drops each formula that the others imply. */
const dropImplied: Procedure = async (goal, setting) => {
  const kept = new Set(goal.formulas);
  for (const formula of [...kept]) {
    kept.delete(formula);
    const negation = setting.factory.wrap<Bool>(formula).not();
    if ((await solverFor([...kept], setting).check(negation)) !== "unsat") kept.add(formula);
  }
  return [goal.subgoal(goal.formulas.filter((formula) => kept.delete(formula)))];
};

const eliminate: Procedure = async (goal, { factory, engine, parameters }) => {
  const rewriter = new Rewriter(factory.graph, { arith_lhs: true });
  const formulas = [...goal.formulas];
  for (const [i, { term }] of formulas.entries()) {
    if (!term.quantified) continue;
    formulas[i] = await engine.run([[]], parameters, async (options) => {
      const free = await engine.solver.askAsync(eliminateQuantifiers(term as never), options);
      return rewriter.rewrite(factory.fromTerm(free).node);
    });
  }
  return [goal.subgoal(formulas)];
};

const splitClause: Procedure = (goal) => {
  const { formulas } = goal;
  const place = formulas.findIndex((formula) => applies(formula, "or") && formula.args.length > 0);
  if (place >= 0)
    return formulas[place].args.map((part) => goal.subgoal(formulas.with(place, part)));
  throw new TacticFailure("split-clause tactic failed, goal does not contain any clause");
};

const toClauses: Procedure = (goal, { factory: { graph } }) => {
  const rewriter = new Rewriter(graph);
  return [goal.subgoal(goal.formulas.flatMap((one) => clausesOf(graph, rewriter.rewrite(one))))];
};

const PROCEDURES: ReadonlyMap<string, Procedure> = new Map<string, Procedure>([
  ["skip", (goal) => [goal]],
  ["fail", () => Promise.reject(new TacticFailure("fail tactic"))],
  ["simplify", (goal, setting) => [simplified(goal, setting)]],
  ["elim-and", (goal, setting) => [simplified(goal, setting, true)]],
  ["propagate-values", (goal, { factory }) => [propagateValues(factory, goal)]],
  ["ctx-simplify", (goal, { factory }) => [propagateValues(factory, goal)]],
  ["ctx-solver-simplify", dropImplied],
  ["solve-eqs", (goal, { factory }) => [solveEquations(factory, goal)]],
  ["split-clause", splitClause],
  [
    "nnf",
    (goal, { factory }) => [
      goal.subgoal(goal.formulas.map((one) => negationNormalForm(factory.graph, one))),
    ],
  ],
  ["tseitin-cnf", toClauses],
  ...["qe", "qe2", "qe_rec", "qe-light"].map((name) => [name, eliminate] as const),
]);

export function procedureNamed(name: string): Procedure {
  const procedure = DECIDERS.test(name) ? decide : PROCEDURES.get(name);
  if (procedure !== undefined) return procedure;
  if (LACKING.has(name)) return () => lacks(`applying the tactic ${name}`);
  throw new Z3Error(`unknown tactic ${name}`);
}
