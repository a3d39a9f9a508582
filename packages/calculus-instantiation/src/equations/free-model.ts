import { isGround, Model, postorder, withArgs } from "@satura/kernel";
import type { Budget, Registry, Sort, Term } from "@satura/kernel";

/**
 * The normal forms of a convergent system, with infinitely many constants of each sort. An atom
 * holds if it rewrites to `true`. The tables grow by the terms that the model is asked to evaluate,
 * and cannot tell the value of a quantified formula.
 */
export class FreeModel extends Model {
  /** For each term that has been tabulated. */
  private readonly values = new Map<Term, Term | undefined>();
  /** From normal forms to values, and back. */
  private readonly elements = new Map<Term, Term>();
  private readonly normalForms = new Map<Term, Term>();
  private readonly nextIndex = new Map<Sort, number>();

  /** `normalise` may also replace a constant by its definition, which holds no such constant. */
  constructor(
    registry: Registry,
    private readonly normalise: (term: Term) => Term,
  ) {
    super(registry, true);
  }

  override evaluate(term: Term, budget?: Budget): Term | undefined {
    return this.unfold(term) && super.evaluate(term, budget);
  }

  /** Enters what the value of a term depends on, and returns that value. */
  unfold(root: Term): Term | undefined {
    if (!isGround(root)) return undefined;
    const { values } = this;
    postorder(
      root,
      (term) => values.has(term),
      (term) => values.set(term, this.enter(term)),
    );
    return values.get(root);
  }

  private enter(term: Term): Term | undefined {
    const { bank } = this;
    const { symbol } = term;
    const args = term.args.map((arg) => this.values.get(arg));
    if (!args.every((arg) => arg !== undefined)) return undefined;
    if (symbol.kind !== "free") return super.evaluate(withArgs(bank, term, args));
    const elements = args.map((value) => this.normalFormOf(value));
    const normal = this.normalise(withArgs(bank, term, elements));
    const isDefined = args.length === 0 && normal !== term;
    const value = isDefined ? this.unfold(normal) : this.valueFor(normal);
    if (value !== undefined) this.set(symbol, args, value);
    return value;
  }

  private valueFor(normal: Term): Term {
    const { sort } = normal;
    if (sort === this.bank.bool) return this.bank.truth(normal === this.bank.true);
    // No axiom mentions a theory's sort, but a term that is asked for may.
    if (sort.theory !== "") return this.valueAt(sort, 0);
    let value = this.elements.get(normal);
    if (value !== undefined) return value;
    let index = this.nextIndex.get(sort) ?? 0;
    do value = this.valueAt(sort, index++);
    while (this.normalForms.has(value));
    this.nextIndex.set(sort, index);
    this.elements.set(normal, value);
    this.normalForms.set(value, normal);
    return value;
  }

  /** A value that no term has yet stands for a new constant. */
  private normalFormOf(value: Term): Term {
    if (value.sort === this.bank.bool) return value;
    let normal = this.normalForms.get(value);
    if (normal === undefined) {
      normal = this.bank.freshConstant("e", value.sort);
      this.normalForms.set(value, normal);
      this.elements.set(normal, value);
    }
    return normal;
  }
}
