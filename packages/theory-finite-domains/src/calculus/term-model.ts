import { Matcher, Model } from "@satura/kernel";
import { tuples } from "@satura/kernel/calculus";
import type { Host, Saturation, Term } from "@satura/kernel";
import { isOpen, product } from "../sorts.js";
import type { Setting } from "./setting.js";

const MAX_CELLS = 100_000;

/**
 * The model of a saturated branch over bounded sorts: its elements are the irreducible digits, and
 * its true atoms the instances of unit clauses. Gives nothing if a table would be too large.
 */
export function termModel(
  host: Host,
  setting: Setting,
  saturation: Saturation,
  objects: readonly Term[],
): Model | undefined {
  const { bank, registry, budget } = host;
  const model = new Model(registry);
  const elements = new Map([[bank.bool, [bank.false, bank.true]]]);
  const values = new Map([bank.false, bank.true].map((truth) => [truth, truth]));
  // A distinct object that is no digit rewrites to one, and must be that digit's element.
  const named = new Map(objects.map((object) => [saturation.normalForm(object), object]));
  for (const [sort, digits] of setting.digits) {
    const normal = [...new Set(digits.map((digit) => saturation.normalForm(digit)))];
    elements.set(sort, normal);
    const universe = normal.map(
      (d, i) => named.get(d) ?? (d.symbol.kind === "value" ? d : bank.element(sort, i)),
    );
    normal.forEach((digit, i) => values.set(digit, universe[i]));
    if (isOpen(registry, sort)) model.setUniverse(sort, universe);
  }

  const matcher = new Matcher(host);
  const facts = [...saturation.active].flatMap(({ literals }) =>
    literals.length === 1 && literals[0].positive && literals[0].right === bank.true
      ? literals[0].left
      : [],
  );
  const digitsOf = new Set([...setting.digits.values()].flat());
  const symbols = new Set([...setting.symbols, ...[...digitsOf].map((digit) => digit.symbol)]);
  for (const symbol of symbols) {
    if (symbol.kind !== "free") continue;
    if (![...symbol.domain, symbol.range].every((sort) => elements.has(sort))) return undefined;
    const inputs = symbol.domain.map((sort) => elements.get(sort) ?? []);
    if (product(inputs.map((list) => list.length)) > MAX_CELLS) return undefined;
    const patterns = facts.filter((fact) => fact.symbol === symbol);
    const holds = (atom: Term): boolean =>
      patterns.some((pattern) => {
        matcher.undo();
        return matcher.match(pattern, atom);
      });
    for (const args of tuples(inputs)) {
      budget.spend(10);
      const term = bank.apply(symbol, args);
      const result =
        symbol.range === bank.bool ? bank.truth(holds(term)) : saturation.normalForm(term);
      const value = values.get(result);
      if (value === undefined) return undefined;
      model.set(
        symbol,
        args.map((arg) => values.get(arg) as Term),
        value,
      );
    }
  }
  return model;
}
