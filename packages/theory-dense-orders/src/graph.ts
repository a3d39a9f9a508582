/**
 * Literals over a total order as a graph on the classes of equal terms: `a < b` is a strict edge,
 * and its negation a weak edge back. The literals have a model, in the rationals too, exactly when
 * the graph has no cycle. A cycle with a strict edge is a conflict; one without forces an equation.
 * Zarba, "C-tableaux", 2004, section 9, has the theory.
 */
import { derive, type Host, type Step, type Term } from "@satura/kernel";
import { stronglyConnected } from "@satura/kernel/calculus";
import { numberOf, Q, type Rational } from "@satura/theory-arithmetic";
import { isComparison, THEORY, type Order } from "./order.js";

interface Edge {
  readonly from: Term;
  readonly to: Term;
  readonly strict: boolean;
  /** The literal that would remove the edge; absent between two numerals. */
  readonly denial: Term | undefined;
}

/** What a search has settled on. */
export interface Assignment {
  classOf(term: Term): Term;
  isTrue(atom: Term): boolean;
}

export class OrderGraph {
  private readonly atoms: readonly Term[];
  private readonly numerals: readonly Edge[];

  constructor(
    private readonly host: Pick<Host, "bank" | "budget">,
    private readonly order: Order,
    terms: readonly Term[],
    private readonly assignment: Assignment,
  ) {
    this.atoms = terms.filter((term) => isComparison(order, term));
    const numerals = terms
      .filter((term) => term.sort === order.sort && numberOf(term) !== undefined)
      .sort((a, b) => Q.compare(numberOf(a) as Rational, numberOf(b) as Rational));
    this.numerals = numerals
      .slice(1)
      .map((to, i) => ({ from: numerals[i], to, strict: true, denial: undefined }));
  }

  /** Clauses that break the cycles under the current assignment. */
  lemmas(): Step[] {
    const { classOf } = this.assignment;
    const edges = [...this.numerals, ...this.atoms.map((atom) => this.edgeOf(atom))].filter(
      ({ from, to, strict }) => strict || classOf(from) !== classOf(to),
    );
    this.host.budget.spend(10 * this.atoms.length);
    const all = this.bySource(edges);
    const components = stronglyConnected(all.keys(), (vertex) =>
      (all.get(vertex) ?? []).map(({ to }) => classOf(to)),
    );
    const cyclic = edges.filter(
      ({ from, to }) => components.get(classOf(from)) === components.get(classOf(to)),
    );
    const strict = cyclic.filter((edge) => edge.strict);
    const leaving = this.bySource(cyclic);
    const broken = new Set<Edge>();
    const lemmas: Step[] = [];
    for (const edge of strict.length > 0 ? strict : cyclic) {
      if (broken.has(edge)) continue;
      const cycle = this.shortestCycle(edge, leaving);
      for (const part of cycle) broken.add(part);
      lemmas.push(this.lemma(cycle));
    }
    return lemmas;
  }

  private edgeOf(atom: Term): Edge {
    const [left, right] = atom.args;
    const strict = atom.symbol === this.order.less;
    return this.assignment.isTrue(atom)
      ? { from: left, to: right, strict, denial: this.host.bank.not(atom) }
      : { from: right, to: left, strict: !strict, denial: atom };
  }

  private bySource(edges: readonly Edge[]): Map<Term, Edge[]> {
    const leaving = new Map<Term, Edge[]>();
    for (const edge of edges) {
      const source = this.assignment.classOf(edge.from);
      if (leaving.get(source)?.push(edge) === undefined) leaving.set(source, [edge]);
    }
    return leaving;
  }

  /** Ends with `last`. */
  private shortestCycle(last: Edge, leaving: ReadonlyMap<Term, readonly Edge[]>): Edge[] {
    const { classOf } = this.assignment;
    const [start, goal] = [classOf(last.to), classOf(last.from)];
    const arrivals = new Map([[start, last]]);
    for (const vertex of arrivals.keys()) {
      if (arrivals.has(goal)) break;
      for (const edge of leaving.get(vertex) ?? []) {
        this.host.budget.spend(1);
        const target = classOf(edge.to);
        if (!arrivals.has(target)) arrivals.set(target, edge);
      }
    }
    const cycle = [last];
    for (let at = goal; at !== start; at = classOf(cycle[cycle.length - 1].from)) {
      cycle.push(arrivals.get(at) as Edge);
    }
    return cycle.reverse();
  }

  private lemma(cycle: readonly Edge[]): Step {
    const { bank } = this.host;
    const literals = cycle.flatMap(({ to, denial }, i) => {
      const { from } = cycle[(i + 1) % cycle.length];
      return [...(denial ? [denial] : []), ...(to === from ? [] : [bank.distinct([to, from])])];
    });
    const { from, to, strict } = cycle[cycle.length - 1];
    if (!strict) literals.push(bank.equal(from, to));
    const axioms = this.order.total.map(({ step }) => step);
    return derive(bank.or(literals), "cycle", axioms, THEORY);
  }
}
