/** The simplex as other plugins see it. */
import type { Lit, Term } from "@satura/kernel";
import { linearize, numberOf, Q } from "@satura/numbers";
import type { BoundedSum, Limit, LinearArithmetic, Rational, Solution } from "@satura/numbers";
import { optimize } from "../simplex/maximize.js";
import type { Bound, Quantity } from "../simplex/tableau.js";
import type { Assignment } from "./assignment.js";
import type { Context } from "./context.js";
import type { Proposals } from "./proposals.js";
import type { Targets } from "./targets.js";

function limitOf({ value, delta }: Quantity, bounds: readonly Bound[]): Limit {
  return { value, strict: delta !== 0, reasons: bounds.map(({ lit }) => lit) };
}

function asLimit(bound: Bound | undefined): Limit | undefined {
  return bound && limitOf(bound, [bound]);
}

export class LinearService implements LinearArithmetic {
  constructor(
    private readonly context: Context,
    private readonly assignment: Assignment,
    private readonly targets: Targets,
    private readonly proposals: Proposals,
  ) {}

  get usesProposal(): boolean {
    return this.proposals.adopted !== undefined;
  }

  valueOf(term: Term): Rational {
    const proposed = this.proposals.adopted?.valueOf(term);
    return (proposed && numberOf(proposed)) ?? this.relaxedValueOf(term);
  }

  relaxedValueOf(term: Term): Rational {
    return this.assignment.valueOf(term);
  }

  boundsOf(term: Term): Omit<BoundedSum, "sum"> {
    const form = linearize(term);
    if (form.isConstant) {
      const exact = { value: form.constant, strict: false, reasons: [] };
      return { lower: exact, upper: exact };
    }
    const { variable, factor, limit } = this.context.atoms.place(form);
    const [lower, upper] = [false, true].map((isUpper) => {
      const own = asLimit(variable.bound(isUpper === Q.sign(factor) > 0));
      return own && { ...own, value: Q.mul(factor, Q.sub(own.value, limit)) };
    });
    return { lower, upper };
  }

  constraints(): BoundedSum[] {
    const { context } = this;
    return context.bounded().map((variable) => ({
      sum: context.atoms.formOf(variable),
      lower: asLimit(variable.lower),
      upper: asLimit(variable.upper),
    }));
  }

  maximize(term: Term): Limit | undefined {
    const { atoms, simplex, host } = this.context;
    const form = linearize(term);
    if (form.isConstant) return this.boundsOf(term).upper;
    const { variable, factor, limit } = atoms.place(form);
    if (simplex.check() !== undefined) throw new Error("maximize needs a passed final check");
    const optimum = optimize(simplex, variable, Q.sign(factor) > 0, host.budget);
    simplex.revert();
    if (optimum === undefined) return undefined;
    const value = Q.mul(factor, Q.sub(optimum.value, limit));
    return limitOf({ value, delta: optimum.delta }, optimum.blockers);
  }

  aim(unknown: Term, inputs: readonly Term[], compute: (values: Rational[]) => Rational): void {
    const { atoms } = this.context;
    const [variable, ...rest] = [unknown, ...inputs].map((term) => atoms.unknown(term));
    this.targets.add({ variable, inputs: rest, compute });
  }

  propose(solution: Solution, onFailure: (broken: readonly Lit[]) => void): boolean {
    return this.proposals.propose(solution, onFailure);
  }
}
