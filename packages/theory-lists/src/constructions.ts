/** The graph that constructors span between the elements of a term model. */
import { unwind } from "@satura/kernel";
import type { Recursion, Sort, Term, TermBank } from "@satura/kernel";
import type { SaturatedSet, Valuation } from "@satura/kernel/calculus";
import { asConstructor, constructorsOf } from "@satura/theory-datatypes";

/** How many ways to space out the values of unconstrained elements are tried. */
const ATTEMPTS = 8;

function reaches(from: Sort, to: Sort): boolean {
  const seen = new Set([from]);
  for (const sort of seen) {
    if (sort === to) return true;
    for (const { symbol } of constructorsOf(sort)) for (const part of symbol.domain) seen.add(part);
  }
  return false;
}

export class Constructions {
  /** For each element that is built by a constructor, one such term over constants. */
  private readonly built = new Map<Term, Term>();
  private readonly chosen = new Map<Term, Term>();

  constructor(
    private readonly saturated: SaturatedSet,
    private readonly sorts: ReadonlySet<Sort>,
  ) {
    for (const { term, name } of saturated.problem.definitions) {
      if (sorts.has(term.sort) && asConstructor(term.symbol) !== undefined) {
        this.built.set(saturated.normalForm(name), term);
      }
    }
  }

  /** For some cycles, if there is any, the clause that says one of its links is broken. */
  cycles(bank: TermBank): Term[] {
    const { built, saturated } = this;
    const clauses: Term[] = [];
    const links: Term[] = [];
    /** The position on the current path, or -1 once an element is done. */
    const depths = new Map<Term, number>();
    function* visit(element: Term, construction: Term): Recursion<void> {
      depths.set(element, links.length);
      for (const arg of construction.args) {
        const next = saturated.normalForm(arg);
        const [inner, depth] = [built.get(next), depths.get(next)];
        if (inner === undefined || depth === -1) continue;
        links.push(bank.distinct([arg, inner]));
        if (depth === undefined) yield visit(next, inner);
        else clauses.push(bank.or(links.slice(depth)));
        links.pop();
      }
      depths.set(element, -1);
    }
    for (const [element, construction] of built) {
      if (!depths.has(element)) unwind(visit(element, construction));
    }
    return clauses;
  }

  /** Elements that no constructor builds get values far enough apart that nothing collides. */
  values(elements: readonly Term[], valuation: Valuation): Term[] | undefined {
    const all = [...new Set([...elements, ...this.built.keys()])].filter(
      ({ sort }) => sort === elements[0].sort,
    );
    const settled = [...this.chosen];
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const stride = 1 + attempt * (2 * all.length + attempt);
      let leaves = 0;
      const leaf = (sort: Sort): Term => valuation.model.valueAt(sort, stride * ++leaves - 1);
      const values = all.map((element) => unwind(this.valueOf(element, leaf, valuation)));
      if (new Set(values).size === all.length) return values.slice(0, elements.length);
      this.chosen.clear();
      for (const [element, value] of settled) this.chosen.set(element, value);
    }
    return undefined;
  }

  private *valueOf(term: Term, leaf: (sort: Sort) => Term, valuation: Valuation): Recursion<Term> {
    const element = this.saturated.normalForm(term);
    if (element.symbol.kind === "value") return element;
    let value = this.chosen.get(element);
    if (value !== undefined) return value;
    const construction = this.built.get(element);
    const args: Term[] = [];
    for (const arg of construction?.args ?? []) {
      const isOwn = this.sorts.has(arg.sort) && reaches(arg.sort, term.sort);
      args.push(isOwn ? yield this.valueOf(arg, leaf, valuation) : valuation.valueOf(arg));
    }
    value = construction ? valuation.model.bank.apply(construction.symbol, args) : leaf(term.sort);
    this.chosen.set(element, value);
    return value;
  }
}
