/** Traversals that visit a shared subterm once and keep their stack on the heap. */
import type { TermBank } from "./bank.js";
import { binderOf, isGround, isQuantifier, isVariable, type Term } from "./term.js";

/**
 * Calls `visit` on each subterm that is not `done`, arguments first. `visit` must make `done`
 * true for its term. Nothing below a done term is looked at.
 */
export function postorder(
  root: Term,
  done: (term: Term) => boolean,
  visit: (term: Term) => void,
): void {
  if (done(root)) return;
  const terms = [root];
  const positions = [0];
  while (terms.length > 0) {
    const top = terms.length - 1;
    const term = terms[top];
    if (positions[top] < term.args.length) {
      const arg = term.args[positions[top]++];
      if (done(arg)) continue;
      terms.push(arg);
      positions.push(0);
    } else {
      terms.pop();
      positions.pop();
      visit(term);
    }
  }
}

/** The distinct subterms of `roots`, each after its arguments. */
export function subterms(roots: Iterable<Term>): Set<Term> {
  const seen = new Set<Term>();
  const done = (term: Term): boolean => seen.has(term);
  const visit = (term: Term): void => void seen.add(term);
  for (const root of roots) postorder(root, done, visit);
  return seen;
}

/** `term` with other arguments; `term` itself when none changed. */
export function withArgs(bank: TermBank, term: Term, args: readonly Term[]): Term {
  for (let i = 0; i < args.length; i++) {
    if (args[i] !== term.args[i]) return bank.apply(term.symbol, args);
  }
  return term;
}

/**
 * Rebuilds `root` bottom-up. `rewrite` gets each subterm with its arguments already replaced.
 * Entries already in `cache` act as replacements.
 */
export function transform(
  bank: TermBank,
  root: Term,
  rewrite: (rebuilt: Term, original: Term) => Term,
  cache: Map<Term, Term> = new Map(),
): Term {
  const image = (term: Term): Term => cache.get(term) as Term;
  postorder(
    root,
    (term) => cache.has(term),
    (term) => cache.set(term, rewrite(withArgs(bank, term, term.args.map(image)), term)),
  );
  return image(root);
}

/** A recursive computation: `yield` a sub-computation to get its result. Run it with `unwind`. */
export type Recursion<T> = Generator<Recursion<T>, T, T>;

/** Runs a recursion of any depth. */
export function unwind<T>(root: Recursion<T>): T {
  const stack = [root];
  let result = undefined as T;
  while (stack.length > 0) {
    const step = stack[stack.length - 1].next(result);
    if (step.done === true) {
      stack.pop();
      result = step.value;
    } else {
      stack.push(step.value);
    }
  }
  return result;
}

const NO_VARIABLES: readonly Term[] = [];

/** The free variables of `root`, in order of first occurrence. */
export function freeVariables(
  root: Term,
  cache: Map<Term, readonly Term[]> = new Map(),
): readonly Term[] {
  const of = (term: Term): readonly Term[] => cache.get(term) ?? NO_VARIABLES;
  const collect = (term: Term): readonly Term[] => {
    if (isVariable(term)) return [term];
    if (isQuantifier(term)) {
      const { variables, body } = binderOf(term);
      const bound = new Set(variables);
      return of(body).filter((variable) => !bound.has(variable));
    }
    let first = NO_VARIABLES;
    let merged: Set<Term> | undefined;
    for (const arg of term.args) {
      const list = of(arg);
      if (first.length === 0) first = list;
      else if (list !== first) for (const each of list) (merged ??= new Set(first)).add(each);
    }
    return merged === undefined || merged.size === first.length ? first : [...merged];
  };
  postorder(
    root,
    (term) => isGround(term) || cache.has(term),
    (term) => cache.set(term, collect(term)),
  );
  return of(root);
}

/** From this size, it pays to remember the free variables of a quantifier. */
const LARGE = 300;
const noFreeVariables = (): Map<Term, readonly Term[]> => new Map();

/** Like `freeVariables`, for a quantifier that may be one of a deep nest. */
export function freeInQuantifier(bank: TermBank, quantifier: Term): readonly Term[] {
  return freeVariables(
    quantifier,
    quantifier.size > LARGE ? bank.cache(noFreeVariables) : undefined,
  );
}

/** Terms up to this size need neither a cache nor a stack on the heap. */
const SMALL = 100;

function substituteInSmall(bank: TermBank, term: Term, bindings: ReadonlyMap<Term, Term>): Term {
  if (isGround(term)) return term;
  if (isVariable(term)) return bindings.get(term) ?? term;
  const args = term.args.slice();
  for (let i = 0; i < args.length; i++) args[i] = substituteInSmall(bank, args[i], bindings);
  return withArgs(bank, term, args);
}

/**
 * Replaces free variables. No binder in `root` may bind a variable of a replacement, which
 * holds when binders take `freshVariable`s.
 */
export function substitute(bank: TermBank, root: Term, bindings: ReadonlyMap<Term, Term>): Term {
  if (root.size <= SMALL && !root.quantified) return substituteInSmall(bank, root, bindings);
  let mask = 0;
  for (const variable of bindings.keys()) mask |= variable.variableMask;
  const untouched = (term: Term): boolean => (term.variableMask & mask) === 0;

  if (!root.quantified) {
    const cache = new Map<Term, Term>();
    const image = (term: Term): Term => bindings.get(term) ?? cache.get(term) ?? term;
    postorder(
      root,
      (term) => untouched(term) || isVariable(term) || cache.has(term),
      (term) => cache.set(term, withArgs(bank, term, term.args.map(image))),
    );
    return image(root);
  }

  // Masks tell little once many variables are bound, and nested quantifiers are opened one by one.
  const lacks = (term: Term, live: ReadonlyMap<Term, Term>): boolean =>
    term.size > LARGE &&
    isQuantifier(term) &&
    !freeInQuantifier(bank, term).some((variable) => live.has(variable));

  function* visit(
    term: Term,
    live: ReadonlyMap<Term, Term>,
    cache: Map<Term, Term>,
  ): Recursion<Term> {
    let [inner, innerCache] = [live, cache];
    if (isQuantifier(term)) {
      const bound = binderOf(term).variables;
      if (bound.some((variable) => live.has(variable))) {
        inner = new Map([...live].filter(([variable]) => !bound.includes(variable)));
        innerCache = new Map();
      }
    }
    const args: Term[] = [];
    for (const arg of term.args) {
      if (untouched(arg) || isVariable(arg) || lacks(arg, inner)) args.push(inner.get(arg) ?? arg);
      else args.push(innerCache.get(arg) ?? (yield visit(arg, inner, innerCache)));
    }
    const result = withArgs(bank, term, args);
    cache.set(term, result);
    return result;
  }
  return unwind(visit(root, bindings, new Map()));
}

/** The body of a quantifier with `values` for its variables. */
export function instantiate(bank: TermBank, quantifier: Term, values: readonly Term[]): Term {
  const { variables, body } = binderOf(quantifier);
  return substitute(bank, body, new Map(variables.map((variable, i) => [variable, values[i]])));
}
