/**
 * Proves universal claims from axioms by induction, with ever more effort: first by shallow matching,
 * then by rewriting alone, then by matching, then with lemmas that generalise the stuck cases, and at last with
 * lemmas that exploring the theory finds.
 */
import { binderOf, derive, subterms } from "@satura/kernel";
import type { FunctionSymbol, Host, Request, Search, Step, Term } from "@satura/kernel";
import { openQuantifier, within } from "@satura/kernel/calculus";
import { numberOf, operatorOf } from "@satura/theory-arithmetic";
import { freeSymbolsOf, groupsOf } from "./definitions/definition.js";
import type { Oracle } from "./definitions/oracle.js";
import { Explorer } from "./lemmas/explore.js";
import { Generaliser } from "./lemmas/generalise.js";
import { Tester } from "./lemmas/tester.js";
import { Attempt, type LemmaFinder } from "./rewriting/attempt.js";
import { Library, MAX_TERM_SIZE } from "./rewriting/library.js";
import { proveByMatching, replay } from "./scheme/proofs.js";
import { schemesFor } from "./scheme/suggest.js";
import type { Theory } from "./theory.js";

const STEPS = { matching: 50_000, goal: 400_000, lemma: 150_000 };
/** Most lemmas of a library need only a few unfoldings around the hypothesis. */
const SHALLOW = 3;
const MAX_CANDIDATES = 3;
const MAX_CONJECTURES = 2;
/** The laws of smaller terms are cheap, and are all proved before the goal is tried again. */
const FIRST_RETRY_SIZE = 5;
const MAX_OPEN = 12;
const LAST_EFFORT = 8;
const MAX_EXPLORED_SIZE = 8;
const MAX_EXPLORED_FUNCTIONS = 12;

export class InductionProver {
  private readonly host: Host;
  private readonly library: Library;
  private readonly tester: Tester;
  private readonly generaliser: Generaliser;
  private readonly proved = new Map<Term, Step>();
  /** How many lemmas there were, and how deep the search went, when a claim could not be proved. */
  private readonly failures = new Map<Term, { lemmas: number; depth: number }>();

  /** The claim that was asked for, which is worth more case splits than a lemma is. */
  private goal: Term | undefined;

  /** `goals` only tell which symbols will occur. */
  constructor(
    private readonly oracle: Oracle,
    private readonly request: Request,
    private readonly theory: Theory,
    goals: readonly Term[],
  ) {
    const host = (this.host = oracle.host);
    const small = [...theory.definitions].filter(([, { body }]) => body.size <= MAX_TERM_SIZE);
    this.library = new Library(host, new Map(small), theory.laws, host.bank.and(goals));
    this.tester = new Tester(host, this.library.definitions);
    const fixed = freeSymbolsOf(theory.axioms.map(({ formula }) => formula));
    this.generaliser = new Generaliser(host.bank, this.tester, ({ symbol }) => !fixed.has(symbol));
  }

  /** A short search for a proof of a closed formula `∀x.φ`; `effort` scales its steps. */
  *prove(claim: Term, effort = 1): Search<Step | undefined> {
    this.goal = claim;
    const shallow =
      effort === 1 ? yield* this.byMatching(claim, STEPS.matching, SHALLOW) : undefined;
    if (shallow !== undefined) return shallow;
    // To rewriting, a quantified formula is an atom.
    if (binderOf(claim).body.quantified)
      return yield* this.byMatching(claim, 2 * effort * STEPS.matching);
    return (
      (yield* this.rewriteWithin(effort * STEPS.goal, claim, 0)) ??
      (yield* this.rewriteWithin(effort * STEPS.goal, claim, 1)) ??
      (yield* this.byMatching(claim, effort * STEPS.matching))
    );
  }

  /** Goes on where `prove` gives up, until there is nothing left to explore. */
  *proveWithExploration(claim: Term): Search<Step | undefined> {
    const { budget } = this.host;
    const { lemmas } = this.library;
    const explorer = new Explorer(this.host, this.tester, this.functionsOf(claim));
    let open: Term[] = [];
    while (explorer.size < MAX_EXPLORED_SIZE) {
      open.push(...(yield* explorer.grow()));
      for (const depth of explorer.size < FIRST_RETRY_SIZE ? [0] : [0, 2]) {
        const lastStep = budget.steps + STEPS.goal * (explorer.size - depth);
        for (const conjecture of [...open]) {
          const before = lemmas.length;
          if (depth > 0 && budget.steps > lastStep) break;
          if (yield* this.settle(conjecture, depth)) open = open.filter((c) => c !== conjecture);
          if (lemmas.length === before || explorer.size < FIRST_RETRY_SIZE) continue;
          const proof = yield* this.rewriteWithin(STEPS.lemma / 4, claim, 0);
          if (proof !== undefined) return proof;
        }
      }
      open = open.slice(0, MAX_OPEN);
      const effort = explorer.size - FIRST_RETRY_SIZE + 1;
      const proof =
        effort > 0 ? yield* this.rewriteWithin(effort * STEPS.goal, claim, 3) : undefined;
      if (proof !== undefined) return proof;
    }
    return yield* this.prove(claim, LAST_EFFORT);
  }

  /** Whether nothing is left to do about a conjecture: it is evident, false or proved. */
  private *settle(conjecture: Term, depth: number): Search<boolean> {
    const { budget } = this.host;
    if (budget.shouldYield) yield;
    if (yield* this.isEvident(conjecture)) return true;
    if (!this.tester.isPlausible(binderOf(conjecture).body)) return true;
    const steps = depth === 0 ? STEPS.lemma / 3 : STEPS.lemma;
    return (yield* within(budget, steps, this.lemma(conjecture, depth, []))) !== undefined;
  }

  private rewriteWithin(steps: number, claim: Term, depth: number): Search<Step | undefined> {
    return within(this.host.budget, steps, this.byRewriting(claim, depth, []));
  }

  /** The functions that a claim depends on, and the sums and numerals that their bodies have. */
  private functionsOf(claim: Term): FunctionSymbol[] {
    const members = groupsOf(this.library.definitions, freeSymbolsOf([claim]))
      .flatMap((group) => group.members)
      .slice(-MAX_EXPLORED_FUNCTIONS);
    const isArithmetic = (term: Term): boolean =>
      ["+", "*"].includes(operatorOf(term) ?? "") || numberOf(term) === 0 || numberOf(term) === 1;
    const operators = [...subterms(members.map(({ body }) => body))].filter(isArithmetic);
    return [...new Set([...operators, ...members].map(({ symbol }) => symbol))];
  }

  /** Whether a claim follows by rewriting, without induction or a case split. */
  private isEvident(claim: Term): Search<boolean> {
    const { oracle, library } = this;
    return new Attempt({ oracle, library, findLemma: undefined, guesses: 0 }, claim, []).run();
  }

  private *byMatching(claim: Term, steps: number, depth?: number): Search<Step | undefined> {
    const { host, request, library } = this;
    const axioms = [...this.theory.axioms, ...library.lemmas];
    const limit = steps + 4000 * axioms.length;
    // A claim can be a mere consequence of the lemmas.
    const plain = library.clauses.length > 0 ? [undefined] : [];
    const schemes = schemesFor(host.bank, claim, library);
    const isShallow = depth !== undefined;
    for (const scheme of isShallow ? [...schemes.slice(0, 2), undefined] : [...plain, ...schemes]) {
      const search = proveByMatching(host, request, claim, scheme, axioms, depth);
      const proof = yield* within(host.budget, limit, search);
      if (proof !== undefined) return proof;
    }
    return undefined;
  }

  /** `depth` bounds the nesting of lemmas, and `pending` has the claims that wait for this one. */
  private *byRewriting(
    claim: Term,
    depth: number,
    pending: readonly Term[],
  ): Search<Step | undefined> {
    const { host, oracle, library, failures } = this;
    const failure = failures.get(claim);
    if (failure?.lemmas === library.lemmas.length && failure.depth >= depth) return undefined;
    if (claim.size > MAX_TERM_SIZE || pending.includes(claim)) return undefined;
    const findLemma = depth > 0 ? this.lemmaFinder(depth - 1, [...pending, claim]) : undefined;
    const setting = { oracle, library, findLemma, guesses: claim === this.goal ? 2 : 1 };
    const inductions = new Attempt(setting, claim, []).candidates().slice(0, MAX_CANDIDATES);
    for (const measured of depth === 0 || inductions.length === 0
      ? [[], ...inductions]
      : inductions) {
      const attempt = new Attempt(setting, claim, measured);
      host.statistics.add("induction.attempts");
      if (!(yield* attempt.run())) continue;
      const proof = yield* replay(host, this.request, attempt);
      if (proof !== undefined) return proof;
      host.statistics.add("induction.failedReplays");
    }
    failures.set(claim, { lemmas: library.lemmas.length, depth });
    return undefined;
  }

  private *lemma(claim: Term, depth: number, pending: readonly Term[]): Search<Step | undefined> {
    const known = this.proved.get(claim);
    if (known !== undefined) return known;
    const proof =
      (yield* this.byRewriting(claim, 0, pending)) ??
      (depth > 0 ? yield* this.byRewriting(claim, depth, pending) : undefined);
    if (proof === undefined) return undefined;
    this.host.statistics.add("induction.lemmas");
    this.proved.set(claim, proof);
    this.library.add(proof);
    return proof;
  }

  private lemmaFinder(depth: number, pending: readonly Term[]): LemmaFinder {
    return (literals) => this.findLemma(literals, depth, pending);
  }

  private *findLemma(
    literals: readonly Term[],
    depth: number,
    pending: readonly Term[],
  ): Search<Step | undefined> {
    const conjectures = this.generaliser.conjectures(literals, pending[pending.length - 1]);
    for (const { claim, terms } of conjectures.slice(0, MAX_CONJECTURES)) {
      const lemma = terms.length === 0 ? undefined : yield* this.lemma(claim, depth, pending);
      if (lemma === undefined) continue;
      const { body, step } = openQuantifier(this.host.bank, "instance", claim, terms);
      return derive(body, "instance", [lemma], "", step.certificate);
    }
    return undefined;
  }
}
