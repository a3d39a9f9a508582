import { isTraversal, unfoldTraversal, type Weights } from "@satura/collections";
import { LimitReached, sizeSum, type SemanticHooks, type Sort, type Term } from "@satura/kernel";
import { bagsOf, type Bags } from "./bags.js";

const MAX_PRODUCT = 2 ** 20;

function product(c: Bags, sort: Sort, [left, right]: readonly Weights[]): Term {
  if (left.size * right.size > MAX_PRODUCT)
    throw new LimitReached(
      "memout",
      `a table of more than ${MAX_PRODUCT} rows is too large to list`,
    );
  const { tuples } = c.sets;
  const rows = [...left].flatMap(([a, m]) =>
    [...right].map(
      ([b, n]) => [tuples.make([a, b].flatMap((it) => tuples.componentsOf(it))), m * n] as const,
    ),
  );
  return c.value(sort, new Map(rows));
}

export const semantics: SemanticHooks = {
  size: ({ args: [element] }, parts) => sizeSum(["countable", parts.size(element)]),

  valueAt: (sort, index, values) =>
    bagsOf(values.bank).value(sort, new Map([[values.valueAt(sort.args[0], 0), BigInt(index)]])),

  evaluate(term, args, { bank }): Term | undefined {
    const c = bagsOf(bank);
    const operator = c.operatorOf(term);
    if (operator === "at") return c.number(c.weightsOf(args[1]).get(args[0]) ?? 0n);
    if (operator === "unit") return c.value(term.sort, new Map([[args[0], c.integerOf(args[1])]]));
    if (["witness", "another", "preimage"].includes(operator ?? "") || isTraversal(c, term))
      return undefined;
    if (operator === "from_set") return c.value(term.sort, c.sets.weightsOf(args[0]));
    if (operator === "to_set") return c.sets.value(term.sort, c.weightsOf(args[0]));
    if (operator === "union_disjoint" && c.isInOrder(args[0], args[1]))
      return c.join(args[0], args[1]);
    const operands = args.map((arg) => c.weightsOf(arg));
    const [first, second] = operands;
    const total = [...first.values()].reduce((a, b) => a + b, 0n);
    if (operator === "product") return product(c, term.sort, operands);
    if (operator === "card") return c.number(total);
    if (operator === "is_singleton") return bank.truth(total === 1n);
    if (operator === "choose") return first.size === 1 ? [...first.keys()][0] : undefined;
    if (operator === "subset") {
      return bank.truth(
        [...first].every(([element, count]) => count <= (second.get(element) ?? 0n)),
      );
    }
    const combine = c.combination(term) as (weights: readonly bigint[]) => bigint;
    const elements = operands.flatMap((weights) => [...weights.keys()]);
    const weigh = (element: Term): bigint => combine(operands.map((it) => it.get(element) ?? 0n));
    return c.value(term.sort, new Map(elements.map((element) => [element, weigh(element)])));
  },

  unfold: (term, args, bank) => unfoldTraversal(bagsOf(bank), term, args),

  leavesOpen: ({ symbol }, [bag]) => symbol.operator === "choose" && bag.args.length === 0,
};
