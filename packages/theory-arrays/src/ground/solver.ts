/**
 * Arrays by weak equivalence. Nothing is instantiated until an assignment is complete; then each
 * violation gives one lemma that spans a whole path of stores, and makes no new select.
 * Christ and Hoenicke, "Weakly equivalent arrays", 2015.
 */
import type { FinalCheck, GroundHost, GroundSolver, Lit } from "@satura/kernel";
import type { ModelBuilder, Sort, Term } from "@satura/kernel";
import { ARRAYS, isArraySort, isSelect } from "../terms.js";
import { arrayValue } from "../values.js";
import { checkConstants } from "./constant-arrays.js";
import { Contents } from "./contents.js";
import { Extensionality, NEAR } from "./extensionality.js";
import { findDisagreements, refute, type Disagreement } from "./read-over-write.js";
import { accessOf, StoreGraph, type Access } from "./store-graph.js";

/** The terms of one array sort. */
class Family {
  readonly arrays: Term[] = [];
  readonly accesses: Access[] = [];
  readonly equations: { readonly term: Term; readonly lit: Lit }[] = [];
  readonly shared = new Set<Term>();
  /** Taken in once the element sort is too small to give each tree a filler of its own. */
  commonFiller: Term | undefined;
  /** For how many more rounds long lemmas are held back, unless that leads to equal arrays. */
  patience = 6;
  /** As of the last final check. */
  contents: Contents | undefined;
  unequal: readonly Term[] = [];
  /** Whether `contents` has been made ready for a model. */
  isSettled = false;
  /** In the model being built, by the root of each tree. */
  fillers: Map<number, Term> | undefined;

  /** Whether any two of its arrays must differ. */
  get compared(): boolean {
    return this.unequal.length > 0 || this.shared.size > 1;
  }
}

export class ArraySolver implements GroundSolver {
  readonly usesCongruence = true;
  /** The index sorts that the current assignment leaves no room in. */
  private readonly bounded = new Set<Sort>();
  private readonly families = new Map<Sort, Family>();
  private readonly indexUses = new Map<Term, number>();
  private readonly extensionality: Extensionality;

  constructor(private readonly host: GroundHost) {
    this.extensionality = new Extensionality(host);
  }

  addTerm(term: Term, lit: Lit): void {
    if (term.symbol.connective === "=") {
      if (isArraySort(term.args[0].sort)) {
        this.familyOf(term.args[0].sort).equations.push({ term, lit });
      }
      return;
    }
    if (isArraySort(term.sort)) this.familyOf(term.sort).arrays.push(term);
    if (term.symbol.theory !== ARRAYS) return;
    const access = accessOf(term);
    this.familyOf(isSelect(term) ? term.args[0].sort : term.sort).accesses.push(access);
    for (const part of [access.index, access.element]) {
      if (part?.sort === this.host.bank.bool) this.host.add(part);
      else if (part !== undefined && isArraySort(part.sort)) this.share(part);
    }
  }

  share(term: Term): void {
    this.familyOf(term.sort).shared.add(term);
  }

  push(): void {}

  pop(): void {}

  finalCheck(): FinalCheck {
    this.bounded.clear();
    const { host } = this;
    const graphs = new Map<Sort, StoreGraph>();
    for (const [sort, { arrays, accesses }] of this.families) {
      if (arrays.length === 0) continue;
      host.budget.spend(3 * (arrays.length + accesses.length));
      graphs.set(sort, new StoreGraph(host.congruence, arrays, accesses));
    }
    for (const [sort, graph] of graphs) {
      if (this.checkAccesses(this.familyOf(sort), graph)) return "progress";
    }
    let verdict: FinalCheck = "consistent";
    for (const [sort, graph] of graphs) {
      const result = this.checkContents(sort, graph);
      if (result === "progress") return result;
      if (result !== "consistent") verdict = result;
    }
    return verdict;
  }

  startModel(builder: ModelBuilder): void {
    for (const sort of this.bounded) {
      const classes = this.host.congruence.classesOf(sort);
      builder.model.setUniverse(
        sort,
        classes.map((root) => builder.valueOf(root)),
      );
    }
  }

  buildValue(term: Term, builder: ModelBuilder): Term {
    const family = this.familyOf(term.sort);
    const contents = this.settle(family);
    const node = contents.graph.nodeOf(term);
    const cells = new Map<Term, Term>();
    for (const column of contents.columnsOf(node)) {
      const element = contents.cell(node, column);
      if (element !== undefined) cells.set(builder.valueOf(column.index), builder.valueOf(element));
    }
    this.host.budget.spend(5 * cells.size);
    const filler = contents.filler(node);
    const otherwise = filler ? builder.valueOf(filler) : this.newFiller(term, node, builder);
    return arrayValue(builder.model, term.sort, otherwise, cells);
  }

  private familyOf(sort: Sort): Family {
    let family = this.families.get(sort);
    if (family === undefined) this.families.set(sort, (family = new Family()));
    return family;
  }

  /**
   * Returns whether it added a lemma. Where arrays are equated, short lemmas often make the long
   * ones unnecessary, and the best are those that compare no indices.
   */
  private checkAccesses(family: Family, graph: StoreGraph): boolean {
    const { host } = this;
    let chosen = findDisagreements(host, graph);
    if (chosen.length === 0) return false;
    const upTo = (limit: number): Disagreement[] =>
      chosen.filter(({ edges }) => edges.length <= limit);
    const [direct, near] = [upTo(0), upTo(NEAR)];
    if (near.length < chosen.length && family.equations.length > 0 && family.patience > 0) {
      family.patience--;
      if (direct.length > 0) chosen = direct;
      else {
        host.budget.spend(10 * (family.accesses.length + family.arrays.length));
        const prints = new Contents(graph, family.commonFiller).fingerprints(host.registry);
        const lemmas = this.extensionality.equateNeighbours(graph, prints);
        if (lemmas.length > 0) family.patience += 2;
        if (lemmas.some(({ guesses }) => guesses === 0)) return true;
        if (lemmas.length + near.length > 0) chosen = near;
      }
    }
    refute(host, graph, chosen, this.indexUses);
    return true;
  }

  private checkContents(sort: Sort, graph: StoreGraph): FinalCheck {
    const { host } = this;
    const family = this.familyOf(sort);
    const [indexSort, elementSort] = sort.args;
    family.unequal = family.equations
      .filter(({ lit }) => host.value(lit) < 0)
      .map(({ term }) => term);
    family.isSettled = false;
    family.fillers = undefined;
    const needed = family.accesses.length + family.arrays.length;
    if (family.compared && host.registry.cardinality(elementSort) <= needed) {
      if (family.commonFiller === undefined) {
        host.add((family.commonFiller = host.registry.valueAt(elementSort, 0)));
        if (isArraySort(elementSort)) this.share(family.commonFiller);
        return "progress";
      }
    }
    const contents = (family.contents = new Contents(graph, family.commonFiller));
    const verdict = checkConstants(host, contents, indexSort, this.bounded);
    if (verdict !== "consistent" || !family.compared) return verdict;
    host.budget.spend(10 * needed);
    return this.extensionality.check(contents, family.unequal, family.shared)
      ? "progress"
      : verdict;
  }

  /**
   * Prefers to fill arrays with elements that they hold anyway, unless that makes two of them
   * equal. Such models are shorter, and more often satisfy a quantified formula about all cells.
   */
  private settle(family: Family): Contents {
    const contents = family.contents as Contents;
    if (family.isSettled) return contents;
    family.isSettled = true;
    const plainer = contents.withCommonestFillers();
    if (family.compared) {
      const { graph } = plainer;
      const prints = plainer.fingerprints(this.host.registry);
      const printOf = (array: Term): number => prints[graph.nodeOf(array)];
      const shared = new Set([...family.shared].map((array) => graph.nodeOf(array)));
      if (new Set([...shared].map((node) => prints[node])).size < shared.size) return contents;
      if (family.unequal.some(({ args }) => printOf(args[0]) === printOf(args[1]))) return contents;
    }
    return (family.contents = plainer);
  }

  /** An element that no access has and that no other tree is filled with, where that matters. */
  private newFiller({ sort }: Term, node: number, builder: ModelBuilder): Term {
    const family = this.familyOf(sort);
    const { graph } = family.contents as Contents;
    const size = builder.model.cardinality(sort.args[1]);
    const valueAt = (position: number): Term =>
      builder.model.valueAt(sort.args[1], position % size);
    if (!family.compared) return valueAt(0);
    if (family.fillers === undefined) {
      const fillers = (family.fillers = new Map<number, Term>());
      const taken = new Set(family.accesses.map(({ element }) => builder.valueOf(element)));
      let position = 0;
      for (const tree of new Set(graph.root)) {
        while (position < size && taken.has(valueAt(position))) position++;
        fillers.set(tree, valueAt(position++));
      }
    }
    // A datatype that holds arrays of itself can ask while the fillers are being chosen.
    return family.fillers.get(graph.root[node]) ?? valueAt(0);
  }
}
