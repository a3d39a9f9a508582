/**
 * Floating-point terms as words of the bit-vector solver's circuit. Arithmetic starts as free
 * wires with a few properties. While a model gets it wrong, it gets lemmas about bounds and order,
 * and only then its circuit.
 * Brillout, Kroening and Wahl, "Mixed abstractions for floating-point arithmetic", 2009.
 */
import type { FinalCheck, GroundHost, GroundSolver, Justification } from "@satura/kernel";
import type { Lit, Search, Term } from "@satura/kernel";
import {
  BIT_BLASTING,
  words,
  type AddClause,
  type BitBlasting,
  type Word,
} from "@satura/theory-bitvectors";
import { Logic } from "../circuits/logic.js";
import { Float } from "../circuits/numbers.js";
import { canonical, circuit, toVector } from "../circuits/operators.js";
import { isCostly, properties } from "../circuits/properties.js";
import { MODE_NAMES, MODE_WIDTH } from "../ieee/format.js";
import { compute } from "../language/evaluate.js";
import { floatsOf, formatOf, isChoice, isFloatSort, isModeSort } from "../language/floats.js";
import { isPartial, operatorOf, patternOf, THEORY, type Floats } from "../language/floats.js";
import { Bounds } from "./bounds.js";
import { monotonicity } from "./monotonicity.js";
import { RealConversions } from "./reals.js";

const BY_CIRCUIT: Justification = { rule: "circuit" };
const BY_PROPERTY: Justification = { rule: "property" };

/** So many checks in a row may end with lemmas in place of circuits. */
const MAX_CHEAP_ROUNDS = 6;

export class FloatSolver implements GroundSolver {
  readonly usesCongruence = false;
  readonly encodesIte = true;

  private readonly f: Floats;
  private readonly blasting: BitBlasting;
  private readonly logic: Logic;
  private readonly reals: RealConversions;
  private readonly bounds: Bounds;
  /** The wires of each term of this theory's sorts. */
  private readonly words = new Map<Term, Word>();
  /** The costly operations without a circuit. */
  private readonly deferred = new Set<Term>();
  private cheapRounds = 0;

  constructor(private readonly host: GroundHost) {
    this.f = floatsOf(host.bank);
    // The plugin requires the one that offers it.
    this.blasting = host.service(BIT_BLASTING) as BitBlasting;
    this.logic = new Logic(this.blasting.gates);
    this.reals = new RealConversions(host, this.read);
    this.bounds = new Bounds(host);
  }

  addTerm(term: Term, lit: Lit): void {
    const operator = operatorOf(term);
    // Congruence makes a function of what is left open, and the model gets its table.
    if (isPartial(term)) this.host.add(term);
    if (operator === "fp.to_real" || operator === "from_real") this.reals.add(term);
    if (operator === "fp.to_real" || isChoice(term)) return;
    this.bounds.add(term);
    this.blasting.schedule(this.take(term, lit));
  }

  share(term: Term): void {
    this.blasting.schedule(this.setApart(term));
  }

  finalCheck(): FinalCheck {
    const { host, blasting, deferred, read } = this;
    if (!blasting.isIdle) return "progress";
    host.budget.spend(20 * deferred.size);
    const wrong = [...deferred].filter((term) => read(term) !== compute(term, term.args.map(read)));
    if (wrong.length === 0) return "consistent";
    if (this.cheapRounds++ < MAX_CHEAP_ROUNDS) {
      const lemmas = [...this.bounds.lemmas(deferred, read), ...monotonicity(host, deferred, read)];
      if (lemmas.map((lemma) => host.lemma(lemma, BY_PROPERTY)).includes(true)) return "progress";
    }
    this.cheapRounds = 0;
    for (const term of wrong) blasting.schedule(this.expand(term));
    return "progress";
  }

  checkValues(): FinalCheck {
    return this.reals.check();
  }

  lastCall(): FinalCheck {
    return this.reals.check();
  }

  currentValue(term: Term): Term {
    return this.f.value(term.sort, this.read(term));
  }

  private readonly byCircuit: AddClause = (clause) => this.host.addClause(clause, BY_CIRCUIT);
  private readonly byProperty: AddClause = (clause) => this.host.addClause(clause, BY_PROPERTY);

  private readonly read = (term: Term): bigint => this.blasting.read(this.wordOf(term));

  /** Jobs run in order, so a term has its word before those above it need it. */
  private wordOf(term: Term): Word {
    return this.words.get(term) as Word;
  }

  private *argumentsOf({ args }: Term): Search<Word[]> {
    const result: Word[] = [];
    for (const arg of args) result.push(this.words.get(arg) ?? (yield* this.blasting.word(arg)));
    return result;
  }

  private *take(term: Term, lit: Lit): Search<void> {
    const { blasting, logic } = this;
    if (term.sort.theory === THEORY) return void this.words.set(term, yield* this.newWord(term));
    const args = yield* this.argumentsOf(term);
    if (lit >= 0) {
      const isEquation = term.symbol.connective === "=";
      const [wire] = isEquation
        ? [logic.equal(args[0], args[1])]
        : yield* circuit(logic, term, args);
      return yield* blasting.equate(lit, wire, this.byCircuit);
    }
    const result = yield* blasting.word(term);
    if (operatorOf(term) === "fp.bits") return yield* this.tie(result, args[0]);
    const { defined, value } = toVector(logic, term, args);
    yield* blasting.require(logic.implies(defined, logic.equal(result, value)), this.byCircuit);
  }

  private *newWord(term: Term): Search<Word> {
    const { blasting, logic } = this;
    const pattern = patternOf(term);
    const operator = operatorOf(term);
    if (pattern !== undefined) {
      return words.constantWord(pattern, isModeSort(term.sort) ? MODE_WIDTH : formatOf(term).width);
    }
    if (term.symbol.connective === "ite") {
      const [[condition], then, otherwise] = yield* this.argumentsOf(term);
      return logic.choose(condition, then, otherwise);
    }
    if (operator === undefined || operator === "from_real") return yield* this.freeWord(term);
    const args = yield* this.argumentsOf(term);
    if (!isCostly(term)) return yield* circuit(logic, term, args);
    const word = yield* this.freeWord(term);
    this.deferred.add(term);
    for (const wire of properties(logic, term, args, word))
      yield* blasting.require(wire, this.byProperty);
    return word;
  }

  /** Wires that hold any one value of the term's sort. */
  private *freeWord(term: Term): Search<Word> {
    const { blasting, logic } = this;
    const word = yield* blasting.word(this.f.bits(term));
    const isValue = isFloatSort(term.sort)
      ? logic.equal(word, canonical(new Float(logic, formatOf(term), word)))
      : logic.below(word, words.constantWord(BigInt(MODE_NAMES.length), MODE_WIDTH));
    yield* blasting.require(isValue, this.byCircuit);
    return word;
  }

  private *setApart(term: Term): Search<void> {
    if (isFloatSort(term.sort)) yield* this.blasting.setApart(this.wordOf(term));
  }

  private *expand(term: Term): Search<void> {
    this.deferred.delete(term);
    this.host.statistics.add("floats.circuits");
    const value = yield* circuit(this.logic, term, yield* this.argumentsOf(term));
    yield* this.tie(this.wordOf(term), value);
  }

  private *tie(free: Word, value: Word): Search<void> {
    const { blasting } = this;
    for (const [i, wire] of value.entries()) {
      if (wire !== free[i])
        yield* blasting.equate(yield* blasting.literal(free[i]), wire, this.byCircuit);
    }
  }
}
