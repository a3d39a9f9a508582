import { derive, Registry, TermBank, type Sort, type Term } from "@satura/kernel";
import { constructorsOf, datatypes } from "@satura/theory-datatypes";
import { runSmtlib } from "satura";
import { describe, expect, it } from "vitest";
import { answer, soakCdcl } from "../../../test/support/answers.js";

const LIST = "(declare-datatypes ((Seq 1)) ((par (T) ((end) (link (item T) (rest (Seq T)))))))";
const NAT = "(declare-datatypes ((Nat 0)) (((succ (pred Nat)) (zero))))";
const MAYBE = "(declare-datatypes ((Maybe 0)) (((none) (some (it Bool)))))";
const ROSE = "(declare-datatypes ((Rose 0)) (((leaf) (node (children (Array Int Rose))))))";
const constants = (sort: string, names: string): string =>
  [...names].map((name) => `(declare-const ${name} ${sort})`).join("");

describe("declarations", () => {
  it.each([
    ["(declare-datatypes ((S 0)) (((more (tail S)))))", "datatype S is not well-founded"],
    ["(declare-datatypes ((S 0)) (((c (f (Array Int S))))))", "datatype S is not well-founded"],
    ["(declare-datatypes ((S 0)) (((e) (c (f (Array S Int))))))", "indexed by itself"],
    ["(declare-datatypes ((S 0)) (((c (f Int) (f Int)))))", "f is declared twice"],
    [
      `${LIST} (declare-datatypes ((S 1)) ((par (T) ((e) (c (f (S (Seq T))))))))`,
      "ever larger parameters",
    ],
    [`${LIST} (assert (= end end))`, "the sort of end is ambiguous"],
    [`${NAT} (assert (= (pred 1) zero))`, "pred expects a Nat, but got Int"],
  ])("rejects %s", async (script, message) => {
    expect(await runSmtlib(`${script} (check-sat) (get-info :reason-unknown)`)).toContain(message);
  });

  it("prints the sort of a constructor whose arguments do not reveal it", async () => {
    const script = `${LIST} (declare-const x (Seq Bool))
      (assert (and (is-link x) (item x) ((_ is end) (rest x)))) (check-sat) (get-value (x))`;
    expect(await runSmtlib(script)).toContain("(link true (as end (Seq Bool)))");
  });
});

describe("the ground solver for datatypes", () => {
  it.each([
    [
      "three optional Booleans differ",
      "sat",
      `${MAYBE}${constants("Maybe", "abc")}`,
      "(distinct a b c)",
    ],
    ["four do not", "unsat", `${MAYBE}${constants("Maybe", "abcd")}`, "(distinct a b c d)"],
    [
      "no number exceeds itself",
      "unsat",
      `${NAT}${constants("Nat", "ab")}`,
      "(and (= a (succ b)) (= b (succ (succ a))))",
    ],
    ["a selector is open on other constructors", "sat", NAT, "(= (pred zero) (succ zero))"],
    [
      "unconstrained terms avoid the values built on them",
      "sat",
      `${NAT}${constants("Nat", "abc")}`,
      "(distinct a b c (succ a) (succ (succ b)) (succ c) zero)",
    ],
    [
      "a tree is not its own child through an array",
      "unsat",
      `${ROSE}${constants("Rose", "t")}`,
      "(and (is-node t) (= (select (children t) 0) t))",
    ],
    [
      "a tree may have other children",
      "sat",
      `${ROSE}${constants("Rose", "t")}`,
      "(and (is-node t) (is-node (select (children t) 0)))",
    ],
    [
      "an update changes one field",
      "unsat",
      `${LIST}${constants("(Seq Int)", "x")}`,
      "(distinct (rest ((_ update item) x 1)) (rest x))",
    ],
  ])("%s: %s", async (_, status, declarations, formula) => {
    const result = await answer(`${declarations} (assert ${formula})`);
    expect(result).toMatchObject({ status, checked: true });
  });

  it("handles a term nested 20,000 deep", async () => {
    const deep = `${"(succ ".repeat(20_000)}a${")".repeat(20_000)}`;
    const script = `${NAT}${constants("Nat", "a")} (assert (= a ${deep}))`;
    expect((await answer(script, { check: false })).status).toBe("unsat");
  });

  it.each(["lists", "records", "records-finite", "datatypes", "datatypes-arrays"])(
    "gives checked answers that agree with Z3 on random problems: %s",
    (profile) => {
      const { failures, counts } = soakCdcl(profile, 25, 5e6);
      expect(failures).toEqual([]);
      expect(counts.get("cdcl unknown")).toBeUndefined();
    },
  );
});

describe("a datatype of binary trees", () => {
  const bank = new TermBank();
  const theory = datatypes();
  const registry = new Registry(bank, [theory]);
  const field = (name: string) => ({ name, sort: (): Sort => tree });
  const constructors = [
    { name: "fork", fields: [field("left"), field("right")] },
    { name: "tip", fields: [{ name: "mark", sort: () => bank.bool }] },
  ];
  const declared = theory.declareDatatypes?.(bank, [{ name: "Tree", arity: 0, constructors }]);
  const id = { name: "Tree", indices: [], as: undefined };
  const tree = declared?.signature.sort?.(bank, id, []) as Sort;
  const [fork, tip] = constructorsOf(tree);
  const [x, y] = [..."xy"].map((name) => bank.apply(bank.declare(name, [], tree)));
  const accepts = (rule: string, literals: Term[], certificate: Term[] = []): boolean | undefined =>
    theory.checkStep?.(derive(bank.or(literals), rule, [], "datatypes", certificate), registry);

  it("is enumerated without repetition, leaves first", () => {
    const values = Array.from({ length: 200 }, (_, i) => registry.valueAt(tree, i));
    expect(new Set(values).size).toBe(200);
    expect(values.slice(0, 3).map(({ symbol }) => symbol.name)).toEqual(["tip", "tip", "fork"]);
  });

  it("has a checker that wants every case of a split", () => {
    const cases = [fork, tip].map(({ tester }) => bank.apply(tester, [x]));
    expect(accepts("lemma", cases)).toBe(true);
    expect(accepts("lemma", [cases[0], bank.apply(tip.tester, [y])])).toBe(false);
  });

  it("has a checker that wants a cycle to close", () => {
    const pair = bank.apply(fork.symbol, [x, x]);
    expect(accepts("acyclicity", [bank.not(bank.equal(x, pair))], [pair, x])).toBe(true);
    expect(accepts("acyclicity", [bank.not(bank.equal(y, pair))], [pair, x])).toBe(false);
  });
});
