/** Comparing and instantiating formulas that bind variables. */
import { binderOf, freeVariables, isGround, isQuantifier, isVariable } from "@satura/kernel";
import { substitute, subterms, type Budget, type Term, type TermBank } from "@satura/kernel";

/** `undefined` if a value has the wrong sort, or a variable that a binder would capture. */
export function safeInstance(
  bank: TermBank,
  body: Term,
  bindings: ReadonlyMap<Term, Term>,
): Term | undefined {
  const changes = [...bindings].filter(([variable, value]) => variable !== value);
  if (changes.some(([variable, value]) => variable.sort !== value.sort)) return undefined;
  const open = changes.filter(([, value]) => !isGround(value));
  if (body.quantified && open.length > 0) {
    const cache = new Map<Term, readonly Term[]>();
    for (const quantifier of [...subterms([body])].filter(isQuantifier)) {
      const bound = binderOf(quantifier).variables;
      const reached = open.filter(([variable]) =>
        freeVariables(quantifier, cache).includes(variable),
      );
      const captured = reached.some(([, value]) =>
        freeVariables(value, cache).some((v) => bound.includes(v)),
      );
      if (captured) return undefined;
    }
  }
  return substitute(bank, body, new Map(changes));
}

/** Pairs to compare, as a list that alternatives share. */
interface Goals {
  readonly pair: readonly Term[];
  readonly rest: Goals | undefined;
}

/**
 * Candidate substitutions that take `pattern` to `target`, binders' variables included. An
 * equation may have been turned round, so there can be several. The caller verifies them.
 */
function* alignments(budget: Budget, pattern: Term, target: Term): Iterable<Map<Term, Term>> {
  const choices: { goals: Goals | undefined; known: number }[] = [
    { goals: { pair: [pattern, target], rest: undefined }, known: 0 },
  ];
  const images = new Map<Term, Term>();
  const trail: Term[] = [];
  const push = (
    lefts: readonly Term[],
    rights: readonly Term[],
    rest: Goals | undefined,
  ): Goals | undefined =>
    lefts.reduceRight((later, left, i) => ({ pair: [left, rights[i]], rest: later }), rest);

  for (let choice = choices.pop(); choice !== undefined; choice = choices.pop()) {
    budget.spend(10);
    for (const undone of trail.splice(choice.known)) images.delete(undone);
    let { goals } = choice;
    while (goals !== undefined) {
      const [left, right] = goals.pair;
      const image = isGround(left) ? left : images.get(left);
      if (image !== undefined) {
        if (image !== right) break;
        goals = goals.rest;
        continue;
      }
      const fits = left.symbol === right.symbol && left.args.length === right.args.length;
      if (isVariable(left) ? left.sort !== right.sort : !fits) break;
      images.set(left, right);
      trail.push(left);
      if (left.symbol.connective === "=") {
        choices.push({
          goals: push(left.args, right.args.toReversed(), goals.rest),
          known: trail.length,
        });
      }
      goals = push(left.args, right.args, goals.rest);
    }
    if (goals === undefined) yield new Map([...images].filter(([term]) => isVariable(term)));
  }
}

/** Whether `target` is `pattern` with terms for its free variables. */
export function isInstance(bank: TermBank, budget: Budget, pattern: Term, target: Term): boolean {
  const free = new Set(freeVariables(pattern));
  for (const images of alignments(budget, pattern, target)) {
    const bindings = new Map([...images].filter(([variable]) => free.has(variable)));
    if (safeInstance(bank, pattern, bindings) === target) return true;
  }
  return false;
}

/** Whether two closed formulas differ at most in a one-to-one renaming of their variables. */
export function isRenaming(budget: Budget, one: Term, other: Term): boolean {
  if (one.size !== other.size) return false;
  for (const images of alignments(budget, one, other)) {
    const renamed = [...images.values()];
    if (renamed.every(isVariable) && new Set(renamed).size === renamed.length) return true;
  }
  return false;
}
