import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { derive, type Theory } from "@satura/kernel";
import { checkStoredProof, detectLanguage, runSmtlib, runTptp, type RunOptions } from "satura";

function stored(name: string): string {
  return readFileSync(new URL(`stored/${name}`, import.meta.url), "utf8");
}

function prove(problem: string, options: RunOptions = {}): Promise<string> {
  const run = detectLanguage(problem) === "smt2" ? runSmtlib : runTptp;
  return run(problem, { proof: true, steps: 5_000_000, ...options });
}

/** A plugin whose method refutes everything by the given rule. */
function oracle(rule: string): RunOptions {
  const plugin: Theory = {
    name: "oracle",
    methods: [
      {
        name: "oracle",
        engines: ["auto"],
        start:
          ({ bank }) =>
          ({ formulas }) => ({
            share: 1,
            rationale: "It says so.",
            *search() {
              yield;
              return { status: "unsat", refutation: derive(bank.false, rule, formulas) };
            },
          }),
      },
    ],
  };
  return { plugins: [plugin], methods: ["oracle"] };
}

describe("a printed proof", () => {
  it.each([
    ["arithmetic", stored("order.smt2")],
    ["Skolem functions", stored("drinker.p")],
    ["bit-vectors", "(declare-const v (_ BitVec 2)) (assert (= (bvadd v #b01) v)) (check-sat)"],
    [
      "datatypes",
      "(declare-datatype L (par (T) ((nil) (cons (hd T) (tl (L T)))))) (declare-const l (L Int)) (assert (= l (cons 1 l))) (check-sat)",
    ],
    [
      "awkward names",
      "(declare-fun abs (Int) Int) (declare-const |$1| Int) (declare-const ?1 Int) (assert (forall ((x Int)) (! (= (abs x) ?1) :pattern ((abs x))))) (assert (distinct (abs |$1|) ?1)) (check-sat)",
    ],
    [
      "several checks",
      "(declare-const p Bool) (assert p) (check-sat) (check-sat-assuming ((not p))) (assert (not p)) (check-sat)",
    ],
    [
      "typed TPTP",
      "tff(f, type, f: $int > $int). tff(c, conjecture, ! [X: $int, Y: $int] : ($less($sum(X, Y), $sum(f(X), X)) => $less(Y, f(X)))).",
    ],
    [
      "untyped numbers beside typed ones",
      'tff(q, type, q: $int > $o). tff(a, axiom, q(1) => p("1")). cnf(b, axiom, 1 = -1 | ~ p("1")). tff(c, axiom, q(1)).',
    ],
  ])("with %s reads back and is accepted", async (_, problem) => {
    expect(checkStoredProof(problem, await prove(problem))).toMatchObject({ status: "valid" });
  });

  it("is what get-proof answers, even if no option announced it", async () => {
    const problem = `${stored("order.smt2")} (get-proof)`;
    expect(checkStoredProof(problem, await runSmtlib(problem))).toMatchObject({ status: "valid" });
  });

  it("can be drawn, with its names escaped", async () => {
    const output = await prove(
      '(declare-const |"| Bool) (assert (and |"| (not |"|))) (check-sat)',
      { proofFormat: "dot" },
    );
    expect(output).toMatch(/^unsat\ndigraph proof \{\n[^]*\(not \\"\)[^]*\}\n$/);
  });
});

// Every later release must open these files, so they are added to and never written again.
it.each(["order.smt2", "drinker.p", "symmetry.smt2", "theories.smt2"])(
  "the stored proof of %s is still accepted, with nothing trusted",
  (name) => {
    const report = checkStoredProof(stored(name), stored(`${name}.proof`));
    expect(report).toMatchObject({ status: "valid", trusted: 0 });
  },
);

describe.each(["order.smt2", "drinker.p"])("the stored proof of %s", (name) => {
  const [problem, proof] = [stored(name), stored(`${name}.proof`)];

  it("is rejected without any one of its steps", () => {
    const lines = proof.split("\n");
    const steps = [...lines.keys()].filter((i) => /^(\(step|cnf|fof)/.test(lines[i]));
    expect(steps.length).toBeGreaterThan(3);
    for (const i of steps) {
      expect(checkStoredProof(problem, lines.toSpliced(i, 1).join("\n")).status).toBe("rejected");
    }
  });

  it.each<[string, RegExp, string]>([
    [
      "a literal changed",
      /(?<=\(step 3 )\$3|(?<=\(c4, plain, )~/,
      name.endsWith(".p") ? "" : "(not $3)",
    ],
    [
      "its parents dropped",
      /:parents \([\d ]+\)(?![^]*:parents)|(?<=\], )\[[\w, ]+\](?![^]*inference)/,
      name.endsWith(".p") ? "[]" : "",
    ],
    ["an unknown rule", /(?<=:rule |inference\()[\w-]+(?![^]*(:rule|inference))/, "magic"],
    ["another verdict", /^unsat|Theorem/, "sat"],
    ["another version", /(?<=version |format )1/, "2"],
  ])("is rejected with %s", (_, pattern, replacement) => {
    expect(proof).toMatch(pattern);
    expect(checkStoredProof(problem, proof.replace(pattern, replacement)).status).toBe("rejected");
  });

  it("is rejected for another problem", () => {
    const other = problem.replace("(= a b)", "(= a a)").replace("? [X]", "! [X]");
    expect(checkStoredProof(other, proof).status).toBe("rejected");
  });
});

describe("the check option", () => {
  const problem = "(declare-const p Bool) (assert p) (check-sat)";

  it("withdraws an answer whose proof is wrong", async () => {
    const output = await runSmtlib(problem, {
      ...oracle("propositional"),
      check: true,
      json: true,
    });
    expect(JSON.parse(output)).toMatchObject({
      status: "unknown",
      checked: false,
      reason: expect.stringContaining("rejected"),
    });
  });

  it("counts the steps that it had to trust, and a stored proof must say whose they are", async () => {
    const output = await runSmtlib(problem, { ...oracle("magic"), check: true, json: true });
    expect(JSON.parse(output)).toMatchObject({ status: "unsat", checked: false, trusted: 1 });
    const proof = await prove(problem, oracle("magic"));
    expect(checkStoredProof(problem, proof)).toMatchObject({
      status: "rejected",
      reason: expect.stringContaining("no plugin has a rule magic"),
    });
  });
});

describe("a stored proof with an unverified step", () => {
  const problem = "(declare-const x Int) (assert (> x 0)) (check-sat)";
  const verdictOn = (annotations) =>
    checkStoredProof(problem, `unsat (proof :version 1 (step 1 false ${annotations}))`).status;

  it.each([
    [":rule projection :theory arithmetic :trusted", "incomplete"],
    [":rule projection :theory arithmetic", "rejected"],
    [":rule because :theory arithmetic :trusted", "rejected"],
    [":rule because :theory nobody :trusted", "rejected"],
    [":rule because :trusted", "rejected"],
  ])("by %s is %s", (annotations, status) => expect(verdictOn(annotations)).toBe(status));
});

it("reads back an output in which a value is named unsat", async () => {
  const problem = `(declare-datatype R ((sat) (unsat))) (declare-const r R)
    (assert (= r unsat)) (check-sat) (eval r) (assert (= r sat)) (check-sat)`;
  expect(checkStoredProof(problem, await prove(problem)).status).toBe("valid");
});
