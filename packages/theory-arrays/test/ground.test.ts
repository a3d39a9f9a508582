import { checkProof } from "@satura/checker";
import { derive, Registry, TermBank, type Term } from "@satura/kernel";
import { arrays, arraySort, constantArray, select, store } from "@satura/theory-arrays";
import { describe, expect, it } from "vitest";
import { answer, soakCdcl } from "../../../test/support/answers.js";
import { FAMILIES } from "../../../tools/bench/generators/index.js";

const constants = (sort: string, names: string): string =>
  [...names].map((name) => `(declare-const ${name} ${sort})`).join("");
const filled = (sort: string, element: string): string => `((as const (Array ${sort})) ${element})`;
const UNIT = "(declare-datatypes ((Unit 0)) (((unit))))";

const CASES: [title: string, status: string, script: string][] = [
  [
    "writes of one function's values commute, without a lemma for each arrangement of the indices",
    "unsat",
    `(declare-fun f (Int) Int) (declare-const m (Array Int Int)) ${constants("Int", "abcdeghi")}
     (assert (distinct ${["abcdeghi", "hcdbiage"]
       .map((order) => [...order].reduce((array, i) => `(store ${array} ${i} (f ${i}))`, "m"))
       .join(" ")}))`,
  ],
  [
    "four functions on the Booleans can differ",
    "sat",
    `${constants("(Array Bool Bool)", "abcd")} (assert (distinct a b c d))`,
  ],
  [
    "five cannot, even if only a function tells them apart",
    "unsat",
    `${constants("(Array Bool Bool)", "abcde")} (declare-fun f ((Array Bool Bool)) Int)
     (assert (< (f a) (f b) (f c) (f d) (f e)))`,
  ],
  [
    "arrays of a single element are all equal",
    "unsat",
    `${UNIT} ${constants("(Array Int Unit)", "ab")} (assert (distinct a b))`,
  ],
  [
    "stores cannot turn one constant array into another over the integers",
    "unsat",
    `${constants("Int", "ij")}
     (assert (= (store (store ${filled("Int Int", "0")} i 1) j 1) ${filled("Int Int", "1")}))`,
  ],
  [
    "two stores can do so over the Booleans",
    "sat",
    `${constants("Bool", "ij")}
     (assert (= (store (store ${filled("Bool Int", "0")} i 1) j 1) ${filled("Bool Int", "1")}))`,
  ],
  [
    "but not at one index",
    "unsat",
    `${constants("Bool", "ij")} (assert (or (and i j) (not (or i j))))
     (assert (= (store (store ${filled("Bool Int", "0")} i 1) j 1) ${filled("Bool Int", "1")}))`,
  ],
  [
    "arrays that agree after a store may differ at its index",
    "sat",
    `${constants("(Array Int Int)", "ab")} ${constants("Int", "iv")}
     (assert (= (store a i v) (store b i v))) (assert (distinct a b))`,
  ],
  [
    "an idle write inside a nested array changes nothing",
    "unsat",
    `(declare-const m (Array Int (Array Int Int))) ${constants("Int", "ijk")} (assert (<= j k j))
     (assert (distinct m (store m i (store (select m i) j (select (select m i) k)))))`,
  ],
];

describe("the ground solver for arrays", () => {
  it.each(CASES)("%s: %s", async (_, status, script) => {
    expect(await answer(script)).toMatchObject({ status, checked: true });
  });

  it("does not refute what holds when a declared index sort has one element", async () => {
    const script = `(declare-sort I 0) (declare-const i I)
      (assert (= (store ${filled("I Int", "0")} i 1) ${filled("I Int", "1")}))`;
    expect((await answer(script)).status).not.toBe("unsat");
  });

  it.each([
    ["storecomm", 60, "unsat"],
    ["storecomm-invalid", 60, "sat"],
    ["swap", 30, "unsat"],
    ["swap-invalid", 40, "sat"],
    ["storeinv", 40, "unsat"],
    ["storeinv-invalid", 40, "sat"],
    ["ios", 100, "unsat"],
    ["queue", 100, "unsat"],
  ])("decides %s at size %i within three million steps", async (family, size, status) => {
    const script = FAMILIES.get(family)?.(size, 1).text.replace(/\(check-sat\)[^]*/, "") ?? "";
    expect(await answer(script, { steps: 3e6 })).toMatchObject({ status, checked: true });
  });

  it.each(["arrays", "arrays-nested", "arrays-finite", "arrays-constant", "arrays-as-indices"])(
    "gives checked answers that agree with Z3 on random problems: %s",
    (profile) => {
      const { failures, counts } = soakCdcl(profile, 25, 5e6);
      expect(failures).toEqual([]);
      expect(counts.get("cdcl unknown")).toBeUndefined();
    },
  );
});

describe("the checker of array lemmas", () => {
  const bank = new TermBank();
  const theory = arrays();
  const registry = new Registry(bank, [theory]);
  const u = bank.declareSort("U");
  const sort = arraySort(bank, u, u);
  const [i, j, v, w] = [..."ijvw"].map((name) => bank.apply(bank.declare(name, [], u)));
  const a = bank.apply(bank.declare("a", [], sort));
  const b = store(bank, a, i, v);
  const accepts = (rule: string, literals: Term[], certificate: Term[] = []): boolean | undefined =>
    theory.checkStep?.(derive(bank.or(literals), rule, [], "arrays", certificate), registry);

  it("wants each store on the path to miss the index", () => {
    const [above, below] = [select(bank, b, j), select(bank, a, j)];
    const [same, certificate] = [bank.equal(above, below), [above, below, j, b]];
    expect(accepts("read-over-write", [same, bank.equal(i, j)], certificate)).toBe(true);
    expect(accepts("read-over-write", [same], certificate)).toBe(false);
  });

  it("wants agreement at the index of each store", () => {
    const idle = bank.not(bank.equal(select(bank, a, i), v));
    expect(accepts("weak-congruence", [bank.equal(a, b), idle], [a, b, b])).toBe(true);
    expect(accepts("weak-congruence", [bank.equal(a, b)], [a, b, b])).toBe(false);
  });

  it("does not assume that a declared sort has a spare index", () => {
    const [first, second] = [v, w].map((element) => constantArray(bank, sort, element));
    const written = store(bank, first, i, w);
    const literals = [bank.equal(v, w), bank.not(bank.equal(written, second))];
    expect(accepts("constant-arrays", literals, [v, w, first, written, second])).toBe(false);
  });

  it("lets a witness tell only one pair of arrays apart", () => {
    const k = bank.freshConstant("k", i.sort);
    const apart = (other: Term) => {
      const agree = bank.equal(select(bank, a, k), select(bank, other, k));
      return derive(
        bank.or([bank.equal(a, other), bank.not(agree)]),
        "extensionality",
        [],
        "arrays",
        [k],
      );
    };
    const status = (...others: Term[]): string =>
      checkProof(derive(bank.false, "given", others.map(apart)), [], registry).status;
    expect([status(b, b), status(b, store(bank, a, j, w))]).toEqual(["valid", "invalid"]);
  });

  it("wants a new witness, and a valid rewrite", () => {
    const differ = bank.not(bank.equal(select(bank, a, j), select(bank, b, j)));
    expect(accepts("extensionality", [bank.equal(a, b), differ], [j])).toBe(false);
    expect(accepts("rewrite", [bank.equal(select(bank, b, i), v)])).toBe(true);
    expect(accepts("rewrite", [bank.equal(select(bank, b, j), select(bank, a, j))])).toBe(false);
  });
});

describe("indices with an offset", () => {
  it.each([
    ["arithmetic", true],
    ["saturating", false],
  ])("differ by the + of %s: %s", (theory, differ) => {
    const bank = new TermBank();
    const sort = bank.sort({ theory, name: "N" });
    const plus = bank.operator({ theory, operator: "+", domain: [sort, sort], range: sort });
    const a = bank.freshConstant("a", arraySort(bank, sort, sort));
    const i = bank.freshConstant("i", sort);
    const next = bank.apply(plus, [i, bank.value(theory, "1", sort, 1)]);
    const read = select(bank, store(bank, a, next, i), i);
    const simplified = arrays().simplify?.(read, new Registry(bank, []));
    expect(simplified === select(bank, a, i)).toBe(differ);
  });
});

describe("many indices that differ", () => {
  const size = 70;
  const pairwise = (name: string): string =>
    (FAMILIES.get(name)?.(size, 1).text ?? "").replace("(check-sat)", "");
  const indices = Array.from({ length: size }, (_, k) => `i${k}`).join(" ");
  const listed = pairwise("storecomm")
    .replace(/\(assert \(not \(= i\d+ i\d+\)\)\)/g, "")
    .concat(`(assert (distinct ${indices}))`);

  it("need no atom for each pair", async () => {
    for (const script of [listed, pairwise("storecomm")]) {
      const { status, stats } = await answer(script, { check: false });
      expect(status).toBe("unsat");
      expect(stats.variables).toBeLessThan(size);
    }
  });

  it("give a checked proof or model", async () => {
    expect(await answer(listed)).toMatchObject({ status: "unsat", checked: true });
    expect(await answer(pairwise("storecomm-invalid"), { check: false })).toMatchObject({
      status: "sat",
    });
  });

  it("are not all taken to differ if one pair may be equal", async () => {
    const script = pairwise("storecomm").replace("(assert (not (= i3 i11)))", "");
    expect((await answer(`${script} (assert (= i3 i11))`, { check: false })).status).toBe("sat");
  });
});
