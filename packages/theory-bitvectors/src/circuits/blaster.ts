/** Gives each term its wires: one for a formula, and one per bit for a vector. */
import { finish, postorder, type Budget, type Search, type Term } from "@satura/kernel";
import { isVectorSort, lowOf, numberOf, operatorOf, widthOf } from "../language/vectors.js";
import { FALSE, GateGraph, TRUE, type Wire } from "./gate-graph.js";
import { Ranges } from "./ranges.js";
import * as words from "./words.js";
import type { Word } from "./words.js";

/** Whether the circuit computes the term from its arguments; the others are its inputs. */
export function isCircuit(term: Term): boolean {
  const { connective, kind } = term.symbol;
  if (connective === undefined) {
    const operator = operatorOf(term);
    if (operator !== undefined) return operator !== "bv2nat" && operator !== "int2bv";
    return kind === "value" && hasWires(term);
  }
  if (connective === "=" || connective === "ite") return hasWires(term.args[1]);
  return connective === "not" || connective === "and" || connective === "or";
}

/** Bool is the first sort of every bank. */
function hasWires({ sort }: Term): boolean {
  return isVectorSort(sort) || sort.id === 0;
}

export interface BlasterOptions {
  /** Terms to treat as inputs although they have a circuit. */
  readonly isOpaque?: (term: Term) => boolean;
  /** Called for each term that is treated as an input, with its new wires. */
  readonly onInput: (term: Term, word: Word) => void;
}

export class Blaster {
  readonly gates: GateGraph;
  private readonly blasted = new Map<Term, Word>();
  private readonly ranges = new Ranges();

  constructor(
    private readonly budget: Budget,
    private readonly options: BlasterOptions,
  ) {
    this.gates = new GateGraph(budget);
  }

  word(root: Term): Word {
    return this.blasted.get(root) ?? finish(this.build(root));
  }

  /** The same as `word`, with a pause after each term and within large ones. */
  *build(root: Term): Search<Word> {
    const { blasted, options } = this;
    const pending = new Set<Term>();
    postorder(
      root,
      (term) => {
        if (blasted.has(term) || pending.has(term)) return true;
        if (this.isInput(term)) pending.add(term);
        return pending.has(term);
      },
      (term) => pending.add(term),
    );
    for (const term of pending) {
      // `word` may have made it during a pause.
      if (blasted.has(term)) continue;
      if (this.isInput(term)) {
        const width = isVectorSort(term.sort) ? widthOf(term) : 1;
        const word = Array.from({ length: width }, () => this.gates.input());
        blasted.set(term, word);
        options.onInput(term, word);
      } else blasted.set(term, yield* this.circuit(term));
      yield;
    }
    return blasted.get(root) as Word;
  }

  /** The head of `term` applied to the wires of its arguments. */
  *circuit(term: Term): Search<Word> {
    const args = term.args.map((arg) => this.word(arg));
    this.budget.spend(args.reduce((sum, arg) => sum + arg.length, 4));
    if (term.symbol.kind === "logical")
      return this.ranges.narrow(term, this.logical(term, args), args);
    const operator = operatorOf(term);
    if (operator === "bvmul") {
      let product = args[args.length - 1];
      for (const factor of args.toReversed().slice(1))
        product = yield* words.multiply(this.gates, product, factor);
      return product;
    }
    if (operator === "bvudiv" || operator === "bvurem") {
      const { quotient, remainder } = yield* words.divide(this.gates, args[0], args[1]);
      return operator === "bvudiv" ? quotient : remainder;
    }
    if (term.symbol.kind !== "value")
      return this.ranges.narrow(term, this.operation(term, args), args);
    const number = numberOf(term);
    if (number === undefined) return [term.symbol.data === true ? TRUE : FALSE];
    return words.constantWord(number, widthOf(term));
  }

  private isInput(term: Term): boolean {
    return !isCircuit(term) || this.options.isOpaque?.(term) === true;
  }

  private logical(term: Term, args: readonly Word[]): Word {
    const { gates } = this;
    switch (term.symbol.connective) {
      case "not":
        return words.invert(args[0]);
      case "and":
        return bitwise(args, (a, b) => gates.and(a, b));
      case "or":
        return bitwise(args, (a, b) => gates.or(a, b));
      case "ite":
        return args[1].map((wire, i) => gates.choice(args[0][0], wire, args[2][i]));
      default:
        return [words.equal(gates, args[0], args[1])];
    }
  }

  private operation(term: Term, args: readonly Word[]): Word {
    const { gates } = this;
    const [x, y] = args;
    switch (operatorOf(term)) {
      case "bvnot":
        return words.invert(x);
      case "bvneg":
        return words.negate(gates, x);
      case "bvand":
        return bitwise(args, (a, b) => gates.and(a, b));
      case "bvor":
        return bitwise(args, (a, b) => gates.or(a, b));
      case "bvxor":
        return bitwise(args, (a, b) => gates.xor(a, b));
      case "bvadd":
        return this.sum(term);
      case "bvshl":
        return words.shift(gates, x, y, 1, FALSE);
      case "bvlshr":
        return words.shift(gates, x, y, -1, FALSE);
      case "bvashr":
        return words.shift(gates, x, y, -1, x[x.length - 1]);
      case "bvult":
        return [words.lessThan(gates, x, y)];
      case "bvslt":
        return [words.signedLessThan(gates, x, y)];
      case "concat":
        return args.toReversed().flat();
      case "extract":
        return x.slice(lowOf(term), lowOf(term) + widthOf(term));
      default:
        return Array.from({ length: widthOf(term) }, (_, i) => x[Math.min(i, x.length - 1)]);
    }
  }

  /** A negated summand costs no adder of its own, and the constant is added last. */
  private sum(term: Term): Word {
    const rank = (arg: Term): number =>
      numberOf(arg) !== undefined ? 2 : operatorOf(arg) === "bvneg" ? 1 : 0;
    let total = words.constantWord(0n, widthOf(term));
    for (const arg of term.args.toSorted((a, b) => rank(a) - rank(b))) {
      total =
        rank(arg) === 1
          ? words.subtract(this.gates, total, this.word(arg.args[0]))
          : words.add(this.gates, total, this.word(arg));
    }
    return total;
  }
}

function bitwise(args: readonly Word[], gate: (a: Wire, b: Wire) => Wire): Word {
  return args.reduce((left, right) => left.map((wire, i) => gate(wire, right[i])));
}
