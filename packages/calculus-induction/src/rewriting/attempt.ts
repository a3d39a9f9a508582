/**
 * One attempt at a proof by structural induction: simplify, use the hypotheses, split into cases,
 * and ask for a lemma where that is stuck.
 * Boyer and Moore, "A computational logic", 1979; Sonnex, Drossopoulou and Eisenbach, "Zeno: an
 * automated prover for properties of recursive data structures", 2012.
 */
import { binderOf, instantiate, isConstant, isGround, substitute, subterms } from "@satura/kernel";
import type { Host, Search, Step, Term, TermBank } from "@satura/kernel";
import { constructorsOf, datatypeRole } from "@satura/theory-datatypes";
import { instanceOfLaw, type Binding, type Law } from "../definitions/laws.js";
import type { Oracle } from "../definitions/oracle.js";
import { Context, isCompound } from "./context.js";
import { applicationsIn, matchesOf } from "./instances.js";
import type { Library } from "./library.js";

/** Limits on one branch. */
const MAX_DEPTH = 40;
const MAX_RIPE_SPLITS = 4;
const MAX_ROUNDS = 4;
const MAX_INSTANCES = 4;
/** Limits on a whole attempt. */
const MAX_BRANCHES = 600;

/** Finds ground instances of new lemmas that refute some literals. */
export type LemmaFinder = (literals: readonly Term[]) => Search<Step | undefined>;

/** The claim at a part of a measured variable, for all values of the variables that are not fixed. */
interface Hypothesis {
  readonly part: Term;
  readonly fixed: Binding;
}

interface Branch {
  readonly hypotheses: readonly Hypothesis[];
  /** The instances that it has been given. */
  readonly given: ReadonlySet<Term>;
  readonly depth: number;
  readonly rounds: number;
  readonly ripeSplits: number;
  /** How many splits are left that nothing but being stuck calls for. */
  readonly guesses: number;
}

export interface Setting {
  readonly oracle: Oracle;
  readonly library: Library;
  readonly findLemma: LemmaFinder | undefined;
  readonly guesses: number;
}

export class Attempt {
  /** For the variables of the claim. */
  readonly constants: readonly Term[];
  /** Each constant that stands for a field, as a selector's application. */
  readonly fields = new Map<Term, Term>();
  /** The instances of laws and lemmas that were used. */
  readonly instances = new Map<Term, Step>();
  /** Where the claim was assumed, by the formula that it gives there. */
  readonly tuples = new Map<Term, readonly Term[]>();
  private readonly host: Host;
  private readonly bank: TermBank;
  private readonly variables: readonly Term[];
  /** For a measured constant and its parts: its place among the measured ones. */
  private readonly origins = new Map<Term, number>();
  private branches = 0;

  /** `measured` has the positions of no, one or two of the claim's variables. */
  constructor(
    private readonly setting: Setting,
    readonly claim: Term,
    readonly measured: readonly number[],
  ) {
    this.host = setting.oracle.host;
    this.bank = this.host.bank;
    this.variables = binderOf(claim).variables;
    this.constants = this.variables.map(({ sort }) => this.bank.freshConstant("sk", sort));
    measured.forEach((position, place) => this.origins.set(this.constants[position], place));
  }

  /**
   * Pairs of positions to measure. The first is a variable that calls wait for, the most awaited
   * first; the second costs nothing unless a case is split on it.
   */
  candidates(): number[][] {
    const context = this.contextOf([this.denial]);
    const waiting = applicationsIn(context.formulas).map((call) => {
      return context.rewriter.blockageOf(call)?.subject;
    });
    const votes = this.constants.map((constant) => waiting.filter((t) => t === constant).length);
    const inner = (i: number): boolean => constructorsOf(this.constants[i].sort).length > 0;
    const ranked = [...votes.keys()].filter(inner).sort((a, b) => votes[b] - votes[a]);
    return ranked
      .filter((i) => votes[i] > 0 || votes[ranked[0]] === 0)
      .map((i) => [i, ...ranked.filter((other) => other !== i).slice(0, 1)]);
  }

  /** Whether every case was closed. */
  run(): Search<boolean> {
    const { guesses } = this.setting;
    const start = { hypotheses: [], given: new Set<Term>(), depth: 0, rounds: 0, ripeSplits: 0 };
    const branch = { ...start, guesses };
    return this.measured.length === 0
      ? this.refute([this.denial], branch)
      : this.split([this.denial], this.constants[this.measured[0]], branch);
  }

  private get denial(): Term {
    return this.bank.not(instantiate(this.bank, this.claim, this.constants));
  }

  private contextOf(formulas: readonly Term[]): Context {
    const log = (law: Law, binding: Binding): void => void this.use(law, binding);
    return new Context(this.host, this.setting.library, log, formulas);
  }

  private use(law: Law, binding: Binding): Term {
    const step = instanceOfLaw(this.bank, law, binding);
    this.host.budget.spend(2 * step.formula.size);
    this.instances.set(step.formula, step);
    return step.formula;
  }

  /** Recursion is bounded by `MAX_DEPTH`. */
  private *refute(given: readonly Term[], above: Branch): Search<boolean> {
    const { bank, host } = this;
    if (host.budget.shouldYield) yield;
    if (above.depth > MAX_DEPTH || this.branches++ > MAX_BRANCHES) return false;
    const branch = { ...above, depth: above.depth + 1 };
    const context = this.contextOf(given);
    if (context.isRefuted || context.rewriter.isExhausted) return context.isRefuted;
    const { formulas, essentials, rewriter } = context;

    const atom = this.atomToSplit(essentials);
    if (atom !== undefined) {
      if (datatypeRole(atom.symbol)?.kind === "tester")
        return yield* this.split(formulas, atom.args[0], branch);
      const holds = yield* this.refute([atom, ...formulas], branch);
      return holds && (yield* this.refute([bank.not(atom), ...formulas], branch));
    }
    const calls = applicationsIn(essentials).filter(isGround);
    const blockages = calls.flatMap((call) => rewriter.blockageOf(call) ?? []);
    const ripe = blockages.find(({ subject, isRipe }) => isRipe && isConstant(subject))?.subject;
    const maySplit = ripe !== undefined && branch.ripeSplits < MAX_RIPE_SPLITS;
    const more =
      branch.rounds < MAX_ROUNDS ? this.instancesFor(context, calls, branch, maySplit) : [];
    if (more.length > 0) {
      const next = { rounds: branch.rounds + 1, given: new Set([...branch.given, ...more]) };
      return yield* this.refute([...formulas, ...more], { ...branch, ...next });
    }
    if (maySplit)
      return yield* this.split(formulas, ripe, { ...branch, ripeSplits: branch.ripeSplits + 1 });
    if (yield* this.close(essentials)) return true;
    if (branch.guesses === 0 || this.measured.length === 0) return false;
    const subjects = new Set(blockages.toReversed().map(({ subject }) => subject));
    for (const subject of [...subjects].slice(0, 3)) {
      const next = { ...branch, guesses: branch.guesses - 1 };
      if (yield* this.split(formulas, subject, next)) return true;
    }
    return false;
  }

  /** Refutes literals by the theories, or by a new lemma. */
  private *close(literals: readonly Term[]): Search<boolean> {
    const { oracle, findLemma } = this.setting;
    const isBeyondRewriting = ({ symbol, sort }: Term): boolean =>
      symbol.connective === "distinct" || (sort.theory !== "" && constructorsOf(sort).length === 0);
    if ([...subterms(literals)].some(isBeyondRewriting) && (yield* oracle.refutes(literals)))
      return true;
    const lemma = findLemma && (yield* findLemma(literals));
    if (lemma !== undefined) this.instances.set(lemma.formula, lemma);
    return lemma !== undefined;
  }

  /** An atom, itself free of such atoms, that a connective or an `ite` depends on. */
  private atomToSplit(formulas: readonly Term[]): Term | undefined {
    const isAtom = (term: Term): boolean =>
      term.sort === this.bank.bool && !isCompound(term) && term.symbol.kind !== "value";
    for (const term of subterms(formulas.filter(({ quantified }) => !quantified))) {
      const { symbol, args } = term;
      if (datatypeRole(symbol)?.kind === "tester") return term;
      if (symbol.connective === "not" || !(isCompound(term) || symbol.connective === "ite"))
        continue;
      const [first] = args[0].symbol.connective === "not" ? args[0].args : args;
      if (isAtom(first)) return first;
    }
    return undefined;
  }

  private *split(formulas: readonly Term[], subject: Term, branch: Branch): Search<boolean> {
    const { bank, constants, variables, measured } = this;
    const place = this.origins.get(subject);
    for (const { symbol, selectors } of constructorsOf(subject.sort)) {
      const hypotheses = [...branch.hypotheses];
      const parts = selectors.map((selector) => {
        const part = bank.freshConstant("part", selector.range);
        this.fields.set(part, bank.apply(selector, [subject]));
        if (place === undefined) return part;
        this.origins.set(part, place);
        const variable = variables[measured[place]];
        const kept = measured.slice(0, place).map((i) => [variables[i], constants[i]] as const);
        if (part.sort === variable.sort)
          hypotheses.push({ part, fixed: new Map([...kept, [variable, part]]) });
        return part;
      });
      const equation = bank.equal(subject, bank.apply(symbol, parts));
      if (!(yield* this.refute([equation, ...formulas], { ...branch, hypotheses }))) return false;
    }
    return true;
  }

  /** New instances of the hypotheses; failing those and a split, of the lemmas that are clauses. */
  private instancesFor(
    context: Context,
    calls: readonly Term[],
    branch: Branch,
    maySplit: boolean,
  ): Term[] {
    const isNew = (formula: Term): boolean =>
      !branch.given.has(formula) && context.rewriter.normalise(formula) !== this.bank.true;
    const matched = branch.hypotheses.flatMap((hypothesis) => {
      const bindings = this.matchHypothesis(context, hypothesis, calls);
      const formulas = bindings.map((binding) => this.assume(hypothesis, binding));
      return [...new Set(formulas)].filter(isNew).slice(0, MAX_INSTANCES);
    });
    if (matched.length > 0 || maySplit) return matched;
    const plain = branch.hypotheses.filter(({ part }) => subterms(calls).has(part));
    const unchanged = plain.map((hypothesis) => this.assume(hypothesis, new Map())).filter(isNew);
    if (unchanged.length > 0) return unchanged;
    return this.setting.library.clauses.flatMap((law) => {
      const patterns = applicationsIn(law.disjuncts);
      return matchesOf(this.host, patterns.slice(0, 3), patterns, calls)
        .filter((binding) => binding.size === law.variables.length)
        .filter((binding) => this.isUseful(context, law, binding, calls))
        .map((binding) => this.use(law, binding))
        .filter(isNew)
        .slice(0, MAX_INSTANCES);
    });
  }

  /** An instance of a lemma is worth its cases if it comes down to one, or brings no new call. */
  private isUseful(context: Context, law: Law, binding: Binding, calls: readonly Term[]): boolean {
    const normal = context.rewriter.normalise(substitute(this.bank, law.step.formula, binding));
    const isUnit = normal.symbol.connective !== "or";
    return isUnit || applicationsIn([normal]).every((call) => calls.includes(call));
  }

  private matchHypothesis(
    { rewriter }: Context,
    { part, fixed }: Hypothesis,
    calls: readonly Term[],
  ): Binding[] {
    const general = substitute(this.bank, binderOf(this.claim).body, fixed);
    const patterns = applicationsIn([rewriter.normalise(general)]);
    const leaves = [...subterms([rewriter.normalise(part)])].filter(isConstant);
    const triggers = patterns.filter((term) => leaves.some((leaf) => subterms([term]).has(leaf)));
    return matchesOf(this.host, triggers, patterns, calls);
  }

  private assume({ fixed }: Hypothesis, binding: Binding): Term {
    const tuple = this.variables.map(
      (variable, i) => fixed.get(variable) ?? binding.get(variable) ?? this.constants[i],
    );
    const formula = instantiate(this.bank, this.claim, tuple);
    this.tuples.set(formula, tuple);
    return formula;
  }
}
