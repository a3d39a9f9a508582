import { Budget, Random, TermBank, type PlainLiteral, type Term } from "@satura/kernel";

/** A small signature, random terms over it, and the textbook algorithms that serve as oracles. */
export class World {
  readonly bank = new TermBank();
  readonly budget = new Budget();
  readonly random: Random;
  readonly sort = this.bank.declareSort("U");
  readonly symbols = [0, 0, 1, 1, 2, 2, 3].map((arity, i) =>
    this.bank.declare("abhkfgt"[i], Array(arity).fill(this.sort), this.sort),
  );

  constructor(seed = 1) {
    this.random = new Random(seed);
  }

  x(index: number): Term {
    return this.bank.variable(index, this.sort);
  }

  app(name: string, ...args: Term[]): Term {
    return this.bank.apply(this.symbols["abhkfgt".indexOf(name)], args);
  }

  tower(height: number, base: Term): Term {
    for (let i = 0; i < height; i++) base = this.app("h", base);
    return base;
  }

  term(depth: number, variables = 3): Term {
    const { random } = this;
    if (variables > 0 && random.chance(depth === 0 ? 0.6 : 0.2))
      return this.x(random.below(variables));
    const symbol = random.pick(depth === 0 ? this.symbols.slice(0, 2) : this.symbols);
    return this.bank.apply(
      symbol,
      symbol.domain.map(() => this.term(depth - 1, variables)),
    );
  }

  clause(length: number, depth: number): PlainLiteral[] {
    return Array.from({ length }, () => ({
      positive: this.random.chance(0.5),
      left: this.term(depth),
      right: this.term(0),
    }));
  }

  instance(term: Term, image: (variable: Term) => Term): Term {
    if (term.variable >= 0) return image(term);
    return this.bank.apply(
      term.symbol,
      term.args.map((arg) => this.instance(arg, image)),
    );
  }

  match(pattern: Term, target: Term, bindings = new Map<Term, Term>()): boolean {
    if (pattern.variable < 0) {
      return (
        pattern.symbol === target.symbol &&
        pattern.args.every((arg, i) => this.match(arg, target.args[i], bindings))
      );
    }
    if (!bindings.has(pattern)) bindings.set(pattern, target);
    return bindings.get(pattern) === target;
  }

  /** The most general common instance of `s` and a renamed copy of `t`. */
  unify(s: Term, t: Term): Term | undefined {
    let pair = [s, this.instance(t, (x) => this.x(x.variable + 10))];
    while (pair[0] !== pair[1]) {
      let [u, v] = pair;
      while (u.variable < 0 && u.symbol === v.symbol) {
        const others = v.args;
        const index = u.args.findIndex((arg, i) => arg !== others[i]);
        [u, v] = [u.args[index], v.args[index]];
      }
      if (u.variable < 0) [u, v] = [v, u];
      if (u.variable < 0 || this.occurrences(u, v) > 0) return undefined;
      pair = pair.map((term) => this.instance(term, (x) => (x === u ? v : x)));
    }
    return pair[0];
  }

  occurrences(variable: Term, term: Term): number {
    return term.args.reduce(
      (sum, arg) => sum + this.occurrences(variable, arg),
      Number(term === variable),
    );
  }

  subsumes(
    pattern: readonly PlainLiteral[],
    target: readonly PlainLiteral[],
    bindings = new Map<Term, Term>(),
  ): boolean {
    if (pattern.length === 0) return true;
    const [first, ...rest] = pattern;
    return target.some(
      ({ positive, left, right }, i) =>
        positive === first.positive &&
        [
          [left, right],
          [right, left],
        ].some(([s, t]) => {
          const extended = new Map(bindings);
          const fits = this.match(first.left, s, extended) && this.match(first.right, t, extended);
          return fits && this.subsumes(rest, target.toSpliced(i, 1), extended);
        }),
    );
  }
}
