/** The two ways in which non-clausal resolution keeps its formulas. Neither adds an atom. */
import { postorder, type Budget, type Term, type TermBank } from "@satura/kernel";
import { isConnective } from "./matrices.js";

/** Formulas whose conjunction is equivalent to the given one. */
export type NormalForm = (
  host: { readonly bank: TermBank; readonly budget: Budget },
  formula: Term,
) => Term[];

/** Computes a value for a formula from those of its atoms. */
function evaluate<T>(
  formula: Term,
  atom: (term: Term) => T,
  combine: (term: Term, args: T[]) => T,
): T {
  const values = new Map<Term, T>();
  const valueOf = (term: Term): T => values.get(term) ?? atom(term);
  postorder(
    formula,
    (term) => !isConnective(term) || values.has(term),
    (term) => values.set(term, combine(term, term.args.map(valueOf))),
  );
  return valueOf(formula);
}

export function atomsOf(formula: Term): Term[] {
  const atoms = new Set<Term>();
  evaluate<unknown>(
    formula,
    (atom) => atoms.add(atom),
    () => true,
  );
  return [...atoms].filter(({ symbol }) => symbol.kind !== "value");
}

export function operandsOf(connective: "and" | "or", formula: Term): readonly Term[] {
  return formula.symbol.connective === connective ? formula.args : [formula];
}

const byId = (s: Term, t: Term): number => s.id - t.id;

/** Removes truth values and repetitions, and moves negations below `and` and `or`. */
export const folded: NormalForm = ({ bank, budget }, formula) => {
  const join = (connective: "and" | "or", args: readonly Term[]): Term => {
    const parts = new Set(args.flatMap((arg) => operandsOf(connective, arg)));
    const absorbing = bank.truth(connective === "or");
    budget.spend(10 + 4 * parts.size);
    parts.delete(bank.negate(absorbing));
    const isAbsorbed = [...parts].some(
      (part) => part === absorbing || (part.symbol.connective === "not" && parts.has(part.args[0])),
    );
    return isAbsorbed ? absorbing : bank[connective]([...parts].sort(byId));
  };
  const withNegation = (term: Term): Term[] => [term, bank.negate(term)];
  const [result] = evaluate(formula, withNegation, ({ symbol: { connective } }, args) => {
    if (connective === "not") return args[0].toReversed();
    if (connective === "and" || connective === "or") {
      const dual = connective === "and" ? "or" : "and";
      return [
        join(
          connective,
          args.map(([p]) => p),
        ),
        join(
          dual,
          args.map(([, n]) => n),
        ),
      ];
    }
    for (const [[p], other] of [args, args.toReversed()]) {
      if (p === bank.true || p === bank.false) return p === bank.true ? other : other.toReversed();
    }
    const [[p], [q, notQ]] = args;
    return withNegation(p === q || p === notQ ? bank.truth(p === q) : bank.equal(p, q));
  });
  return result === bank.true ? [] : [...operandsOf("and", result)];
};

/** An exclusive or of products of atoms, each under a key made of their ids. */
type Polynomial = ReadonlyMap<string, readonly Term[]>;

/** Zhegalkin's normal form, as in Hsiang, "Refutational theorem proving using term-rewriting systems", 1985. */
export const polynomial: NormalForm = ({ bank, budget }, formula) => {
  const sum = (products: Iterable<readonly Term[]>): Polynomial => {
    const result = new Map<string, readonly Term[]>();
    for (const product of products) {
      budget.spend(10 + 3 * product.length);
      const key = product.map(({ id }) => id).join();
      if (!result.delete(key)) result.set(key, product);
    }
    return result;
  };
  function* products(p: Polynomial, q: Polynomial): Iterable<Term[]> {
    for (const m of p.values())
      for (const n of q.values()) yield [...new Set([...m, ...n])].sort(byId);
  }
  const times = (p: Polynomial, q: Polynomial): Polynomial => sum(products(p, q));
  const not = (p: Polynomial): Polynomial => sum([[], ...p.values()]);
  const result = evaluate(
    formula,
    (atom) => sum(atom === bank.false ? [] : [atom === bank.true ? [] : [atom]]),
    ({ symbol: { connective } }, args) => {
      if (connective === "not") return not(args[0]);
      if (connective === "and") return args.reduce(times);
      if (connective === "or") return not(args.map(not).reduce(times));
      return sum([[], ...args[0].values(), ...args[1].values()]);
    },
  );
  const terms = [...result.values()].map((product) => bank.and(product)).sort(byId);
  if (terms.length === 0) return [bank.false];
  const xor = terms.reduce((s, t) => bank.not(s === bank.true ? t : bank.equal(s, t)));
  return xor === bank.true ? [] : [xor];
};
