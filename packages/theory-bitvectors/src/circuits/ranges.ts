/**
 * Upper bounds of words, read as unsigned numbers. A counter that is raised n times needs log n
 * wires, but its adders alone would give it n, and the search would have to learn the rest.
 * Stephenson, Babb and Amarasinghe, "Bitwidth analysis with application to silicon compilation", 2000.
 */
import type { Term } from "@satura/kernel";
import { numberOf, operatorOf } from "../language/vectors.js";
import { FALSE } from "./gate-graph.js";
import type { Word } from "./words.js";

function isPadded(word: Word): boolean {
  return word[word.length - 1] === FALSE;
}

export class Ranges {
  private readonly bounds = new Map<Term, bigint>();

  /** The word of `term`, without the wires that the words of its arguments keep at zero. */
  narrow(term: Term, word: Word, args: readonly Word[]): Word {
    const bound = this.boundOf(term, args);
    const length = bound?.toString(2).length ?? Infinity;
    if (bound === undefined || length >= word.length) return word;
    this.bounds.set(term, bound);
    return word.map((wire, i) => (i < length ? wire : FALSE));
  }

  /** A bound on the result before it wraps around. */
  private boundOf(term: Term, args: readonly Word[]): bigint | undefined {
    const of = (i: number): bigint => this.greatest(term.args[i], args[i]);
    if (operatorOf(term) === "bvadd")
      return args.every(isPadded) ? args.reduce((sum, _, i) => sum + of(i), 0n) : undefined;
    if (term.symbol.connective !== "ite" || !isPadded(args[1]) || !isPadded(args[2])) return;
    return of(1) > of(2) ? of(1) : of(2);
  }

  private greatest(term: Term, word: Word): bigint {
    const known = numberOf(term) ?? this.bounds.get(term);
    return known ?? (1n << BigInt(word.findLastIndex((wire) => wire !== FALSE) + 1)) - 1n;
  }
}
