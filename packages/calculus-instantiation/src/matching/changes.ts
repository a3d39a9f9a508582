/**
 * What sets one assignment's terms apart from the last one's. An application is touched if it is
 * new, or if its class or that of an argument has merged or split. Only a match with a touched term
 * can be new, or can have ceased to be one.
 * Detlefs, Nelson and Saxe, "Simplify: a theorem prover for program checking", 2005, section 5.3.
 */
import type { FunctionSymbol, Term } from "@satura/kernel";
import { TermNumbers } from "@satura/kernel/calculus";
import { combine } from "../engine/tables.js";
import type { TermIndex } from "./term-index.js";

export class Changes {
  round = 0;
  /** The symbols that have a touched application. */
  readonly heads = new Set<FunctionSymbol>();
  /** Whether something that held in the last round may hold no longer. */
  hasSplit = false;
  private index: TermIndex | undefined;
  /** A class goes by its oldest member, since its representative depends on the order of merges. */
  private readonly oldest = new Map<Term, number>();
  private readonly names = new TermNumbers();
  private readonly signatures = new TermNumbers();
  /** The last round in which an application was indexed, and the last in which it was touched. */
  private readonly indexed = new TermNumbers();
  private readonly touched = new TermNumbers();

  advance(index: TermIndex): void {
    const { oldest, names, signatures, indexed } = this;
    const round = ++this.round;
    this.index = index;
    this.heads.clear();
    this.hasSplit = false;
    oldest.clear();
    for (const term of index.terms) {
      const root = index.classOf(term);
      if (root.symbol.kind !== "value" && term.id < (oldest.get(root) ?? Infinity))
        oldest.set(root, term.id);
    }
    for (const term of index.canonical) {
      const name = this.nameOf(term);
      let signature = combine(0, name);
      for (const arg of term.args) signature = combine(signature, this.nameOf(arg));
      const isOld = round > 1 && indexed.get(term) === round - 1;
      indexed.set(term, round);
      if (isOld && signatures.get(term) === signature) continue;
      const isFormula = term.sort === index.bank.bool;
      this.hasSplit ||= isOld && (isFormula ? name !== names.get(term) : name > names.get(term));
      names.set(term, name);
      signatures.set(term, signature);
      this.touched.set(term, round);
      this.heads.add(term.symbol);
    }
  }

  nameOf(term: Term): number {
    const root = (this.index as TermIndex).classOf(term);
    return this.oldest.get(root) ?? root.id;
  }

  isTouched(term: Term): boolean {
    return this.touched.get(term) === this.round;
  }

  /** Whether an application is in this round's index, just as it was in the last. */
  isUnchanged(term: Term): boolean {
    return this.indexed.get(term) === this.round && !this.isTouched(term);
  }
}
