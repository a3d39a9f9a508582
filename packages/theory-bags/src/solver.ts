/**
 * A count is an integer that arithmetic chooses, so all checks wait for its values. One new element
 * can make up any size, by its count.
 * Zarba, "Combining multisets with integers", 2002.
 */
import { CollectionSolver } from "@satura/collections";
import type { FinalCheck, GroundHost, Lit, ModelBuilder, Term } from "@satura/kernel";
import { bagsOf, laws, type Bags } from "./bags.js";

export class BagSolver extends CollectionSolver<Bags> {
  constructor(host: GroundHost) {
    super(host, bagsOf(host.bank), laws);
  }

  override addTerm(term: Term, lit: Lit): void {
    super.addTerm(term, lit);
    if (this.c.operatorOf(term) === "at") this.state("natural", term);
  }

  finalCheck(): FinalCheck {
    return "consistent";
  }

  lastCall(): FinalCheck {
    const contents = this.readContents((term) => this.host.valueOf(term));
    const verdict = this.checkElements(contents);
    const group = verdict === "consistent" ? this.missized(contents).at(0) : undefined;
    if (group === undefined) return verdict;
    return this.relateSizes(group) ? "progress" : this.count(group, contents);
  }

  buildValue(bag: Term, builder: ModelBuilder): Term {
    const contents = this.contentsIn(builder);
    const entries = contents
      .members(bag)
      .map((it) => [builder.valueOf(it), contents.weight(it, bag)] as const);
    return this.c.value(bag.sort, new Map(entries));
  }
}
