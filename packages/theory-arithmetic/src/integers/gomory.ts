/**
 * Gomory's mixed-integer cut, as in Dutertre and de Moura, "Integrating Simplex with DPLL(T)",
 * 2006. It is derived as a split cut: it follows linearly from each side of one integer split,
 * and the two Farkas combinations are its certificate.
 */
import type { Justification, Term } from "@satura/kernel";
import { LinearForm, Q, type Rational } from "@satura/numbers";
import type { Context } from "../ground/context.js";
import { isWhole, rowOf, type Bound, type Variable } from "../simplex/tableau.js";
import { tightBound } from "./subproblem.js";

/** Larger cuts slow the simplex more than they help. */
const MAX_COEFFICIENT = 1 << 20;
const MAX_LENGTH = 100;

/** How a sum changes as a non-basic variable moves away from `bound`. */
interface Slope {
  readonly bound: Bound;
  readonly rate: Rational;
}

/** `sum` is an integer. It equals `fraction` plus each rate times its variable's distance. */
interface Split {
  readonly sum: LinearForm<Variable>;
  readonly fraction: Rational;
  readonly slopes: readonly Slope[];
}

/** Takes the whole parts out of the row of `base`, if the rest sits at a vertex. */
function splitOf(base: Variable): Split | undefined {
  if (base.delta !== 0) return undefined;
  const { entries, scale } = rowOf(base);
  const fraction = Q.sub(base.value, Q.floor(base.value));
  const sum = new LinearForm<Variable>(Q.neg(Q.floor(base.value))).add(base);
  const slopes: Slope[] = [];
  for (const { variable, coefficient } of entries) {
    const bound = tightBound(variable);
    const inward = bound?.isUpper === true ? -1 : 1;
    let rate = Q.mul(Q.div(coefficient, scale), inward);
    if (variable.integer && isWhole(variable)) {
      const whole = Q.floor(Q.add(rate, fraction));
      sum.addForm(
        new LinearForm<Variable>(Q.neg(variable.value)).add(variable),
        Q.mul(whole, -inward),
      );
      rate = Q.sub(rate, whole);
    }
    if (rate === 0) continue;
    if (bound === undefined || bound.delta !== 0) return undefined;
    slopes.push({ bound, rate });
  }
  return { sum, fraction, slopes };
}

/** The weight of a distance in the cut `Σ weight · distance ≥ 1`. */
function weightOf({ bound, rate }: Slope, fraction: Rational): Rational {
  return bound.variable.isFixed ? 0 : Q.div(rate, Q.sub(Q.sign(rate) > 0 ? 1 : 0, fraction));
}

function justify(
  context: Context,
  { sum, fraction, slopes }: Split,
  cut: LinearForm,
): Justification {
  const { atoms, terms } = context;
  const split = atoms.overTerms(sum);
  const side = (target: number): Term[] => {
    const gap = Q.sub(target, fraction);
    const bounds = slopes.map((slope) => {
      const weight = Q.sub(weightOf(slope, fraction), Q.div(slope.rate, gap));
      return [
        atoms.formOf(slope.bound.variable),
        slope.bound.isUpper ? weight : Q.neg(weight),
      ] as const;
    });
    return context.certificate([[split, Q.div(-1, gap)], [cut, -1], ...bounds]);
  };
  return { rule: "cut", certificate: [terms.sum(split, terms.real), ...side(0), ...side(1)] };
}

/** Cuts off the fractional value of a basic unknown. */
export function gomoryCut(context: Context, base: Variable): boolean {
  const { host, atoms } = context;
  host.budget.spend(20 * rowOf(base).entries.length);
  const split = splitOf(base);
  if (split === undefined) return false;
  const shortfall = new LinearForm<Variable>(1);
  const clause = new Set<number>();
  for (const slope of split.slopes) {
    const { variable, isUpper, value, lit } = slope.bound;
    const distance = new LinearForm<Variable>(Q.neg(value)).add(variable).scale(isUpper ? -1 : 1);
    shortfall.addForm(distance, Q.neg(weightOf(slope, split.fraction)));
    clause.add(lit ^ 1);
    if (variable.isFixed) clause.add((variable.bound(!isUpper) as Bound).lit ^ 1);
  }
  const cut = atoms.overTerms(shortfall);
  const limit = Q.mul(cut.content(), MAX_COEFFICIENT);
  const isLarge = (c: Rational): boolean => Q.compare(Q.abs(c), limit) > 0;
  if (cut.coefficients.size > MAX_LENGTH || [...cut.coefficients.values()].some(isLarge))
    return false;
  if (!cut.isConstant) clause.add(atoms.nonPositive(cut));
  host.addClause([...clause], host.recordsProof ? justify(context, split, cut) : undefined);
  context.count("cuts");
  return true;
}
