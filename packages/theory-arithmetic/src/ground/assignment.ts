/**
 * Turns the simplex's assignment into a model. Values that coincide by accident are moved apart
 * first, since each coincidence costs a case split (de Moura and Bjørner, "Model-based theory
 * combination", 2007). Then δ gets a value that keeps every bound and every difference.
 */
import { postorder, type Term } from "@satura/kernel";
import { isLinearOperation, LinearForm, linearize, numberOf, operatorOf, Q } from "@satura/numbers";
import type { Operator, Rational } from "@satura/numbers";
import { compute } from "../language/evaluate.js";
import { freedomOf, type Freedom } from "../simplex/freedom.js";
import { compare, quantityOf, rowOf, type Quantity, type Variable } from "../simplex/tableau.js";
import type { Atom } from "./atoms.js";
import type { Context } from "./context.js";

const MOVERS_TRIED = 3;

interface Shared {
  readonly term: Term;
  readonly form: LinearForm<Variable>;
}

function keyOf({ value, delta }: Quantity): string | number {
  return delta === 0 && typeof value === "number" ? value : `${Q.show(value)},${Q.show(delta)}`;
}

export function isBroken({ upper: point }: Atom): boolean {
  return compare(point.variable.refresh(), point) === 0;
}

export class Assignment {
  private shared: readonly Shared[] = [];
  private readonly forms = new Map<Term, Shared>();
  private readonly values = new Map<Term, Rational>();
  private epsilon: Rational = 1;

  constructor(
    private readonly context: Context,
    private readonly pinned: ReadonlySet<Variable>,
  ) {}

  /** Sets the terms whose classes need values of their own. */
  share(terms: readonly Term[]): void {
    this.shared = terms.map((term) => this.forms.get(term) ?? this.read(term));
  }

  /** Tries to satisfy `disequations`, and to give different classes different values. */
  spread(disequations: readonly Atom[]): void {
    const { simplex, host } = this.context;
    const broken = disequations.filter(isBroken);
    const collisions = this.collisions();
    if (broken.length + collisions.length === 0) return;
    simplex.pivotOutFixed();
    const stuck = new Set<Variable>();
    for (const [first, other] of collisions) {
      const difference = other.clone().addForm(first, -1);
      if (keyOf(quantityOf(difference)) === 0) this.move(difference, stuck);
    }
    for (const atom of broken) {
      if (isBroken(atom)) this.move(new LinearForm<Variable>().add(atom.upper.variable), stuck);
    }
    host.budget.spend(10 * (broken.length + collisions.length));
  }

  /** Chooses δ. `valueOf` is right from now until the assignment changes. */
  fix(disequations: readonly Atom[]): void {
    this.values.clear();
    this.epsilon = 1;
    const { unknowns, trail } = this.context.simplex;
    this.context.host.budget.spend(unknowns.length >> 2);
    if (unknowns.every(({ delta }) => delta === 0)) return;
    for (const bound of trail) {
      const { value, delta } = bound.variable.refresh();
      const crossing = Q.sub(bound.delta, delta);
      if (Q.sign(crossing) !== (bound.isUpper ? -1 : 1)) continue;
      const limit = Q.div(Q.sub(value, bound.value), crossing);
      while (Q.compare(this.epsilon, limit) > 0) this.epsilon = Q.div(this.epsilon, 2);
    }
    const points = this.shared.map(({ form }) => quantityOf(form));
    const count = new Set(points.map(keyOf)).size;
    const keepsApart = (): boolean =>
      new Set(points.map((point) => Q.show(this.concrete(point)))).size === count &&
      disequations.every(
        ({ upper }) => !Q.equals(this.concrete(upper.variable.refresh()), upper.value),
      );
    const cost = 5 * (points.length + disequations.length);
    this.context.host.budget.spend(trail.length + cost);
    while (!keepsApart()) {
      this.epsilon = Q.div(this.epsilon, 2);
      this.context.host.budget.spend(cost);
    }
  }

  valueOf(root: Term): Rational {
    const { values, context } = this;
    const known = (term: Term): Rational =>
      numberOf(term) ?? values.get(term) ?? this.concrete(context.atoms.unknown(term));
    postorder(
      root,
      (term) => values.has(term) || !isLinearOperation(term),
      (term) =>
        values.set(term, compute(operatorOf(term) as Operator, term.args.map(known)) as Rational),
    );
    return known(root);
  }

  private read(term: Term): Shared {
    const sum = linearize(term);
    const shared = { term, form: new LinearForm<Variable>(sum.constant) };
    for (const [unknown, c] of sum.coefficients)
      shared.form.add(this.context.atoms.unknown(unknown), c);
    this.forms.set(term, shared);
    return shared;
  }

  private concrete({ value, delta }: Quantity): Rational {
    return delta === 0 ? value : Q.add(value, Q.mul(delta, this.epsilon));
  }

  /** Pairs of shared terms with one value and different classes. */
  private collisions(): [LinearForm<Variable>, LinearForm<Variable>][] {
    const { congruence, budget } = this.context.host;
    const classes = new Set<Term>();
    const holders = new Map<string | number, Shared>();
    const pairs: [LinearForm<Variable>, LinearForm<Variable>][] = [];
    for (const shared of this.shared) {
      const root = congruence.find(shared.term);
      if (classes.has(root)) continue;
      classes.add(root);
      const key = keyOf(quantityOf(shared.form));
      const first = holders.get(key);
      if (first === undefined) holders.set(key, shared);
      else if (first.term.sort === shared.term.sort) pairs.push([first.form, shared.form]);
    }
    budget.spend(3 * this.shared.length);
    return pairs;
  }

  /** Changes the value of `form`, if some non-basic variable in it has room. */
  private move(form: LinearForm<Variable>, stuck: Set<Variable>): void {
    const { simplex, host } = this.context;
    const movers = new LinearForm<Variable>();
    for (const [variable, c] of form.coefficients) {
      const row = variable.basic ? rowOf(variable) : undefined;
      if (row === undefined) movers.add(variable, c);
      else
        for (const e of row.entries)
          movers.add(e.variable, Q.div(Q.mul(c, e.coefficient), row.scale));
    }
    const loose = [...movers.coefficients.keys()].filter((v) => !v.isFixed && !stuck.has(v));
    for (const mover of loose.slice(0, MOVERS_TRIED)) {
      const freedom = freedomOf(mover);
      host.budget.spend(10 + 4 * freedom.rates.size);
      const pinned =
        this.pinned.size > 0 && [...freedom.rates.keys()].some((v) => this.pinned.has(v));
      const shift = pinned ? 0 : this.randomShift(freedom);
      if (shift !== 0) return simplex.shift(mover, shift, 0);
      stuck.add(mover);
    }
  }

  /** A shift within `freedom` that is zero only if no other is found. */
  private randomShift({ least, greatest, step }: Freedom): Rational {
    const reach = 8 + Math.min(this.shared.length ** 2, 1e6);
    let unit = step === 0 ? 1 : step;
    if (step === 0 && least !== undefined && greatest !== undefined) {
      const width = Q.sub(greatest, least);
      if (Q.sign(width) <= 0) return 0;
      while (Q.compare(Q.mul(unit, Math.min(reach, 64)), width) > 0) unit = Q.div(unit, 2);
    }
    const units = (limit: Rational | undefined): number =>
      limit === undefined ? reach : Math.min(reach, Number(Q.floor(Q.div(limit, unit))));
    const up = units(greatest);
    const down = units(least === undefined ? undefined : Q.neg(least));
    const room = Math.max(up, down);
    if (room <= 0 || up < 0 || down < 0) return 0;
    const count = 1 + this.context.random.below(room);
    return Q.mul(unit, up === room ? count : -count);
  }
}
