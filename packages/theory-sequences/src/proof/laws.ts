/**
 * The laws that the checker takes for true, by operator. In each, `t` is the application, `x`, `y`
 * and `z` are its arguments, and `p` is any integer. They are written apart from the solver's clauses.
 */
import type { Term } from "@satura/kernel";
import { WORD_OPERATORS, type WordOperator, type Words } from "../words/words.js";

export type Laws = Readonly<Partial<Record<string, readonly string[]>>>;

const occursAt = (p: string): string =>
  `(and (<= 0 ${p}) (<= (+ ${p} (length y)) (length x)) (= (extract x ${p} (length y)) y))`;
const replaced = (rest: string): string => `(= t (concat (take x (indexOf x y 0)) z ${rest}))`;
const AFTER_FIRST = "(drop x (+ (indexOf x y 0) (length y)))";
const REST = `(ite (or (< (indexOf x y 0) 0) (<= (length y) 0)) (empty x) ${AFTER_FIRST})`;

export const WORD_LAWS: Laws = {
  "=": [
    `(=> (and (not t) (= (length x) (length y)))
       (and (<= 0 (mismatch x y)) (< (mismatch x y) (length x))
         (not (= (probe x (mismatch x y)) (probe y (mismatch x y))))))`,
  ],
  ite: ["(ite x (= t y) (= t z))"],
  extract: [
    `(ite (and (<= 0 y) (< y (length x)) (< 0 z))
       (ite (<= (+ y z) (length x)) (= (length t) z) (= (length t) (- (length x) y)))
       (= (length t) 0))`,
    "(=> (and (= y 0) (<= (length x) z)) (= t x))",
  ],
  at: ["(= t (extract x y 1))"],
  update: ["(=> (or (< y 0) (<= (length x) y) (= (length z) 0)) (= t x))"],
  prefix: ["(= t (= (take y (length x)) x))"],
  suffix: ["(= t (= (extract y (- (length y) (length x)) (length x)) x))"],
  contains: [
    `(ite t ${occursAt("(occurrence x y)")} (< 0 (length y)))`,
    "(=> (= (extract x p (length y)) y) t)",
    "(=> (<= (length x) (length y)) (= t (= x y)))",
  ],
  indexOf: [
    `(or (= t -1) (and (<= 0 z) (<= z t) ${occursAt("t")}))`,
    "(=> (and (< t 0) (<= 0 z) (<= z (length x))) (not (contains (drop x z) y)))",
    `(=> (<= 0 t) (ite (= (length y) 0) (= t z)
       (not (contains (extract x z (- (+ t (length y)) (+ z 1))) y))))`,
  ],
  lastIndexOf: [
    `(ite (< t 0) (and (= t -1) (not (contains x y))) ${occursAt("t")})`,
    "(ite (= (length y) 0) (= t (length x)) (=> (<= 0 t) (not (contains (drop x (+ t 1)) y))))",
  ],
  replace: [
    `(ite (< (indexOf x y 0) 0) (= t x) ${replaced(AFTER_FIRST)})`,
    "(=> (= x y) (= t z))",
    "(=> (= y z) (= t x))",
    "(=> (= (length y) 0) (= t (concat z x)))",
  ],
  replaceAll: [
    `(ite (or (< (indexOf x y 0) 0) (= (length y) 0)) (= t x)
       ${replaced(`(replaceAll ${REST} y z)`)})`,
    "(=> (or (= y z) (= (length x) 0)) (= t x))",
    "(=> (and (= (length y) 1) (not (contains z y))) (not (contains t y)))",
    "(=> (<= (length y) (length z)) (<= (length x) (length t)))",
    "(=> (<= (length z) (length y)) (<= (length t) (length x)))",
  ],
  count: ["(<= 0 t)"],
};

/** Builds a term from a name and arguments, or gives `undefined` for a name that it does not know. */
export type Constructors = (name: string, args: Term[]) => Term | undefined;

function construct(words: Words, name: string, args: Term[]): Term {
  const { bank } = words;
  const [x, y, z] = args;
  const built: Partial<Record<string, () => Term>> = {
    and: () => bank.and(args),
    or: () => bank.or(args),
    not: () => bank.not(x),
    "=>": () => bank.implies(x, y),
    ite: () => bank.ite(x, y, z),
    "=": () => bank.equal(x, y),
    "<=": () => words.le(x, y),
    "<": () => words.lt(x, y),
    "+": () => words.int(words.plus(...args)),
    "-": () => words.int(words.minus(x, y)),
    length: () => words.int(words.length(x)),
    concat: () => words.concat(args),
    empty: () => words.literal([], x.sort),
    take: () => words.take(x, y),
    drop: () => words.drop(x, y),
  };
  if (/^-?\d+$/.test(name)) return words.int(BigInt(name));
  if (!(name in built || name in WORD_OPERATORS))
    throw new Error(`a law uses the unknown name ${name}`);
  return built[name]?.() ?? words.apply(name as WordOperator, ...args);
}

export function instantiate(
  words: Words,
  law: string,
  subject: Term,
  p: Term,
  constructors?: Constructors,
): Term {
  const [x, y, z] = subject.args;
  const variables: Partial<Record<string, Term>> = { t: subject, x, y, z, p };
  const build = (name: string, args: Term[]): Term =>
    variables[name] ?? constructors?.(name, args) ?? construct(words, name, args);
  const stack: { name: string; args: Term[] }[] = [{ name: "", args: [] }];
  for (const [token] of law.matchAll(/\(?[^\s()]+|\)/g)) {
    if (token.startsWith("(")) stack.push({ name: token.slice(1), args: [] });
    else {
      const { name, args } = token === ")" ? stack.splice(-1)[0] : { name: token, args: [] };
      stack[stack.length - 1].args.push(build(name, args));
    }
  }
  return stack[0].args[0];
}
