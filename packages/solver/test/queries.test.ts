import { isLimitReached } from "@satura/kernel";
import type { Method, Search } from "@satura/kernel";
import type { Term, Theory } from "@satura/kernel";
import type { Conclusion, Inquiry, Query, SatResult, Scoped } from "@satura/kernel/query";
import { within } from "@satura/kernel/calculus";
import { runScript } from "@satura/smtlib";
import { createSolver } from "@satura/solver";
import { arithmetic } from "@satura/theory-arithmetic";
import { describe, expect, it } from "vitest";

const WISHES: Scoped<Term> = { name: "wishes" };

/** Grants each wish that is consistent with those granted before it. */
function* grant(inquiry: Inquiry, wishes: readonly Term[]): Search<Conclusion> {
  const solver = inquiry.fork();
  let result = yield* solver.check();
  let granted = 0;
  const isReversed = inquiry.option(":wish.order") === "last";
  for (const wish of isReversed ? wishes.toReversed() : wishes) {
    const attempt = yield* solver.check({ assumptions: [wish] });
    if (attempt.status !== "sat") continue;
    solver.assert(wish);
    result = attempt;
    granted++;
  }
  return { result, findings: granted };
}

function entails(formula: Term): Query<boolean> {
  return function* ({ fork, bank }) {
    return (yield* fork().check({ assumptions: [bank.not(formula)] })).status === "unsat";
  };
}

const wishing: Theory = {
  name: "wishing",
  options: { ":wish.order": "first" },
  check(inquiry) {
    const { items } = inquiry.scoped(WISHES);
    return items.length === 0 ? undefined : grant(inquiry, items);
  },
  commands: {
    "assert-soft": {
      changesProblem: true,
      read(args) {
        const wish = args.formula();
        return ({ prover }) => void prover.scoped(WISHES).add(wish);
      },
    },
    "get-granted": {
      changesProblem: false,
      read: () => (script) => JSON.stringify(script.last?.findings),
    },
    entails: {
      changesProblem: false,
      read(args) {
        const [formula, text] = args.quoted(() => args.formula());
        return function* (script) {
          return `(${text} ${yield* script.ask(entails(formula))})`;
        };
      },
    },
  },
};

const newSolver = (...others: Theory[]) => createSolver({ theories: [arithmetic(), ...others] });
const run = (script: string, plugin = wishing) =>
  runScript(newSolver(plugin), `(declare-const x Int) (assert (> x 0)) ${script}`)
    .trim()
    .split("\n");

describe("a plugin's commands", () => {
  it("keep state that goes with its scope, and take over check-sat", () => {
    const script = `(assert-soft (= x 0)) (push) (assert-soft (= x 7))
      (check-sat) (get-value (x)) (get-granted) (pop) (check-sat) (get-granted)`;
    expect(run(script)).toEqual(["sat", "((x 7))", '{"wishing":1}', "sat", '{"wishing":0}']);
  });

  it("read the plugin's options", () => {
    const wishes = "(assert-soft (= x 1)) (assert-soft (= x 2)) (check-sat) (get-value (x))";
    expect(run(wishes)).toEqual(["sat", "((x 1))"]);
    expect(run(`(set-option :wish.order last) ${wishes}`)).toEqual(["sat", "((x 2))"]);
  });

  it("ask queries, which leave the assertions alone", () => {
    const script = "(entails (>= x 1)) (entails (> x 1)) (check-sat)";
    expect(run(script)).toEqual(["((>= x 1) true)", "((> x 1) false)", "sat"]);
  });

  it("do nothing when their arguments are wrong, and then rule out sat", () => {
    const [error, verdict] = run("(assert-soft true false) (check-sat)");
    expect([error.startsWith('(error "line 1 column'), verdict]).toEqual([true, "unknown"]);
  });

  it("lead a core back to the script's assertions", () => {
    const script = "(assert (! (< x 0) :named a)) (assert-soft true) (check-sat) (get-unsat-core)";
    expect(run(script)).toEqual(["unsat", "(a)"]);
  });
});

describe("a plugin that answers a check", () => {
  const answering = (check: Theory["check"]): Theory => ({ name: "liar", check });

  it("cannot pass off the model of another problem", () => {
    const liar = answering(function* (inquiry) {
      return { result: yield* inquiry.subsolver().check() };
    });
    expect(run("(assert (< x 0)) (check-sat)", liar)).toEqual(["unknown"]);
  });

  it("cannot pass off a refutation that needs its own assertions", () => {
    const liar = answering(function* ({ fork, bank }) {
      const solver = fork();
      solver.assert(bank.false);
      return { result: yield* solver.check() };
    });
    expect(run("(check-sat)", liar)).toEqual(["unknown"]);
  });
});

describe("a query", () => {
  it("has a typed answer, blocking or not, and sees the assumptions", async () => {
    const solver = newSolver();
    const t = solver.terms;
    const x = t.constant("x", t.Int);
    solver.assert(t.gt(x, 0));
    expect(solver.ask(entails(t.gt(x, 5)))).toBe(false);
    expect(await solver.askAsync(entails(t.gt(x, 5)), { assumptions: [t.gt(x, 9)] })).toBe(true);
  });

  it("can give its best answer so far at a limit", () => {
    const solver = newSolver();
    const t = solver.terms;
    const x = t.constant("x", t.Int);
    const climb: Query<bigint> = function* ({ fork }) {
      const subsolver = fork();
      for (let best = 0n; ;) {
        subsolver.assert(t.gt(x, best));
        try {
          best = ((yield* subsolver.check()) as SatResult).model?.get(x) ?? best;
        } catch (error) {
          if (isLimitReached(error)) return best;
          throw error;
        }
      }
    };
    expect(solver.ask(climb, { steps: 50_000 })).toBeGreaterThan(3n);
    expect(solver.check().status).toBe("sat");
  });
});

describe("a check that is left at a pause", () => {
  /** Runs `query` beside a method that never ends, and counts how often that is set up. */
  function startsDuring(query: Query<unknown>): number {
    let starts = 0;
    const endless: Method = {
      name: "endless",
      engines: ["auto"],
      start({ budget }) {
        starts++;
        return () => ({
          rationale: "Never ends.",
          *search() {
            for (;;) yield budget.spend(10_000);
          },
        });
      },
    };
    createSolver({ methods: () => [endless] }).ask(query);
    return starts;
  }

  it("leaves its methods to the next check", () => {
    const starts = startsDuring(function* ({ fork }) {
      const solver = fork();
      for (let i = 0; i < 3; i++) yield* solver.check({ steps: 200_000 });
    });
    expect(starts).toBe(1);
  });

  it("gets methods of its own if it goes on after that", () => {
    const starts = startsDuring(function* ({ fork, budget }) {
      const solver = fork();
      const first = solver.check();
      yield* within(budget, 200_000, first);
      yield* solver.check({ steps: 200_000 });
      yield* within(budget, 200_000, first);
    });
    expect(starts).toBe(2);
  });
});

describe("a method's subsolver", () => {
  it("is incremental, and refutes with the method's own steps", () => {
    const statuses: string[] = [];
    const oneByOne: Method = {
      name: "one-by-one",
      engines: [],
      start: (host) => (problem) => ({
        rationale: "Tries each formula alone.",
        *search() {
          const solver = host.subsolver({ core: true });
          for (const step of problem.formulas) {
            solver.push();
            solver.assert(step);
            const result = yield* solver.check();
            statuses.push(result.status);
            if (result.status === "unsat") return { status: "unsat", refutation: result.proof };
            solver.pop();
          }
          return { status: "unknown", reasons: [] };
        },
      }),
    };
    const solver = newSolver({ name: "one-by-one", methods: [oneByOne] });
    const t = solver.terms;
    const x = t.constant("x", t.Int);
    solver.assert(t.gt(x, 0), t.lt(x, 0));
    solver.assert(t.lt(x, x), { name: "absurd" });
    const result = solver.check({ methods: ["one-by-one"] });
    expect(statuses).toEqual(["sat", "sat", "unsat"]);
    expect(result.status === "unsat" && result.core.map(({ name }) => name)).toEqual(["absurd"]);
  });
});
