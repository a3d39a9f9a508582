// Random TPTP problems with nested quantifiers, small enough for every decision procedure.
import { Random } from "@satura/kernel";

/** Arities by name. */
type Symbols = Readonly<Record<string, number>>;

export interface Vocabulary {
  readonly predicates: Symbols;
  readonly functions: Symbols;
}

class Writer {
  readonly random: Random;

  constructor(
    seed: number,
    private readonly vocabulary: Vocabulary,
  ) {
    this.random = new Random(seed);
  }

  literal(variables: readonly string[]): string {
    const sign = this.random.below(2) === 0 ? "~" : "";
    if (this.random.below(3) === 0)
      return `${sign}(${this.term(variables)} = ${this.term(variables)})`;
    return sign + this.application(this.vocabulary.predicates, variables);
  }

  formula(variables: readonly string[], depth: number): string {
    if (depth === 0) return this.literal(variables);
    const kind = this.random.below(variables.length === 0 ? 2 : 6);
    if (kind >= 2) {
      const [left, right] = [0, 1].map(() => this.formula(variables, depth - 1));
      return `(${left} ${["&", "|", "|", "<=>"][kind - 2]} ${right})`;
    }
    const name = `X${variables.length}`;
    return `(${"!?"[kind]}[${name}]: ${this.formula([...variables, name], depth - 1)})`;
  }

  private term(variables: readonly string[]): string {
    if (this.random.below(3) > 0) return variables[this.random.below(variables.length)];
    return this.application(this.vocabulary.functions, variables);
  }

  private application(symbols: Symbols, variables: readonly string[]): string {
    const entries = Object.entries(symbols);
    const [name, arity] = entries[this.random.below(entries.length)];
    const args = Array.from({ length: arity }, () => this.term(variables));
    return arity === 0 ? name : `${name}(${args.join()})`;
  }
}

export function randomFormulas(seed: number, vocabulary: Vocabulary, depth = 5): string {
  const writer = new Writer(seed, vocabulary);
  return [1, 2, 3].map((i) => `fof(a${i}, axiom, ${writer.formula([], depth)}).`).join("\n");
}

export function randomClauses(seed: number, vocabulary: Vocabulary, count = 9): string {
  const writer = new Writer(seed, vocabulary);
  const clause = (_: unknown, i: number): string => {
    const length = 2 + writer.random.below(2);
    const literals = Array.from({ length }, () => writer.literal(["X", "Y"]));
    return `fof(c${i}, axiom, ![X,Y]: (${literals.join(" | ")})).`;
  };
  return Array.from({ length: count }, clause).join("\n");
}
