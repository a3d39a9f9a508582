/**
 * A weaker cube that the same refutations rule out. Where a linear conflict adds up several of a
 * cube's bounds, their sum will do in their place. McMillan, "An interpolating theorem prover",
 * 2005.
 */
import type { Step, Term, TermBank } from "@satura/kernel";
import { arithmeticOf, compareToZero, LinearForm } from "@satura/numbers";
import { linearize, numberOf, Q, type Comparison, type Rational } from "@satura/numbers";
import { boundOf, type Cube } from "@satura/projection";

/** The positive number by which the unknowns of `base` must be multiplied to give `form`'s. */
function ratio(form: LinearForm, base: LinearForm): Rational | undefined {
  if (form.coefficients.size !== base.coefficients.size || base.isConstant) return undefined;
  const [[unknown, first]] = base.coefficients;
  const factor = Q.div(form.coefficient(unknown), first);
  const isMultiple = form.clone().addForm(base, Q.neg(factor)).isConstant;
  return isMultiple && Q.sign(factor) > 0 ? factor : undefined;
}

export function summed(bank: TermBank, cube: Cube, steps: readonly Step[]): Cube | undefined {
  const bounds = cube.flatMap((literal): [Term, Comparison][] => {
    const bound = boundOf(literal);
    return bound === undefined || bound.relation === "=" ? [] : [[literal, bound]];
  });
  const [sums, merged, alone] = [new Set<Term>(), new Set<Term>(), new Set<Term>()];
  for (const { rule, certificate } of bounds.length < 2 ? [] : steps) {
    if (rule !== "farkas") continue;
    const sum = new LinearForm();
    const used: [Term, Comparison][] = [];
    for (let i = 0; i + 1 < certificate.length; i += 2) {
      const part = linearize(certificate[i], numberOf(certificate[i + 1]) ?? 0);
      const match = bounds.find(([, { form }]) => ratio(part, form) !== undefined);
      if (match === undefined) continue;
      sum.addForm(match[1].form, ratio(part, match[1].form));
      used.push(match);
    }
    for (const [literal] of used) (used.length > 1 ? merged : alone).add(literal);
    if (used.length < 2 || sum.isConstant) continue;
    const isStrict = used.some(([, { relation }]) => relation === "<");
    sums.add(compareToZero(arithmeticOf(bank), sum, isStrict ? "<" : "<="));
  }
  const kept = cube.filter((literal) => !merged.has(literal) || alone.has(literal));
  return kept.length === cube.length ? undefined : [...new Set([...kept, ...sums])];
}
