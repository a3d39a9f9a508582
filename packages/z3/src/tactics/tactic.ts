/** Tactics, and the ways to combine them: de Moura and Passmore, "The strategy challenge in SMT solving", 2013. */
import { lacking } from "../errors.js";
import type { Bool } from "../expressions/bool.js";
import type { Factory } from "../expressions/factory.js";
import { Owned } from "../expressions/owned.js";
import { parameterName, type Engine } from "../solving/engine.js";
import type { Solver } from "../solving/solver.js";
import { procedureNamed, TacticFailure, type Procedure } from "./catalogue.js";
import { ApplyResult, Goal } from "./goal.js";

export class Params extends Owned {
  /** @internal */
  readonly values = new Map<string, unknown>();

  set(name: string, value: boolean | number | string): void {
    this.values.set(parameterName(name), value);
  }

  override toString(): string {
    return `(${["params", ...[...this.values].flat()].join(" ")})`;
  }
}

/** A measure of goals. Any other number than 0 counts as true. */
export interface Probe {
  apply(goal: Goal): number;
}

function withParameters(procedure: Procedure, added: Iterable<[string, unknown]>): Procedure {
  const own = [...added].map(([name, value]) => [parameterName(name), value] as const);
  return (goal, setting) =>
    procedure(goal, { ...setting, parameters: new Map([...setting.parameters, ...own]) });
}

export class Tactic extends Owned {
  constructor(
    factory: Factory,
    private readonly engine: Engine,
    /** @internal */
    readonly procedure: Procedure,
  ) {
    super(factory);
  }

  async apply(given: Goal | Bool): Promise<ApplyResult> {
    const { factory, engine } = this;
    const goal = given instanceof Goal ? factory.owned(given) : new Goal(factory);
    if (!(given instanceof Goal)) goal.add(given);
    const subgoals = await this.procedure(goal, { factory, engine, parameters: new Map() });
    return new ApplyResult(factory, subgoals);
  }

  /** A tactic says how to search, which changes no verdict, so this is the usual solver. */
  solver(): Solver {
    return new this.ctx.Solver();
  }

  usingParams({ values }: Params): Tactic {
    return new Tactic(this.factory, this.engine, withParameters(this.procedure, values));
  }
}

/** Preprocessing for `Solver.addSimplifier`. Satura chooses its own, so it has no effect. */
export class Simplifier extends Owned {
  usingParams(params: Params): Simplifier {
    this.factory.owned(params);
    return this;
  }

  andThen(other: Simplifier): Simplifier {
    return this.factory.owned(other);
  }
}

Object.assign(Tactic.prototype, lacking("help paramDescrs", "Tactic."));
Object.assign(Simplifier.prototype, lacking("help paramDescrs", "Simplifier."));
Object.assign(Params.prototype, lacking("validate", "Params."));

/** Goals that are refuted drop out, and one that is solved makes the others needless. */
function sequence(first: Procedure, second: Procedure): Procedure {
  return async (goal, setting) => {
    const subgoals: Goal[] = [];
    for (const middle of await first(goal, setting)) {
      const isDecided = middle.isDecidedSat() || middle.isDecidedUnsat();
      for (const last of isDecided ? [middle] : await second(middle, setting)) {
        if (last.isDecidedSat()) return [last];
        subgoals.push(last);
      }
    }
    const open = subgoals.filter((subgoal) => !subgoal.inconsistent());
    return open.length > 0 ? open : subgoals.slice(0, 1);
  };
}

function alternative(first: Procedure, second: Procedure): Procedure {
  return async (goal, setting) => {
    try {
      return await first(goal, setting);
    } catch (error) {
      if (error instanceof TacticFailure) return second(goal, setting);
      throw error;
    }
  };
}

/** Until a goal stays as it is. */
function repetition(procedure: Procedure, most: number): Procedure {
  return async (goal, setting) => {
    const subgoals = await procedure(goal, setting);
    const { formulas } = subgoals[0];
    const isSame =
      formulas.length === goal.size() && formulas.every((f, i) => f === goal.formulas[i]);
    if (most <= 0 || (subgoals.length === 1 && isSame)) return subgoals;
    return sequence(() => subgoals, repetition(procedure, most - 1))(goal, setting);
  };
}

type Given = Tactic | string;

export interface Tacticals extends Record<
  "AndThen" | "ParAndThen" | "OrElse" | "ParOr",
  (first: Given, ...rest: Given[]) => Tactic
> {
  readonly Tactic: new (name: string) => Tactic;
  readonly Goal: new (models?: boolean, cores?: boolean, proofs?: boolean) => Goal;
  readonly Params: new () => Params;
  readonly Simplifier: new (name: string) => Simplifier;
  Repeat(tactic: Given, most?: number): Tactic;
  TryFor(tactic: Given, milliseconds: number): Tactic;
  With(tactic: Given, parameters: Readonly<Record<string, unknown>>): Tactic;
  Cond(probe: Probe, then: Given, otherwise: Given): Tactic;
  When(probe: Probe, tactic: Given): Tactic;
  FailIf(probe: Probe): Tactic;
  Skip(): Tactic;
  Fail(): Tactic;
}

export function tacticals(factory: Factory, engine: Engine): Tacticals {
  const make = (procedure: Procedure): Tactic => new Tactic(factory, engine, procedure);
  const of = (given: Given): Procedure =>
    given instanceof Tactic ? factory.owned(given).procedure : procedureNamed(given);
  const AndThen = (...given: Given[]): Tactic => make(given.map(of).reduce(sequence));
  const OrElse = (...given: Given[]): Tactic => make(given.map(of).reduce(alternative));
  const With: Tacticals["With"] = (tactic, parameters) =>
    make(withParameters(of(tactic), Object.entries(parameters)));
  const Cond: Tacticals["Cond"] = (probe, then, otherwise) =>
    make((goal, setting) => of(probe.apply(goal) === 0 ? otherwise : then)(goal, setting));
  return {
    Tactic: class extends Tactic {
      constructor(name: string) {
        super(factory, engine, procedureNamed(name));
      }
    },
    Goal: class extends Goal {
      constructor() {
        super(factory);
      }
    },
    Params: class extends Params {
      constructor() {
        super(factory);
      }
    },
    Simplifier: class extends Simplifier {
      constructor() {
        super(factory);
      }
    },
    AndThen,
    ParAndThen: AndThen,
    OrElse,
    ParOr: OrElse,
    Repeat: (tactic, most = Infinity) => make(repetition(of(tactic), most)),
    TryFor: (tactic, timeout) => With(tactic, { timeout }),
    With,
    Cond,
    When: (probe, tactic) => Cond(probe, tactic, "skip"),
    FailIf: (probe) => Cond(probe, "fail", "skip"),
    Skip: () => make(of("skip")),
    Fail: () => make(of("fail")),
  };
}
