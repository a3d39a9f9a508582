/**
 * One guess at a structure for a problem: a representation of its sorts, definitions of some of its
 * functions, and perhaps a coarser equality. The guess is then earned. The definitions terminate, so
 * they have a solution; each formula is proved of that, or else is true in the model that is found.
 */
import { findDivergent, type Definitions, type Oracle } from "@satura/calculus-induction";
import { evaluateBriefly, Translation } from "@satura/calculus-instantiation";
import { isGround, Model, theorem } from "@satura/kernel";
import type { FunctionSymbol, Host, Hypothesis, Problem } from "@satura/kernel";
import type { Request, Search, Term } from "@satura/kernel";
import { within, type Part, type Satisfied } from "@satura/kernel/calculus";
import { copyInto, ReadModel } from "./models.js";
import { Lemmas, TrackRecord } from "./recursion/lemmas.js";
import { Program } from "./recursion/program.js";
import type { Quotient } from "./representations/quotient.js";
import { IDENTITY, type Representation } from "./representations/representation.js";

const EFFORTS = [1, 4, 16];
const STEPS_PER_MODEL = 1_500_000;
const STEPS_PER_COMPARISON = 100_000;
const MAX_CLASSES = 30;

export interface Guess {
  readonly representation: Representation;
  readonly definitions: Definitions;
  /** For a function with missing cases, the one that fills in for it. */
  readonly unspecified: ReadonlyMap<FunctionSymbol, FunctionSymbol>;
  readonly quotient?: Quotient;
  /** How likely it is beside the other guesses over its representation; by default 1. */
  readonly weight?: number;
  /** Formulas that may follow from the definitions, and help to prove the others. */
  readonly hints?: readonly Term[];
}

export class Structure {
  private readonly host: Host;
  private readonly program: Program;
  private readonly record = new TrackRecord();
  /** What has to hold: the translated formulas, and what the quotient demands. */
  private readonly demands: readonly Term[];

  /** Every formula of the problem must have a translation. */
  constructor(
    oracle: Oracle,
    request: Request,
    private readonly problem: Problem,
    private readonly guess: Guess,
  ) {
    const { definitions, quotient } = guess;
    this.host = oracle.host;
    const relations = [...(quotient?.relations.values() ?? [])];
    const all = new Map([...definitions, ...relations.map((each) => [each.symbol, each] as const)]);
    this.program = new Program(oracle, request, all);
    const formulas = problem.formulas.map(({ formula }) => this.demandOf(formula) as Term);
    this.demands = [...formulas, ...(quotient?.obligations ?? [])];
  }

  /** Its weight among the other guesses. */
  get share(): number {
    return (2 * (this.guess.weight ?? 1)) / (1 + this.record.doubts);
  }

  *search(): Search<Satisfied | undefined> {
    const { program, host, demands, guess } = this;
    host.statistics.add("interpretation.structures");
    // Most goals are true, and then no effort should go into the axioms.
    const ground = yield* this.solve(demands.filter(isGround));
    if (ground === undefined) return undefined;
    const divergent = yield* findDivergent(program.oracle, program.definitions);
    if (divergent !== undefined) return undefined;

    for (const effort of EFFORTS) {
      const lemmas = new Lemmas(program, guess.unspecified, effort, this.record);
      const count = this.problem.formulas.length;
      yield* lemmas.sort(demands.slice(0, count));
      for (const hint of lemmas.isHopeless ? [] : (guess.hints ?? [])) yield* lemmas.suppose(hint);
      yield* lemmas.sort(demands.slice(count));
      const { kept, proved } = lemmas;
      if (lemmas.isHopeless) return undefined;
      if (lemmas.isStuck) continue;
      const isUnchanged =
        guess.representation === IDENTITY && program.definitions.size + proved.size === 0;
      if (isUnchanged) return undefined;
      const steps = effort === EFFORTS.at(-1) ? Infinity : effort * STEPS_PER_MODEL;
      const part = kept.every(isGround)
        ? ground
        : yield* within(host.budget, steps, this.solve(kept));
      if (part !== undefined) return yield* this.answer(part, lemmas, divergent === undefined);
      if (!kept.some((formula) => !isGround(formula) && program.isRecursive([formula]))) {
        const last = yield* this.solve(kept);
        return last && (yield* this.answer(last, lemmas, divergent === undefined));
      }
    }
    return undefined;
  }

  private demandOf(formula: Term): Term | undefined {
    const { representation, quotient } = this.guess;
    const image = representation.translate(formula);
    return image && (quotient?.demand(image) ?? image);
  }

  private translate(term: Term): Term | undefined {
    const { representation, quotient } = this.guess;
    const image = representation.translate(term);
    return image && (quotient?.translate(image) ?? image);
  }

  private *solve(formulas: readonly Term[]): Search<Part | undefined> {
    const problem = this.program.problemOf(formulas);
    const outcome = yield* this.program.decide(problem);
    return outcome.status === "sat" ? { problem, outcome } : undefined;
  }

  private *answer(part: Part, { proved, kept }: Lemmas, terminates: boolean): Search<Satisfied> {
    const { program, guess, host } = this;
    const solved = new Set(part.problem.formulas.map(({ formula }) => formula));
    const isMet = (demand: Term | undefined): boolean =>
      demand !== undefined && (proved.has(demand) || solved.has(program.inline(demand)));
    const found = part.outcome.model;
    const hypotheses: Hypothesis[] = [
      { needs: "definitions that terminate", holds: () => terminates },
      {
        needs: "each formula to be proved of the definitions, or solved",
        holds: ({ formulas }) =>
          formulas.every(({ formula }) => isMet(this.demandOf(formula))) &&
          [...this.demands, ...kept].every(isMet),
      },
      {
        needs: "a model in which the recursive functions are as defined",
        holds: () =>
          !program.isRecursive([...solved]) || (found !== undefined && program.isImposedOn(found)),
      },
    ];
    host.statistics.add("interpretation.definitions", program.definitions.size);
    host.statistics.add("interpretation.setAside", proved.size);
    const name = `interpretation over ${guess.representation.name}`;
    const certificate = theorem(name, hypotheses, { parts: [part] });
    return { status: "sat", certificate, model: found && (yield* this.modelFrom(found)) };
  }

  /** Brings the definitions back, and gives elements of the declared sorts for their carriers' values. */
  private *modelFrom(found: Model): Search<Model> {
    const { host, guess, program, problem } = this;
    const { bank, registry, budget } = host;
    const concrete = new Model(registry, found.isPartial);
    copyInto(concrete, found);
    program.impose(concrete);
    if (guess.representation === IDENTITY && !found.isPartial) return concrete;

    const valueOf = (term: Term): Term | undefined => {
      const image = this.translate(term);
      return (
        image &&
        evaluateBriefly(
          found.isPartial && !program.isRecursive([image]) ? found : concrete,
          program.inline(image),
          budget,
        )
      );
    };
    const leaders = yield* this.classes(concrete, valueOf);
    const elements = new Map<Term, Term>();
    const { carriers } = guess.representation;
    return new ReadModel(
      registry,
      problem,
      (term) => {
        const value = valueOf(term);
        if (value === undefined || !carriers.has(value.sort)) return value;
        const leader = guess.quotient?.relations.has(value.sort) ? leaders.get(value) : value;
        if (leader !== undefined && !elements.has(leader))
          elements.set(leader, bank.element(term.sort, elements.size));
        return leader && elements.get(leader);
      },
      [found],
    );
  }

  /** For the values of the problem's terms in a quotient: the first one that each is the same as. */
  private *classes(
    model: Model,
    valueOf: (term: Term) => Term | undefined,
  ): Search<Map<Term, Term>> {
    const { quotient } = this.guess;
    const leaders = new Map<Term, Term>();
    if (quotient === undefined) return leaders;
    values: for (const term of this.problem.shape.terms) {
      const value = isGround(term) && term.sort !== model.bank.bool ? valueOf(term) : undefined;
      if (value === undefined || !quotient.relations.has(value.sort) || leaders.has(value))
        continue;
      const others = new Set(leaders.values());
      if (others.size === MAX_CLASSES) break;
      for (const other of others) {
        const isSame =
          other.sort === value.sort && (yield* this.truth(model, quotient.same(other, value)));
        if (isSame === true) leaders.set(value, other);
        if (isSame !== false) continue values;
      }
      leaders.set(value, value);
    }
    return leaders;
  }

  private *truth(model: Model, formula: Term): Search<boolean | undefined> {
    const { program } = this;
    const { bank, budget } = this.host;
    const value = evaluateBriefly(model, formula, budget);
    if (value !== undefined || model.isPartial) return value && value === bank.true;
    const translation = new Translation(model, budget, (symbol) => program.defines(symbol));
    for (const claim of [formula, bank.not(formula)]) {
      const search = program.solve([bank.negate(claim)], (body) => translation.of(body));
      const outcome = yield* within(budget, STEPS_PER_COMPARISON, search);
      if (outcome?.status === "unsat") return claim === formula;
    }
    return undefined;
  }
}
