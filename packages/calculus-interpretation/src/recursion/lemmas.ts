/**
 * Sets aside the formulas that follow from the definitions and from the formulas that are kept. The
 * axioms from which the definitions were read get no credit for that: each is proved like any other.
 */
import { conjunctsOf, InductionProver, theoryOf } from "@satura/calculus-induction";
import { isGround, transform } from "@satura/kernel";
import type { FunctionSymbol, Host, Outcome, Search, Term } from "@satura/kernel";
import { within } from "@satura/kernel/calculus";
import { prenex } from "../formulas.js";
import { residue } from "../residue.js";
import type { Program } from "./program.js";

/** Where there is recursion, a short look for a counterexample is followed by induction. */
const STEPS = { plain: 400_000, recursive: 15_000, exploration: 200_000 };

/** What lasts from one effort to the next. */
export class TrackRecord {
  readonly denials = new Map<Term, Outcome["status"]>();
  /** What each formula that induction proved was proved from. */
  readonly premises = new Map<Term, readonly Term[]>();
  /** Grows with each formula that resists, and so tells how little the guess promises. */
  doubts = 0;
}

export class Lemmas {
  /** Each follows from the definitions and from `kept`. */
  readonly proved = new Set<Term>();
  /** What a model has yet to be found for. */
  readonly kept: Term[] = [];
  /** Whether some formula is false of the definitions, whatever the other symbols are. */
  isHopeless = false;
  /** Whether a formula is kept that no choice of a model bears on, so that only a proof will do. */
  isStuck = false;
  private readonly host: Host;
  /** Those of the proved formulas that needed induction, and so may help with others. */
  private readonly helpful: Term[] = [];

  /** `unspecified` has, for a function with missing cases, the one that fills in for it. */
  constructor(
    private readonly program: Program,
    private readonly unspecified: ReadonlyMap<FunctionSymbol, FunctionSymbol>,
    private readonly effort: number,
    private readonly record: TrackRecord,
  ) {
    this.host = program.oracle.host;
  }

  *sort(formulas: readonly Term[]): Search<void> {
    this.kept.push(...formulas.filter(isGround));
    const hard: Term[] = [];
    for (const formula of formulas) {
      if (isGround(formula) || this.isHopeless) continue;
      const status = yield* this.denial(formula);
      if (status === "unsat") this.proved.add(formula);
      else if (status === "sat" && !this.dependsOnModel(formula)) this.isHopeless = true;
      else if (status === "sat" && this.analogueOf(formula) === undefined) this.kept.push(formula);
      else hard.push(formula);
    }
    for (const formula of this.isHopeless ? [] : hard) {
      const isProved = yield* this.establish(formula);
      if (isProved) this.proved.add(formula);
      else this.kept.push(formula);
      this.isStuck ||= !isProved && !this.dependsOnModel(formula);
    }
  }

  /** Lets later proofs use a guess, if it can be proved. It is no formula of the problem. */
  *suppose(guess: Term): Search<void> {
    yield* this.induct(guess, []);
  }

  /** Whether a formula can be false, given the definitions and the ground formulas about them. */
  private *denial(formula: Term): Search<Outcome["status"]> {
    const { program, host } = this;
    const { bank, budget } = host;
    const known = this.record.denials.get(formula);
    if (known !== undefined) return known;
    const facts = this.about(formula, this.kept).filter(isGround);
    const denied = conjunctsOf(bank, [residue(program.inline(bank.not(formula)))]);
    const problem = program.problemOf([...denied.map((step) => step.formula), ...facts]);
    const search = program.decide(problem);
    const steps = program.isRecursive([formula])
      ? STEPS.recursive + 300 * formula.size
      : STEPS.plain;
    const status = (yield* within(budget, this.effort * steps, search))?.status ?? "unknown";
    if (status !== "unknown") this.record.denials.set(formula, status);
    if (status === "sat") this.record.doubts++;
    return status;
  }

  private dependsOnModel(formula: Term): boolean {
    const { program } = this;
    const isOpen = [...program.reach([formula])].some((symbol) => !program.defines(symbol));
    // A declared sort could be small enough to make it true.
    return isOpen || !program.isRecursive([formula]);
  }

  /** Those of `others` that speak of nothing but what `formula` does. */
  private about(formula: Term, others: readonly Term[]): Term[] {
    const { program } = this;
    const own = program.reach([formula]);
    return others.filter((other) => [...program.reach([other])].every((each) => own.has(each)));
  }

  /** What a formula says of the missing cases of its functions, if they have any. */
  private analogueOf(formula: Term): Term | undefined {
    const { bank } = this.host;
    const analogue = transform(bank, formula, (term) => {
      const stand = this.unspecified.get(term.symbol);
      return stand === undefined ? term : bank.apply(stand, term.args);
    });
    return analogue === formula || this.program.isRecursive([analogue]) ? undefined : analogue;
  }

  /** By induction; and since its base cases may be unspecified, with the same demand on those. */
  private *establish(formula: Term): Search<boolean> {
    const analogue = this.analogueOf(formula);
    if (analogue !== undefined && (yield* this.induct(formula, [analogue]))) {
      this.kept.push(analogue);
      return true;
    }
    return analogue === undefined && (yield* this.induct(formula, []));
  }

  private *induct(formula: Term, extra: readonly Term[]): Search<boolean> {
    const { program, host, helpful } = this;
    const claim = prenex(host.bank, program.inline(formula));
    if (claim === undefined || !program.isRecursive([claim])) return false;
    const reached = program.reach([formula]);
    const definitions = [...program.definitions.values()].filter(({ symbol }) =>
      reached.has(symbol),
    );
    // At first, a lemma about other functions is more likely to distract than to help.
    const lemmas = this.effort > 1 ? helpful : this.about(formula, helpful);
    const known = [...this.about(formula, this.kept), ...extra, ...lemmas];
    if (this.record.premises.get(formula)?.every((each) => known.includes(each))) {
      helpful.push(formula);
      return true;
    }
    const axioms = known.map((each) => residue(program.inline(each)));
    const theory = theoryOf(host.bank, definitions, axioms);
    const prover = new InductionProver(program.oracle, program.request, theory, [claim]);
    const steps = (this.effort - 1) * STEPS.exploration;
    const proof =
      (yield* prover.prove(claim, this.effort)) ??
      (yield* within(host.budget, steps, prover.proveWithExploration(claim)));
    const isProved = proof !== undefined;
    if (!isProved) this.record.doubts += 3;
    if (isProved) this.record.premises.set(formula, known);
    if (isProved) helpful.push(formula);
    return isProved;
  }
}
