/** The theories' solvers, each made when first needed and each with its own view of the core. */
import type {
  Budget,
  Congruence,
  GroundHost,
  GroundSolver,
  Justification,
  Lit,
  Registry,
  Sort,
  Statistics,
  Term,
  TermBank,
} from "@satura/kernel";
import type { Core } from "./core.js";
import type { Lemma } from "./origin.js";

/** One bit of a word stands for each solver. */
const MAX_SOLVERS = 31;

export class Member implements GroundHost {
  readonly bank: TermBank;
  readonly registry: Registry;
  readonly budget: Budget;
  readonly statistics: Statistics;
  readonly congruence: Congruence;
  readonly recordsProof: boolean;
  readonly trueLiteral = 0;
  readonly solver: GroundSolver;
  /** Its terms whose classes others rely on. */
  readonly shared = new Set<Term>();

  constructor(
    private readonly core: Core,
    readonly theory: string,
    readonly index: number,
    makeSolver: (host: GroundHost) => GroundSolver,
  ) {
    this.bank = core.bank;
    this.registry = core.registry;
    this.budget = core.budget;
    this.statistics = core.statistics;
    this.congruence = core.classes;
    this.recordsProof = core.recordsProof;
    this.solver = makeSolver(this);
  }

  literal(formula: Term): Lit {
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
    this.core.watch(lit, this.index);
  }

  prefer(lit: Lit): void {
    this.core.sat.prefer(lit);
  }

  addClause(clause: readonly Lit[], why?: Justification): void {
    this.core.sat.addClause(clause, this.lemma(why));
  }

  propagate(lit: Lit, token: number): void {
    this.core.imply(lit, this.index, token);
  }

  conflict(reasons: readonly Lit[], why?: Justification): void {
    this.core.refute(reasons, this.lemma(why));
  }

  share(term: Term): void {
    if (this.shared.has(term)) return;
    this.shared.add(term);
    this.solver.share?.(term);
  }

  lemma(why: Justification | undefined): Lemma | undefined {
    if (!this.recordsProof) return undefined;
    return { theory: this.theory, rule: why?.rule ?? "lemma", certificate: why?.certificate };
  }
}

export class Theories {
  readonly members: Member[] = [];
  private readonly byName = new Map<string, Member | undefined>();

  constructor(private readonly core: Core) {}

  named(name: string): Member | undefined {
    if (name === "") return undefined;
    const known = this.byName.get(name);
    return known !== undefined || this.byName.has(name) ? known : this.start(name);
  }

  ofSort(sort: Sort): Member | undefined {
    return this.named(sort.theory);
  }

  private start(name: string): Member | undefined {
    const { core, members } = this;
    const theory = core.registry.theory(name);
    const makeSolver = theory?.groundSolver?.bind(theory);
    this.byName.set(name, undefined);
    if (makeSolver === undefined || members.length === MAX_SOLVERS) return undefined;
    const member = new Member(core, name, members.length, makeSolver);
    if (member.index !== members.length) {
      throw new Error(`the ground solver of ${name} must not take in terms while it is being made`);
    }
    members.push(member);
    this.byName.set(name, member);
    for (let level = 0; level < core.trail.level; level++) member.solver.push();
    return member;
  }
}
