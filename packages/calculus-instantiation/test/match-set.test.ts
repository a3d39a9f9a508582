import { assertion, finish, Random } from "@satura/kernel";
import { createSolver } from "@satura/solver";
import { describe, expect, it } from "vitest";
import { GroundState } from "../src/engine/ground-state.js";
import { Changes } from "../src/matching/changes.js";
import { MatchSet } from "../src/matching/match-set.js";
import { Matcher } from "../src/matching/matcher.js";
import { TermIndex } from "../src/matching/term-index.js";

/** A ground state over `f`, `g` and `p`, and some triggers. */
function setting() {
  let host, request;
  const start = (given) => (_, asked) => void ([host, request] = [given, asked]);
  const spy = { name: "spy", methods: [{ name: "spy", engines: ["auto"], start }] };
  createSolver({ theories: [spy] }).check({ methods: ["spy"] });
  const { bank, registry } = host;
  const sort = bank.declareSort("U");
  const declare = (name, arity, range) => {
    const symbol = bank.declare(name, Array(arity).fill(sort), range);
    return (...args) => bank.apply(symbol, args);
  };
  const [f, g, p] = [declare("f", 2, sort), declare("g", 1, sort), declare("p", 1, bank.bool)];
  const constants = ["a", "b", "c", "d"].map((name) => declare(name, 0, sort)());
  const [x, y] = [bank.freshVariable(sort), bank.freshVariable(sort)];
  const triggers = [
    [[f(x, x)], [x]],
    [[f(g(x), y)], [x, y]],
    [[f(constants[0], g(x))], [x]],
    [
      [p(x), f(x, y), g(y)],
      [x, y],
    ],
  ];
  const matchers = triggers.map(([terms, bound]) => new Matcher(registry, (t) => t, terms, bound));
  const state = new GroundState(host, request);
  const index = () =>
    finish(state.engine.solve()) === "sat"
      ? new TermIndex(bank, state, state.relevance().terms)
      : undefined;
  return { ...host, state, index, matchers, f, g, p, constants };
}

const keysOf = ({ matches }) => matches.map(({ terms }) => terms.map(({ id }) => id).join()).sort();

describe("a trigger's matches", () => {
  it("wake on a merge, and are not looked for again", () => {
    const { bank, budget, state, index, matchers, f, g, p, constants } = setting();
    const [a, b, c] = constants;
    const changes = new Changes();
    const set = new MatchSet(matchers[1], changes, budget);
    const round = (formula) => {
      state.assert(assertion(formula), 0);
      const terms = index();
      changes.advance(terms);
      const before = budget.steps;
      set.update(terms, 5, Infinity);
      return [set.matches.map(({ binding }) => binding), budget.steps > before];
    };
    expect(round(bank.and([p(f(a, b)), p(g(c))]))).toEqual([[], true]);
    expect(round(bank.equal(a, g(c)))).toEqual([[[c, b]], true]);
    expect(round(p(b))).toEqual([[[c, b]], false]);
  });

  it("are those of a new search, as terms come and go and classes merge and split", () => {
    let found = 0;
    for (let seed = 0; seed < 20; seed++) {
      const { bank, budget, state, index, matchers, f, g, p, constants } = setting();
      const random = new Random(seed);
      const term = (depth) => {
        const kind = depth === 0 ? 0 : random.below(3);
        if (kind === 0) return random.pick(constants);
        return kind === 1 ? g(term(depth - 1)) : f(term(depth - 1), term(depth - 1));
      };
      const literal = () => {
        const atom = random.below(3) === 0 ? p(term(2)) : bank.equal(term(2), term(1));
        return random.below(3) === 0 ? bank.not(atom) : atom;
      };
      const changes = new Changes();
      const sets = matchers.map((matcher) => new MatchSet(matcher, changes, budget));
      for (let round = 0; round < 25; round++) {
        state.assert(assertion(bank.or([literal(), literal()])), random.below(4));
        const terms = index();
        if (terms === undefined) break;
        const anew = new Changes();
        for (const each of [changes, anew]) each.advance(terms);
        for (const [i, set] of sets.entries()) {
          // A rule may sit out a round, or be asked again with another horizon.
          for (let turn = random.below(3); turn > 0; turn--) {
            const [fresh, depth] = [new MatchSet(matchers[i], anew, budget), random.below(4)];
            for (const each of [set, fresh]) each.update(terms, depth, Infinity);
            expect(keysOf(set)).toEqual(keysOf(fresh));
            found += set.matches.length;
          }
        }
      }
    }
    expect(found).toBeGreaterThan(500);
  });
});
