/**
 * The literals of unit superposition, as a graph in which variants are one node that keeps all its
 * proofs. Korovin and Sticksel, "Labelled unit superposition calculi for instantiation-based
 * reasoning", 2010, attach such proofs as labels; here they are shared, and read backwards.
 *
 * A contradiction *demands* an instance of each premise. A demand travels along every proof of a
 * literal, also along those found later, until it reaches the clauses that selected the leaves.
 */
import { Unifier, type Host, type PlainLiteral, type Term } from "@satura/kernel";
import { Agenda } from "./agenda.js";
import type { Instance, Instances } from "./instances.js";
import { variablesOf } from "./tuples.js";

export interface Unit extends PlainLiteral {
  readonly variables: Term;
  readonly proofs: Proof[];
  /** The proofs in which it is a premise. */
  readonly uses: Proof[];
  readonly demanded: Set<Term>;
  /** The demands that have had their turn. */
  readonly demands: Term[];
  /** Whether it has a proof from literals that are selected now. */
  alive: boolean;
  state: "idle" | "waiting" | "active";
  /** When its state last changed to `active`, and from it. */
  entered: number;
  departed: number;
}

interface Proof {
  readonly conclusion: Unit;
  readonly premises: readonly Unit[];
  /** A leaf has no premises, but a clause that selected it. */
  readonly leaf: { readonly clause: Instance; readonly index: number } | undefined;
  /** The variables of each premise, or of the clause, in terms of those of the conclusion. */
  readonly images: readonly Term[];
  readonly variableCount: number;
  /** How many of the conclusion's demands it has passed on. */
  served: number;
}

/** A unit to activate, or a demand to pass on. */
export interface Task {
  readonly unit: Unit;
  readonly demand?: Term;
}

function isLive({ leaf, premises }: Proof): boolean {
  return leaf ? leaf.clause.selected === leaf.index : premises.every((unit) => unit.alive);
}

function weightOf({ left, right }: Unit): number {
  return left.size + right.size;
}

export class Units {
  readonly agenda = new Agenda<Task>();
  /** Holds the unifier of the inference that is being reported. */
  readonly unifier: Unifier;
  readonly all: Unit[] = [];
  private readonly byKey = new Map<string, Unit>();
  private readonly proofs: Proof[] = [];
  private readonly leaves = new Map<Instance, Proof[]>();
  private readonly composer: Unifier;

  constructor(
    private readonly host: Host,
    private readonly instances: Instances,
  ) {
    this.unifier = new Unifier(host);
    this.composer = new Unifier(host);
  }

  get proofCount(): number {
    return this.proofs.length;
  }

  /** Takes in the literal that `clause` has selected. */
  select(clause: Instance): void {
    const index = clause.selected;
    const leaves = this.leaves.get(clause) ?? [];
    this.leaves.set(clause, leaves);
    if (index in leaves) return;
    leaves[index] = this.record(clause.literals[index], [], [clause.variables], { clause, index });
  }

  /** Records that `literal`, which `unifier` has just built, follows from `premises`. */
  infer(literal: PlainLiteral, premises: readonly Unit[]): void {
    const images = premises.map((unit, i) =>
      this.unifier.apply(unit.variables, offsetOf(premises, i)),
    );
    this.record(literal, premises, images, undefined);
  }

  private record(
    literal: PlainLiteral,
    premises: readonly Unit[],
    tuples: readonly Term[],
    leaf: Proof["leaf"],
  ): Proof {
    const { composer } = this;
    this.host.budget.spend(40);
    const conclusion = this.intern(literal);
    const images = tuples.map((tuple) => composer.apply(tuple, 0));
    const { variableCount } = composer;
    const proof = { conclusion, premises, leaf, images, variableCount, served: 0 };
    this.proofs.push(proof);
    conclusion.proofs.push(proof);
    for (const premise of premises) premise.uses.push(proof);
    conclusion.alive = true;
    this.wake(conclusion);
    this.serve(proof);
    return proof;
  }

  /** Records that `premises` contradict each other under `unifier`. */
  refute(premises: readonly Unit[]): void {
    for (const [i, unit] of premises.entries()) {
      this.demand(unit, renumbered(this.unifier, unit.variables, offsetOf(premises, i)));
    }
  }

  pass(unit: Unit, demand: Term): void {
    unit.demands.push(demand);
    this.host.budget.spend(5 + unit.proofs.length);
    for (const proof of unit.proofs) if (isLive(proof)) this.serve(proof);
  }

  /** Works out which units are alive after selections have changed. */
  review(): void {
    this.host.budget.spend(3 * (this.all.length + this.proofs.length));
    for (const unit of this.all) unit.alive = false;
    const live = this.proofs.filter(isLive);
    for (const proof of live) {
      const { conclusion } = proof;
      this.serve(proof);
      if (conclusion.alive) continue;
      conclusion.alive = true;
      this.wake(conclusion);
      for (const use of conclusion.uses) if (isLive(use)) live.push(use);
    }
  }

  private wake(unit: Unit): void {
    if (unit.state !== "idle") return;
    unit.state = "waiting";
    this.agenda.push({ unit }, weightOf(unit));
  }

  /** Variables are numbered as they occur, so a variant is found by lookup, one way or the other. */
  private intern({ positive, left: first, right: second }: PlainLiteral): Unit {
    const { bank, budget } = this.host;
    let [left, right, key] = [first, second, ""];
    const find = (one: Term, other: Term): Unit | undefined => {
      this.composer.undo();
      [left, right] = [this.composer.apply(one, 0), this.composer.apply(other, 0)];
      return this.byKey.get((key = `${left.id}${positive ? "=" : "/"}${right.id}`));
    };
    let unit = find(first, second) ?? (right === bank.true ? undefined : find(second, first));
    if (unit !== undefined) return unit;
    budget.spend(40 + 4 * Math.min(left.size + right.size, 1000));
    unit = {
      positive,
      left,
      right,
      variables: variablesOf(bank, [left, right]),
      proofs: [],
      uses: [],
      demanded: new Set(),
      demands: [],
      alive: true,
      state: "idle",
      entered: 0,
      departed: 0,
    };
    this.byKey.set(key, unit);
    this.all.push(unit);
    return unit;
  }

  private demand(unit: Unit, demand: Term): void {
    this.host.budget.spend(4);
    if (unit.demanded.has(demand)) return;
    unit.demanded.add(demand);
    this.agenda.push({ unit, demand }, weightOf(unit) + demand.size - demand.args.length);
  }

  private serve(proof: Proof): void {
    const { composer } = this;
    const { conclusion, premises, leaf, images, variableCount } = proof;
    while (proof.served < conclusion.demands.length) {
      this.host.budget.spend(10);
      composer.undo();
      composer.unify(conclusion.variables, 0, conclusion.demands[proof.served++], variableCount);
      for (const [i, image] of images.entries()) {
        const values = renumbered(composer, image, 0);
        if (leaf) this.instances.instantiate(leaf.clause, values);
        else this.demand(premises[i], values);
      }
    }
  }
}

/** The second premise's variables come after those of the first. */
function offsetOf(premises: readonly Unit[], index: number): number {
  return index * premises[0].variables.args.length;
}

function renumbered(unifier: Unifier, term: Term, offset: number): Term {
  unifier.undo(unifier.mark);
  return unifier.apply(term, offset);
}
