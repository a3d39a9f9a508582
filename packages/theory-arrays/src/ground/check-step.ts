/**
 * Checks the steps of the ground solver. A lemma's literals are assumed false, and the array axioms
 * are applied to the terms at hand until two terms that must differ are equal.
 */
import { derive, subterms } from "@satura/kernel";
import type { Budget, Registry, Sort, Step, Term, Values } from "@satura/kernel";
import { isArraySort, isConstantArray, isSelect, isStore, select } from "../terms.js";

interface Context {
  readonly registry: Registry;
  readonly budget: Budget | undefined;
}

class Classes {
  private readonly parent = new Map<Term, Term>();

  find(term: Term): Term {
    let top = term;
    for (let up = this.parent.get(top); up !== undefined; up = this.parent.get(top)) top = up;
    for (let up = this.parent.get(term); up !== undefined; up = this.parent.get(term)) {
      this.parent.set(term, top);
      term = up;
    }
    return top;
  }

  /** Returns whether they were apart. */
  join(left: Term, right: Term): boolean {
    const [a, b] = [this.find(left), this.find(right)];
    if (a !== b) this.parent.set(a, b);
    return a !== b;
  }
}

class Assumptions {
  readonly classes = new Classes();
  readonly unequal: (readonly Term[])[] = [];
  /** Sets of terms that differ pairwise. */
  readonly groups: ReadonlySet<Term>[] = [];
  private readonly terms: Term[];
  private readonly stores: Term[];
  private apart: Map<Term, Set<Term>> | undefined;

  constructor(
    private readonly context: Context,
    roots: Iterable<Term>,
  ) {
    this.terms = [...new Set(roots)];
    this.stores = this.terms.filter(isStore);
  }

  same(left: Term, right: Term): boolean {
    return this.classes.find(left) === this.classes.find(right);
  }

  differ(left: Term, right: Term): boolean {
    const matches = (a: Term, b: Term): boolean => this.same(a, left) && this.same(b, right);
    if (left.symbol.kind === "value" && right.symbol.kind === "value") return left !== right;
    return this.unequal.some(([a, b]) => matches(a, b) || matches(b, a));
  }

  /** Whether two elements are one cell at `index`, seen through stores at other indices. */
  shareCell(left: Term, right: Term, index: Term): boolean {
    const cells = this.cellsAt(index);
    return cells.find(this.classes.find(left)) === cells.find(this.classes.find(right));
  }

  private apartFrom(term: Term): ReadonlySet<Term> {
    if (this.apart === undefined) {
      const apart = (this.apart = new Map<Term, Set<Term>>());
      for (const pair of this.unequal) {
        const [a, b] = pair.map((side) => this.classes.find(side));
        apart.set(a, (apart.get(a) ?? new Set<Term>()).add(b));
        apart.set(b, (apart.get(b) ?? new Set<Term>()).add(a));
      }
    }
    return this.apart.get(this.classes.find(term)) ?? new Set();
  }

  /** Classes of elements, and of arrays read at `index`. */
  private cellsAt(index: Term): Classes {
    const { classes } = this;
    const cells = new Classes();
    const aliases = this.terms.filter((term) => this.same(term, index));
    const apart = this.apartFrom(index);
    const groups = this.groups.filter((group) => group.has(index));
    const misses = (other: Term): boolean =>
      (other !== index && groups.some((group) => group.has(other))) ||
      apart.has(classes.find(other)) ||
      [index, ...aliases].some((alias) => neverEqual(alias, other, this.context));
    const cell = (array: Term): Term => this.cellOf(array, index);
    for (const term of this.terms) {
      const array = isSelect(term) ? term.args[0] : term;
      if (!isArraySort(array.sort) || array.sort.args[0] !== index.sort) continue;
      if (isSelect(term)) {
        if (this.same(term.args[1], index)) cells.join(cell(array), classes.find(term));
      } else if (isConstantArray(term)) cells.join(cell(term), classes.find(term.args[0]));
      else if (!isStore(term)) continue;
      else if (this.same(term.args[1], index)) cells.join(cell(term), classes.find(term.args[2]));
      else if (misses(term.args[1])) cells.join(cell(term), cell(term.args[0]));
    }
    return cells;
  }

  private cellOf(array: Term, index: Term): Term {
    return select(this.context.registry.bank, this.classes.find(array), index);
  }

  /** Whether a path joins two arrays, using only stores at whose index the two agree. */
  agreeEverywhere(left: Term, right: Term): boolean {
    const linked = new Classes();
    for (const store of this.stores) {
      if (store.sort !== left.sort) continue;
      const index = store.args[1];
      const cells = this.cellsAt(index);
      if (cells.find(this.cellOf(left, index)) !== cells.find(this.cellOf(right, index))) continue;
      linked.join(this.classes.find(store), this.classes.find(store.args[0]));
    }
    return linked.find(this.classes.find(left)) === linked.find(this.classes.find(right));
  }

  /** Whether they fill constant arrays that are joined by fewer stores than there are indices. */
  fillOneArray(left: Term, right: Term): boolean {
    const filledWith = (element: Term): Term[] =>
      this.terms.filter((term) => isConstantArray(term) && term.args[0] === element);
    return filledWith(left).some((start) => {
      const linked = new Classes();
      const stores = this.stores.filter((store) => store.sort === start.sort);
      for (const store of stores) {
        linked.join(this.classes.find(store), this.classes.find(store.args[0]));
      }
      const side = (array: Term): Term => linked.find(this.classes.find(array));
      return (
        stores.length < guaranteedSize(start.sort.args[0], this.context.registry) &&
        filledWith(right).some((end) => side(start) === side(end))
      );
    });
  }
}

function guaranteedSize(sort: Sort, registry: Registry): number {
  if (sort.theory === "") return sort === registry.bank.bool ? 2 : 1;
  const values: Values = {
    bank: registry.bank,
    cardinality: (part) => guaranteedSize(part, registry),
    valueAt: (part, position) => registry.valueAt(part, position),
  };
  return registry.cardinality(sort, values);
}

/** Leaves it to the theory of the indices to confirm that they differ. */
function neverEqual(left: Term, right: Term, { registry, budget }: Context): boolean {
  if (left.symbol.kind === "value" && right.symbol.kind === "value") return left !== right;
  const { bank } = registry;
  const { theory } = left.sort;
  if (left.symbol.theory !== theory && right.symbol.theory !== theory) return false;
  if (theory === "" || isArraySort(left.sort)) return false;
  const claim = derive(bank.equal(bank.equal(left, right), bank.false), "rewrite", [], theory);
  return registry.theory(theory)?.checkStep?.(claim, registry, budget) === true;
}

/** The certificate names the two terms that get equal, then the index if any, then the paths. */
function checkLemma({ formula, rule, certificate }: Step, context: Context): boolean {
  const { bank } = context.registry;
  const literals = formula.symbol.connective === "or" ? formula.args : [formula];
  const sides = literals.map((literal) => {
    const positive = literal.symbol.connective !== "not";
    const atom = positive ? literal : literal.args[0];
    return { positive, atom, pair: atom.symbol.connective === "=" ? atom.args : undefined };
  });
  const terms = sides.flatMap(({ atom, pair }) => pair ?? [atom]);
  const assumed = new Assumptions(context, [...certificate, ...terms]);
  assumed.unequal.push([bank.true, bank.false]);
  for (const { positive, atom, pair } of sides) {
    assumed.classes.join(atom, bank.truth(!positive));
    assumed.classes.join(bank.not(atom), bank.truth(positive));
    if (atom.symbol.connective === "distinct" && !positive) assumed.groups.push(new Set(atom.args));
    if (pair !== undefined && positive) assumed.unequal.push(pair);
    else if (pair !== undefined) assumed.classes.join(pair[0], pair[1]);
  }
  if (certificate.length < 3) return false;
  const [left, right, index] = certificate;
  if (!assumed.differ(left, right)) return false;
  if (rule === "read-over-write") return assumed.shareCell(left, right, index);
  if (rule === "weak-congruence") return assumed.agreeEverywhere(left, right);
  return assumed.fillOneArray(left, right);
}

/** The `k` of an `extensionality` step, and the equation that it is a witness against. */
export function witnessOf({ rule, formula, certificate }: Step): [Term, Term] | undefined {
  const equation = formula.args.find((literal) => literal.symbol.connective === "=");
  return rule === "extensionality" && equation ? [certificate[0], equation] : undefined;
}

/** `a = b ∨ a[k] ≠ b[k]` for a new constant `k`. */
function checkWitness({ formula, certificate: [index] }: Step, { bank }: Registry): boolean {
  if (formula.symbol.connective !== "or" || formula.args.length !== 2) return false;
  const equation = formula.args.find((literal) => literal.symbol.connective === "=");
  if (equation === undefined || !isArraySort(equation.args[0].sort)) return false;
  if (index?.symbol.kind !== "free" || !index.symbol.fresh || index.args.length > 0) return false;
  if (subterms([equation]).has(index) || equation.variableMask !== 0) return false;
  const [left, right] = equation.args.map((array) => select(bank, array, index));
  return formula.args.includes(bank.not(bank.equal(left, right)));
}

/** `array[index]`, read through the stores that evidently do or do not write it. */
function readOff(array: Term, index: Term, context: Context): Term {
  for (; isStore(array); array = array.args[0]) {
    if (array.args[1] === index) return array.args[2];
    if (!neverEqual(array.args[1], index, context)) break;
  }
  return isConstantArray(array) ? array.args[0] : select(context.registry.bank, array, index);
}

function rewritesTo(from: Term, to: Term, context: Context): boolean {
  const { bank } = context.registry;
  const read = (array: Term, index: Term): Term => readOff(array, index, context);
  const normal = (term: Term): Term => (isSelect(term) ? read(term.args[0], term.args[1]) : term);
  const holds = (element: Term, array: Term, index: Term): boolean =>
    normal(element) === normal(read(array, index));
  if (isSelect(from)) return holds(to, from.args[0], from.args[1]);

  if (from.symbol.connective === "=") {
    const [left, right] = from.args;
    if (isConstantArray(left) && isConstantArray(right)) {
      return to === bank.equal(left.args[0], right.args[0]);
    }
    return [from.args, [right, left]].some(([array, other]) => {
      if (!isStore(array)) return false;
      const [base, index, element] = array.args;
      if (other === base) return to === bank.equal(select(bank, base, index), element);
      const isSibling = isStore(other) && other.args[0] === base && other.args[1] === index;
      return isSibling && to === bank.equal(element, other.args[2]);
    });
  }

  if (!isStore(from)) return false;
  const [array, j, second] = from.args;
  if (to === array) return holds(second, array, j);
  if (!isStore(array)) return false;
  const [base, i, first] = array.args;
  const overwritten = bank.apply(from.symbol, [base, j, second]);
  if (i === j) return to === overwritten;
  const isSwap = holds(first, base, j) && holds(second, base, i);
  return isSwap && to === bank.apply(from.symbol, [overwritten, i, first]);
}

export function checkGroundStep(
  step: Step,
  registry: Registry,
  budget?: Budget,
): boolean | undefined {
  const context = { registry, budget };
  switch (step.rule) {
    case "read-over-write":
    case "weak-congruence":
    case "constant-arrays":
      return checkLemma(step, context);
    case "extensionality":
      return checkWitness(step, registry);
    case "rewrite": {
      if (step.formula.symbol.connective !== "=") return false;
      const [left, right] = step.formula.args;
      return rewritesTo(left, right, context) || rewritesTo(right, left, context);
    }
    default:
      return undefined;
  }
}
