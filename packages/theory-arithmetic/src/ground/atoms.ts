/** Maps terms to simplex variables, and literals to bounds on them. */
import type { GroundHost, Lit, Term } from "@satura/kernel";
import { compareToZero, holds, isInt, leadingFactor, LinearForm, Q } from "@satura/numbers";
import type { Arithmetic, Comparison, Rational } from "@satura/numbers";
import type { Simplex } from "../simplex/simplex.js";
import { Bound, compare, type Premise, type Quantity, type Variable } from "../simplex/tableau.js";

/**
 * A threshold's literal asserts `upper` and its complement `lower`. An equation's literal
 * asserts both.
 */
export class Atom {
  /** Why the literal was last propagated: one bound on the same variable, or a combination. */
  reason: Bound | readonly Premise[] | undefined = undefined;
  /** Whether it is an equation between reals, which clauses tie to two thresholds. */
  readonly isSplit: boolean;
  readonly lit: Lit;

  constructor(
    readonly isEquation: boolean,
    readonly lower: Bound,
    readonly upper: Bound,
  ) {
    this.lit = upper.lit;
    this.isSplit = isEquation && !upper.variable.integer;
  }
}

/** The atoms on one variable, in increasing order, without the equations that are split. */
export interface Scale {
  readonly thresholds: Atom[];
  readonly equations: Atom[];
}

/** The first place in `atoms` whose upper bound is not below `quantity`. */
export function locate(atoms: readonly Atom[], quantity: Quantity): number {
  let low = 0;
  let high = atoms.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (compare(atoms[middle].upper, quantity) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** `form = factor · (variable − limit)`. */
interface Placement {
  readonly variable: Variable;
  readonly factor: Rational;
  readonly limit: Rational;
}

export class Atoms {
  private readonly byLiteral: (Atom | undefined)[] = [];
  private readonly scales: Scale[] = [];
  private readonly forms: LinearForm[] = [];
  private readonly unknowns = new Map<Term, Variable>();
  private readonly slacks = new Map<string, Variable>();
  /** Is told of each new atom, with its place on its scale. */
  onInsert: (atom: Atom, place: number) => void = () => {};

  constructor(
    private readonly host: GroundHost,
    private readonly terms: Arithmetic,
    private readonly simplex: Simplex,
  ) {}

  of(lit: Lit): Atom | undefined {
    return this.byLiteral[lit >> 1];
  }

  all(): Atom[] {
    return this.byLiteral.filter((atom) => atom !== undefined);
  }

  on(variable: Variable): Scale {
    return this.scales[variable.id];
  }

  /** What a variable stands for. */
  formOf(variable: Variable): LinearForm {
    return this.forms[variable.id];
  }

  /** The same sum over terms. */
  overTerms(form: LinearForm<Variable>): LinearForm {
    const sum = new LinearForm(form.constant);
    for (const [variable, c] of form.coefficients) sum.addForm(this.formOf(variable), c);
    return sum;
  }

  unknown(term: Term): Variable {
    let variable = this.unknowns.get(term);
    if (variable === undefined) {
      variable = this.register(
        this.simplex.addUnknown(isInt(term.sort)),
        new LinearForm().add(term),
      );
      this.unknowns.set(term, variable);
    }
    return variable;
  }

  /** The variable for a form that is not constant. Proportional forms share one. */
  place(form: LinearForm): Placement {
    const factor = leadingFactor(form);
    const limit = Q.div(Q.neg(form.constant), factor);
    const sum = [...form.coefficients]
      .sort(([a], [b]) => a.id - b.id)
      .map(([term, c]) => [this.unknown(term), Q.numerator(Q.div(c, factor))] as const);
    this.host.budget.spend(10 + 5 * sum.length);
    if (sum.length === 1) return { variable: sum[0][0], factor, limit };
    const key = sum.map(([unknown, c]) => `${c}*${unknown.id}`).join();
    let variable = this.slacks.get(key);
    if (variable === undefined) {
      const meaning = form.clone().scale(Q.div(1, factor)).addConstant(limit);
      this.slacks.set(key, (variable = this.register(this.simplex.addSlack(sum), meaning)));
    }
    return { variable, factor, limit };
  }

  /** Makes `lit` mean the comparison. Returns its truth value instead if it has a fixed one. */
  define(lit: Lit, { form, relation }: Comparison): Atom | boolean {
    if (form.isConstant) return holds(form.constant, relation);
    const { variable, factor, limit } = this.place(form);
    if (relation === "=") {
      if (variable.integer && !Q.isInteger(limit)) return false;
      const lower = new Bound(variable, false, limit, 0, lit);
      return this.insert(new Atom(true, lower, new Bound(variable, true, limit, 0, lit)));
    }
    const isUpper = Q.sign(factor) > 0;
    const edge = ceiling(variable, limit, isUpper === (relation === "<"));
    return this.insert(threshold(variable, edge, isUpper ? lit : lit ^ 1));
  }

  /** The literal of `variable ≤ limit`, or of `<` if strict; a new one only if need be. */
  atMost(variable: Variable, limit: Rational, strict = false): Lit {
    const edge = ceiling(variable, limit, strict);
    const { thresholds } = this.on(variable);
    const known = thresholds.at(locate(thresholds, edge));
    if (known !== undefined && compare(known.upper, edge) === 0) return known.lit;
    const lit = this.host.newLiteral(() => {
      const form = this.formOf(variable).clone().addConstant(Q.neg(limit));
      return compareToZero(this.terms, form, strict ? "<" : "<=");
    });
    return this.insert(threshold(variable, edge, lit)).lit;
  }

  /** The literal of `form ≤ 0`, for a form that is not constant. */
  nonPositive(form: LinearForm): Lit {
    const { variable, factor, limit } = this.place(form);
    return Q.sign(factor) > 0
      ? this.atMost(variable, limit)
      : this.atMost(variable, limit, true) ^ 1;
  }

  private register(variable: Variable, form: LinearForm): Variable {
    this.forms.push(form);
    this.scales.push({ thresholds: [], equations: [] });
    return variable;
  }

  private insert(atom: Atom): Atom {
    const scale = this.on(atom.upper.variable);
    const list = atom.isEquation ? scale.equations : scale.thresholds;
    const place = locate(list, atom.upper);
    if (!atom.isSplit) list.splice(place, 0, atom);
    while (this.byLiteral.length <= atom.lit >> 1) this.byLiteral.push(undefined);
    this.byLiteral[atom.lit >> 1] = atom;
    this.host.watch(atom.lit);
    this.onInsert(atom, place);
    return atom;
  }
}

interface Edge extends Quantity {
  readonly delta: number;
}

/** The greatest value of `variable` that is at most `limit`, or below it if strict. */
function ceiling(variable: Variable, limit: Rational, strict: boolean): Edge {
  if (!variable.integer) return { value: limit, delta: strict ? -1 : 0 };
  return { value: strict ? Q.sub(Q.ceil(limit), 1) : Q.floor(limit), delta: 0 };
}

function threshold(variable: Variable, { value, delta }: Edge, lit: Lit): Atom {
  const lower = variable.integer
    ? new Bound(variable, false, Q.add(value, 1), 0, lit ^ 1)
    : new Bound(variable, false, value, delta + 1, lit ^ 1);
  return new Atom(false, lower, new Bound(variable, true, value, delta, lit));
}
