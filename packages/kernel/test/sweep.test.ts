import { Random, subterms, TermBank, type Term } from "@satura/kernel";
import { describe, expect, it } from "vitest";

function setUp() {
  const bank = new TermBank();
  const sort = bank.declareSort("U");
  const f = bank.declare("f", [sort, sort], sort);
  return { bank, sort, f, value: (n: number) => bank.value("", `v${n}`, sort) };
}

describe("a sweep", () => {
  it("keeps what the roots and the memos hold, and nothing else", () => {
    const { bank, f, value } = setUp();
    const held = bank.memo(() => new Map<number, Term[]>());
    const empty = bank.size;
    const [root, memoised] = [1, 2, 3].map((n) => bank.apply(f, [value(n), value(n)]));
    held.set(0, [memoised]);
    bank.sweep({ root });
    expect(bank.size).toBe(empty + 4);
    expect(bank.apply(f, [value(1), value(1)])).toBe(root);
    expect(bank.apply(f, [value(2), value(2)])).toBe(memoised);
  });

  it("removes nothing if a memo is weak, since it could hold any term", () => {
    const { bank, f, value } = setUp();
    bank.memo(() => new WeakMap());
    const term = bank.apply(f, [value(1), value(2)]);
    bank.sweep([]);
    expect(bank.apply(f, [value(1), value(2)])).toBe(term);
  });

  it("takes back a deep term that was kept elsewhere", () => {
    const { bank, sort, f } = setUp();
    const leaf = bank.freshConstant("c", sort);
    let term = leaf;
    for (let i = 0; i < 20_000; i++) term = bank.apply(f, [term, term]);
    bank.sweep([]);
    expect(bank.symbols).not.toContain(leaf.symbol);
    expect(bank.current(term)).toBe(term);
    expect(bank.symbolAt(leaf.symbol.id)).toBe(leaf.symbol);
  });

  it.each([1, 2, 3, 4, 5])(
    "leaves equal terms identical once they are current, seed %i",
    (seed) => {
      const { bank, sort, f, value } = setUp();
      const random = new Random(seed);
      const constants = [0, 1].map((i) => bank.declare(`c${i}`, [], sort));
      const pool: Term[] = [value(0)];
      const pick = () => pool[random.below(pool.length)];
      const makers = [
        () => value(random.below(4)),
        () => bank.variable(random.below(2), sort),
        () => bank.apply(constants[random.below(2)]),
        () => bank.apply(f, [pick(), pick()]),
        () => bank.ite(bank.equal(pick(), pick()), pick(), pick()),
      ];
      const text = ({ symbol, variable, args }: Term): string => {
        const parts = args.map(text);
        return `${symbol.name}${variable}(${symbol.connective === "=" ? parts.sort() : parts})`;
      };
      for (let round = 0; round < 60; round++) {
        for (let i = 0; i < 20; i++) {
          const term = makers[random.below(makers.length)]();
          if (term.size < 12) pool.push(term);
        }
        const sample = Array.from({ length: 12 }, pick);
        const current = sample.map((term) => bank.current(term));
        expect(current.map(text)).toEqual(sample.map(text));
        const all = [...subterms(current)];
        expect(new Set(all.map(text)).size).toBe(all.length);
        for (const term of all.filter(({ variable }) => variable < 0)) {
          expect(bank.apply(term.symbol, term.args)).toBe(term);
          expect(bank.symbolAt(term.symbol.id)).toBe(term.symbol);
        }
        bank.sweep(current.slice(0, 2));
      }
    },
  );
});
