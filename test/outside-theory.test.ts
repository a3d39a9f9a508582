/** A theory from public entries alone: it reads arithmetic's values, and adds a pass and a command. */
import { derive, formulaPass, transform } from "@satura/kernel";
import type { GroundHost, GroundSolver, Term, TermBank, Theory } from "@satura/kernel";
import type { Command, Query } from "@satura/kernel/query";
import { arithmeticOf, LINEAR_ARITHMETIC } from "@satura/theory-arithmetic";
import { runSmtlib } from "satura";
import { describe, expect, it } from "vitest";

const NAME = "bit-counts";
/** How many binary digits of a number's magnitude are ones. */
const ones = (n: number | bigint): number => n.toString(2).replace(/[^1]/g, "").length;

function apply(bank: TermBank, operator: "ones" | "power-of-two", arg: Term): Term {
  const { int } = arithmeticOf(bank);
  const range = operator === "ones" ? int : bank.bool;
  return bank.apply(bank.operator({ theory: NAME, operator, domain: [int], range }), [arg]);
}

function groundSolver(host: GroundHost): GroundSolver {
  const { bank } = host;
  const linear = host.service(LINEAR_ARITHMETIC);
  const equals = (term, n) => bank.equal(term, arithmeticOf(bank).numeral(n));
  const counts: Term[] = [];
  return {
    usesCongruence: true,
    addTerm: (term) => counts.push(term),
    finalCheck: () => "consistent",
    lastCall() {
      for (const count of counts) {
        const n = linear.valueOf(count.args[0]);
        if (linear.valueOf(count) === ones(n)) continue;
        host.lemma(bank.implies(equals(count.args[0], n), equals(count, ones(n))));
        return "progress";
      }
      return "consistent";
    },
  };
}

/** `(power-of-two n)` becomes `0 < n` and `(ones n) = 1`, so the solver need not know it. */
function lower(bank: TermBank, formula: Term): Term {
  const terms = arithmeticOf(bank);
  return transform(bank, formula, (term) => {
    if (term.symbol.theory !== NAME || term.symbol.operator === "ones") return term;
    const [n] = term.args;
    const hasOne = bank.equal(apply(bank, "ones", n), terms.numeral(1));
    return bank.and([terms.lt(terms.numeral(0), n), hasOne]);
  });
}

const lowering = formulaPass("powers-of-two", ({ bank }) => ({
  preservesModels: true,
  rewrite(step) {
    const formula = lower(bank, step.formula);
    return formula === step.formula ? undefined : [derive(formula, "lower", [step], NAME)];
  },
}));

function valuesOf(term: Term): Query<number[]> {
  return function* ({ bank, fork }) {
    const solver = fork();
    const values = [];
    for (let result; (result = yield* solver.check()).status === "sat";) {
      const value = result.model.evaluate(term);
      values.push(Number(value.symbol.data));
      solver.assert(bank.distinct([term, value]));
    }
    return values.sort((a, b) => a - b);
  };
}

const getAllValues: Command = {
  changesProblem: false,
  read(args) {
    const term = args.term();
    return function* (script) {
      return `(${(yield* script.ask(valuesOf(term))).join(" ")})`;
    };
  },
};

const bitCounts: Theory = {
  name: NAME,
  signature: {
    term: (bank, { name }, [arg]) =>
      name === "ones" || name === "power-of-two" ? apply(bank, name, arg) : undefined,
  },
  evaluate({ symbol }, [{ symbol: n }], { bank }) {
    if (symbol.operator === "ones") return arithmeticOf(bank).numeral(ones(n.data));
    return bank.truth(n.data > 0 && ones(n.data) === 1);
  },
  groundSolver,
  passes: [lowering],
  commands: { "get-all-values": getAllValues },
  checkStep: ({ rule, formula, parents }, { bank }) =>
    rule === "lower" ? formula === lower(bank, parents[0].formula) : undefined,
};

async function run(script: string, options = {}): Promise<string> {
  const text = `(declare-const n Int) (assert (<= 0 n 20)) ${script}`;
  return (await runSmtlib(text, { plugins: [bitCounts], steps: 5e6, ...options })).trim();
}

describe("a theory from outside", () => {
  it("has a model of the input, found after its pass", async () => {
    const script = "(assert (power-of-two (+ n 1))) (assert (= (ones n) 3)) (check-sat)";
    expect(await run(`${script} (get-value (n))`)).toBe("sat\n((n 7))");
    const { checked, stats } = JSON.parse(await run(script, { json: true }));
    expect([checked, "pass.powers-of-two" in stats]).toEqual([true, true]);
  });

  it("has a proof that goes through its pass", async () => {
    const script = "(assert (power-of-two n)) (assert (< 8 n 16)) (check-sat) (get-proof)";
    expect(await run(script, { check: true })).toMatch(/^unsat\n[^]*lower/);
  });

  it("answers its command, in every scope", async () => {
    const script = `(push) (assert (power-of-two n)) (get-all-values n) (pop)
      (assert (= (ones n) 3)) (get-all-values n)`;
    expect(await run(script)).toBe("(1 2 4 8 16)\n(7 11 13 14 19)");
  });
});
