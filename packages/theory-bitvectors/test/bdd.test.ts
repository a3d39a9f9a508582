import { Budget, Random } from "@satura/kernel";
import { describe, expect, it } from "vitest";
import { Diagrams, TooLarge } from "../src/checking/bdd.js";

describe("decision diagrams", () => {
  it("are the same exactly when their truth tables are", () => {
    const random = new Random(1);
    const diagrams = new Diagrams(new Budget());
    // The truth table of a function of four variables is a number of 16 bits.
    const pool = [0xff00, 0xf0f0, 0xcccc, 0xaaaa]
      .map((table, rank) => ({ table, bdd: diagrams.variable(rank) }))
      .concat({ table: 0, bdd: 0 }, { table: 0xffff, bdd: 1 });
    const byTable = new Map(pool.map(({ table, bdd }) => [table, bdd]));
    for (let i = 0; i < 20_000; i++) {
      const [f, g, h] = [0, 1, 2].map(() => pool[random.below(pool.length)]);
      const table = (f.table & g.table) | (~f.table & h.table);
      const bdd = diagrams.ite(f.bdd, g.bdd, h.bdd);
      if (!byTable.has(table)) pool.push({ table, bdd });
      else if (byTable.get(table) !== bdd) expect.fail(`two diagrams for the table ${table}`);
      byTable.set(table, bdd);
    }
    expect(byTable.size).toBeGreaterThan(1000);
    expect(new Set(byTable.values()).size).toBe(byTable.size);
  });

  it("give up where the order of the variables is bad, and only there", () => {
    const equality = (rankOf: (word: number, bit: number) => number) => {
      const diagrams = new Diagrams(new Budget());
      let all = 1;
      for (let bit = 0; bit < 24; bit++) {
        const [x, y] = [0, 1].map((word) => diagrams.variable(rankOf(word, bit)));
        all = diagrams.ite(diagrams.ite(x, y, diagrams.ite(y, 0, 1)), all, 0);
      }
      return all;
    };
    expect(equality((word, bit) => 2 * bit + word)).toBeGreaterThan(1);
    expect(() => equality((word, bit) => 24 * word + bit)).toThrow(TooLarge);
  });
});
