import { Random, type GroundHost, type Justification, type Term } from "@satura/kernel";
import { arithmeticOf, Q } from "@satura/numbers";
import type { Arithmetic, LinearForm, Rational } from "@satura/numbers";
import { Simplex } from "../simplex/simplex.js";
import type { Bound, Premise, Variable } from "../simplex/tableau.js";
import { Atoms } from "./atoms.js";

/** What the parts of one ground solver share. */
export class Context {
  readonly terms: Arithmetic;
  readonly simplex: Simplex;
  readonly atoms: Atoms;
  readonly random = new Random(1);

  /** What each variable stands for, as certificates write it. */
  private readonly sums = new Map<Variable, Term>();

  constructor(readonly host: GroundHost) {
    this.terms = arithmeticOf(host.bank);
    this.simplex = new Simplex(host.budget);
    this.atoms = new Atoms(host, this.terms, this.simplex);
  }

  /** Each sum and its multiplier, which is negative where the lower bound is meant. */
  certificate(sums: readonly (readonly [LinearForm, Rational])[]): Term[] {
    const { terms } = this;
    return sums.flatMap(([sum, c]) => [terms.sum(sum, terms.real), terms.numeral(c, terms.real)]);
  }

  farkas(premises: readonly Premise[]): Justification | undefined {
    if (!this.host.recordsProof) return undefined;
    const { terms, sums } = this;
    const certificate: Term[] = [];
    for (const { bound, weight } of premises) {
      const { variable, isUpper } = bound;
      let sum = sums.get(variable);
      if (sum === undefined)
        sums.set(variable, (sum = terms.sum(this.atoms.formOf(variable), terms.real)));
      certificate.push(sum, terms.numeral(isUpper ? weight : Q.neg(weight), terms.real));
    }
    return { rule: "farkas", certificate };
  }

  conflict(premises: readonly Premise[]): void {
    const reasons = premises.map(({ bound }) => bound.lit);
    this.host.conflict(reasons, this.farkas(premises));
  }

  /** The variables that have a bound, each once. */
  bounded(): Variable[] {
    const newest = ({ variable }: Bound): Bound | undefined => variable.upper ?? variable.lower;
    return this.simplex.trail.filter((b) => b === newest(b)).map(({ variable }) => variable);
  }

  count(event: string, times = 1): void {
    this.host.statistics.add(`arithmetic.${event}`, times);
  }
}
