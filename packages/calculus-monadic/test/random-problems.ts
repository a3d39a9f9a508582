// Random SMT-LIB problems of the monadic class, before and after Skolemisation.
import { Random } from "@satura/kernel";

export const SIGNATURE = `(declare-sort U 0) (declare-const a U) (declare-const b U)
  (declare-const c U) (declare-fun p (U) Bool) (declare-fun q (U) Bool) (declare-fun r (U) Bool)
  (declare-fun f (U) U) (declare-fun g (U) U) (declare-fun h (U U) U)`;

function pick<T>(random: Random, items: readonly T[]): T {
  return items[random.below(items.length)];
}

function literal(random: Random, terms: readonly string[]): string {
  const term = pick(random, terms);
  const others = terms.filter((other) => other !== term);
  const atom =
    random.below(2) === 0
      ? `(= ${term} ${pick(random, others)})`
      : `(${pick(random, ["p", "q", "r"])} ${term})`;
  return random.below(5) < 2 ? `(not ${atom})` : atom;
}

export function flatClauses(seed: number): string {
  const random = new Random(seed);
  const clause = (): string => {
    const [u, v] = [pick(random, ["u", "u", "u", "a"]), pick(random, ["v", "v", "b"])];
    const terms = pick(random, [
      ["a", "b", "c", "(f a)"],
      ["a", "b", "c"],
      ["x", "x", "a", "b"],
      [u, `(f ${u})`, `(g ${u})`, "c"],
      ["x", "x", u, `(f ${u})`, `(g ${u})`],
      ["x", "y", u, v, `(f ${u})`, `(h ${u} ${v})`],
    ]);
    const length = (terms.includes("x") ? 2 : 1) + random.below(3);
    const literals = Array.from({ length }, () => literal(random, terms));
    return `(assert (forall ((x U) (y U) (u U) (v U)) (or false ${literals.join(" ")})))`;
  };
  return Array.from({ length: 8 + random.below(10) }, clause).join("\n") + "\n(check-sat)";
}

export function monadicFormulas(seed: number): string {
  const random = new Random(seed);
  const formula = (variables: readonly string[], depth: number): string => {
    if (depth === 0) return literal(random, [...variables, ...variables, "a", "b"]);
    const kind = random.below(variables.length === 0 ? 2 : 6);
    if (kind >= 2) {
      const parts = [0, 1].map(() => formula(variables, depth - 1));
      return `(${["and", "or", "or", "="][kind - 2]} ${parts.join(" ")})`;
    }
    const x = `x${variables.length}`;
    return `(${["forall", "exists"][kind]} ((${x} U)) ${formula([...variables, x], depth - 1)})`;
  };
  return (
    [1, 2, 3].map(() => `(assert ${formula([], 3 + (seed % 3))})`).join("\n") + "\n(check-sat)"
  );
}
