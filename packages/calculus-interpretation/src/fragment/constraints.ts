/**
 * Reads clauses as constraints on sets of terms: one set for each variable, for each argument of a
 * function, and for the indices of each sort of arrays. Take a model of the instances at these sets,
 * and let each function first round its arguments to them: a number down to the next member, or else
 * up to the least. Every term then has the value that it has in some instance. The constraints see
 * to it that a false literal about a variable stays false when rounded, so the clauses hold.
 * Ge and de Moura, "Complete instantiation for quantified formulas in satisfiability modulo
 * theories", 2009, sections 3 and 4; Bradley, Manna and Sipma, "What's decidable about arrays?", 2006.
 */
import { atomOf } from "@satura/calculus-induction";
import { flattenJunction, isGround, isVariable, subterms } from "@satura/kernel";
import type { Sort, Term, TermBank } from "@satura/kernel";
import { arithmeticOf, isInt, operatorOf } from "@satura/theory-arithmetic";
import { isSelect, isStore } from "@satura/theory-arrays";

export class TermSet {
  /** Each set that is this one, moved by a ground term if there is one. */
  readonly links: { readonly to: TermSet; readonly shift: Term | undefined }[] = [];
  /** Terms whose instances belong to it, each with the sets of its clause's variables. */
  readonly members: { readonly term: Term; readonly scope: Scope }[] = [];

  constructor(readonly sort: Sort) {}
}

export type Scope = Map<Term, TermSet>;

/** The variable of a term `x`, `x + r` or `x - r` with a ground `r`. */
function variableOf(term: Term): Term | undefined {
  if (isVariable(term)) return term;
  const operator = operatorOf(term);
  const open = term.args.filter((arg) => !isGround(arg));
  const isShift =
    operator === "+" || (operator === "-" && term.args.length > 1 && open[0] === term.args[0]);
  return isShift && open.length === 1 && isVariable(open[0]) ? open[0] : undefined;
}

export class Constraints {
  /** The declared sorts whose elements are compared, so that a model keeps only the named ones. */
  readonly enumerated = new Set<Sort>();
  /** For each formula that was read. */
  readonly scopes: Scope[] = [];
  private readonly sets = new Map<string, TermSet>();
  private readonly writes: Term[] = [];
  private scope: Scope = new Map();

  constructor(private readonly bank: TermBank) {}

  /** False if a variable of the clause stands where rounding it would show. */
  read(clause: Term): boolean {
    this.scopes.push((this.scope = new Map()));
    const literals = flattenJunction(this.bank, [clause], "or");
    const inner = subterms(literals.flatMap((literal) => atomOf(literal).args));
    return (
      !clause.quantified &&
      [...inner].every((term) => this.visit(term, [true, false])) &&
      literals.every(
        (each) => !isVariable(atomOf(each)) && this.visit(atomOf(each), [atomOf(each) !== each]),
      )
    );
  }

  /** After all formulas: no other index may be rounded to one that is written to. */
  isolateWrites(): boolean {
    this.scope = new Map();
    return this.writes.every(({ sort, args }) => {
      const indices = this.indicesOf(sort);
      return indices.links.length === 0 || this.isolate(indices, args[1]);
    });
  }

  /** All the terms of a declared sort. */
  universeOf(sort: Sort): TermSet {
    return this.set(`sort ${sort.id}`, sort);
  }

  /** `kept` has the truth values that an atom must keep when its variables are rounded. */
  private visit(term: Term, kept: readonly boolean[]): boolean {
    const { symbol, sort, args } = term;
    if (variableOf(term) !== undefined) return this.setOf(term) !== undefined;
    if (this.isDeclared(sort)) this.include(this.universeOf(sort), term);
    if (symbol.kind === "free") {
      args.forEach((arg, i) => this.include(this.set(`${symbol.id} ${i}`, arg.sort), arg));
      return true;
    }
    if (isSelect(term) || isStore(term)) {
      this.include(this.indicesOf(args[0].sort), args[1]);
      if (isStore(term)) this.writes.push(term);
      return isStore(term) ? isGround(term) : !isVariable(args[0]);
    }
    const bare = args.filter((arg) => variableOf(arg) !== undefined);
    if (bare.length === 0) return true;
    const isPremise = symbol.connective === "=" && !kept.includes(false);
    if (symbol.kind === "logical" && !isPremise && bare.every((arg) => this.isDeclared(arg.sort)))
      return bare.every((arg) => this.enumerate(this.setOf(arg) as TermSet));
    return args.length === 2 && kept.every((truth) => this.keep(term, truth));
  }

  private keep(atom: Term, truth: boolean): boolean {
    const relation = atom.symbol.connective ?? operatorOf(atom);
    if (relation === "<" || relation === "<=") {
      const [low, high] = truth ? atom.args : atom.args.toReversed();
      return this.order(low, high, (relation === "<") === truth);
    }
    if (relation !== "=" && relation !== "distinct") return false;
    const [index, other] = variableOf(atom.args[0]) ? atom.args : atom.args.toReversed();
    const set = this.setOf(index) as TermSet;
    if ((relation === "=") !== truth) return !variableOf(other) && this.isolate(set, other);
    this.include(set, other);
    return true;
  }

  /** Rounding is monotone and fixes the members. Between integers, `a < b` is `a + 1 ≤ b`. */
  private order(low: Term, high: Term, isStrict: boolean): boolean {
    if (isStrict && !isInt(low.sort)) return false;
    const [below, above] = [this.setOf(low), this.setOf(high)];
    if (below && above)
      this.link(below, above, isStrict ? arithmeticOf(this.bank).numeral(1) : undefined);
    else if (below) this.include(below, isStrict ? this.moved(high, -1) : high);
    else if (above) this.include(above, isStrict ? this.moved(low, 1) : low);
    return true;
  }

  /** Makes sure that nothing else is rounded to `term`. */
  private isolate(set: TermSet, term: Term): boolean {
    if (this.isDeclared(set.sort)) return this.enumerate(set);
    if (!isInt(set.sort)) return false;
    for (const step of [-1, 1]) this.include(set, this.moved(term, step));
    return true;
  }

  private enumerate(set: TermSet): true {
    this.enumerated.add(set.sort);
    this.link(set, this.universeOf(set.sort), undefined);
    return true;
  }

  private include(set: TermSet, term: Term): void {
    const own = this.setOf(term);
    if (own === undefined) set.members.push({ term, scope: this.scope });
    else this.link(set, own, undefined);
  }

  private link(from: TermSet, to: TermSet, shift: Term | undefined): void {
    from.links.push({ to, shift });
    to.links.push({ to: from, shift: shift && arithmeticOf(this.bank).apply("-", [shift]) });
  }

  /** The set that a variable, or a variable with an offset, ranges over. */
  private setOf(term: Term): TermSet | undefined {
    const variable = variableOf(term);
    if (variable === undefined) return undefined;
    const own = this.scope.get(variable) ?? new TermSet(variable.sort);
    this.scope.set(variable, own);
    if (term === variable) return own;
    const zero = arithmeticOf(this.bank).numeral(0, term.sort);
    const moved = new TermSet(term.sort);
    this.link(
      own,
      moved,
      this.bank.apply(
        term.symbol,
        term.args.map((arg) => (arg === variable ? zero : arg)),
      ),
    );
    return moved;
  }

  private indicesOf(array: Sort): TermSet {
    return this.set(`indices ${array.id}`, array.args[0]);
  }

  private set(key: string, sort: Sort): TermSet {
    const set = this.sets.get(key) ?? new TermSet(sort);
    this.sets.set(key, set);
    return set;
  }

  private moved(term: Term, step: number): Term {
    const numbers = arithmeticOf(this.bank);
    return numbers.apply("+", [term, numbers.numeral(step)]);
  }

  private isDeclared(sort: Sort): boolean {
    return sort.theory === "" && sort !== this.bank.bool;
  }
}
