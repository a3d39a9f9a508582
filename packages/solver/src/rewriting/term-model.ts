/**
 * The model that a saturated set generates, evaluated on demand. A term is rewritten by the least
 * instance of a clause that has the term as its greatest one and is otherwise false.
 * Bachmair and Ganzinger, "Rewrite-based equational theorem proving with selection and
 * simplification", 1994.
 */
import { append, isGround, isVariable, Matcher, unwind, withArgs } from "@satura/kernel";
import type { Host, Ordering, PlainLiteral, Recursion, Term } from "@satura/kernel";

type Literals = readonly PlainLiteral[];

/** A side of a positive literal that may be the greatest term of its clause. */
interface Head {
  readonly side: Term;
  readonly literals: Literals;
}

function keyOf({ symbol, args }: Term, byArgument: boolean): string {
  return byArgument ? `${symbol.id},${args[0].id}` : `${symbol.id}`;
}

export class TermModel {
  private readonly heads = new Map<Term | string, Head[]>();
  private readonly normalForms = new Map<Term, Term>();
  private readonly matcher: Matcher;

  constructor(
    private readonly host: Host,
    private readonly ordering: Ordering,
    clauses: Iterable<{ readonly literals: Literals }>,
  ) {
    this.matcher = new Matcher(host);
    for (const { literals } of clauses) {
      for (const { positive, left, right } of literals) {
        if (!positive) continue;
        if (!ordering.greater(right, left)) this.addHead(left, literals);
        if (!ordering.greater(left, right)) this.addHead(right, literals);
      }
    }
  }

  /** That of a false atom is an atom. */
  normalForm(term: Term): Term {
    return this.normalForms.get(term) ?? unwind(this.normalise(term));
  }

  private addHead(side: Term, literals: Literals): void {
    if (isVariable(side)) return;
    const key = isGround(side) ? side : keyOf(side, isGround(side.args[0]));
    append(this.heads, key, { side, literals });
  }

  private *normalise(term: Term): Recursion<Term> {
    let result = this.normalForms.get(term);
    if (result !== undefined) return result;
    this.host.budget.spend(10);
    const args: Term[] = [];
    for (const arg of term.args)
      args.push(this.normalForms.get(arg) ?? (yield this.normalise(arg)));
    result = withArgs(this.host.bank, term, args);
    if (result === term) {
      for (const instance of this.instancesFor(term)) {
        const smaller = yield* this.production(term, instance);
        if (smaller !== term && this.ordering.greater(result, smaller)) result = smaller;
      }
    }
    if (result !== term) result = yield this.normalise(result);
    this.normalForms.set(term, result);
    return result;
  }

  private instancesFor(term: Term): Literals[] {
    const { matcher } = this;
    const keys = term.args.length === 0 ? [term] : [term, keyOf(term, true), keyOf(term, false)];
    return keys
      .flatMap((key) => this.heads.get(key) ?? [])
      .flatMap(({ side, literals }) => {
        if (!matcher.match(side, term)) return [];
        const instance = literals.map(({ positive, left, right }) => ({
          positive,
          left: matcher.apply(left),
          right: matcher.apply(right),
        }));
        matcher.undo();
        return instance.every((l) => isGround(l.left) && isGround(l.right)) ? [instance] : [];
      });
  }

  /** What a ground clause rewrites `term` to; `term` itself if it does not. */
  private *production(term: Term, literals: Literals): Recursion<Term> {
    const { ordering } = this;
    let greatest: Term | undefined;
    for (const { positive, left, right } of literals) {
      if (positive && (left === term || right === term)) {
        const other = left === term ? right : left;
        if (!ordering.greater(term, other)) return term;
        if (greatest === undefined || ordering.greater(other, greatest)) greatest = other;
      } else {
        if (!ordering.greater(term, left) || !ordering.greater(term, right)) return term;
        const equal = (yield this.normalise(left)) === (yield this.normalise(right));
        if (equal === positive) return term;
      }
    }
    return greatest ?? term;
  }
}
