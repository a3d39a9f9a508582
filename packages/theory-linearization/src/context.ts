import { Random, type GroundHost, type Term } from "@satura/kernel";
import { arithmeticOf, compareToZero, THEORY } from "@satura/numbers";
import type { Arithmetic, Comparison, LinearArithmetic, Rational } from "@satura/numbers";

/** What the parts of one solver share. */
export class Context {
  readonly terms: Arithmetic;
  readonly random = new Random(1);
  readonly valueOf = (term: Term): Rational => this.linear.valueOf(term);

  constructor(
    readonly host: GroundHost,
    readonly linear: LinearArithmetic,
  ) {
    this.terms = arithmeticOf(host.bank);
  }

  formula({ form, relation }: Comparison): Term {
    return compareToZero(this.terms, form, relation);
  }

  /** Adds a clause that arithmetic's checker can verify by `rule`. Its atoms are in normal form. */
  addClause(formulas: readonly Term[], rule: string, certificate: readonly Term[]): void {
    const { host } = this;
    if (formulas.includes(host.bank.true)) return;
    const clause = formulas.filter((f) => f !== host.bank.false).map((f) => host.literal(f));
    host.addClause(clause, { rule, certificate, theory: THEORY });
    host.statistics.add(`linearization.${rule}Lemmas`);
  }
}
