/**
 * The kernel decides literals between values. But an equation such as `x = a ∨ x = b` meets the
 * fact that they differ only if that is stated in clauses, of which there are quadratically many.
 * Schulz and Bonacina, "On handling distinct objects in the superposition calculus", 2005.
 */
import { deriveClause, isVariable, type Problem, type Saturation, type Term } from "@satura/kernel";
import { Clause, INCOMPARABLE } from "@satura/kernel/calculus";

const MAX_STATED = 40;

export class DistinctObjects {
  private readonly objects: readonly Term[];

  /** Takes the objects from the whole problem: those of a removed clause still need room. */
  constructor(
    private readonly saturation: Saturation,
    { shape }: Problem,
  ) {
    const { bank } = saturation;
    this.objects = [...shape.symbols]
      .filter(
        (symbol) => symbol.kind === "value" && symbol.range !== bank.bool && symbol.theory === "",
      )
      .map((symbol) => bank.apply(symbol));
    if (this.objects.length > MAX_STATED) return;
    for (const [i, left] of this.objects.entries()) {
      for (const right of this.objects.slice(0, i).filter((other) => other.sort === left.sort)) {
        const clause = Clause.from(
          deriveClause(bank, [{ positive: false, left, right }], "congruence", []),
        );
        clause.protected = true;
        saturation.add(clause);
      }
    }
  }

  /** Writes in the ledger if the saturated set would have used the clauses that were not stated. */
  audit(): void {
    const { active, ledger } = this.saturation;
    const equatesVariable = ({ literals, eligible, orientations }: Clause): boolean =>
      eligible.some((index) => {
        const { positive, left, right } = literals[index];
        return (
          positive &&
          orientations[index] === INCOMPARABLE &&
          (isVariable(left) || isVariable(right))
        );
      });
    if (this.objects.length > MAX_STATED && [...active].some(equatesVariable)) {
      ledger.record("there are too many distinct objects to state that they differ");
    }
  }
}
