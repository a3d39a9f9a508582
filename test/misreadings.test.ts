import { isInputError, Registry, subterms, TermBank } from "@satura/kernel";
import { Vocabulary } from "@satura/kernel/reader";
import { tuples } from "@satura/kernel/calculus";
import { allTheories, runSmtlib, runTptp } from "satura";
import { describe, expect, it } from "vitest";

const steps = 2_000_000;

describe("SMT-LIB is read as written", () => {
  it.each([
    [
      "a selector named like a tester is the selector",
      "(declare-datatype N ((branch (is-leaf Bool)) (leaf))) (assert (is-leaf (branch true)))",
      /^sat/,
    ],
    [
      "so it is when the constructor comes first",
      "(declare-datatype N ((leaf) (branch (is-leaf Bool)))) (assert (not (is-leaf leaf)))",
      /^sat/,
    ],
    [
      "a constructor named like a tester has a tester of its own",
      "(declare-datatype N ((is-leaf) (leaf))) (assert ((_ is is-leaf) is-leaf))",
      /^sat/,
    ],
    [
      "the older tester still applies where no declared name fits",
      `(declare-datatype A ((a (is-leaf Bool)))) (declare-datatype B ((leaf) (other)))
       (assert (is-leaf other))`,
      /^unsat/,
    ],
    [
      "a constructor is not taken for the owner of a selector of its name",
      `(declare-datatypes ((A 0) (B 0)) (((mk (s B))) ((z) (s (p B)))))
       (assert (distinct (p (s z)) (s (mk z))))`,
      /^unsat/,
    ],
    [
      "abstract values with different names are not one element",
      "(declare-sort U 0) (assert (distinct (as @a_1 U) (as @b_1 U)))",
      /unknown symbol @a_1[^]*unknown\n$/,
    ],
  ])("%s", async (_, script, expected) => {
    expect(await runSmtlib(`${script} (check-sat)`, { steps })).toMatch(expected);
  });

  it("no operator of any theory ignores a last argument", () => {
    const bank = new TermBank();
    const vocabulary = new Vocabulary(new Registry(bank, allTheories()));
    const id = (name, indices = []) => ({ name, indices, as: undefined });
    const sorts = [vocabulary.sort(id("Int"), []), vocabulary.sort(id("BitVec", ["4"]), [])];
    const domains = [2, 3].flatMap((arity) => [...tuples(new Array(arity).fill(sorts))]);
    const ignores = (name, domain) => {
      const args = domain.map((sort, i) => bank.variable(i, sort));
      try {
        const term = vocabulary.term(id(name), args);
        return term !== undefined && !subterms([term]).has(args.at(-1));
      } catch (error) {
        if (isInputError(error)) return false;
        throw error;
      }
    };
    const names = vocabulary.names();
    expect(names).toContain("bvadd");
    expect(names.filter((name) => domains.some((domain) => ignores(name, domain)))).toEqual([]);
  });
});

describe("TPTP is read as written", () => {
  const NAT = `tff(n, type-datatype, nat: $tType). tff(z, type-datatype_constructor, z: nat).
    tff(s, type-datatype_constructor, s: nat > nat).`;

  it.each([
    ["a datatype is no free sort", `${NAT} tff(c, conjecture, s(z) != z).`, "Inappropriate"],
    ["what holds of any sort holds of it", `${NAT} tff(c, conjecture, s(z) = s(z)).`, "Theorem"],
    ["a formula of unknown role is no axiom", "fof(a, unknown, $false).", "Inappropriate"],
    ["nor is one of unknown subrole", "fof(a, axiom-denied, $false).", "Inappropriate"],
    ["one world makes local global", "fof(a, axiom-local, $false).", "Unsatisfiable"],
    ["# chooses", "tff(c, conjecture, p(# [X: $i] : p(X))\n | $true).", "Theorem"],
    ["# comments between statements", "# E\nfof(a, axiom, p). # ~p\n# more", "Satisfiable"],
    [
      "an open annotation does not swallow the next statement",
      "fof(a, axiom, p, file(x). fof(b, axiom, ~p)).",
      "InputError",
    ],
  ])("%s", async (_, problem, status) => {
    expect(await runTptp(problem, { steps })).toContain(`SZS status ${status} `);
  });
});
