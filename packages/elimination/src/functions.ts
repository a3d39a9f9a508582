/**
 * Frees a conjunction of literals from the free functions that stand in the way of projection: those
 * that are local, and applications of the others to local terms. Each such application becomes a
 * local constant, under the model's case of which arguments are equal. Ackermann, "Solvable cases of
 * the decision problem", 1954.
 */
import { subterms } from "@satura/kernel";
import type { FunctionSymbol, Term } from "@satura/kernel";
import { arithmeticOf, compareToZero, isNumeric, numberOf, Q } from "@satura/numbers";
import type { Rational } from "@satura/numbers";
import { boundOf, replacer, type Projector } from "@satura/projection";

function isApplication({ symbol, args }: Term): boolean {
  return symbol.kind === "free" && args.length > 0;
}

export class FunctionElimination {
  /** The applications met so far, each with what stands for it. */
  private readonly points = new Map<FunctionSymbol, [application: Term, name: Term][]>();

  /**
   * With `isExact`, a local number below a function is tied to its nearest bound. Otherwise it is
   * taken to be a point that nothing else names, which is more general and may be wrong.
   */
  constructor(
    private readonly projector: Projector,
    private readonly shared: ReadonlySet<FunctionSymbol>,
    private readonly isExact: boolean,
  ) {}

  run(given: readonly Term[]): Term[] {
    const { projector } = this;
    for (let literals = projector.substituted(given); ;) {
      literals = projector.substituted([...this.ties(literals), ...literals]);
      const next = this.innermost(literals);
      if (next === undefined) return literals.filter((literal) => !this.isAboutNewElement(literal));
      const conditions = this.conditionsOn(next, literals);
      const [, name] = this.points.get(next.symbol)?.at(-1) as [Term, Term];
      literals = [...literals.map(replacer(projector.bank, [[next, name]])), ...conditions];
    }
  }

  private hasLocal(term: Term): boolean {
    return [...subterms([term])].some(
      ({ symbol }) => symbol.kind === "free" && !this.shared.has(symbol),
    );
  }

  /** Applications of local functions go first, since they may turn out to equal shared terms. */
  private innermost(literals: readonly Term[]): Term | undefined {
    const stuck = [...subterms(literals)].filter(
      (term) => isApplication(term) && this.hasLocal(term),
    );
    const isInnermost = (term: Term): boolean =>
      ![...subterms(term.args)].some((part) => stuck.includes(part));
    return stuck.find((term) => !this.shared.has(term.symbol) && isInnermost(term)) ?? stuck.at(0);
  }

  /** Names `application`, and says how its arguments relate to those of the others. */
  private conditionsOn(application: Term, literals: readonly Term[]): Term[] {
    const { bank, valueOf } = this.projector;
    const { symbol, args } = application;
    const plain = [...subterms(literals)].filter((t) => t.symbol === symbol && !this.hasLocal(t));
    const others = [...plain.map((t): [Term, Term] => [t, t]), ...(this.points.get(symbol) ?? [])];
    const conditions: Term[] = [];
    let name: Term | undefined;
    for (const [other, itsName] of others) {
      const equations = args.map((arg, i) => bank.equal(arg, other.args[i]));
      const differing = equations.find((equation) => valueOf(equation) === bank.false);
      conditions.push(...(differing === undefined ? equations : [bank.not(differing)]));
      if (differing === undefined) name = itsName;
      if (name !== undefined) break;
    }
    const point: [Term, Term] = [application, name ?? this.projector.name(application)];
    this.points.set(symbol, [...(this.points.get(symbol) ?? []), point]);
    return conditions;
  }

  /** For each local number below a shared function: an equation for it, or room on both sides. */
  private ties(literals: readonly Term[]): Term[] {
    const { bank, valueOf, isLocal } = this.projector;
    const terms = arithmeticOf(bank);
    const applications = [...subterms(literals)].filter(isApplication);
    const below = subterms(applications.filter(({ symbol }) => this.shared.has(symbol)));
    const bounds = literals.flatMap((literal) => boundOf(literal) ?? []);
    const numberAt = (term: Term): Rational => numberOf(valueOf(term)) as Rational;
    return [...below].flatMap((local) => {
      if (!isLocal(local) || !isNumeric(local.sort)) return [];
      const own = bounds
        .filter(({ form }) => form.coefficients.has(local))
        .map(({ form }) => ({ form, slack: Q.neg(form.evaluate(numberAt)) }))
        .sort((a, b) => Q.compare(a.slack, b.slack));
      const nearest = own.at(0);
      if (nearest === undefined || (nearest.slack !== 0 && !this.isExact)) {
        return own.map(({ form }) => compareToZero(terms, form, "<"));
      }
      return compareToZero(terms, nearest.form.clone().addConstant(nearest.slack), "=");
    });
  }

  /** A local of a declared sort that no equation defines can differ from everything. */
  private isAboutNewElement({ symbol, args: [atom] }: Term): boolean {
    const { bank, isLocal } = this.projector;
    if (symbol.connective !== "not" || atom.symbol.connective !== "=") return false;
    return atom.args.some(
      (side) => side.sort.theory === "" && side.sort !== bank.bool && isLocal(side),
    );
  }
}
