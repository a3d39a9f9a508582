/**
 * A program with values for its variables, and how far each formula is from either truth value.
 * For a comparison that is the logarithm of the count of numbers between its sides.
 * Fu and Su, "XSat: a fast floating-point satisfiability solver", 2016.
 */
import type { Budget } from "@satura/kernel";
import { formatOf, isFloatSort, operatorOf } from "../language/floats.js";
import type { Program } from "./program.js";

/** The distance where nothing measures it. A measured one is from 1 to 2. */
const FAR = 2;

export class State {
  readonly values: bigint[];
  /** Two for each formula: its distance from being false, and from being true. */
  private readonly distances: Float64Array;
  private readonly readers: number[][];
  private readonly cones = new Map<number, readonly number[]>();
  /** What the last `assign` overwrote. */
  private readonly saved: [at: number, value: bigint, fromFalse: number, fromTrue: number][] = [];

  constructor(
    private readonly program: Program,
    private readonly budget: Budget,
  ) {
    const { instructions } = program;
    this.values = instructions.map(() => 0n);
    this.distances = new Float64Array(2 * instructions.length);
    this.readers = instructions.map(() => []);
    instructions.forEach(({ inputs }, at) => inputs.forEach((it) => this.readers[it].push(at)));
  }

  distance(formula: number, truth = 1): number {
    return this.distances[2 * formula + truth];
  }

  runAll(): void {
    for (let at = 0; at < this.values.length; at++) this.run(at);
  }

  assign(variable: number, value: bigint): void {
    const { saved, values, distances } = this;
    saved.length = 0;
    for (const at of this.coneOf(variable)) {
      saved.push([at, values[at], distances[2 * at], distances[2 * at + 1]]);
      if (at === variable) values[at] = value;
      this.run(at);
    }
  }

  undo(): void {
    for (const [at, value, fromFalse, fromTrue] of this.saved) {
      this.values[at] = value;
      this.distances[2 * at] = fromFalse;
      this.distances[2 * at + 1] = fromTrue;
    }
  }

  private coneOf(variable: number): readonly number[] {
    let cone = this.cones.get(variable);
    if (cone === undefined) {
      const reached = new Set([variable]);
      for (const at of reached) for (const reader of this.readers[at]) reached.add(reader);
      this.cones.set(variable, (cone = [...reached].sort((a, b) => a - b)));
    }
    return cone;
  }

  private run(at: number): void {
    const { values, distances } = this;
    const { term, inputs, run } = this.program.instructions[at];
    this.budget.spend(3 + inputs.length);
    if (run !== undefined) values[at] = run(inputs.map((input) => values[input]));
    if (term.sort.theory !== "") return;
    const truth = Number(values[at]);
    distances[2 * at + truth] = 0;
    distances[2 * at + 1 - truth] = this.distanceToFlip(at, 1 - truth);
  }

  private distanceToFlip(at: number, wanted: number): number {
    const { term, inputs } = this.program.instructions[at];
    const { connective } = term.symbol;
    if (connective === "not") return this.distance(inputs[0], 1 - wanted);
    if (connective === "and" || connective === "or") {
      const parts = inputs.map((input) => this.distance(input, wanted));
      const needsAll = (connective === "and") === (wanted === 1);
      return parts.reduce((a, b) => (needsAll ? a + b : Math.min(a, b)));
    }
    if (inputs.length === 0) return 1;
    if (term.args.length === 0 || term.args[0].sort === term.sort) {
      const flips = inputs.map((input) => this.distance(input, 1 - Number(this.values[input])));
      return flips.reduce((a, b) => Math.min(a, b));
    }
    if (inputs.length !== 2) return FAR;
    if (wanted === 0 && (connective === "=" || operatorOf(term) === "fp.eq")) return 1;
    let [x, y] = inputs.map((input) => this.values[input]);
    if (isFloatSort(term.args[0].sort)) {
      const format = formatOf(term.args[0]);
      if (x === format.nan || y === format.nan) return FAR;
      [x, y] = [format.rank(x), format.rank(y)];
    }
    return Math.min(FAR, 1 + Math.log2(1 + Math.abs(Number(x - y))) / 66);
  }
}
