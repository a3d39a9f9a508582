/**
 * Completion modulo `h(f(x1, …, xn)) = f(h(x1), …, h(xn))`. Plain completion diverges, because a
 * ground rule for `f` stands for a whole scheme: `h` applied to both its sides, any number of
 * times. Only the instances at which two schemes, or one with itself, can overlap are made.
 *
 * A scheme whose arguments all run into cycles repeats, and is unfolded until it does. The others
 * are unfolded until `h` is injective on their arguments and they stand at one height; schemes
 * that have not met by then never will. An overlap may change the orbits, so the round is
 * repeated, but with one scheme fewer.
 * Armando, Ranise and Rusinowitch, "Uniform derivation of decision procedures by superposition",
 * 2001, section 8.
 */
import { derive, InputError } from "@satura/kernel";
import type { Budget, FunctionSymbol, PlainClause, Search, Step } from "@satura/kernel";
import type { Term, TermBank } from "@satura/kernel";
import { instanceOf } from "@satura/kernel/calculus";
import { Equations } from "./equations.js";
import { Orbits } from "./orbits.js";

/** The axiom for one operation; `pattern` is that operation on the axiom's variables. */
export interface Law {
  readonly clause: PlainClause;
  readonly pattern: Term;
}

export interface Homomorphism {
  readonly map: FunctionSymbol;
  readonly laws: ReadonlyMap<FunctionSymbol, Law>;
}

/** Periods multiply, so a few short cycles can ask for more instances than memory holds. */
const MAX_INSTANCES = 400_000;

export class Completion {
  private readonly equations: Equations;
  /** The `f`-terms whose next instance has been made. */
  private readonly unfolded = new Set<Term>();

  constructor(
    private readonly bank: TermBank,
    private readonly budget: Budget,
    private readonly homomorphism: Homomorphism,
  ) {
    this.equations = new Equations(budget);
  }

  /** Refutes ground unit clauses, or gives `undefined` if they have a model. */
  *decide(units: readonly PlainClause[]): Search<Step | undefined> {
    const { bank, equations } = this;
    const denials: PlainClause[] = [];
    for (const unit of units) {
      const { positive, left, right } = unit.literals[0];
      equations.add(left);
      equations.add(right);
      if (positive) equations.equate(left, right, () => unit.step);
      else if (right === bank.true) equations.equate(left, bank.false, () => unit.step);
      else denials.push(unit);
    }
    for (;;) {
      const refutation = this.contradiction(denials);
      if (refutation !== undefined) return refutation;
      if (!(yield* this.overlapSchemes())) return undefined;
    }
  }

  private contradiction(denials: readonly PlainClause[]): Step | undefined {
    const { bank, equations } = this;
    for (const { literals, step } of denials) {
      const { left, right } = literals[0];
      if (equations.normalForm(left) !== equations.normalForm(right)) continue;
      return derive(bank.false, "congruence", [step, ...equations.explain(left, right)]);
    }
    const values = new Map<Term, Term>();
    for (const term of equations.terms) {
      if (term.symbol.kind !== "value") continue;
      const rival = values.get(equations.normalForm(term));
      if (rival !== undefined)
        return derive(bank.false, "congruence", equations.explain(term, rival));
      values.set(equations.normalForm(term), term);
    }
    return undefined;
  }

  /** One round. Tells whether some schemes overlapped. */
  private *overlapSchemes(): Search<boolean> {
    const { equations, budget } = this;
    const successors = new Map<Term, Term>();
    const continued = new Set([...this.unfolded].map((term) => equations.ruleFor(term)));
    const frontier: Term[] = [];
    for (const term of equations.terms) {
      budget.spend(4);
      if (term.symbol === this.homomorphism.map) {
        successors.set(equations.normalForm(term.args[0]), equations.normalForm(term));
      } else if (this.homomorphism.laws.has(term.symbol) && equations.ruleFor(term) === term) {
        if (!continued.has(term)) frontier.push(term);
      }
    }
    const distances = this.distances(frontier, new Orbits(successors));
    let overlapped = false;
    for (const [index, start] of frontier.entries()) {
      let term = start;
      for (let step = 0; step < distances[index]; step++) {
        const next = this.unfold(term);
        if (budget.shouldYield) yield;
        if (next === undefined) {
          overlapped = true;
          break;
        }
        term = next;
      }
    }
    return overlapped;
  }

  /** How far each scheme must be unfolded. */
  private distances(frontier: readonly Term[], orbits: Orbits): number[] {
    const targets = new Map<string, number>();
    const starts = frontier.map(({ symbol, args }) => {
      const classes = args.map((arg) => this.equations.normalForm(arg));
      const places = classes.map((term) => orbits.placeOf(term));
      const height = places.find((place) => place !== undefined)?.height;
      if (height === undefined) return undefined;
      // Schemes can meet only if their arguments climb the same orbits at the same distances.
      const shape = places.map((place) => place && `${place.end.id}@${place.height - height}`);
      const key = `${symbol.id}:${shape.join()}`;
      const settled = height + Math.max(...classes.map((term) => orbits.stepsToSettle(term)));
      targets.set(key, Math.max(targets.get(key) ?? -Infinity, settled));
      return { key, height };
    });
    return starts.map((start) =>
      start === undefined ? Infinity : (targets.get(start.key) as number) - start.height,
    );
  }

  /** Makes the next instance of a scheme. Gives its left side, unless another rule has that. */
  private unfold(term: Term): Term | undefined {
    const { bank, equations } = this;
    const { map, laws } = this.homomorphism;
    const { clause, pattern } = laws.get(term.symbol) as Law;
    if (this.unfolded.add(term).size > MAX_INSTANCES) {
      throw new InputError("homomorphism: the periods of the map are too long", "unsupported");
    }
    const images = term.args.map((arg) => bank.apply(map, [arg]));
    for (const image of images) equations.add(image);
    const next = bank.apply(term.symbol, images);
    const isNew = equations.ruleFor(next) === undefined;
    equations.equate(bank.apply(map, [term]), next, () =>
      instanceOf(bank, clause, new Map(pattern.args.map((x, i) => [x, term.args[i]]))),
    );
    return isNew ? next : undefined;
  }
}
