/**
 * A tree automaton that accepts every atom of every minimal model of clauses without equality.
 * Each positive literal is taken to follow from the negative ones of its clause (Horn), an atom is
 * read as a term (monadic), each subterm of it gets a state (shallow), and the occurrences of a
 * variable are independent (linear). Ganzinger, Meyer and Weidenbach, "Soft typing for ordered
 * resolution", 1997.
 */
import { isGround, isVariable, subterms } from "@satura/kernel";
import type { Budget, FunctionSymbol, PlainLiteral, Search, Term } from "@satura/kernel";

/** The terms that all of these states accept; every term, if there is none. Sorted. */
type Type = readonly number[];
/** The types of the arguments, for each way in which a state accepts a term with some head. */
type Transitions = Map<FunctionSymbol, Map<string, readonly Type[]>>;
type Typing = ReadonlyMap<Term, Type>;

const ATOMS: Type = [0];
/** Larger clauses are not approximated, and not tested. */
const MAX_CLAUSE_SIZE = 2000;

function meet(a: Type, b: Type = []): Type {
  return [...new Set([...a, ...b])].sort((m, n) => m - n);
}

function isSmall(literals: readonly PlainLiteral[]): boolean {
  return literals.reduce((size, { left }) => size + left.size, 0) <= MAX_CLAUSE_SIZE;
}

export class Approximation {
  private readonly states: Transitions[] = [new Map()];
  private readonly stateOf = new Map<string, number>();
  /** Emptiness holds only until the automaton grows. */
  private readonly inhabited = new Set<string>([""]);
  private readonly empty = new Set<string>();
  private stepsLeft = 0;
  private grown = false;

  constructor(private readonly budget: Budget) {}

  /** Computes the least fixpoint, and tells whether `steps` were enough for that. */
  *build(clauses: readonly (readonly PlainLiteral[])[], steps: number): Search<boolean> {
    if (!clauses.every(isSmall)) return false;
    this.stepsLeft = steps;
    do {
      this.grown = false;
      for (const [id, literals] of clauses.entries()) {
        const heads = literals.filter(({ positive }) => positive).map(({ left }) => left);
        if (heads.length === 0) continue;
        for (const typing of [...this.typings(literals)]) this.accept(heads, typing, id);
        if (this.stepsLeft < 0) return false;
        if (this.budget.shouldYield) yield;
      }
    } while (this.grown);
    return true;
  }

  /** Whether no instance of the clause has all its negative atoms accepted; false if in doubt. */
  excludes(literals: readonly PlainLiteral[], steps: number): boolean {
    this.stepsLeft = steps;
    return isSmall(literals) && this.typings(literals).next().done === true && this.stepsLeft >= 0;
  }

  private spend(steps: number): boolean {
    this.budget.spend(steps);
    return (this.stepsLeft -= steps) >= 0;
  }

  private accept(atoms: readonly Term[], typing: Typing, clause: number): void {
    const typeOf = (term: Term): Type => {
      if (isVariable(term)) return typing.get(term) ?? [];
      const key = `${isGround(term) ? "" : clause} ${term.id}`;
      if (!this.stateOf.has(key)) this.stateOf.set(key, this.states.push(new Map()) - 1);
      return [this.stateOf.get(key) as number];
    };
    const add = ([state]: Type, { symbol, args }: Term): void => {
      this.spend(30);
      const known = this.states[state].get(symbol) ?? new Map<string, readonly Type[]>();
      const types = args.map(typeOf);
      const key = types.join(" ");
      if (known.has(key)) return;
      this.states[state].set(symbol, known.set(key, types));
      this.grown = true;
      this.empty.clear();
    };
    for (const term of subterms(atoms.flatMap(({ args }) => args)))
      if (!isVariable(term)) add(typeOf(term), term);
    for (const atom of atoms) add(ATOMS, atom);
  }

  /** The types of the arguments, for each way in which a term with this head has the type. */
  private argumentTypes(type: Type, symbol: FunctionSymbol): (readonly Type[])[] {
    let ways: (readonly Type[])[] = [[]];
    for (const state of type) {
      const own = [...(this.states[state].get(symbol)?.values() ?? [])];
      if (!this.spend(10 + 20 * ways.length * own.length)) return [];
      ways = ways.flatMap((way) => own.map((types) => types.map((next, i) => meet(next, way[i]))));
    }
    return ways;
  }

  /** The ways to give each variable an inhabited type under which the negative atoms are accepted. */
  private *typings(literals: readonly PlainLiteral[]): Generator<Typing, void> {
    const atoms = literals
      .filter(({ positive }) => !positive)
      .map(({ left }) => [left, ATOMS] as const);
    const pending = [{ goals: atoms, typing: new Map<Term, Type>() }];
    for (
      let branch = pending.pop();
      branch !== undefined && this.spend(20);
      branch = pending.pop()
    ) {
      const {
        goals: [goal, ...rest],
        typing,
      } = branch;
      if (goal === undefined) {
        yield typing;
        continue;
      }
      const [term, type] = goal;
      if (type.length === 0) pending.push({ goals: rest, typing });
      else if (isVariable(term)) {
        const narrowed = meet(type, typing.get(term));
        if (this.isInhabited(narrowed))
          pending.push({ goals: rest, typing: new Map(typing).set(term, narrowed) });
      } else {
        for (const types of this.argumentTypes(type, term.symbol)) {
          pending.push({
            goals: [...term.args.map((arg, i) => [arg, types[i]] as const), ...rest],
            typing,
          });
        }
      }
    }
  }

  /** Collects the types that this one depends on, and marks them from the constants upwards. */
  private isInhabited(root: Type): boolean {
    const { inhabited, empty } = this;
    const types = new Map([[root.join(), root]]);
    const rules: [string, string[]][] = [];
    for (const [key, type] of types) {
      if (inhabited.has(key) || empty.has(key)) continue;
      for (const symbol of this.states[type[0]].keys()) {
        for (const way of this.argumentTypes(type, symbol)) {
          for (const needed of way) types.set(needed.join(), needed);
          rules.push([key, way.map(String)]);
        }
      }
    }
    for (
      let known = 0;
      known < inhabited.size && rules.length > 0 && this.spend(3 * rules.length);
    ) {
      known = inhabited.size;
      for (const [key, needed] of rules.toReversed())
        if (needed.every((k) => inhabited.has(k))) inhabited.add(key);
    }
    if (this.stepsLeft >= 0)
      for (const key of types.keys()) if (!inhabited.has(key)) empty.add(key);
    return inhabited.has(root.join());
  }
}
