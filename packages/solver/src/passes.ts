/** Runs the plugins' passes over a problem, in the order of the plugins, and leads models back. */
import { isInputError, levelOf, Problem, roleOf } from "@satura/kernel";
import type { Host, Model, Pass, Request, Role, Search, Step } from "@satura/kernel";
import type { FunctionSymbol, Theory, Transform, Transformed } from "@satura/kernel";
import type { Placed } from "@satura/kernel/internal";

/** A pass that changed the problem. */
export interface AppliedPass {
  readonly name: string;
  readonly result: Transformed;
}

/** A problem as the methods get it. */
export class Prepared {
  constructor(
    readonly problem: Problem,
    readonly passes: readonly AppliedPass[],
  ) {}

  get preservesModels(): boolean {
    return this.passes.every(({ result }) => result.preservesModels);
  }

  /** Whether a pass has left out laws for `symbol`. */
  leavesOut(symbol: FunctionSymbol): boolean {
    return this.passes.some(({ result }) => result.leavesOut?.(symbol));
  }

  /** Turns a model of the prepared problem into a candidate for the original one. */
  restore(model: Model): void {
    for (const { result } of this.passes.toReversed()) result.restore?.(model);
  }
}

type Place = Pick<Placed, "level" | "role">;

const BY_STRENGTH: readonly Role[] = ["axiom", "goal", "assumption"];

export class Passes {
  private readonly transforms = new Map<Pass, Transform>();
  private readonly places = new WeakMap<Step, Place>();
  private readonly placed = new WeakMap<Step, Placed>();
  private order: { theories: readonly Theory[]; passes: readonly Pass[] } | undefined;

  constructor(private readonly host: Host) {}

  *run(original: Problem, request: Request): Search<Prepared> {
    const { registry, budget, statistics } = this.host;
    const applied: AppliedPass[] = [];
    let problem = original;
    for (const pass of this.inOrder(registry.theories)) {
      const before = budget.steps;
      const result = yield* this.apply(pass, problem, request);
      if (result === undefined) continue;
      statistics.add(`pass.${pass.name}`, budget.steps - before);
      applied.push({ name: pass.name, result });
      const formulas = result.formulas.map((step) => this.place(step));
      problem = new Problem(formulas, original);
    }
    return new Prepared(problem, applied);
  }

  /** The early passes, and then the others. */
  private inOrder(theories: readonly Theory[]): readonly Pass[] {
    if (this.order?.theories !== theories) {
      const all = theories.flatMap((theory) => theory.passes ?? []);
      const passes = [...all.filter((one) => one.isEarly), ...all.filter((one) => !one.isEarly)];
      this.order = { theories, passes };
    }
    return this.order.passes;
  }

  /** A pass that finds the problem beyond it leaves the problem as it is. */
  private *apply(pass: Pass, problem: Problem, request: Request): Search<Transformed | undefined> {
    let transform = this.transforms.get(pass);
    if (transform === undefined) this.transforms.set(pass, (transform = pass.start(this.host)));
    try {
      return yield* transform(problem, request);
    } catch (error) {
      if (!isInputError(error) || error.kind !== "unsupported") throw error;
      this.transforms.delete(pass);
      return undefined;
    }
  }

  /** The step, with the deepest level and the strongest role among the assertions behind it. */
  private place(step: Step): Step {
    if ("level" in step) return step;
    let placed = this.placed.get(step);
    if (placed === undefined) this.placed.set(step, (placed = { ...step, ...this.placeOf(step) }));
    return placed;
  }

  private placeOf(root: Step): Place {
    const { places } = this;
    const known = (step: Step): Place | undefined =>
      "level" in step ? { level: levelOf(step), role: roleOf(step) } : places.get(step);
    for (const stack = [root]; stack.length > 0;) {
      const step = stack[stack.length - 1];
      const height = stack.length;
      let level = 0;
      let strength = 0;
      for (const parent of places.has(step) ? [] : step.parents) {
        const place = known(parent);
        if (place === undefined) stack.push(parent);
        level = Math.max(level, place?.level ?? 0);
        strength = Math.max(strength, BY_STRENGTH.indexOf(place?.role ?? "axiom"));
      }
      if (stack.length > height) continue;
      if (!places.has(step)) places.set(step, { level, role: BY_STRENGTH[strength] });
      stack.pop();
    }
    return places.get(root) as Place;
  }
}
