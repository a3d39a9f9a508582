import type { GroundHost, Lit, Sort, Term } from "@satura/kernel";
import { Argument } from "./ground/argument.js";
import type { Candidate } from "./ground/candidate.js";
import { WordSolver } from "./ground/solver.js";
import { sequencesOf, type Sequences } from "./terms.js";
import { isMap, isTraversal, lawAtLength, lawAtPosition } from "./traversals.js";

export class SequenceSolver extends WordSolver {
  declare protected readonly words: Sequences;

  constructor(host: GroundHost) {
    super(host, sequencesOf(host.bank));
  }

  /** Out of range, `nth` is a free function. */
  override addTerm(term: Term, lit: Lit): void {
    super.addTerm(term, lit);
    if (this.words.operatorOf(term) === "nth") this.host.add(term);
    if (isMap(term)) this.defineAt(term, this.words.int(0));
  }

  protected override verify(candidate: Candidate): boolean {
    if (this.unfoldTraversals(candidate)) return false;
    return super.verify(candidate) && (this.host.isExhaustive || !this.relateReads(candidate));
  }

  protected fill(): boolean {
    return true;
  }

  protected reduce(term: Term): void {
    this.reductions.reduce(term);
  }

  protected spareLetter(sort: Sort, count: number): number {
    const { words, host } = this;
    const element = words.elementSort(sort);
    const index = element === words.arithmetic.int ? count % 1000 : 0;
    return words.letterOf(host.registry.valueAt(element, index));
  }

  private defineAt(map: Term, position: Term): void {
    this.lemmas.state("traversal", lawAtPosition(this.words, map, position), [map, position]);
  }

  /** Defines each map where it is read, and then each traversal for the length that it has. */
  private unfoldTraversals({ terms, classes, layout }: Candidate): boolean {
    const { words, lemmas } = this;
    const before = lemmas.count;
    for (const read of terms.filter((term) => words.operatorOf(term) === "nth")) {
      const maps = classes.members(read.args[0]).filter(isMap);
      for (const map of maps) this.defineAt(map, read.args[1]);
    }
    for (const term of lemmas.count > before ? [] : terms.filter(isTraversal)) {
      const length = layout.lengthOf(term.args[0]);
      this.host.budget.spend(20 * length);
      lemmas.state("traversal", lawAtLength(words, term, length), [term, words.int(length)]);
    }
    return lemmas.count > before;
  }

  /**
   * A quantifier over the elements of a sequence is instantiated by the reads of it. So an element
   * that is known through another sequence is read from this one too, and so is each witness.
   */
  private relateReads({ layout, classes, terms, facts }: Candidate): boolean {
    const { words, lemmas } = this;
    const before = lemmas.count;
    for (const fact of facts) {
      const isExistential = fact.value
        ? words.operatorOf(fact.atom) === "contains"
        : this.isEquation(fact.atom);
      if (isExistential) this.reductions.witness(fact);
    }
    const isRead = (cell: number): boolean =>
      layout
        .pinsAt(cell)
        .some(({ element }) => element && words.operatorOf(element.term) === "nth");
    const unknowns = new Map<Term, Term>();
    for (const term of terms)
      if (words.operatorOf(term) === "" && term.symbol.kind !== "value")
        unknowns.set(classes.find(term), term);
    for (const { word, position, element } of layout.allPins()) {
      const route = layout.route(
        word,
        position,
        (cell, row) => unknowns.has(classes.find(row)) && !isRead(cell),
      );
      if (route === undefined) continue;
      const goal = unknowns.get(classes.find(route.word)) as Term;
      const index = new Argument(layout).walk(word, element?.index ?? position, route.hops, goal);
      lemmas.mention(words.apply("nth", goal, index));
    }
    return lemmas.count > before;
  }
}
