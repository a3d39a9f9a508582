import {
  ancestors,
  assertion,
  Budget,
  finish,
  offer,
  Registry,
  service,
  Statistics,
  TermBank,
} from "@satura/kernel";
import type { GroundHost, GroundSolver, Term, Theory } from "@satura/kernel";
import { describe, expect, it } from "vitest";
import { UndoStack } from "../src/engine/undo-trail.js";
import { GroundEngine } from "../src/index.js";

function plugin(name: string, hooks: (host: GroundHost) => Partial<GroundSolver>): Theory {
  const idle = { usesCongruence: true, addTerm() {}, finalCheck: () => "consistent" as const };
  return { name, groundSolver: (host) => ({ ...idle, ...hooks(host) }) };
}

function setUp(theories: Theory[], options = {}) {
  const bank = new TermBank();
  const registry = new Registry(bank, theories);
  const budget = new Budget({ steps: 1e7 });
  const engine = new GroundEngine({ registry, budget, statistics: new Statistics() }, options);
  const atom = (theory: string, ...args: Term[]) => {
    const domain = args.map(({ sort }) => sort);
    return bank.apply(bank.operator({ theory, operator: "p", domain, range: bank.bool }), args);
  };
  const decide = (...formulas: Term[]) => {
    for (const formula of formulas) engine.assert(assertion(formula));
    return finish(engine.solve());
  };
  return { bank, registry, engine, atom, decide };
}

describe("solvers in one engine", () => {
  it("are all heard, however many there are", () => {
    const names = Array.from({ length: 200 }, (_, i) => `t${i}`);
    const heard = new Set<string>();
    const { bank, atom, decide } = setUp(
      names.map((name) =>
        plugin(name, (host) => ({
          addTerm: (term) => host.watch(host.literal(term.args[0])),
          assert(lit) {
            heard.add(name);
            if (name === "t199") host.propagate(host.literal(atom(name, flag)) ^ 1, lit);
          },
          explain: (_, token, reasons) => void reasons.push(token),
        })),
      ),
    );
    const flag = bank.freshConstant("flag", bank.bool);
    expect(decide(flag, ...names.map((name) => atom(name, flag)))).toBe("unsat");
    expect(heard.size).toBe(200);
  });

  it("pass each level together, and start again after progress", () => {
    const calls: string[] = [];
    const logging = (name: string) =>
      plugin(name, () => ({
        finalCheck: () => (calls.push(`${name}1`), "consistent"),
        *checkValues() {
          yield;
          return calls.push(`${name}2`) === 3 ? "progress" : "consistent";
        },
        lastCall: () => (calls.push(`${name}3`), { incomplete: name }),
      }));
    const { atom, decide, engine } = setUp([logging("a"), logging("b")]);
    expect(decide(atom("a"), atom("b"))).toBe("sat");
    expect(calls.join(" ")).toBe("a1 b1 a2 a1 b1 a2 b2 a3 b3");
    expect(engine.obstacles).toEqual(["a", "b"]);
  });

  it("read the model's values at the last call", () => {
    const seen: Term[] = [];
    const { bank, atom, decide, engine } = setUp([
      plugin("a", (host) => ({
        lastCall: () => (seen.push(host.valueOf(y), host.valueOf(x)), "consistent"),
      })),
    ]);
    const sort = bank.declareSort("U");
    const [x, y] = [bank.freshConstant("x", sort), bank.freshConstant("y", sort)];
    expect(decide(atom("a", x), bank.distinct([x, y]))).toBe("sat");
    const { model } = engine.candidate();
    expect(seen).toEqual([model.evaluate(y), model.evaluate(x)]);
  });

  it("start the solver whose service they ask for", () => {
    const COUNTER = service<{ next(): number }>("counter", "count");
    const counts: (number | undefined)[] = [];
    const counter = plugin("counter", () => {
      let count = 0;
      return { services: [offer(COUNTER, { next: () => count++ })] };
    });
    const user = plugin("user", (host) => (counts.push(host.service(COUNTER)?.next()), {}));
    for (const theories of [[user, counter], [user]]) {
      const { atom, decide, engine } = setUp(theories);
      decide(atom("user"));
      counts.push(engine.service(COUNTER)?.next());
    }
    expect(counts).toEqual([0, 1, undefined, undefined]);
  });
});

describe("a lemma", () => {
  it.each([false, true])("brings terms of another theory (droppable: %s)", (droppable) => {
    const { bank, atom, decide, engine } = setUp(
      [
        plugin("a", (host) => ({
          finalCheck() {
            const lemma = bank.or([bank.false, bank.not(atom("a")), atom("b")]);
            host.lemma(lemma, { rule: "bridge" }, { droppable });
            return "consistent";
          },
        })),
        plugin("b", (host) => ({ addTerm: (term) => void host.lemma(bank.not(term)) })),
      ],
      { proof: true },
    );
    expect(decide(atom("a"))).toBe("unsat");
    const lemmas = ancestors(engine.refutation()).filter(({ theory }) => theory !== "");
    expect(lemmas.map(({ theory, rule }) => `${theory} ${rule}`).sort()).toEqual([
      "a bridge",
      "b lemma",
    ]);
  });

  it("is rewritten, except for the terms that the engine has", () => {
    const results: unknown[] = [];
    const theory = plugin("a", (host) => ({
      finalCheck() {
        const known = atom("a", bank.true);
        results.push(host.rewrite(known) === known, host.rewrite(atom("a", bank.false)));
        return "consistent";
      },
    }));
    const { bank, atom, decide } = setUp([{ ...theory, simplify: (term) => term.args[0] }]);
    decide(atom("a", bank.true));
    expect(results).toEqual([true, bank.false]);
  });

  it("may beget lemmas 20,000 deep", () => {
    let depth = 0;
    const { bank, atom, decide } = setUp([
      plugin("a", (host) => ({
        addTerm(term) {
          const next = depth++ < 20_000 ? atom("a", term) : bank.false;
          expect(host.lemma(bank.or([bank.not(term), next]))).toBe(true);
          expect(host.lemma(bank.or([bank.not(term), next]))).toBe(false);
        },
      })),
    ]);
    expect(decide(atom("a"))).toBe("unsat");
  });
});

describe("the trail", () => {
  it("undoes the changes of the levels that are left, and no others", () => {
    const trail = new UndoStack();
    const state = { count: 0, map: new Map(), set: new Set(), list: [] as number[] };
    const copies = [1, 2, 3].map((level) => {
      trail.assign(state, "count", level);
      trail.set(state.map, level >> 1, level);
      trail.add(state.set, level >> 1);
      trail.push(state.list, level);
      trail.openLevel();
      return structuredClone(state);
    });
    trail.leaveLevels(2);
    expect(state).toEqual(copies[1]);
    trail.leaveLevels(1);
    expect(state).toEqual(copies[0]);
  });
});
