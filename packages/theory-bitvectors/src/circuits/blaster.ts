/** Gives each term its wires: one for a formula, and one per bit for a vector. */
import { postorder, type Budget, type Term } from "@satura/kernel";
import { isVectorSort, lowOf, numberOf, operatorOf, widthOf } from "../language/vectors.js";
import { FALSE, GateGraph, TRUE, type Wire } from "./gate-graph.js";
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

  constructor(
    private readonly budget: Budget,
    private readonly options: BlasterOptions,
  ) {
    this.gates = new GateGraph(budget);
  }

  word(root: Term): Word {
    const done = (term: Term): boolean => {
      if (this.blasted.has(term)) return true;
      if (isCircuit(term) && this.options.isOpaque?.(term) !== true) return false;
      const width = isVectorSort(term.sort) ? widthOf(term) : 1;
      const word = Array.from({ length: width }, () => this.gates.input());
      this.blasted.set(term, word);
      this.options.onInput(term, word);
      return true;
    };
    postorder(root, done, (term) => this.blasted.set(term, this.circuit(term)));
    return this.blasted.get(root) as Word;
  }

  /** The head of `term` applied to the wires of its arguments. */
  circuit(term: Term): Word {
    const args = term.args.map((arg) => this.blasted.get(arg) ?? this.word(arg));
    this.budget.spend(args.reduce((sum, arg) => sum + arg.length, 4));
    if (term.symbol.kind !== "value") {
      return term.symbol.kind === "logical" ? this.logical(term, args) : this.operation(term, args);
    }
    const number = numberOf(term);
    if (number === undefined) return [term.symbol.data === true ? TRUE : FALSE];
    return words.constantWord(number, widthOf(term));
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
      case "bvmul":
        return args.reduceRight((a, b) => words.multiply(gates, a, b));
      case "bvudiv":
        return words.divide(gates, x, y).quotient;
      case "bvurem":
        return words.divide(gates, x, y).remainder;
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
