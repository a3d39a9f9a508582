/** Refutes small systems of bounds on integers by Fourier–Motzkin elimination, with rounding. */
import type { Budget, Term } from "@satura/kernel";
import { Q, type LinearForm } from "@satura/numbers";

/** Elimination stops, without a refutation, at so many bounds. */
const MAX_BOUNDS = 2000;

/** The strongest integer bound with the same solutions as `form ≥ 0`. */
export function rounded(form: LinearForm): LinearForm {
  const scaled = form.clone().scale(Q.div(1, form.content()));
  scaled.constant = Q.floor(scaled.constant);
  return scaled;
}

/** Whether no integers make every form at least zero. False may also mean that it cannot tell. */
export function areInfeasible(forms: readonly LinearForm[], budget: Budget): boolean {
  for (let bounds = forms.map(rounded); bounds.length < MAX_BOUNDS;) {
    budget.spend(5 * bounds.length);
    if (bounds.some((form) => form.isConstant && Q.sign(form.constant) < 0)) return true;
    const signs = new Map<Term, [lower: number, upper: number]>();
    for (const { coefficients } of bounds) {
      for (const [unknown, factor] of coefficients) {
        const counts = signs.get(unknown) ?? [0, 0];
        counts[Q.sign(factor) > 0 ? 0 : 1]++;
        signs.set(unknown, counts);
      }
    }
    if (signs.size === 0) return false;
    const [unknown] = [...signs].reduce((a, b) => (b[1][0] * b[1][1] < a[1][0] * a[1][1] ? b : a));
    const side = (sign: number): LinearForm[] =>
      bounds.filter((form) => Q.sign(form.coefficient(unknown)) === sign);
    const [lower, upper] = [side(1), side(-1)];
    if (lower.length * upper.length > MAX_BOUNDS) return false;
    const sums = lower.flatMap((low) =>
      upper.map((high) =>
        rounded(
          low
            .clone()
            .scale(Q.neg(high.coefficient(unknown)))
            .addForm(high, low.coefficient(unknown)),
        ),
      ),
    );
    bounds = [...side(0), ...sums];
  }
  return false;
}
