/**
 * The given-clause loop, in the form where waiting clauses take no part in simplification.
 * Denzinger, Kronenburg and Schulz, "DISCOUNT", 1997; Schulz, "E: a brainiac theorem prover", 2002.
 */
import type { PlainClause, PlainLiteral } from "../clausify/index.js";
import { Ledger, type Budget, type Search, type Statistics } from "../control/index.js";
import { GREATER, type Comparison, type LiteralOrder, type Ordering } from "../ordering/index.js";
import { multisetLiteralOrder } from "../ordering/literal-order.js";
import type { Step } from "../proof/index.js";
import type { Term, TermBank } from "../terms/index.js";
import { NONE } from "../terms/lists.js";
import { Matcher, Unifier } from "../unification/index.js";
import { Cases } from "./cases.js";
import { Clause, stepOf, unite, type Assumption } from "./clause.js";
import { ClauseStore, type Waiting } from "./clause-store.js";
import { countVariables, maximalLiterals } from "./eligibility.js";
import type { Observer, SaturationOptions, Splitter } from "./options.js";
import { DEFAULT_QUEUES, PassiveQueues } from "./passive.js";
import { RuleSet } from "./rule-set.js";
import { builtInRules } from "./rules/index.js";
import { Rewriter } from "./rules/rewriter.js";
import { Superposition } from "./rules/superposition.js";

/** `saturated` means satisfiable only if the ledger is empty. */
export type SaturationStatus = "running" | "refuted" | "saturated";

/** Few enough that forgotten terms die young, and enough that siblings share normal forms. */
const SCRATCH_TERMS = 1500;

/** It can be given more clauses and run again, unless `LimitReached` has unwound it. */
export class Saturation {
  readonly options: SaturationOptions;
  readonly bank: TermBank;
  readonly budget: Budget;
  readonly ordering: Ordering;
  readonly literalOrder: LiteralOrder;
  readonly ledger: Ledger;
  /** For the use of rules, which must `undo` before they start. Eager rules run within `conclude`. */
  readonly unifier: Unifier;
  readonly matcher: Matcher;
  /** @internal For the built-in generating rules, whose bindings no other rule may disturb. */
  readonly ownUnifier: Unifier;
  readonly counts = { chosen: 0, activated: 0, generated: 0, kept: 0, retired: 0 };
  /** The empty clause, once it is derived. */
  contradiction: Clause | undefined = undefined;

  private readonly activeSet = new Set<Clause>();
  private readonly history: Clause[] = [];
  private readonly store: ClauseStore;
  private readonly passive: PassiveQueues;
  private readonly rewriter: Rewriter;
  private readonly superposition: Superposition;
  private readonly rules: RuleSet;
  private readonly cases = new Cases();
  private readonly splitter: Splitter | undefined;
  private readonly compact: boolean;
  private readonly deletesOrphans: boolean;
  /** Stored clauses that are to be admitted before the next choice. */
  private readonly arrivals: number[] = [];
  /** Whether the terms being built will be forgotten, and whether that is called off. */
  private inScratch = false;
  private keepScratch = false;
  /** A splitter uses the unifier, which a generating rule still needs after `conclude`. */
  private defersSplits = false;
  private reported: Partial<Record<string, number>> = {};

  constructor(
    host: {
      readonly bank: TermBank;
      readonly budget: Budget;
      readonly observe?: () => Observer | undefined;
    },
    options: SaturationOptions,
  ) {
    const observer = options.observer ?? host.observe?.();
    this.options = { ...options, observer };
    this.bank = host.bank;
    this.budget = host.budget;
    this.ordering = options.ordering;
    this.literalOrder = options.literalOrder ?? multisetLiteralOrder(this.ordering, host.bank.true);
    this.ledger = options.ledger ?? new Ledger();
    this.unifier = new Unifier(host, options.admits);
    this.ownUnifier = new Unifier(host, options.admits);
    this.matcher = new Matcher(host, options.admits);
    this.store = new ClauseStore(options.packing?.(host.bank, this.history));
    this.passive = new PassiveQueues(options.queues ?? DEFAULT_QUEUES, this.store, this);
    this.rewriter = new Rewriter(this);
    this.superposition = new Superposition(this);
    const added = options.rules?.(this) ?? [];
    this.rules = new RuleSet(builtInRules(this, this.rewriter, this.superposition, added), this);
    this.splitter = options.splitter?.(this);
    this.compact = options.packing !== undefined && observer === undefined && this.rules.forgetful;
    this.deletesOrphans = options.without?.includes("orphan-deletion") !== true;
  }

  /** The clauses among which all inferences are drawn; after saturation, the persistent set. */
  get active(): ReadonlySet<Clause> {
    return this.activeSet;
  }

  get passiveCount(): number {
    return this.passive.size + this.arrivals.length;
  }

  get refutation(): Step | undefined {
    return this.contradiction === undefined ? undefined : this.proofOf(this.contradiction);
  }

  /** Rules may call this too, unless they claim to be forgetful. */
  add(clause: Clause | PlainClause): void {
    const own = "parents" in clause ? clause : Clause.from(clause);
    this.arrivals.push(this.store.put({ clause: own, premises: NONE }));
  }

  /** Activates a clause as it is, and draws no inference with the clauses that are active now. */
  addSaturated(clause: Clause | PlainClause): Clause {
    const own = "parents" in clause ? clause : Clause.from(clause);
    if (own.literals.length === 0) this.contradiction ??= own;
    else this.activate(own);
    return own;
  }

  *run(): Search<"refuted" | "saturated"> {
    for (;;) {
      const status = this.step();
      if (status !== "running") return status;
      if (this.budget.shouldYield) yield;
    }
  }

  /** Chooses one clause, simplifies it, simplifies with it, and draws its inferences. */
  step(): SaturationStatus {
    const status = this.turn();
    if (status !== "running") this.options.observer?.ended?.(this);
    return status;
  }

  proofOf(clause: Clause): Step {
    return stepOf(this.bank, clause);
  }

  plain(clause: Clause): PlainClause {
    return { literals: clause.literals, step: this.proofOf(clause), goal: clause.goal };
  }

  /**
   * Rewrites with the active unit equations. It adds those it uses to `used`, and then also the
   * certificate of a `demodulation` step to `redexes`.
   */
  normalForm(term: Term, used?: Clause[], redexes?: Term[]): Term {
    this.rewriter.begin(used, redexes);
    return this.rewriter.normalise(term);
  }

  /**
   * Whether rewriting joins the sides of the unit equation `s = t` in all instances where each
   * variable is greater than those of lower index. Adds the equations it uses to `used`.
   */
  joinsByIndex(s: Term, t: Term, used: Clause[]): boolean {
    return this.rewriter.joinsByIndex(s, t, used);
  }

  /** About how many superposition inferences a literal would have if it were eligible now. */
  partnerCount(literal: PlainLiteral): number {
    return this.superposition.partnerCount(literal);
  }

  /**
   * Opens a case. Put the result into the `assumptions` of the clauses that it adds. Without a
   * `formula`, base their proofs on a `hypothesis`.
   */
  assume(formula = this.bank.true): Assumption {
    return this.cases.open(formula);
  }

  /** Removes what depends on an assumption, and brings back what it made redundant. */
  retract(assumption: Assumption): void {
    const { dependants, frozen } = this.cases.close(assumption);
    for (const clause of dependants) if (clause.state === "active") this.retire(clause);
    for (const handle of frozen) this.arrivals.push(handle);
  }

  /** Adds the counts since the last report. */
  report(statistics: Statistics, prefix = "saturation"): void {
    for (const [name, count] of Object.entries(this.counts)) {
      statistics.add(`${prefix}.${name}`, count - (this.reported[name] ?? 0));
    }
    this.reported = { ...this.counts };
  }

  private turn(): SaturationStatus {
    const settled = this.admitArrivals();
    if (this.contradiction !== undefined) return "refuted";
    if (!settled) return "running";
    if (this.passive.size === 0) return "saturated";
    const chosen = this.takeWaiting(this.passive.next())?.clause;
    if (chosen === undefined) return "running";
    this.counts.chosen++;
    this.options.observer?.chosen?.(chosen);

    const survivors = this.rules.simplify(chosen, false);
    this.freeze(chosen, this.rules.conditions);
    if (survivors.length !== 1) for (const part of survivors) this.add(part);
    else if (!this.closesOrSplits(survivors[0])) {
      const given = survivors[0];
      this.passive.endTurn();
      this.activate(given);
      this.simplifyBackward(given);
      if (given.state === "active") this.generate(given);
    }
    return this.contradiction === undefined ? "running" : "refuted";
  }

  /** Whether the splitter has settled on a case. */
  private admitArrivals(): boolean {
    const arrivals = this.arrivals;
    do {
      for (let i = 0; i < arrivals.length && this.contradiction === undefined; i++) {
        const waiting = this.takeWaiting(arrivals[i]);
        if (waiting !== undefined) this.admit(waiting.clause, waiting.premises);
      }
      arrivals.length = 0;
      const outcome = this.splitter?.settle();
      if (outcome === "busy") return false;
      this.contradiction ??= outcome;
    } while (arrivals.length > 0 && !(this.splitter !== undefined && this.budget.shouldYield));
    return arrivals.length === 0;
  }

  /** An inference with a premise that has since proved redundant is redundant itself. */
  private readonly hasNoRetired = (premises: readonly Clause[]): boolean =>
    !this.deletesOrphans || premises.every((premise) => premise.state !== "retired");

  private takeWaiting(handle: number): Waiting | undefined {
    if (!this.store.has(handle)) return undefined;
    this.budget.spend(25);
    const waiting = this.store.take(handle, this.hasNoRetired);
    return waiting?.clause.isLive === true ? waiting : undefined;
  }

  /** Runs the eager rules on a new clause, and queues what is left. */
  private admit(clause: Clause, premises: readonly Clause[]): void {
    const { rules, splitter } = this;
    this.budget.spend(10 + 8 * clause.literals.length);
    const survivors = rules.simplify(clause, true);
    const conditions = rules.conditions;
    const conditional = conditions.length > clause.assumptions.length;
    if (survivors.length === 0) {
      if (conditional)
        this.cases.freeze(this.hold(clause, premises), clause.assumptions, conditions);
      return;
    }
    const first = survivors[0];
    if (survivors.length === 1 && first.literals.length > 0 && splitter?.wants(first) !== true) {
      // The clause is simplified again when it is chosen, so the shorter derivation can be stored.
      this.enqueue(this.inScratch || conditional ? clause : first, premises, first);
    } else if (this.inScratch || this.defersSplits) this.arrivals.push(this.hold(clause, premises));
    else {
      this.freeze(clause, conditions);
      for (const part of survivors) {
        const urgent = part.literals.length === 0 || splitter?.wants(part) === true;
        if (!urgent || !this.closesOrSplits(part)) this.enqueue(part, NONE, part);
      }
    }
  }

  private enqueue(clause: Clause, premises: readonly Clause[], simplified: Clause): void {
    if (this.inScratch && this.store.packer?.isFull === true) {
      this.ledger.record("clauses were dropped to save memory");
      return;
    }
    this.counts.kept++;
    this.options.observer?.kept?.(simplified);
    this.budget.spend(8 + Math.min(simplified.size, 1000));
    this.passive.add(this.hold(clause, premises), simplified);
  }

  private hold(clause: Clause, premises: readonly Clause[]): number {
    const handle = this.inScratch ? this.store.pack(clause) : undefined;
    if (handle !== undefined) return handle;
    this.keepScratch = true;
    return this.store.put({ clause, premises });
  }

  /** Keeps a clause for the time when one of the `conditions` of its redundancy fails. */
  private freeze(clause: Clause, conditions: readonly Assumption[]): void {
    if (conditions.length === clause.assumptions.length) return;
    const again = clause.state === "new" ? clause : clause.copy();
    this.cases.freeze(this.hold(again, NONE), clause.assumptions, conditions);
  }

  private closesOrSplits(clause: Clause): boolean {
    if (clause.literals.length > 0 || clause.assumptions.length > 0) {
      return !clause.protected && this.splitter?.split(clause) === true;
    }
    this.contradiction ??= clause;
    return true;
  }

  private activate(clause: Clause): void {
    const truth = this.bank.true;
    const literals: PlainLiteral[] = [];
    const orientations: Comparison[] = [];
    for (const { positive, left: first, right: second } of clause.literals) {
      const left = first === truth ? second : first;
      const right = first === truth ? first : second;
      literals.push({ positive, left, right });
      orientations.push(
        right === truth && left.variable < 0 ? GREATER : this.ordering.compare(left, right),
      );
    }
    clause.literals = literals;
    clause.orientations = orientations;
    this.budget.spend(80 + 50 * literals.length);
    clause.id = this.history.push(clause) - 1;
    clause.state = "active";
    clause.variableCount = countVariables(literals);

    clause.eligible = maximalLiterals(literals, this.literalOrder);
    const selected = this.options.selection?.(clause, this) ?? NONE;
    if (selected.length > 0) {
      clause.eligible = selected;
      clause.hasSelection = true;
      if (literals.length > 1 && selected.every((index) => literals[index].positive)) {
        this.ledger.record("the literal selection is not complete");
      }
    }
    this.counts.activated++;
    this.activeSet.add(clause);
    this.cases.activated(clause);
    this.rewriter.insert(clause);
    for (const rule of this.rules.all) rule.activated?.(clause);
    this.options.observer?.activated?.(clause);
  }

  private retire(clause: Clause): void {
    this.counts.retired++;
    clause.state = "retired";
    this.activeSet.delete(clause);
    this.rewriter.remove(clause);
    for (const rule of this.rules.all) rule.retired?.(clause);
  }

  private simplifyBackward(given: Clause): void {
    const { mayRemove, observer } = this.options;
    for (const rule of this.rules.backward) {
      if (given.state !== "active") return;
      rule.simplify(given, (victim, by) => {
        if (victim.state !== "active" || victim.protected) return;
        if (mayRemove?.(victim, rule.name) === false) return;
        this.retire(victim);
        observer?.removed?.(victim, rule.name, by, [given]);
        const conditions = by.reduce((all, c) => unite(all, c.assumptions), given.assumptions);
        this.freeze(victim, unite(victim.assumptions, conditions));
        for (const replacement of by) this.add(replacement);
      });
    }
  }

  private readonly conclude = (conclusion: Clause): void => {
    if (this.contradiction !== undefined) return;
    this.counts.generated++;
    conclusion.depth++;
    this.options.observer?.generated?.(conclusion);
    this.admit(conclusion, conclusion.parents);
    if (this.inScratch && (this.keepScratch || this.bank.scratchSize > SCRATCH_TERMS)) {
      this.closeScratch();
      this.openScratch();
    }
  };

  private generate(given: Clause): void {
    if (this.compact) this.openScratch();
    this.defersSplits = this.splitter !== undefined;
    try {
      for (const rule of this.rules.generating) rule.generate(given, this.conclude);
    } finally {
      this.defersSplits = false;
      if (this.compact) this.closeScratch();
    }
  }

  private openScratch(): void {
    this.bank.openScratch();
    this.inScratch = this.rewriter.mayForget = true;
    this.keepScratch = false;
  }

  private closeScratch(): void {
    this.bank.closeScratch(this.keepScratch);
    this.inScratch = this.rewriter.mayForget = false;
    this.rewriter.forgetNormalForms();
    // The bindings stay, but not the instances that were built from them.
    for (const unifier of [this.unifier, this.ownUnifier]) unifier.undo(unifier.mark);
  }
}
