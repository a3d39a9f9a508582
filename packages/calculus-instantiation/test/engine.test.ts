import { derive, Random } from "@satura/kernel";
import { moduleAlone } from "@satura/kernel/calculus";
import { allTheories, createSolver, runSmtlib } from "satura";
import { describe, expect, it } from "vitest";

const MATCHING = { calculus: "instantiation:matching", steps: 2e6 };
const GROWS = `(declare-fun f (Int) Int) (declare-fun g (Int) Int) (declare-const n Int)
  (assert (! (forall ((x Int)) (! (> (f x) (g x)) :pattern ((f x)))) :named above))`;

async function lines(script, options) {
  return (await runSmtlib(script, options)).trim().split("\n");
}

describe("a complete module's engine", () => {
  it("answers over random stacks as a new one does, with cores of what is asserted", async () => {
    const prelude = `(set-option :produce-unsat-cores true) (declare-fun f (Int) Int)
      (declare-const a Int) (declare-const b Int) (declare-const c Int)
      (assert (forall ((x Int) (y Int)) (=> (<= x y) (<= (f x) (f y)))))`;
    const pool = ["(< a b)", "(< b c)", "(< (f b) (f a))", "(< (f c) (f a))", "(= (f b) (f c))"];
    const options = { methods: ["local-extension"], steps: 2e6 };
    const seen = new Set<string>();
    for (let seed = 0; seed < 4; seed++) {
      const random = new Random(seed);
      const stack: string[] = [];
      let script = prelude;
      const expected: [status: string, assertions: string][] = [];
      for (let i = 0; i < 10; i++) {
        while (stack.length > 0 && random.below(3) === 0) script += stack.pop() && "(pop)";
        stack.push(`(assert (! ${random.pick(pool)} :named n${i}))`);
        const [status] = await lines(`${prelude} ${stack.join("")} (check-sat)`, options);
        script += `(push) ${stack.at(-1)} (check-sat)`;
        script += status === "unsat" ? "(get-unsat-core)" : '(echo "")';
        expected.push([status, stack.join("")]);
        seen.add(status);
      }
      const output = await lines(script, options);
      expected.forEach(([status, assertions], i) => {
        expect(output[2 * i]).toBe(status);
        const core = output[2 * i + 1].match(/n\d+/g) ?? [];
        expect(core.length > 0).toBe(status === "unsat");
        for (const name of core) expect(assertions).toContain(name);
      });
    }
    expect(seen).toEqual(new Set(["sat", "unsat"]));
  });

  it("leaves no value of an earlier check in the model, where it would break the axioms", async () => {
    const output = await lines(
      `(declare-fun f (Int) Int)
      (assert (forall ((x Int) (y Int)) (=> (< x y) (< (f x) (f y)))))
      (push) (assert (= (f 0) 0)) (assert (= (f 1) 100)) (check-sat) (pop)
      (push) (assert (< (f (- 5)) 0)) (check-sat) (get-value ((< (f 0) (f 1) (f 2)))) (pop)
      (push) (assert (= (f 7) 3)) (assert (= (f 8) 300)) (check-sat) (pop)
      (assert (= (f 3) 1000)) (check-sat) (get-value ((< (f 7) (f 8) (f 9))))`,
      { methods: ["local-extension"], steps: 2e6 },
    );
    const values = output.map((line) => /(\w+)\)*$/.exec(line)?.[1]);
    expect(values).toEqual(["sat", "sat", "true", "sat", "sat", "true"]);
  });
});

describe("an engine that lasts", () => {
  const options = { methods: ["instantiation"], steps: 2e6, json: true, check: true };

  it("is resumed after a pop, and forgets what the scope asserted", async () => {
    const script = `${GROWS}
      (push) (assert (< (f n) (g n))) (check-sat) (pop)
      (push) (assert (< (f n) (g n))) (check-sat) (pop)
      (assert (= (f n) 3)) (check-sat-assuming ((= (g n) 3)))`;
    const answers = (await lines(script, options)).map((line) => JSON.parse(line));
    expect(answers.map(({ status, checked }) => [status, checked])).toEqual(
      Array(3).fill(["unsat", true]),
    );
    expect(answers.map(({ stats }) => stats["quantifiers.resumed"])).toEqual([undefined, 1, 1]);
  });

  it("answers as a new engine does, over random stacks of assertions", async () => {
    const prelude = `(declare-sort U 0) (declare-const a U) (declare-const b U)
      (declare-fun p (U) Bool) (declare-fun q (U) Bool) (declare-fun r (Bool) Bool)`;
    const pool = [
      ...["(p a)", "(not (p b))", "(not (q a))", "(= a b)", "(not (r true))"],
      "(forall ((x U)) (=> (p x) (q x)))",
      "(forall ((x U)) (not (q x)))",
      "(exists ((x U)) (p x))",
      "(forall ((x Bool)) (r x))",
    ].map((formula) => `(assert ${formula})`);
    const settings = { methods: ["instantiation"], steps: 2e6 };
    const seen = new Set();
    for (let seed = 0; seed < 6; seed++) {
      const random = new Random(seed);
      const stack = [[pool[5]]];
      const expected = [];
      let script = prelude + pool[5];
      for (let i = 0; i < 12; i++) {
        const move = random.below(3);
        if (move === 0 && stack.length > 1) script += stack.pop() && "(pop)";
        else if (move === 1 || stack.length === 1) script += stack.push([]) && "(push)";
        const next = pool[random.below(pool.length)];
        stack.at(-1).push(next);
        script += `${next}(check-sat)`;
        expected.push(...(await lines(`${prelude}${stack.flat().join("")}(check-sat)`, settings)));
      }
      expect(await lines(script, settings)).toEqual(expected);
      for (const answer of expected) seen.add(answer);
    }
    expect(seen).toEqual(new Set(["sat", "unsat"]));
  });
});

describe("a plugin's module", () => {
  it("supplies an instance that no trigger would", () => {
    const atSeven = {
      name: "at-seven",
      start: ({ bank }) => ({
        *eager({ quantifiers }) {
          yield;
          return quantifiers.map((quantifier) => {
            const lemma = bank.implies(quantifier, claim(seven));
            return derive(lemma, "instance", [], "", [quantifier, seven]);
          });
        },
      }),
    };
    const plugin = { name: "sevens", quantifierModules: [atSeven] };
    const solver = createSolver({ theories: [...allTheories(), plugin] });
    const { bank } = solver;
    const sort = bank.declareSort("U");
    const [p, x] = [bank.declare("p", [sort], bank.bool), bank.freshVariable(sort)];
    const seven = bank.apply(bank.declare("seven", [], sort));
    const claim = (term) => bank.not(bank.apply(p, [term]));
    const never = bank.apply(bank.declare("never", [sort], sort), [x]);
    solver.assert(bank.quantifier("forall", [x], claim(x), [[never]]));
    solver.assert(bank.apply(p, [seven]));
    const { status, stats } = solver.check(MATCHING);
    expect([status, stats["quantifiers.at-seven"]]).toEqual(["unsat", 1]);
  });
});

describe("a complete module", () => {
  /** Claims that every problem is its ground formulas, by a theorem whose hypothesis is `holds`. */
  function solverWith(holds, theories = allTheories()) {
    const module = {
      name: "ground-part",
      cover: (_, { formulas }) => {
        const ground = formulas.filter(({ formula }) => !formula.quantified);
        if (ground.length === formulas.length) return undefined;
        const guarantee = { theorem: "a promise", hypotheses: [{ needs: "luck", holds }] };
        return {
          theory: "promises",
          prospect: "good",
          rationale: "It is promised.",
          *instantiate() {
            yield;
            return { formulas: ground, guarantee };
          },
        };
      },
    };
    const methods = [moduleAlone(module, { engines: ["cdcl", "auto"] })];
    const plugin = { name: "promises", quantifierModules: [module], methods };
    const solver = createSolver({ theories: [...theories, plugin] });
    const { bank } = solver;
    // An injection that misses an element has no finite model.
    const sort = bank.declareSort("U");
    const [f, g] = ["f", "g"].map((name) => bank.declare(name, [sort], sort));
    const [x, zero] = [bank.freshVariable(sort), bank.freshConstant("zero", sort)];
    const next = bank.apply(f, [x]);
    const isInjective = bank.equal(bank.apply(g, [next]), x);
    solver.assert(bank.forall([x], bank.and([isInjective, bank.distinct([next, zero])])));
    solver.assert(bank.distinct([zero, bank.apply(g, [zero])]));
    return solver;
  }
  const scheduled = (solver) => solver.plans().map(({ method }) => method.name);

  it("answers within the engine, and alone when it is named", () => {
    const solver = solverWith(() => true);
    for (const method of ["instantiation", "ground-part"]) {
      const result = solver.check({ methods: [method], steps: 1e6 });
      expect([result.status, result.method]).toEqual(["sat", method]);
    }
  });

  it("is a method of the schedule only where there is no engine", () => {
    expect(scheduled(solverWith(() => true))).not.toContain("ground-part");
    expect(scheduled(solverWith(() => true, []))).toContain("ground-part");
  });

  it("gives no sat if its hypothesis fails", () => {
    const result = solverWith(() => false).check({ methods: ["ground-part"] });
    expect([result.status, result.reasons]).toEqual(["unknown", ["a promise needs luck"]]);
  });
});

describe("the preset `matching`", () => {
  it("ends as soon as the patterns give nothing new", async () => {
    const script = `${GROWS} (assert (< (f n) 0)) (check-sat)`;
    const { status, reason, stats } = JSON.parse(
      await runSmtlib(script, { ...MATCHING, json: true }),
    );
    expect(status).toBe("unknown");
    expect(reason).toMatch(/incomplete/);
    expect(stats.steps).toBeLessThan(20_000);
  });

  it("cuts a matching loop short", async () => {
    const script = `(declare-fun f (Int) Int) (assert (= (f 0) 0))
      (assert (forall ((x Int)) (! (< (f x) (f (+ x 1))) :pattern ((f x))))) (check-sat)`;
    const { reason } = JSON.parse(await runSmtlib(script, { ...MATCHING, json: true }));
    expect(reason).toMatch(/incomplete/);
  });

  it("still decides a check without quantifiers", async () => {
    const script = "(declare-const n Int) (assert (> n 2)) (check-sat)";
    expect(await lines(script, MATCHING)).toEqual(["sat"]);
  });
});

describe("a candidate", () => {
  const script = `${GROWS} (assert (= (f n) 4)) (assert (> (g n) 2)) (check-sat)`;

  it("answers get-value from the instances made, and says what it is", async () => {
    const remarks = [];
    const options = { ...MATCHING, onDiagnostic: (text) => remarks.push(text) };
    expect(await lines(`${script} (get-value ((g n)))`, options)).toEqual([
      "unknown",
      "(((g n) 3))",
    ]);
    expect(remarks.at(-1)).toMatch(/^candidate: .*not verified: above$/);
  });

  it("is marked in get-model, with the axioms that were not verified", async () => {
    const printed = await lines(`${script} (get-model)`, MATCHING);
    expect(printed[2]).toMatch(/; Candidate/);
    expect(printed.filter((line) => line.includes("not verified"))).toEqual([
      "  ; not verified: above",
    ]);
  });

  it("is never called a model", async () => {
    const answer = JSON.parse(await runSmtlib(script, { ...MATCHING, json: true, model: true }));
    expect(answer.model).toBeUndefined();
    expect(answer.candidate).toMatch(/define-fun n/);
  });

  it("outlasts the limit that ended the check", async () => {
    const endless = `(declare-fun f (Int) Int) (declare-const n Int) (assert (= n (f 0) 5))
      (assert (forall ((x Int)) (> (f (+ x 1)) (* 2 (f x))))) (check-sat) (get-value (n))`;
    const options = { methods: ["instantiation"], steps: 200_000 };
    expect(await lines(endless, options)).toEqual(["unknown", "((n 5))"]);
  });
});
