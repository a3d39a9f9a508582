/**
 * Numbers often serve as mere names: data, addresses or states, which are only ever equated. Where
 * most atoms are such equations, they are left to the congruence closure. The simplex then knows
 * only the anchors, which are the terms that arithmetic builds or looks at, and is told when two of
 * them come to be in one class. De Moura and Bjørner, "Model-based theory combination", 2007.
 */
import type { GroundHost, Lit, Sort, Term } from "@satura/kernel";
import { operatorOf, Q, type Rational } from "@satura/numbers";

/** Fewer equations are not worth a second mechanism. */
const FEWEST_EQUATIONS = 32;

export class Anchors {
  /** `undecided` until the first search. `off` gives every equation to the simplex. */
  private state: "undecided" | "on" | "off";
  private readonly operands = new Set<Term>();
  /** The equations that the simplex does not have. */
  private readonly withheld = new Map<Term, Lit>();
  private readonly sorts = new Set<Sort>();
  private atoms = 0;
  /** By the root of a class, an anchor in it. It misses terms that became anchors after a merge. */
  private readonly byRoot = new Map<Term, Term>();
  /** As of the last final check, by root: an anchor, or else a value that no anchor has. */
  private readonly leaders = new Map<Term, Term>();
  private readonly spareValues = new Map<Term, Rational>();

  constructor(
    private readonly host: GroundHost,
    /** Gives an equation to the simplex. */
    private readonly define: (equation: Term, lit: Lit) => void,
  ) {
    this.state = host.isExhaustive ? "undecided" : "off";
  }

  get isOn(): boolean {
    return this.state === "on";
  }

  /** Must see every term of the theory. Says whether it is an equation that the simplex is spared. */
  withholds(term: Term, lit: Lit): boolean {
    if (this.state === "off") return false;
    if (lit >= 0) this.atoms++;
    if (operatorOf(term) !== undefined) for (const arg of term.args) this.operands.add(arg);
    if (term.symbol.connective !== "=" || this.joinsAnchors(term)) return false;
    this.withheld.set(term, lit);
    if (this.isOn) this.leaveToClosure(term);
    return true;
  }

  /** Must be called before any final check. After the first call, it can only give up. */
  decide(isLinear: boolean): void {
    if (this.isOn && !isLinear) return this.giveUp();
    if (this.state !== "undecided") return;
    const equations = [...this.withheld.keys()];
    const count = equations.filter((equation) => !this.joinsAnchors(equation)).length;
    const pays = isLinear && count >= FEWEST_EQUATIONS && 2 * count >= this.atoms;
    this.state = pays ? "on" : "off";
    for (const equation of equations) {
      if (pays && !this.joinsAnchors(equation)) this.leaveToClosure(equation);
      else this.handOver(equation);
    }
    if (pays) this.host.statistics.add("arithmetic.closureEquations", count);
    else this.operands.clear();
  }

  merge(root: Term, absorbed: Term): void {
    this.sorts.add(root.sort);
    const arriving = this.anchorOf(absorbed);
    if (arriving === undefined) return;
    const present = this.anchorOf(root);
    if (present === undefined) this.host.trail.set(this.byRoot, root, arriving);
    else this.compare(present, arriving);
  }

  /** In a final check: the terms whose classes need values of their own, in place of `shared`. */
  choose(shared: readonly Term[]): readonly Term[] {
    if (!this.isOn) return shared;
    const { leaders, host } = this;
    for (const { sort } of shared) this.sorts.add(sort);
    leaders.clear();
    for (const root of this.roots()) {
      const members = host.congruence.members(root);
      const leader = members.find((member) => this.isAnchor(member));
      host.budget.spend(2 * members.length);
      if (leader !== undefined) leaders.set(root, leader);
    }
    return [...leaders.values()];
  }

  /**
   * After `choose`: whether anchors have equal values just where their classes are equal. If not,
   * it has given the simplex equations between them.
   */
  reconcile(valueOf: (anchor: Term) => Rational): boolean {
    if (!this.isOn) return true;
    const { congruence } = this.host;
    const holders = new Map<string, Term>();
    const pairs: [Term, Term][] = [];
    let greatest: Rational = 0;
    for (const [root, leader] of this.leaders) {
      const value = valueOf(leader);
      for (const member of congruence.members(root))
        if (this.isAnchor(member) && !Q.equals(valueOf(member), value))
          pairs.push([leader, member]);
      const key = `${leader.sort.id} ${Q.show(value)}`;
      const holder = holders.get(key);
      if (holder === undefined) holders.set(key, leader);
      else pairs.push([holder, leader]);
      if (Q.compare(value, greatest) > 0) greatest = Q.ceil(value);
    }
    for (const [left, right] of pairs) this.host.prefer(this.compare(left, right));
    this.spareValues.clear();
    for (const root of this.roots())
      if (!this.leaders.has(root)) this.spareValues.set(root, (greatest = Q.add(greatest, 1)));
    return pairs.length === 0;
  }

  /** After `reconcile`: the value of a class without an anchor. */
  spareValueOf(term: Term): Rational | undefined {
    return this.isOn ? this.spareValues.get(this.host.congruence.find(term)) : undefined;
  }

  /** After `reconcile`: the term whose value in the simplex is that of `term`. */
  leaderOf(term: Term): Term {
    return (this.isOn ? this.leaders.get(this.host.congruence.find(term)) : undefined) ?? term;
  }

  /** Non-linear solvers propose values for all terms, and so must see every equation and congruence. */
  private giveUp(): void {
    this.state = "off";
    for (const equation of [...this.withheld.keys()]) this.handOver(equation);
    const pairs = this.roots().flatMap((root) =>
      this.host.congruence.members(root).map((member) => [root, member]),
    );
    for (const [root, member] of pairs) if (root !== member) this.compare(root, member);
  }

  private roots(): Term[] {
    return [...this.sorts].flatMap((sort) => this.host.congruence.classesOf(sort));
  }

  private isAnchor(term: Term): boolean {
    return (
      term.symbol.kind === "value" || this.operands.has(term) || operatorOf(term) !== undefined
    );
  }

  private joinsAnchors({ args }: Term): boolean {
    return this.isAnchor(args[0]) && this.isAnchor(args[1]);
  }

  private anchorOf(root: Term): Term | undefined {
    return this.isAnchor(root) ? root : this.byRoot.get(root);
  }

  private leaveToClosure({ args }: Term): void {
    for (const side of args) this.host.add(side);
  }

  private handOver(equation: Term): void {
    const lit = this.withheld.get(equation);
    this.withheld.delete(equation);
    if (lit !== undefined) this.define(equation, lit);
  }

  /** The equation between two anchors, which the closure and the simplex then both have. */
  private compare(left: Term, right: Term): Lit {
    const equation = this.host.bank.equal(left, right);
    const lit = this.host.literal(equation);
    this.handOver(equation);
    return lit;
  }
}
