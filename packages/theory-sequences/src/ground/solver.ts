/**
 * The ground solver for words. Arithmetic chooses lengths and indices; the solver then lays the
 * words out, fills in their letters, and evaluates every fact and application. Whatever fails gives
 * a lemma. An assignment is accepted only with words that make all of it true.
 */
import { append, postorder } from "@satura/kernel";
import type { FinalCheck, GroundHost, GroundSolver, Lit, Sort, Term } from "@satura/kernel";
import { numberOf, Q, type Rational } from "@satura/numbers";
import { compute, resultTerm, type Result } from "../words/evaluate.js";
import { areEqual, checkLength, indexOf } from "../words/letters.js";
import type { Amount, Words } from "../words/words.js";
import { align, type Clash } from "./alignment.js";
import { Argument } from "./argument.js";
import { Brevity } from "./brevity.js";
import type { Candidate, Situation } from "./candidate.js";
import { Classes } from "./classes.js";
import { Counting } from "./counting.js";
import { Equality } from "./equality.js";
import { EquationSolver } from "./equations.js";
import { Layout } from "./layout.js";
import { Lemmas, type Fact } from "./lemmas.js";
import { linksOf, type Link } from "./links.js";
import { Reductions } from "./reductions.js";
import { placePins, speller } from "./spelling.js";

/** The operators that are checked by evaluation, and reduced where that fails. */
const SEARCHES = ["indexOf", "lastIndexOf", "replace", "replaceAll"];

/** The operators that quantifiers' patterns may use. */
export const MATCHED = ["length", "nth", "unit", "concat", "extract", "update", "contains"];
/** So many candidates fail in a row before a caller that has more to try gets its turn. */
const MAX_FAILURES = 100;

export abstract class WordSolver implements GroundSolver {
  readonly usesCongruence = false;
  readonly encodesIte = true;
  protected readonly lemmas: Lemmas;
  protected readonly reductions: Reductions;
  protected readonly lazyOperators = new Set(SEARCHES);
  private readonly counting: Counting;
  private readonly equality: Equality;
  private readonly equations: EquationSolver;
  private readonly brevity: Brevity;
  private readonly known = new Set<Term>();
  private readonly terms = new Map<Sort, Term[]>();
  private readonly links = new Map<Sort, Link[]>();
  /** Terms and facts whose clauses are still to come. Adding a clause may bring more of them. */
  private readonly arrivals: (Term | Fact)[] = [];

  private readonly candidates = new Map<Sort, Candidate>();
  /** The values of other theories that the candidates rest on. */
  private readonly inputs = new Map<Term, Term>();
  /** How many candidates have failed since one passed. */
  private failures = 0;
  private verdict: FinalCheck | undefined;

  constructor(
    protected readonly host: GroundHost,
    protected readonly words: Words,
    reductions = (lemmas: Lemmas): Reductions => new Reductions(words, lemmas),
  ) {
    this.lemmas = new Lemmas(host, words, (fact) => this.arrive(fact));
    this.reductions = reductions(this.lemmas);
    this.counting = new Counting(words, this.lemmas);
    this.equality = new Equality(words, this.lemmas);
    this.brevity = new Brevity(words, this.lemmas);
    this.equations = new EquationSolver(words, this.lemmas, host.budget);
  }

  addTerm(term: Term, lit: Lit): void {
    const operator = this.words.operatorOf(term);
    if (lit >= 0 && operator !== "nth" && operator !== "probe") this.lemmas.addAtom(term, lit);
    else this.arrive(term);
    // With one shared word, the closure takes all equations of the sort, and propagates them early.
    if (this.isEquation(term)) this.host.add(this.words.literal([], term.args[0].sort));
    // Patterns are matched in the closure. The terms of lemmas would only multiply instances.
    const isMatched = !this.host.isExhaustive && !this.lemmas.isBusy;
    if (isMatched && MATCHED.includes(operator)) this.host.add(term);
  }

  phase(lit: Lit): number {
    return this.lemmas.phase(lit);
  }

  finalCheck(): FinalCheck {
    this.verdict = undefined;
    return "consistent";
  }

  checkValues(): FinalCheck {
    return this.solve() === "progress" ? "progress" : "consistent";
  }

  lastCall(): FinalCheck {
    if ([...this.inputs].every(([term, value]) => this.host.valueOf(term) === value)) {
      return this.solve();
    }
    this.verdict = undefined;
    if (this.solve() === "progress") return "progress";
    return { incomplete: `values changed after the ${this.words.theory} were built on them` };
  }

  /** A theory whose values hold words may ask before it is this solver's turn. */
  currentValue(term: Term): Term {
    this.solve();
    const candidate = this.known.has(term) ? this.candidates.get(term.sort) : undefined;
    return this.words.literal(candidate?.word(term) ?? [], term.sort);
  }

  /** Reasoning that needs no cells. It comes first, so it also works for huge lengths. */
  protected prune(situation: Situation): void {
    const equations = situation.facts.filter(({ atom }) => this.isEquation(atom));
    this.equality.enforceEquations(equations, situation.classes);
    this.equality.enforceCongruence(situation, this.lazyOperators);
  }

  /** Called where the layout has a clash, which may be the sign of a deeper fault. */
  protected generalise(candidate: Candidate, clashes: readonly Clash[]): void {
    const { classes } = candidate;
    const equations = candidate.facts.filter(({ atom, value }) => value && this.isEquation(atom));
    this.equations.advance(equations);
    for (const { source, target, hops } of clashes) {
      if (source.element !== undefined) continue;
      const stops = hops.map(({ link, isOutward }) =>
        classes.find(isOutward ? link.outer : link.inner),
      );
      const repeated = new Set(stops.filter((stop, i) => stops.indexOf(stop) < i));
      for (const fact of repeated.size > 0 ? equations : []) {
        if (!repeated.has(classes.find(fact.atom.args[0]))) continue;
        for (const { letter } of [source, target]) this.counting.balance(fact, letter);
      }
    }
  }

  /** Chooses the letters of the free cells that facts constrain. False if there are none. */
  protected abstract fill(candidate: Candidate): boolean;

  /** The letter for the `count`th cell that nothing constrains. Variety spares disequations work. */
  protected abstract spareLetter(sort: Sort, count: number): number;

  /** The value of an application by the values of its arguments. */
  protected compute(term: Term, candidate: Candidate): Result | undefined {
    return compute(this.words.operatorOf(term), term.args, candidate);
  }

  /** Adds lemmas against a candidate that gives an application the wrong value. */
  protected abstract reduce(term: Term, candidate: Candidate): void;

  /** Whether the true equations give a term its value. */
  protected isFixed(term: Term, { classes }: Candidate): boolean {
    return classes.find(term).symbol.kind === "value";
  }

  /** Adds lemmas against a candidate that breaks a fact. */
  protected mendFact(fact: Fact, candidate: Candidate): void {
    const isContainment = this.words.operatorOf(fact.atom) === "contains";
    if (isContainment && !fact.value) {
      const [text, pattern] = fact.atom.args;
      const start = indexOf(candidate.word(text), candidate.word(pattern));
      this.reductions.exclude(fact, this.locate(text, pattern, start, candidate.layout));
    } else if (isContainment || this.isEquation(fact.atom)) this.reductions.witness(fact);
  }

  /** The word sort whose candidate an application or an atom belongs to. */
  protected homeOf(term: Term): Sort | undefined {
    return [...term.args, term].find(({ sort }) => this.words.isWordSort(sort))?.sort;
  }

  protected isEquation(atom: Term): boolean {
    return atom.symbol.connective === "=" && this.words.isWordSort(atom.args[0].sort);
  }

  protected valueOf(term: Term): Term {
    let value = this.inputs.get(term);
    if (value === undefined) this.inputs.set(term, (value = this.host.valueOf(term)));
    return value;
  }

  protected introduce(term: Term): void {
    const { words } = this;
    const sorts = new Set([words.isWordSort(term.sort) ? term.sort : undefined]);
    const operator = words.operatorOf(term);
    if (operator !== "" && operator !== "unit") sorts.add(this.homeOf(term));
    for (const sort of sorts) if (sort !== undefined) append(this.terms, sort, term);
    for (const link of linksOf(words, term)) append(this.links, term.sort, link);
    this.reductions.introduce(term);
  }

  private arrive(arrival: Term | Fact): void {
    const { arrivals, known, words } = this;
    if (arrivals.push(arrival) > 1) return;
    const isForeign = (term: Term): boolean =>
      term.symbol.theory !== words.theory && term.sort.theory !== words.theory;
    for (const next of arrivals) {
      for (const root of "atom" in next ? next.atom.args : [next]) {
        postorder(
          root,
          (term) =>
            known.has(term) || isForeign(term) || (term !== root && term.sort === words.bank.bool),
          (term) => {
            known.add(term);
            this.introduce(term);
          },
        );
      }
      if ("atom" in next) this.reductions.introduceFact(next);
    }
    arrivals.length = 0;
  }

  private solve(): FinalCheck {
    if (this.verdict !== undefined) return this.verdict;
    const { registry } = this.host;
    if (!this.host.isExhaustive && this.failures > MAX_FAILURES) {
      this.failures = 0;
      this.candidates.clear();
      return (this.verdict = { incomplete: `the search for ${this.words.theory} was cut short` });
    }
    const before = this.lemmas.count;
    const facts = this.lemmas.trueFacts;
    const depth = (sort: Sort): number => registry.withParts([sort]).size;
    this.verdict = "consistent";
    this.candidates.clear();
    this.inputs.clear();
    // The words that are elements of others come first.
    for (const sort of [...this.terms.keys()].sort((a, b) => depth(a) - depth(b))) {
      const obstacle = this.build(sort, facts);
      if (this.lemmas.count > before) {
        this.failures++;
        return (this.verdict = "progress");
      }
      if (obstacle !== undefined) this.verdict = { incomplete: obstacle };
    }
    this.failures = 0;
    return this.verdict;
  }

  /** Makes the candidate of a sort, and says what is wrong with it. */
  private build(sort: Sort, allFacts: readonly Fact[]): string | undefined {
    const { lemmas, words, host } = this;
    const before = lemmas.count;
    const { steers } = lemmas;
    const failure = `no lemma was found against a wrong candidate for the ${words.theory}`;
    const terms = [...(this.terms.get(sort) ?? [])];
    const facts = allFacts.filter(({ atom }) => this.homeOf(atom) === sort);
    const classes = new Classes(facts.filter(({ atom, value }) => value && this.isEquation(atom)));
    const rational = (amount: Amount): Rational =>
      words.form(amount).evaluate((unknown) => numberOf(this.valueOf(unknown)) as Rational);
    const integer = (amount: Amount): bigint => BigInt(Q.floor(rational(amount)));
    const valueOf = (amount: Amount): number => Number(Q.floor(rational(amount)));
    const situation = { terms, facts, classes, integer };
    host.statistics.add(`${words.theory}.candidates`);
    host.budget.spend(20 * (terms.length + facts.length));
    this.prune(situation);
    if (lemmas.count > before) return failure;

    const rows = terms.filter((term) => term.sort === sort);
    const isLength = (value: Rational): boolean => Q.isInteger(value) && Q.sign(value) >= 0;
    if (!rows.every((row) => isLength(rational(words.length(row)))))
      return "arithmetic gave no lengths";
    if (this.brevity.shorten(rows, valueOf)) return failure;
    checkLength(rows.reduce((sum, row) => sum + valueOf(words.length(row)), 0));
    const layout = new Layout(
      words,
      classes,
      valueOf,
      host.budget,
      rows,
      this.links.get(sort) ?? [],
    );
    const word = speller(layout, (count) => this.spareLetter(sort, count));
    const candidate = { ...situation, layout, word };
    const probes = allFacts.flatMap(({ atom }) => lemmas.probesOf(atom));
    placePins(candidate, sort, new Set(probes), (term) =>
      words.isWordSort(term.sort) ? this.currentValue(term) : this.valueOf(term),
    );
    const clashes = align(layout, lemmas);
    if (clashes.length > 0) this.generalise(candidate, clashes);
    if (clashes.length === 0 && this.fill(candidate)) {
      this.candidates.set(sort, candidate);
      if (this.verify(candidate)) return undefined;
    }
    if (lemmas.count > before && lemmas.steers === steers)
      this.brevity.deepen(rows, valueOf, this.failures);
    return failure;
  }

  protected verify(candidate: Candidate): boolean {
    const { words } = this;
    const wrongTerms = candidate.terms.filter((term) => {
      if (!this.lazyOperators.has(words.operatorOf(term))) return false;
      const result = this.compute(term, candidate);
      if (typeof result === "object") return !areEqual(result, candidate.word(term));
      return result !== candidate.integer(term);
    });
    const wrongFacts = candidate.facts.filter(({ atom, value }) => {
      if (!this.isEquation(atom)) return this.compute(atom, candidate) !== value;
      return areEqual(candidate.word(atom.args[0]), candidate.word(atom.args[1])) !== value;
    });
    for (const term of wrongTerms) this.mendTerm(term, candidate);
    for (const fact of wrongFacts) this.mendFact(fact, candidate);
    return wrongTerms.length + wrongFacts.length === 0;
  }

  private mendTerm(term: Term, candidate: Candidate): void {
    const { words } = this;
    const { classes } = candidate;
    if (!term.args.every((arg) => this.isFixed(arg, candidate)))
      return this.reduce(term, candidate);
    const result = resultTerm(words, this.compute(term, candidate) as Result, term);
    const reasons = term.args.flatMap((arg) => classes.explain(arg, classes.find(arg)));
    for (const equal of this.equality.atoms(term, result))
      this.lemmas.add("evaluation", reasons, [equal], [term]);
  }

  /** A place where a word that is not empty occurs: by the links that put it there, if there are any. */
  protected locate(text: Term, pattern: Term, start: number, layout: Layout): Amount {
    const goal = layout.cell(text, start);
    const argument = new Argument(layout);
    const route = layout.route(pattern, 0, (cell) => cell === goal);
    if (route !== undefined) return argument.walk(pattern, 0, route.hops, text);
    return argument.trace(text, start)?.position ?? start;
  }
}
