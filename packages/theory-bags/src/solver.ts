/**
 * A count is an integer that arithmetic chooses, so all checks wait for its values. One new element
 * can make up any size, by its count.
 * Zarba, "Combining multisets with integers", 2002.
 */
import { CollectionSolver, type Contents } from "@satura/collections";
import type { FinalCheck, GroundHost, Lit, ModelBuilder, Term } from "@satura/kernel";
import { bagsOf, laws, type Bags } from "./bags.js";

export class BagSolver extends CollectionSolver<Bags> {
  private readonly products: Term[] = [];
  private readonly conversions: Term[] = [];

  constructor(host: GroundHost) {
    super(host, bagsOf(host.bank), laws);
  }

  override addTerm(term: Term, lit: Lit): void {
    super.addTerm(term, lit);
    const operator = this.c.operatorOf(term);
    if (operator === "at") this.state("natural", term);
    if (operator === "to_set") this.state("support", term);
    if (operator === "product") this.products.push(term);
    if (operator !== "from_set") return;
    this.conversions.push(term);
    // Counting gives a name to each element that a size adds to the set.
    this.state("size", term);
  }

  finalCheck(): FinalCheck {
    return "consistent";
  }

  lastCall(): FinalCheck {
    const contents = this.readContents((term) => this.host.valueOf(term));
    const verdict = this.checkElements(contents);
    if (verdict !== "consistent") return verdict;
    if (this.readResults(contents)) return "progress";
    const traversed = this.checkTraversals(contents);
    const group = traversed === "progress" ? undefined : this.missized(contents).at(0);
    if (group === undefined) return traversed;
    return this.relateSizes(group) ? "progress" : this.count(group, contents);
  }

  buildValue(bag: Term, builder: ModelBuilder): Term {
    const contents = this.contentsIn(builder);
    const entries = contents
      .members(bag)
      .map((it) => [builder.valueOf(it), contents.weight(it, bag)] as const);
    return this.c.value(bag.sort, new Map(entries));
  }

  /** Reads each product and each bag of a set at all the elements that its operands may give it. */
  private readResults(contents: Contents): boolean {
    const { tuples } = this.c.sets;
    const rows = (table: Term): (readonly Term[])[] =>
      contents.members(table).map((row) => tuples.componentsOf(row));
    const ofProducts = this.products.flatMap((product) => {
      const [left, right] = product.args.map(rows);
      return this.repair(
        product,
        left.flatMap((a) => right.map((b) => tuples.make([...a, ...b]))),
      );
    });
    const ofSets = this.conversions.flatMap((bag) =>
      this.repair(bag, this.host.congruence.classesOf(bag.sort.args[0])),
    );
    return [...ofProducts, ...ofSets].includes(true);
  }
}
