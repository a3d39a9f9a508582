/**
 * A ground rewrite system kept convergent: each term rewrites to the representative of its class,
 * and two rules with one left side are resolved at once. It remembers why terms are equal.
 * Nieuwenhuis and Oliveras, "Proof-producing congruence closure", 2005.
 */
import { postorder, type Budget, type Step, type Term } from "@satura/kernel";

/** A proof, made only if it is needed. Without one, the terms have equal arguments. */
type Reason = (() => Step) | undefined;

interface Class {
  readonly members: Term[];
  /** The applications that have an argument here. */
  readonly uses: Term[];
}

export class Equations {
  private readonly classes = new Map<Term, Class>();
  private readonly leftSides = new Map<string, Term>();
  private readonly forest = new Map<Term, { parent: Term; reason: Reason }>();

  constructor(private readonly budget: Budget) {}

  get terms(): Iterable<Term> {
    return this.classes.keys();
  }

  normalForm(term: Term): Term {
    return this.classOf(term).members[0];
  }

  /** The first term to be added that has the same head and equal arguments. */
  ruleFor(term: Term): Term | undefined {
    return this.leftSides.get(this.keyOf(term));
  }

  add(root: Term): void {
    postorder(
      root,
      (term) => this.classes.has(term),
      (term) => {
        this.budget.spend(12);
        this.classes.set(term, { members: [term], uses: [] });
        for (const arg of term.args) this.classOf(arg).uses.push(term);
        const twin = this.register(term);
        if (twin !== term) this.equate(term, twin, undefined);
      },
    );
  }

  equate(left: Term, right: Term, reason: Reason): void {
    this.add(left);
    this.add(right);
    const pending: [Term, Term, Reason][] = [[left, right, reason]];
    for (const [a, b, why] of pending) {
      const swap = this.classOf(a).members.length > this.classOf(b).members.length;
      const [from, to] = swap ? [b, a] : [a, b];
      const [small, large] = [this.classOf(from), this.classOf(to)];
      if (small === large) continue;
      this.budget.spend(6 + 2 * small.members.length + 6 * small.uses.length);
      this.link(from, to, why);
      for (const member of small.members) {
        this.classes.set(member, large);
        large.members.push(member);
      }
      for (const use of small.uses) {
        const twin = this.register(use);
        if (twin !== use) pending.push([use, twin, undefined]);
        large.uses.push(use);
      }
    }
  }

  /** Equations from which `left = right` follows by congruence. */
  explain(left: Term, right: Term): Step[] {
    const steps = new Set<Step>();
    const explained = new Set<Term>();
    const pending = [[left, right]];
    for (const [a, b] of pending) {
      const [up, down] = [this.pathToRoot(a), this.pathToRoot(b)];
      while (up.length > 0 && up.at(-1) === down.at(-1)) [up, down].forEach((path) => path.pop());
      for (const term of [...up, ...down]) {
        const edge = this.forest.get(term);
        if (edge === undefined || explained.has(term)) continue;
        explained.add(term);
        if (edge.reason !== undefined) steps.add(edge.reason());
        else term.args.forEach((arg, i) => pending.push([arg, edge.parent.args[i]]));
      }
    }
    return [...steps];
  }

  private classOf(term: Term): Class {
    return this.classes.get(term) as Class;
  }

  private keyOf({ symbol, args }: Term): string {
    return `${symbol.id}:${args.map((arg) => this.normalForm(arg).id).join()}`;
  }

  private register(term: Term): Term {
    const key = this.keyOf(term);
    const twin = this.leftSides.get(key) ?? term;
    this.leftSides.set(key, twin);
    return twin;
  }

  /** Hangs `from` under `to`, turning round the edges between it and its old root. */
  private link(from: Term, to: Term, reason: Reason): void {
    let [child, edge] = [from, { parent: to, reason }];
    for (;;) {
      const old = this.forest.get(child);
      this.forest.set(child, edge);
      if (old === undefined) return;
      [child, edge] = [old.parent, { parent: child, reason: old.reason }];
    }
  }

  private pathToRoot(term: Term): Term[] {
    const path: Term[] = [];
    for (let at: Term | undefined = term; at !== undefined; at = this.forest.get(at)?.parent) {
      path.push(at);
    }
    this.budget.spend(path.length);
    return path;
  }
}
