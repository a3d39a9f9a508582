/** Beta reduction: a read of a lambda becomes its body, also through `store` and `ite`. */
import { binderOf, isQuantifier, unwind, withArgs } from "@satura/kernel";
import type { Budget, Recursion, Term, TermBank } from "@satura/kernel";
import { isSelect, isStore, select } from "@satura/theory-arrays";
import { abstractionOf, bodyAt } from "./terms.js";

const STEPS_PER_TERM = 5;

export class Reducer {
  private readonly images = new Map<Term, Term>();
  /** The reduced arrays that have a lambda under their stores and branches. */
  private readonly overLambda = new Set<Term>();

  /** With `pointwise`, an equation with such an array becomes one between all their elements. */
  constructor(
    private readonly bank: TermBank,
    private readonly budget: Budget,
    private readonly pointwise = false,
  ) {}

  reduce(term: Term): Term {
    return unwind(this.visit(term));
  }

  private *visit(term: Term): Recursion<Term> {
    let image = this.images.get(term);
    if (image !== undefined) return image;
    this.budget.spend(STEPS_PER_TERM);
    const args: Term[] = [];
    for (const arg of term.args) args.push(this.images.get(arg) ?? (yield this.visit(arg)));
    const rebuilt = withArgs(this.bank, term, args);
    const next = this.step(rebuilt, term);
    image = next === undefined ? rebuilt : yield this.visit(next);
    const arrays = isStore(image)
      ? [image.args[0]]
      : image.symbol.connective === "ite"
        ? image.args
        : [];
    if (abstractionOf(image.symbol) || arrays.some((array) => this.overLambda.has(array)))
      this.overLambda.add(image);
    this.images.set(term, image).set(image, image);
    return image;
  }

  private step(term: Term, original: Term): Term | undefined {
    const { bank, overLambda } = this;
    const [first, second] = term.args;
    if (isSelect(term) && overLambda.has(first)) return this.read(first, second);
    if (
      this.pointwise &&
      term.symbol.connective === "=" &&
      term.args.some((side) => overLambda.has(side))
    ) {
      const index = bank.freshVariable(first.sort.args[0]);
      return bank.forall(
        [index],
        bank.equal(select(bank, first, index), select(bank, second, index)),
      );
    }
    if (!isQuantifier(term)) return undefined;
    // A reduced pattern need not be one that can match.
    const [{ variables, body, patterns }, before] = [binderOf(term), binderOf(original).patterns];
    const intact = patterns.filter((pattern, i) =>
      pattern.every((part, j) => part === before[i][j]),
    );
    if (intact.length === patterns.length) return undefined;
    return bank.quantifier(term.symbol.connective as "forall" | "exists", variables, body, intact);
  }

  private read(array: Term, index: Term): Term {
    const { bank } = this;
    if (abstractionOf(array.symbol)) return bodyAt(bank, array, index);
    const [first, second, third] = array.args;
    return isStore(array)
      ? bank.ite(bank.equal(second, index), third, select(bank, first, index))
      : bank.ite(first, select(bank, second, index), select(bank, third, index));
  }
}
