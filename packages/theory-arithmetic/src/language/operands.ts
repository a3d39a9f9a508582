/** The checked arguments of one application, for the two concrete syntaxes. */
import { InputError, showSort, type Sort, type Term } from "@satura/kernel";
import { isNumeric, type Arithmetic, type Rational } from "@satura/numbers";
import { evaluate } from "./evaluate.js";

export type Builder = (operands: Operands) => Term;

export class Operands {
  constructor(
    readonly terms: Arithmetic,
    readonly name: string,
    private readonly args: readonly Term[],
  ) {}

  /** The arguments in one sort: `sort` if given, else that of the widest. */
  take(least: number, most = least, sort?: Sort): Term[] {
    const { terms, name, args } = this;
    if (args.length < least || args.length > most) {
      const count = `${most > least ? "at least " : ""}${least} argument${least === 1 ? "" : "s"}`;
      throw new InputError(`${name} takes ${count}, but got ${args.length}`);
    }
    const common = sort ?? args.find((arg) => arg.sort !== terms.int)?.sort ?? terms.int;
    return args.map((arg, i) => {
      if (isNumeric(arg.sort) && (arg.sort === common || arg.sort === terms.int)) {
        return terms.widen(arg, common);
      }
      const wanted = isNumeric(arg.sort) ? `of sort ${showSort(common)}` : "a number";
      throw new InputError(
        `argument ${i + 1} of ${name} must be ${wanted}, but has sort ${showSort(arg.sort)}`,
      );
    });
  }

  /** Folds a term whose arguments are numerals, so that `(- 5)` and `(/ 1 3)` are values. */
  apply(operator: Parameters<Arithmetic["apply"]>[0], args: readonly Term[]): Term {
    const term = this.terms.apply(operator, args);
    if (term.sort === this.terms.bank.bool) return term;
    return evaluate(this.terms.bank, term, args) ?? term;
  }

  numeral(value: Rational, like: Term): Term {
    return this.terms.numeral(value, like.sort);
  }
}
