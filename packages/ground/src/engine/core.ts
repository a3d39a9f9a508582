/**
 * Passes assignments from the SAT solver to the closure and the theories, and their consequences
 * back. Nieuwenhuis, Oliveras and Tinelli, "Solving SAT and SAT Modulo Theories", 2006.
 */
import type { Budget, Lit, Registry, Statistics, Term, TermBank } from "@satura/kernel";
import { grown, IntStack, roomFor } from "../arrays.js";
import { Ackermann, type LemmaSink } from "../closure/ackermann.js";
import { Classes } from "../closure/classes.js";
import { Closure, type ClosureListener } from "../closure/closure.js";
import { CONGRUENT } from "../closure/forest.js";
import type { Node } from "../closure/nodes.js";
import { SPEED_UPS } from "../speed-ups/service.js";
import { SatSolver, type Extension } from "../sat/solver.js";
import type { Trail } from "../sat/trail.js";
import { Audiences } from "./audiences.js";
import { Encoder } from "./encoder.js";
import { Lemmas } from "./lemmas.js";
import { ModelReader } from "./model.js";
import { CONGRUENCE, type Origin } from "./origin.js";
import { Theories } from "./theories.js";
import { UndoStack } from "./undo-trail.js";

export interface Services {
  readonly registry: Registry;
  readonly budget: Budget;
  readonly statistics: Statistics;
}

export interface EngineOptions {
  readonly seed?: number;
  /** Makes a refutation a full proof. */
  readonly proof?: boolean;
  /** Makes a refutation rest only on the steps that were used, instead of on all. */
  readonly core?: boolean;
  /** Says that the caller can do nothing with a `sat` that has obstacles. */
  readonly exhaustive?: boolean;
}

/** In place of a solver's index. */
const CLOSURE = -1;

export class Core implements Extension<Origin>, ClosureListener, LemmaSink {
  readonly bank: TermBank;
  readonly registry: Registry;
  readonly budget: Budget;
  readonly statistics: Statistics;
  readonly recordsProof: boolean;
  readonly isExhaustive: boolean;
  readonly sat: SatSolver<Origin>;
  readonly trail: Trail;
  readonly closure: Closure;
  readonly classes: Classes;
  readonly theories: Theories;
  readonly encoder: Encoder;
  readonly lemmas = new Lemmas(this);
  /** Whether a solver has asked for a restart that has not happened yet. */
  isSteered = false;
  readonly undo = new UndoStack();
  private readonly ackermann: Ackermann;
  private readonly audiences = new Audiences();
  private reader: ModelReader | undefined;
  /** Literals to decide before all others, the last one first. */
  private course: Lit[] = [];

  /** The literals before this position of the trail have been passed on. */
  private head = 0;
  /** By variable: the audience that watches it, and where on the trail it was last passed on. */
  private watchers = new Int32Array(0);
  private positions = new Int32Array(0);
  /** By implied variable: who implied it, with which token, and what `head` was. */
  private owners = new Int32Array(0);
  private tokens = new Int32Array(0);
  private horizons = new Int32Array(0);
  private horizon = 0;
  /** An implied literal that was false. It is explained once its solver has returned. */
  private failed: { lit: Lit; owner: number; token: number } | undefined;
  /** Pairs of a variable and a solver that began to watch it after it was passed on. */
  private readonly overdue = new IntStack();
  /** The same with the level at which the solver was told, to tell it again below that. */
  private readonly toldLate = new IntStack();

  constructor(
    services: Services,
    { seed, proof = false, core = false, exhaustive = false }: EngineOptions,
    /** The formulas that are asserted or assumed now. */
    readonly formulas: () => Term[],
  ) {
    this.registry = services.registry;
    this.bank = services.registry.bank;
    this.budget = services.budget;
    this.statistics = services.statistics;
    this.recordsProof = proof;
    this.isExhaustive = exhaustive;
    this.sat = new SatSolver(this.budget, {
      seed,
      proof: proof || core,
      elimination: this.registry.service(SPEED_UPS)?.Elimination,
    });
    this.sat.extend(this);
    this.trail = this.sat.trail;
    this.closure = new Closure(this.bank, this.trail, this);
    this.classes = new Classes(this.closure);
    this.ackermann = new Ackermann(this.closure.nodes, this);
    this.theories = new Theories(this);
    this.encoder = new Encoder(this);
  }

  get hasConflict(): boolean {
    return this.failed !== undefined || this.sat.hasConflict;
  }

  /** Whether something has been added or assigned that not every part has seen. */
  get hasNews(): boolean {
    return this.sat.hasNews || this.hasUntold;
  }

  private get hasUntold(): boolean {
    return (
      this.head < this.trail.size ||
      this.failed !== undefined ||
      this.overdue.size > 0 ||
      this.closure.hasWork ||
      !this.lemmas.isEmpty
    );
  }

  /** The values of terms under a full assignment. They stay the same until `forgetValues`. */
  get values(): ModelReader {
    return (this.reader ??= new ModelReader(this));
  }

  steer(literals: readonly Lit[]): void {
    this.course = literals.toReversed();
    this.isSteered = true;
  }

  forgetValues(): void {
    this.reader = undefined;
  }

  newLiteral(): Lit {
    const lit = this.sat.newLiteral();
    if (lit >> 1 === this.watchers.length) {
      const capacity = roomFor(lit >> 1);
      this.watchers = grown(this.watchers, capacity);
      this.positions = grown(this.positions, capacity);
      this.owners = grown(this.owners, capacity);
      this.tokens = grown(this.tokens, capacity);
      this.horizons = grown(this.horizons, capacity);
    }
    return lit;
  }

  watch(lit: Lit, solver: number): void {
    const variable = lit >> 1;
    const audience = this.audiences.with(
      this.watchers[variable],
      this.theories.members[solver].solver,
    );
    if (audience === this.watchers[variable]) return;
    this.watchers[variable] = audience;
    this.sat.freeze(lit);
    if (!this.wasPassedOn(variable, this.head)) return;
    this.overdue.push(variable);
    this.overdue.push(solver);
  }

  imply(lit: Lit, owner: number, token: number): void {
    if (owner !== CLOSURE) this.sat.freeze(lit);
    const value = this.trail.values[lit];
    if (value > 0 || this.hasConflict) return;
    if (value < 0) {
      this.failed = { lit, owner, token };
      return;
    }
    this.owners[lit >> 1] = owner;
    this.tokens[lit >> 1] = token;
    this.horizons[lit >> 1] = this.head;
    this.sat.imply(lit);
  }

  refute(reasons: readonly Lit[], origin: Origin | undefined): void {
    if (this.hasConflict) return;
    const clause = reasons.map((reason) => reason ^ 1);
    if (clause.some((lit) => this.sat.value(lit) >= 0)) {
      throw new Error("a ground solver reported a conflict among literals that are not all true");
    }
    this.sat.refute(clause, origin);
  }

  propagate(): void {
    const { sat } = this;
    this.ackermann.flush(sat.conflicts);
    do {
      this.lemmas.flush();
      this.passOn();
      for (const { solver } of this.theories.members) {
        if (this.hasNews) break;
        solver.propagate?.();
      }
      if (this.failed !== undefined) this.explainFailure(this.failed);
    } while (!sat.hasNews && this.hasUntold);
    this.trail.ticks += this.closure.ticks + this.closure.forest.ticks;
    this.closure.ticks = this.closure.forest.ticks = 0;
  }

  explain(lit: Lit, reasons: Lit[]): Origin | undefined {
    this.horizon = this.horizons[lit >> 1];
    return this.explainBy(this.owners[lit >> 1], lit, this.tokens[lit >> 1], reasons);
  }

  decide(proposed: Lit): Lit {
    while (this.course.length > 0) {
      const lit = this.course.pop() as Lit;
      if (this.trail.values[lit] === 0) return lit;
    }
    for (const solver of this.audiences.solvers[this.watchers[proposed >> 1]]) {
      const phase = solver.phase?.(proposed) ?? 0;
      if (phase !== 0) return phase < 0 ? proposed ^ 1 : proposed;
    }
    return proposed;
  }

  push(): void {
    this.closure.push();
    this.undo.openLevel();
    for (const { solver } of this.theories.members) solver.push?.();
  }

  pop(levels: number): void {
    const { trail, toldLate, overdue } = this;
    this.head = Math.min(this.head, trail.size);
    this.failed = undefined;
    this.closure.pop(levels);
    while (toldLate.size > 0 && toldLate.items[toldLate.size - 1] > trail.level) {
      toldLate.size -= 3;
      overdue.push(toldLate.items[toldLate.size]);
      overdue.push(toldLate.items[toldLate.size + 1]);
    }
    let kept = 0;
    for (let i = 0; i < overdue.size; i += 2) {
      if (trail.values[2 * overdue.items[i]] === 0) continue;
      overdue.items[kept++] = overdue.items[i];
      overdue.items[kept++] = overdue.items[i + 1];
    }
    overdue.size = kept;
    this.undo.leaveLevels(levels);
    for (const { solver } of this.theories.members) solver.pop?.(levels);
  }

  implied(lit: Lit, node: Node): void {
    this.imply(lit, CLOSURE, node);
  }

  clashed(from: Node, to: Node, label: number): void {
    const { forest, nodes } = this.closure;
    const reasons: Lit[] = [];
    forest.require(from, nodes.roots[from]);
    forest.require(to, nodes.roots[to]);
    forest.requireEdge(from, to, label, reasons);
    this.horizon = this.head;
    forest.explain(reasons, this.ackermann);
    this.refute(reasons, CONGRUENCE);
  }

  merged(root: Node, absorbed: Node, from: Node, to: Node, label: number): void {
    if (this.theories.members.length === 0) return;
    const { terms } = this.closure.nodes;
    const solver = this.theories.ofSort(terms[root].sort)?.solver;
    if (solver === undefined || this.hasConflict) return;
    if (solver.usesCongruence) solver.merge?.(terms[root], terms[absorbed]);
    // A solver outside the closure learns of a congruence through the atom that it implies.
    else if (!solver.follow?.(terms[root], terms[absorbed]) && label === CONGRUENT)
      this.equation(terms[from], terms[to]);
  }

  equation(left: Term, right: Term): Lit {
    return this.encoder.equation(left, right);
  }

  addLemma(clause: readonly Lit[]): void {
    this.sat.addClause(clause, CONGRUENCE);
  }

  precedes(lit: Lit): boolean {
    return this.trail.values[lit] > 0 && this.wasPassedOn(lit >> 1, this.horizon);
  }

  private wasPassedOn(variable: number, before: number): boolean {
    const position = this.positions[variable];
    return position < before && this.trail.literals[position] >> 1 === variable;
  }

  private passOn(): void {
    const { trail, closure, overdue, toldLate } = this;
    const { members } = this.theories;
    while (overdue.size > 0 && !this.hasConflict) {
      const solver = overdue.pop();
      const variable = overdue.pop();
      toldLate.pushTriple(variable, solver, trail.level);
      members[solver].solver.assert?.(2 * variable + Number(trail.values[2 * variable] < 0));
    }
    const start = this.head;
    for (const end = trail.size; this.head < end && !this.hasConflict;) {
      const lit = trail.literals[this.head];
      this.positions[lit >> 1] = this.head++;
      closure.assert(lit);
      const audience = this.audiences.solvers[this.watchers[lit >> 1]];
      for (let i = 0; i < audience.length; i++) audience[i].assert?.(lit);
    }
    trail.ticks += 2 * (this.head - start);
    closure.propagate();
  }

  private explainBy(owner: number, lit: Lit, token: number, reasons: Lit[]): Origin | undefined {
    if (owner === CLOSURE) {
      const { forest, nodes } = this.closure;
      forest.require(token, nodes.roots[token]);
      forest.explain(reasons, this.ackermann);
      return CONGRUENCE;
    }
    const member = this.theories.members[owner];
    if (member.solver.explain === undefined) {
      throw new Error(`the ground solver of ${member.theory} propagates but cannot explain`);
    }
    return member.origin(member.solver.explain(lit, token, reasons));
  }

  private explainFailure({ lit, owner, token }: { lit: Lit; owner: number; token: number }): void {
    const reasons: Lit[] = [];
    this.failed = undefined;
    this.horizon = this.head;
    const origin = this.explainBy(owner, lit, token, reasons);
    reasons.push(lit ^ 1);
    this.refute(reasons, origin);
  }
}
