import { derive, Registry, TermBank } from "@satura/kernel";
import { constructorsOf } from "@satura/theory-datatypes";
import { lists } from "@satura/theory-lists";
import { describe, expect, it } from "vitest";
import { verdictOn, verdictOnTptp } from "../../../test/support/verdict.js";

const REWRITING = { methods: ["rewriting"] };

describe("stated lists", () => {
  const PROJECTIONS = "cnf(a, axiom, X = hd(mk(X, Y))). cnf(b, axiom, tl(mk(Y, X)) = X).";
  const SAME_PARTS =
    "cnf(c, axiom, hd(l) = hd(m)). cnf(d, axiom, tl(l) = tl(m)). cnf(e, axiom, l != m).";
  const SHOSTAK = "cnf(f, axiom, mk(hd(X), tl(X)) = X).";
  const ATOMS = "cnf(f, axiom, ~leaf(mk(X, Y))). cnf(g, axiom, X = mk(hd(X), tl(X)) | leaf(X)).";
  const EMPTY = "cnf(f, axiom, mk(X, Y) != none). cnf(g, axiom, X = mk(hd(X), tl(X)) | none = X).";

  it.each([
    ["projections alone", "", "sat"],
    ["Shostak's construction", SHOSTAK, "unsat"],
    ["one atom", `${ATOMS} cnf(h, axiom, ~leaf(l)).`, "sat"],
    ["no atom", `${ATOMS} cnf(h, axiom, ~leaf(l)). cnf(i, axiom, ~leaf(m)).`, "unsat"],
    [
      "no atom by a further axiom",
      `${ATOMS} cnf(h, axiom, ~leaf(X) | ok). cnf(i, axiom, ~ok).`,
      "unsat",
    ],
    ["a possibly empty one", `${EMPTY} cnf(h, axiom, l != none).`, "sat"],
    ["no empty one", `${EMPTY} cnf(h, axiom, l != none). cnf(i, axiom, m != none).`, "unsat"],
  ])("decide whether lists with equal parts can differ, given %s", async (_, more, status) => {
    const verdict = await verdictOnTptp(PROJECTIONS + SAME_PARTS + more, REWRITING);
    expect(verdict).toMatchObject({ status, theories: ["lists"] });
  });
});

describe("list datatypes", () => {
  const LIST = `(declare-datatypes ((L 1)) ((par (T) ((nil) (cons (car T) (cdr (L T)))))))
    (declare-sort E 0) (declare-const e E) (declare-const a (L E)) (declare-const b (L E))`;

  it.each([
    ["(= a (cons e (cons e a)))", "unsat"],
    ["(and ((_ is cons) a) (or (= (cdr a) a) (= a (cons e (cons e a)))))", "unsat"],
    ["(and (= (cdr a) b) (= (cdr b) a) (distinct a b))", "sat"],
    ["(distinct a b (cons e a) (cons e b) (cdr a) (cdr (cdr a)))", "sat"],
    ["(and (not ((_ is nil) a)) (distinct a (cons (car a) (cdr a))))", "unsat"],
  ])("%s is %s, with checked evidence", async (formula, status) => {
    const verdict = await verdictOn(`${LIST} (assert ${formula})`, REWRITING);
    expect(verdict).toMatchObject({ status, checked: true });
  });

  it("finds a cycle through two datatypes", async () => {
    const script = `(declare-datatypes ((T 0) (F 0)) (((node (kids F))) ((none) (more (one T) (rest F)))))
      (declare-const t T) (assert (= t (node (more t none))))`;
    expect((await verdictOn(script, REWRITING)).status).toBe("unsat");
  });

  it("says that it cannot see a cycle through an array", async () => {
    const script = `(declare-datatypes ((T 0)) (((leaf) (node (kids (Array Int T))))))
      (declare-const a (Array Int T)) (assert (= (node a) (select a 0)))`;
    const { status, reason } = await verdictOn(script, REWRITING);
    expect(status).toBe("unknown");
    expect(reason).toContain("cycles of T through arrays");
  });

  it("spaces the values of unconstrained terms so that long chains do not collide", async () => {
    const chain = Array.from({ length: 40 }, (_, k) => `${"(up ".repeat(k)}a${")".repeat(k)}`);
    const script = `(declare-datatypes ((N 0)) (((zero) (up (down N))))) (declare-const a N)
      (declare-const b N) (declare-const c N) (assert (distinct zero b c ${chain.join(" ")}))`;
    expect(await verdictOn(script, REWRITING)).toMatchObject({ status: "sat", checked: true });
  });

  it("counts the values of an option that nothing looks into", async () => {
    const script = `(declare-datatypes ((O 0)) (((no) (some (it Bool)))))
      (declare-fun f (Int) O) (assert (distinct (f 0) (f 1) (f 2) (f 3)))`;
    expect((await verdictOn(script, REWRITING)).status).toBe("unsat");
  });

  it("does not answer sat where induction would refute", async () => {
    const script = `${LIST} (declare-fun p ((L E)) Bool) (assert (p (as nil (L E)))) (assert (not (p a)))
      (assert (forall ((x E) (l (L E))) (=> (p l) (p (cons x l)))))`;
    const { status, reason } = await verdictOn(script, REWRITING);
    expect(status).toBe("unknown");
    expect(reason).toContain("induction");
  });
});

it("rejects proof steps that are not valid for lists", () => {
  const bank = new TermBank();
  const registry = new Registry(bank, [lists()]);
  const id = { name: "L", indices: [], as: undefined };
  const fields = [{ name: "cdr", sort: () => sort }];
  const constructors = [
    { name: "nil", fields: [] },
    { name: "cons", fields },
  ];
  const declared = registry
    .theory("datatypes")
    ?.declareDatatypes?.(bank, [{ name: "L", arity: 0, constructors }]);
  const sort = declared?.signature.sort?.(bank, id, []) ?? bank.bool;
  const [nil, cons] = constructorsOf(sort);
  const [a, b] = [bank.freshConstant("a", sort), bank.freshConstant("b", sort)];
  const longer = bank.apply(cons.symbol, [a]);
  const tail = bank.apply(cons.selectors[0], [longer]);
  const accepts = (rule: string, formula: typeof a): boolean | undefined =>
    lists().checkStep?.(derive(formula, rule, [], "lists"), registry);
  expect(accepts("acyclicity", bank.distinct([a, longer]))).toBe(true);
  expect(accepts("acyclicity", bank.distinct([b, longer]))).toBe(false);
  expect(accepts("constructor-axiom", bank.equal(tail, a))).toBe(true);
  expect(accepts("constructor-axiom", bank.equal(tail, b))).toBe(false);
  expect(accepts("cases", bank.equal(a, bank.apply(nil.symbol)))).toBe(false);
});
