/** The theories' solvers, each made when first needed and each with its own view of the core. */
import type {
  Budget,
  Congruence,
  GroundHost,
  GroundSolver,
  Justification,
  Lit,
  Registry,
  Service,
  Sort,
  Statistics,
  Term,
  TermBank,
  UndoTrail,
} from "@satura/kernel";
import { findService, type LemmaOptions } from "@satura/kernel/internal";
import type { Core } from "./core.js";
import type { Lemma } from "./origin.js";
import { relevantLiterals } from "./relevancy.js";

function tooEarly(theory: string): Error {
  return new Error(`the ground solver of ${theory} must not take in terms while it is being made`);
}

export class Member implements GroundHost {
  readonly bank: TermBank;
  readonly registry: Registry;
  readonly budget: Budget;
  readonly statistics: Statistics;
  readonly congruence: Congruence;
  readonly recordsProof: boolean;
  readonly isExhaustive: boolean;
  readonly trueLiteral = 0;
  readonly trail: UndoTrail;
  readonly solver: GroundSolver;
  /** Its place among the members, once its solver is made. */
  index = -1;
  /** Its terms whose classes others rely on. */
  readonly shared = new Set<Term>();

  constructor(
    private readonly core: Core,
    readonly theory: string,
    makeSolver: (host: GroundHost) => GroundSolver,
  ) {
    this.bank = core.bank;
    this.registry = core.registry;
    this.budget = core.budget;
    this.statistics = core.statistics;
    this.congruence = core.classes;
    this.recordsProof = core.recordsProof;
    this.isExhaustive = core.isExhaustive;
    this.trail = core.undo;
    this.solver = makeSolver(this);
  }

  service<Api>(key: Service<Api>): Api | undefined {
    return this.core.theories.service(key);
  }

  valueOf(term: Term): Term {
    return this.core.values.valueOf(term);
  }

  rewrite(term: Term): Term {
    return this.core.lemmas.simplifier.term(term);
  }

  lemma(formula: Term, why?: Justification, { droppable = false }: LemmaOptions = {}): boolean {
    this.requireFormula("lemma", formula);
    return this.core.lemmas.add({ formula, theory: why?.theory ?? this.theory, why, droppable });
  }

  literal(formula: Term): Lit {
    this.requireFormula("literal", formula);
    return this.core.encoder.literal(formula);
  }

  add(term: Term): void {
    this.core.encoder.add(term, this.theory);
  }

  newLiteral(meaning?: () => Term): Lit {
    return this.core.encoder.newLiteral(meaning);
  }

  formula(lit: Lit): Term {
    return this.core.encoder.formula(lit);
  }

  value(lit: Lit): number {
    return this.core.sat.value(lit);
  }

  watch(lit: Lit): void {
    if (this.index < 0) throw tooEarly(this.theory);
    this.core.watch(lit, this.index);
  }

  prefer(lit: Lit): void {
    this.core.sat.prefer(lit);
  }

  promote(lit: Lit): void {
    this.core.sat.promote(lit);
  }

  steer(literals: readonly Lit[]): void {
    this.core.steer(literals);
  }

  relevantLiterals(): Lit[] {
    return relevantLiterals(this.core);
  }

  addClause(clause: readonly Lit[], why?: Justification): void {
    this.requireLiterals("addClause", clause);
    this.core.sat.addClause(clause, this.origin(why));
  }

  propagate(lit: Lit, token: number): void {
    this.core.imply(lit, this.index, token);
  }

  conflict(reasons: readonly Lit[], why?: Justification): void {
    this.requireLiterals("conflict", reasons);
    this.core.refute(reasons, this.origin(why));
  }

  share(term: Term): void {
    if (this.shared.has(term)) return;
    this.shared.add(term);
    this.solver.share?.(term);
  }

  private requireFormula(call: string, formula: Term | undefined): void {
    if (formula?.sort !== this.bank.bool) throw new TypeError(`host.${call} takes a formula`);
  }

  private requireLiterals(call: string, literals: readonly Lit[]): void {
    const end = 2 * this.core.sat.variables;
    for (const lit of literals) {
      if (!(lit >= 0 && lit < end))
        throw new TypeError(`host.${call} takes what host.literal gives`);
    }
  }

  origin(why: Justification | undefined): Lemma | undefined {
    if (!this.recordsProof) return undefined;
    return {
      theory: why?.theory ?? this.theory,
      rule: why?.rule ?? "lemma",
      certificate: why?.certificate,
    };
  }
}

export class Theories {
  readonly members: Member[] = [];
  private readonly byName = new Map<string, Member | undefined>();
  private readonly starting = new Set<string>();

  constructor(private readonly core: Core) {}

  named(name: string): Member | undefined {
    if (name === "") return undefined;
    const known = this.byName.get(name);
    return known !== undefined || this.byName.has(name) ? known : this.start(name);
  }

  ofSort(sort: Sort): Member | undefined {
    return this.named(sort.theory);
  }

  service<Api>(key: Service<Api>): Api | undefined {
    return findService(this.named(key.theory)?.solver.services, key);
  }

  /** A solver that asks for a service while it is being made comes after the one that offers it. */
  private start(name: string): Member | undefined {
    const { core, members, starting } = this;
    const theory = core.registry.theory(name);
    const makeSolver = theory?.groundSolver?.bind(theory);
    if (starting.has(name)) throw tooEarly(name);
    starting.add(name);
    const member = makeSolver && new Member(core, name, makeSolver);
    starting.delete(name);
    this.byName.set(name, member);
    if (member === undefined) return undefined;
    member.index = members.push(member) - 1;
    for (let level = 0; level < core.trail.level; level++) member.solver.push?.();
    return member;
  }
}
