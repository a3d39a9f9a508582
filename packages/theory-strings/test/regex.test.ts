import { Budget, Random } from "@satura/kernel";
import { FREE } from "@satura/theory-sequences";
import { describe, expect, it } from "vitest";
import { wordsUpTo } from "../../theory-sequences/test/workbench.js";
import { solveJointly } from "../src/ground/joint-search.js";
import { Automata } from "../src/proof/automata.js";
import * as C from "../src/regex/char-set.js";
import { Derivatives } from "../src/regex/derivatives.js";
import { languageOf } from "../src/regex/elimination.js";
import { Explorer } from "../src/regex/search.js";

/** The letter 2 stands for all those that no expression names. */
const WORDS = wordsUpTo(4, [0, 1, 2]);
const regexes = new Derivatives();
const automata = new Automata(new Budget());
const explorer = new Explorer(regexes, new Budget());
const cuts = (word) => [...word.keys(), word.length].map((i) => [word.slice(0, i), word.slice(i)]);

/** One random expression for the solver, for the checker, and as its definition. */
function expression(random, depth) {
  if (depth === 0) {
    const [low, high] = random.pick([
      [0, 0],
      [1, 1],
      [0, 1],
      [0, C.CHARACTERS - 1],
    ]);
    const has = (word) => word.length === 1 && low <= word[0] && word[0] <= high;
    return { regex: regexes.set(C.range(low, high)), language: automata.range(low, high), has };
  }
  const [a, b] = [expression(random, depth - 1), expression(random, random.below(depth))];
  const both = (own, theirs, has) => ({
    regex: regexes[own]([a.regex, b.regex]),
    language: automata[theirs]([a.language, b.language]),
    has,
  });
  const [from, to] = random.pick([
    [0, Infinity],
    [1, Infinity],
    [0, 1],
    [2, 3],
    [2, Infinity],
    [0, 0],
    [2, 1],
  ]);
  const repeats = (word, least, most) =>
    least <= most &&
    ((word.length === 0 && (least <= 0 || a.has(word))) ||
      (most > 0 &&
        cuts(word).some(([x, y]) => x.length > 0 && a.has(x) && repeats(y, least - 1, most - 1))));
  const sequence = () =>
    both("sequence", "then", (word) => cuts(word).some(([x, y]) => a.has(x) && b.has(y)));
  return random.pick([
    sequence,
    sequence,
    () => both("union", "or", (word) => a.has(word) || b.has(word)),
    () => both("inter", "and", (word) => a.has(word) && b.has(word)),
    () => ({
      regex: regexes.complement(a.regex),
      language: automata.not(a.language),
      has: (word) => !a.has(word),
    }),
    () => ({
      regex: regexes.loop(a.regex, from, to),
      language: automata.repeat(a.language, from, to),
      has: (word) => repeats(word, from, to),
    }),
  ])();
}

const random = new Random(5);
const SAMPLES = Array.from({ length: 200 }, () => expression(random, 3)).map((each) => ({
  ...each,
  words: WORDS.filter(each.has),
}));

describe("on random expressions", () => {
  it("derivatives accept the words of the definition, in the solver and in the checker", () => {
    for (const { regex, language, words } of SAMPLES) {
      expect(WORDS.filter((word) => regexes.matches(regex, word))).toEqual(words);
      expect(
        WORDS.filter(
          (word) => word.reduce((state, c) => automata.derive(state, c), language).hasEmpty,
        ),
      ).toEqual(words);
    }
  });

  it("the searches find the shortest length, all lengths and all letters", () => {
    for (const { regex, language, words } of SAMPLES) {
      const shortest = explorer.shortest(regex, 1e6);
      expect(Math.min(shortest, 5)).toBe(words[0]?.length ?? 5);
      expect(shortest === Infinity).toBe(automata.isEmpty(language));
      const { flags, loopStart } = explorer.lengths(regex, 1e6);
      for (let n = 0; n <= 4; n++) {
        expect(flags[n] ?? flags[loopStart + ((n - loopStart) % (flags.length - loopStart))]).toBe(
          words.some(({ length }) => length === n),
        );
      }
      expect(words.flat().every((letter) => C.has(explorer.alphabet(regex, 1e6), letter))).toBe(
        true,
      );
    }
  });

  it("a word is completed exactly if it can be", () => {
    for (const { regex, words } of SAMPLES) {
      const letters = Array.from({ length: random.below(5) }, () =>
        random.pick([FREE, FREE, 0, 1]),
      );
      const fitting = words.filter(
        (word) =>
          word.length === letters.length && letters.every((c, i) => c === FREE || c === word[i]),
      );
      const filled = explorer
        .complete(regex, letters)
        ?.map((set, i) => (letters[i] === FREE ? Math.min(set[0], 2) : letters[i]));
      if (filled === undefined) expect(fitting).toEqual([]);
      else expect(fitting).toContainEqual(filled);
    }
  });

  it("rows that share cells are filled exactly if they can be", () => {
    const inhabited = SAMPLES.filter(({ words }) => words.length > 8);
    let solved = 0;
    for (let round = 0; round < 150; round++) {
      const rows = [0, 1].map(() => {
        const cells = Array.from({ length: 1 + random.below(4) }, () => random.below(3));
        return { ...random.pick(inhabited), cells, letters: cells.map(() => FREE) };
      });
      const fits = (letters) =>
        rows.every(({ has, cells }) => has(cells.map((cell) => letters[cell])));
      const sets = solveJointly(explorer, rows, 1e5);
      if (sets === "none")
        expect(WORDS.filter((word) => word.length === 3 && fits(word))).toEqual([]);
      else expect(fits([0, 1, 2].map((cell) => sets.get(cell)?.[0]))).toBe(true);
      solved += sets !== "none";
    }
    expect(solved).toBeGreaterThan(20);
    expect(solved).toBeLessThan(140);
  });

  it("an automaton's states are eliminated to the same language", () => {
    for (const { regex, words } of SAMPLES) {
      const automaton = explorer.automaton(regex, 1000);
      const movesOf = (state) =>
        automaton.get(state).map(({ set, target }) => [regexes.set(set), target]);
      const back = languageOf(regexes, regex, movesOf, ({ nullable }) => nullable);
      expect(WORDS.filter((word) => regexes.matches(back, word))).toEqual(words);
    }
  });
});

it("an inclusion is shown without the subsets of a complement", () => {
  const lateLetter = (set) =>
    regexes.sequence([regexes.all, regexes.set(set), regexes.loop(regexes.any, 40, 40)]);
  const difference = regexes.inter([
    lateLetter(C.range(0)),
    regexes.complement(lateLetter(C.range(0, 1))),
  ]);
  expect(explorer.shortest(difference, 100_000)).toBe(Infinity);
});
