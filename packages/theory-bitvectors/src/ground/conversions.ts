/**
 * Ties the integers that stand for vectors to those vectors. Summing the bits always works, but
 * hides the arithmetic from both solvers, so it comes last. Before that, a conversion that the two
 * disagree on gets its operator and its comparisons in integers, and then a few case splits.
 * Zohar and others, "Bit-precise reasoning via int-blasting", 2022.
 */
import {
  append,
  type FinalCheck,
  type GroundHost,
  type Justification,
  type Lit,
  type Term,
} from "@satura/kernel";
import * as integers from "../language/integers.js";
import { isValue, isVectorSort, operatorOf, vectorsOf, widthOf } from "../language/vectors.js";
import type { Vectors } from "../language/vectors.js";

/** So few bits are summed from the start. */
const NARROW_WIDTH = 4;
const MAX_SPLITS = 6;
const BY_CONVERSION: Justification = { rule: "conversion" };

export class Conversions {
  private readonly v: Vectors;
  /** Each vector that has an integer and whose bits are not summed, with its splits so far. */
  private readonly loose = new Map<Term, number>();
  /** Those among them whose integers are defined by their operands' integers. */
  private readonly unfolded = new Set<Term>();
  /** By vector: its equations and comparisons that are not yet stated in integers. */
  private readonly atoms = new Map<Term, Term[]>();

  constructor(private readonly host: GroundHost) {
    this.v = vectorsOf(host.bank);
  }

  addAtom(atom: Term): void {
    for (const side of atom.args) {
      if (isVectorSort(side.sort) && !isValue(side)) append(this.atoms, side, atom);
    }
  }

  addConversion(conversion: Term): void {
    const [operand] = conversion.args;
    this.stateAsIs(integers.range(this.v, conversion));
    if (operatorOf(conversion) === "int2bv") return;
    if (widthOf(operand) <= NARROW_WIDTH) this.stateAsIs(integers.sumOfBits(this.v, operand));
    else this.loose.set(operand, 0);
  }

  /** `read` gives the number on the wires of a vector. */
  check(read: (vector: Term) => bigint): FinalCheck {
    const { host, v } = this;
    host.budget.spend(5 * this.loose.size);
    const wrong = [...this.loose.keys()]
      .map((x) => [x, integers.integerOf(host.valueOf(integers.toNatural(v, x)))] as const)
      .filter(([x, number]) => number !== read(x));
    if (wrong.length === 0) return "consistent";
    if (wrong.map(([x]) => this.translate(x)).includes(true)) return "progress";
    const leaves = wrong.filter(([x]) => !this.unfolded.has(x));
    const wishes = (leaves.length > 0 ? leaves : wrong).flatMap(([x, number]) =>
      this.narrow(x, number),
    );
    for (const lit of wishes) host.watch(lit);
    host.steer(wishes);
    return "progress";
  }

  private translate(x: Term): boolean {
    const { v, atoms, unfolded } = this;
    const lemmas = (atoms.get(x) ?? []).map((atom) => integers.inIntegers(v, atom));
    atoms.delete(x);
    const definition = unfolded.has(x) ? undefined : integers.unfolding(v, x);
    if (definition !== undefined) {
      unfolded.add(x);
      lemmas.push(definition);
    }
    return this.state(lemmas);
  }

  /** Lets the vector follow its integer to `number`, or else sums its bits. Gives the literals to try. */
  private narrow(x: Term, number: bigint): Lit[] {
    const { host, v, loose } = this;
    const splits = loose.get(x) as number;
    if (splits < MAX_SPLITS) {
      loose.set(x, splits + 1);
      const value = v.value(number, widthOf(x));
      const atoms = [v.less("bvult", x, value), v.less("bvult", value, x)];
      const wishes = atoms.map((atom) => host.literal(atom) ^ 1);
      if (this.translate(x)) return wishes;
    }
    loose.delete(x);
    host.statistics.add("bitvectors.summedConversions");
    this.stateAsIs(integers.sumOfBits(v, x));
    return [];
  }

  /** Rewriting would cancel a conversion against its inverse, and build new vectors for bits. */
  private stateAsIs(lemmas: readonly Term[]): void {
    for (const lemma of lemmas) this.host.addClause([this.host.literal(lemma)], BY_CONVERSION);
  }

  private state(lemmas: readonly Term[]): boolean {
    return lemmas.map((lemma) => this.host.lemma(lemma, BY_CONVERSION)).includes(true);
  }
}
