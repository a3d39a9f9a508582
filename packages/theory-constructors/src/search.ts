/**
 * Ringeissen's combination: instantiate the variables by constructor terms, identify the basic
 * elements, and let each theory decide its part. Here conflict-driven search does the guessing, and
 * a term gets one more layer of constructors only when an equation or a rule forces it. Rules are
 * applied to the shapes so found, up to a height past which the answer is unknown.
 * Ringeissen, "Cooperation of decision procedures for the satisfiability problem", 1995,
 * Figure 1.
 */
import { theorem, type Problem } from "@satura/kernel";
import { GroundEngine } from "@satura/ground";
import { isGround, subterms } from "@satura/kernel";
import type { FunctionSymbol, Host, Outcome, Request, Search, Step, Term } from "@satura/kernel";
import { instanceOf, isIndexSort, PartialModel } from "@satura/kernel/calculus";
import type { RewriteRule } from "./rules.js";
import { Shapes, THEORY } from "./shapes.js";

export interface Task {
  readonly ground: readonly Step[];
  readonly rules: readonly RewriteRule[];
  readonly constructors: ReadonlySet<FunctionSymbol>;
  readonly maxHeight: number;
}

export function* searchShapes(host: Host, task: Task, request: Request): Search<Outcome> {
  const { bank, budget } = host;
  const { rules, constructors, maxHeight } = task;
  const engine = new GroundEngine(host, request);
  const classes = engine.congruence;
  const theories = [THEORY];
  /** How many rule applications it took to make a term. */
  const heights = new Map<Term, number>();
  const instances = new Map<Term, Step>();
  const takeIn = (formulas: readonly Term[], height: number): void => {
    for (const term of subterms(formulas)) {
      if (!isGround(term) || term.symbol.kind !== "free" || heights.has(term)) continue;
      heights.set(term, height);
      engine.add(term);
    }
  };
  for (const step of task.ground) engine.assert(step);
  takeIn([...task.ground.map((step) => step.formula), ...rules.map(({ right }) => right)], 0);

  while ((yield* engine.solve()) === "sat") {
    const shapes = new Shapes(host, classes, constructors);
    const rewrites: { step: Step; height: number }[] = [];
    let isCutOff = false;
    for (const { clause, left } of shapes.prunings.length > 0 ? [] : rules) {
      for (const call of classes.applications(left.symbol)) {
        // Congruent calls have one value, so the first stands for them all.
        if (classes.lookup(call.symbol, call.args) !== call) continue;
        const bindings = shapes.match(left, call);
        const step = bindings && instanceOf(bank, clause, bindings);
        if (step === undefined || instances.has(step.formula)) continue;
        const height = (heights.get(call) ?? 0) + 1;
        if (height > maxHeight) isCutOff = true;
        else rewrites.push({ step, height });
      }
    }
    if (shapes.prunings.length + rewrites.length === 0) {
      const cutOff = `constructors: no solution of height up to ${maxHeight} was found; raise maxHeight`;
      const reasons = [...engine.obstacles, ...(isCutOff ? [cutOff] : [])];
      if (reasons.length > 0) return { status: "unknown", reasons, theories };
      const steps = [...task.ground, ...instances.values()];
      const model = new PartialModel(host.registry, engine.candidate().model, steps);
      const holds = ({ shape }: Problem): boolean =>
        [...constructors].every(({ range }) => !isIndexSort(host.registry, shape, range));
      const certificate = theorem(
        "a solution in terms of the free constructors",
        [{ needs: "constructed sorts that index no container", holds }],
        { theories: host.registry.theories.flatMap((one) => (one.groundSolver ? one.name : [])) },
      );
      return { status: "sat", certificate, model, theories };
    }
    for (const step of shapes.prunings) engine.assert(step);
    for (const { step, height } of rewrites) {
      budget.spend(100);
      instances.set(step.formula, step);
      engine.assert(step);
      takeIn([step.formula], height);
    }
    if (budget.shouldYield) yield;
  }
  return { status: "unsat", refutation: engine.refutation(), theories };
}
