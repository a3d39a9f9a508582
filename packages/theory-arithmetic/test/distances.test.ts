import { Budget, Random } from "@satura/kernel";
import { describe, expect, it } from "vitest";
import { Distances, type Arc } from "../src/ground/distances.js";
import { declare, solve } from "./support.js";

const SIZE = 6;
const nodes = Array.from({ length: SIZE }, (_, index) => ({ index }));

function floydWarshall(edges: readonly Arc[]): number[][] {
  const table = nodes.map((from) => nodes.map((to): number => (from === to ? 0 : Infinity)));
  for (const { from, to, weight } of edges)
    table[from.index][to.index] = Math.min(table[from.index][to.index], weight);
  for (const { index: k } of nodes)
    for (const row of table)
      row.forEach((old, j) => (row[j] = Math.min(old, row[k] + table[k][j])));
  return table;
}

describe("the distances of a constraint graph", () => {
  it("are those of Floyd and Warshall while edges come and go, each with its path", () => {
    const random = new Random(1);
    const distances = new Distances<Arc>(SIZE, new Budget());
    const edges: Arc[] = [];
    for (let round = 0; round < 400; round++) {
      if (random.chance(0.1)) distances.truncate((edges.length = random.below(edges.length + 1)));
      const [from, to] = random.shuffled(nodes);
      const edge = { from, to, weight: random.below(7) - 2 };
      if (edge.weight + distances.length(to.index, from.index) < 0) continue;
      edges.push(edge);
      distances.add(edge);
      const table = floydWarshall(edges);
      expect(nodes.map((a) => nodes.map((b) => distances.length(a.index, b.index)))).toEqual(table);
      const [i, j] = [random.below(SIZE), random.below(SIZE)];
      if (table[i][j] < Infinity)
        expect(distances.path(i, j).reduce((sum, { weight }) => sum + weight, 0)).toBe(table[i][j]);
    }
  });

  it.each([
    ["Int", "<=", 12, "sat"],
    ["Int", "<=", 11, "unsat"],
    ["Real", "<", 13, "sat"],
    ["Real", "<", 12, "unsat"],
  ])(
    "schedule crowded tasks with checked evidence: %s with %s up to %d",
    async (sort, less, end, status) => {
      // Six tasks must fit before `end`. The others may come later, and make the graph dense.
      const tasks = Array.from({ length: 14 }, (_, i) => i);
      const before = (a: number, b: number) => `(${less} (+ s${a} 2) s${b})`;
      const facts = tasks.flatMap((a) => [
        `(<= 0 s${a} ${a < 6 ? end - 2 : 100})`,
        ...tasks.slice(a + 1).map((b) => `(or ${before(a, b)} ${before(b, a)})`),
      ]);
      const names = declare(sort, tasks.map((a) => `s${a}`).join(" "));
      const answer = await solve(`${names}(assert (and ${facts.join(" ")}))`, { steps: 2e7 });
      expect(answer.status).toBe(status);
      expect(answer.trusted ?? 0).toBe(0);
      if (status === "unsat")
        expect(answer.stats["arithmetic.pathPropagations"]).toBeGreaterThan(0);
    },
  );
});
