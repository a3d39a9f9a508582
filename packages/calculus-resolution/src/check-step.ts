/**
 * Checks `boolean` steps, whose formula follows from the parents by truth tables, with ordered
 * decision diagrams. Bryant, "Graph-based algorithms for Boolean function manipulation", 1986.
 */
import {
  unwind,
  type Budget,
  type Recursion,
  type Registry,
  type Step,
  type Term,
} from "@satura/kernel";

export function checkStep(
  { rule, parents, formula }: Step,
  { bank }: Registry,
  budget?: Budget,
): boolean | undefined {
  if (rule !== "boolean") return undefined;
  // A diagram is an index into `nodes`, which holds [level, if false, if true]. 0 and 1 are leaves.
  const nodes = [0, 1].map((leaf) => [-1, leaf, leaf]);
  const table = new Map<string, number>();
  const diagrams = new Map([
    [bank.false, 0],
    [bank.true, 1],
  ]);

  function node(level: number, low: number, high: number): number {
    if (low === high) return low;
    const key = `${level} ${low} ${high}`;
    if (!table.has(key)) table.set(key, nodes.push([level, low, high]) - 1);
    return table.get(key) as number;
  }

  function* ite(...args: number[]): Recursion<number> {
    if (args[0] < 2 || args[1] === args[2]) return args[args[0] === 0 ? 2 : 1];
    const key = args.join();
    if (!table.has(key)) {
      budget?.spend(5);
      const level = Math.max(...args.map((arg) => nodes[arg][0]));
      const branch = (side: number): number[] =>
        args.map((arg) => (nodes[arg][0] === level ? nodes[arg][side] : arg));
      table.set(key, node(level, yield ite(...branch(1)), yield ite(...branch(2))));
    }
    return table.get(key) as number;
  }

  function* diagram(term: Term): Recursion<number> {
    let result = diagrams.get(term);
    if (result !== undefined) return result;
    const {
      args,
      symbol: { connective },
    } = term;
    if (connective === "not") result = yield ite(yield diagram(args[0]), 0, 1);
    else if (connective === "=" && args[0].sort === bank.bool) {
      result = yield ite(
        yield diagram(args[0]),
        yield diagram(args[1]),
        yield diagram(bank.not(args[1])),
      );
    } else if (connective === "and" || connective === "or") {
      result = Number(connective === "and");
      for (const arg of args) {
        const next: number = yield diagram(arg);
        result = yield connective === "and" ? ite(next, result, 0) : ite(next, 1, result);
      }
    } else result = node(diagrams.size, 0, 1);
    diagrams.set(term, result);
    return result;
  }

  return (
    unwind(diagram(bank.implies(bank.and(parents.map((parent) => parent.formula)), formula))) === 1
  );
}
