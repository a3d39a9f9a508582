/** Bryant, "Graph-based algorithms for Boolean function manipulation", 1986. */

export type Bdd = number;

const MAX_STEPS = 60_000;

export class TooLarge extends Error {}

/** 0 is false and 1 is true. Recursion is as deep as there are variables, which callers limit. */
export class Diagrams {
  private readonly variables = [Infinity, Infinity];
  private readonly lows = [0, 1];
  private readonly highs = [0, 1];
  private readonly unique = new Map<string, Bdd>();
  private readonly computed = new Map<number, Bdd>();

  variable(rank: number): Bdd {
    return this.node(rank, 0, 1);
  }

  ite(f: Bdd, g: Bdd, h: Bdd): Bdd {
    if (f === 1 || g === h) return g;
    if (f === 0) return h;
    if (g === 1 && h === 0) return f;
    const key = (f * 2 ** 17 + g) * 2 ** 17 + h;
    let result = this.computed.get(key);
    if (result === undefined) {
      if (this.computed.size > MAX_STEPS) throw new TooLarge();
      const { variables, lows, highs } = this;
      const top = Math.min(variables[f], variables[g], variables[h]);
      const branch = (side: readonly Bdd[]): Bdd => {
        const at = (x: Bdd): Bdd => (variables[x] === top ? side[x] : x);
        return this.ite(at(f), at(g), at(h));
      };
      this.computed.set(key, (result = this.node(top, branch(lows), branch(highs))));
    }
    return result;
  }

  private node(variable: number, low: Bdd, high: Bdd): Bdd {
    if (low === high) return low;
    const key = `${variable} ${low} ${high}`;
    let node = this.unique.get(key);
    if (node === undefined) {
      this.unique.set(key, (node = this.variables.push(variable) - 1));
      this.lows.push(low);
      this.highs.push(high);
    }
    return node;
  }
}
