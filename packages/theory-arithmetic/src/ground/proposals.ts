/**
 * Solutions that another plugin found for some of the comparisons. Other theories rely on the
 * truth values of all of them, so a solution is adopted only under an assignment that it satisfies.
 */
import type { Lit } from "@satura/kernel";
import { holds, Q, type Solution } from "@satura/numbers";
import type { Atom } from "./atoms.js";
import type { Context } from "./context.js";

interface Proposal {
  readonly solution: Solution;
  readonly onFailure: (broken: readonly Lit[]) => void;
}

export class Proposals {
  /** The solution that stands for the simplex's values, until the next final check. */
  adopted: Solution | undefined;
  private latest: Proposal | undefined;

  constructor(private readonly context: Context) {}

  propose(solution: Solution, onFailure: Proposal["onFailure"]): boolean {
    const { host } = this.context;
    const literals = this.literalsOf(solution);
    this.latest = { solution, onFailure };
    const flips = literals.filter((lit) => host.value(lit) < 0);
    // What agrees already goes first, so that only a flip can fail.
    if (flips.length > 0) host.steer([...literals.filter((lit) => host.value(lit) > 0), ...flips]);
    else this.adopted = solution;
    return this.adopted === solution;
  }

  /** Whether the latest proposal satisfies the assignment. If not, it is given up. */
  retry(): boolean {
    const { latest, context } = this;
    this.adopted = undefined;
    if (latest === undefined) return false;
    const missed = this.literalsOf(latest.solution).filter((lit) => context.host.value(lit) < 0);
    if (missed.length === 0) this.adopted = latest.solution;
    else {
      this.latest = undefined;
      latest.onFailure(missed.map((lit) => lit ^ 1));
    }
    return missed.length === 0;
  }

  /** For each atom, the literal that the solution makes true. */
  private literalsOf(solution: Solution): Lit[] {
    const { atoms, host } = this.context;
    const isTrue = ({ isEquation, upper }: Atom): boolean => {
      const form = atoms.formOf(upper.variable).clone().addConstant(Q.neg(upper.value));
      host.budget.spend(10 + 5 * form.coefficients.size);
      return holds(solution.signOf(form), isEquation ? "=" : upper.delta < 0 ? "<" : "<=");
    };
    return atoms.all().map((atom) => (isTrue(atom) ? atom.lit : atom.lit ^ 1));
  }
}
