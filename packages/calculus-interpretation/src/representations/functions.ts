/**
 * Represents arrays by functions of their indices. The values of an array sort are constant almost
 * everywhere, but the models of the array property fragment need not be.
 * Bradley, Manna and Sipma, "What's decidable about arrays?", 2006.
 */
import { isGround, isVariable, unwind, withArgs } from "@satura/kernel";
import type { FunctionSymbol, Problem, Recursion, Sort, Term, TermBank } from "@satura/kernel";
import { isArraySort, isConstantArray, isSelect, isStore } from "@satura/theory-arrays";
import type { Representation } from "./representation.js";

type Image = Term | undefined;

/** The index sorts of nested arrays, and then the sort of their elements. */
function signatureOf(sort: Sort): Sort[] {
  const sorts: Sort[] = [];
  for (; isArraySort(sort); sort = sort.args[1]) sorts.push(sort.args[0]);
  return [...sorts, sort];
}

class Functions implements Representation {
  readonly name = "functions for arrays";
  readonly carriers = new Set<Sort>();
  readonly symbols = [];
  private readonly functions = new Map<FunctionSymbol, FunctionSymbol>();
  private readonly images = new Map<string, Image>();

  constructor(private readonly bank: TermBank) {}

  translate(term: Term): Image {
    return unwind(this.read(term, []));
  }

  /** The element of `term` at a full list of translated indices. */
  private *read(term: Term, indices: readonly Term[]): Recursion<Image> {
    const key = [term, ...indices].map(({ id }) => id).join();
    if (!this.images.has(key)) {
      const isFull = signatureOf(term.sort).length === indices.length + 1;
      this.images.set(key, isFull ? yield* this.image(term, indices) : undefined);
    }
    return this.images.get(key);
  }

  private *image(term: Term, indices: readonly Term[]): Recursion<Image> {
    const { bank } = this;
    const { symbol, args } = term;
    if (isVariable(term)) return indices.length === 0 ? term : undefined;
    if (isConstantArray(term)) return yield this.read(args[0], indices.slice(1));
    if (isSelect(term) || isStore(term)) {
      const index = yield this.read(args[1], []);
      if (index === undefined) return undefined;
      if (isSelect(term)) return yield this.read(args[0], [index, ...indices]);
      const written = yield this.read(args[2], indices.slice(1));
      const old = yield this.read(args[0], indices);
      return written && old && bank.ite(bank.equal(indices[0], index), written, old);
    }
    if (symbol.connective === "=" && isArraySort(args[0].sort)) {
      const all = signatureOf(args[0].sort)
        .slice(0, -1)
        .map((sort) => bank.freshVariable(sort));
      const [left, right] = [yield this.read(args[0], all), yield this.read(args[1], all)];
      return left && right && bank.forall(all, bank.equal(left, right));
    }
    const images: Term[] = [];
    for (const [i, arg] of args.entries()) {
      const image = yield this.read(arg, symbol.connective === "ite" && i > 0 ? indices : []);
      if (image === undefined) return undefined;
      images.push(image);
    }
    if (symbol.connective === "ite") return bank.ite(images[0], images[1], images[2]);
    if (indices.length === 0) return withArgs(bank, term, images);
    return symbol.kind === "free"
      ? bank.apply(this.functionFor(symbol), [...images, ...indices])
      : undefined;
  }

  private functionFor(symbol: FunctionSymbol): FunctionSymbol {
    const sorts = [...symbol.domain, ...signatureOf(symbol.range)];
    const image =
      this.functions.get(symbol) ??
      this.bank.declare(symbol.name, sorts.slice(0, -1), sorts[sorts.length - 1]);
    this.functions.set(symbol, image);
    return image;
  }
}

/** `undefined` unless a quantifier reads an array. Translating fails where one is used as a whole. */
export function functionsForArrays(bank: TermBank, { shape }: Problem): Representation | undefined {
  const isRead = [...shape.terms].some((term) => isSelect(term) && !isGround(term));
  return isRead ? new Functions(bank) : undefined;
}
