import { Random } from "@satura/kernel";
import { createSolver, strings } from "satura";
import { describe, expect, it } from "vitest";
import { Atoms } from "../src/javascript/characters.js";
import { translate } from "../src/javascript/translate.js";
import { Derivatives } from "../src/regex/derivatives.js";

const regexes = new Derivatives();
const atoms = new Atoms();
const unitsOf = (text) => Array.from({ length: text.length }, (_, i) => text.charCodeAt(i));
const ROUNDS = 250;

/** The standard's `test`. With `u`, V8 also tries to match between the halves of a pair. */
function passes({ source, flags, unicode, sticky }, text) {
  const anchored = new RegExp(source, sticky ? flags : `${flags}y`);
  const pieces = sticky ? [] : unicode ? [...text] : text.split("");
  const starts = pieces.reduce((all, piece) => [...all, all.at(-1) + piece.length], [0]);
  return starts.some((start) => ((anchored.lastIndex = start), anchored.test(text)));
}

function expectSameVerdicts(regExp, texts) {
  const regex = translate(regexes, atoms, regExp);
  const differing = texts.filter(
    (text) => regexes.matches(regex, unitsOf(text)) !== passes(regExp, text),
  );
  expect(differing, String(regExp)).toEqual([]);
}

describe("a RegExp", () => {
  it("keeps its meaning, for random patterns, flags and texts", () => {
    const random = new Random(7);
    const pattern = (depth) => {
      if (depth === 0)
        return random.pick([
          "a",
          "b",
          "K",
          ".",
          "\\d",
          "\\W",
          "[^a]",
          "😀",
          "\\ud83d",
          "\\n",
          "^",
          "$",
          "\\b",
          "\\B",
        ]);
      const [x, y] = [pattern(depth - 1), pattern(random.below(depth))];
      const count = random.pick(["*", "+", "?", "{2}", "{1,2}?", "{2,}"]);
      return random.pick([
        x + y,
        y + x,
        `^${x}${y}$`,
        `${x}|${y}`,
        `(${x})${count}`,
        `(?:${x})${count}${y}`,
        `(?=${x})${y}`,
        `(?!${y})${x}`,
      ]);
    };
    const pieces = ["a", "a", "b", "k", "\u212a", "1", "\n", " ", "😀", "\ud83d", "\ude00"];
    const text = () => Array.from({ length: random.below(5) }, () => random.pick(pieces)).join("");
    for (let round = 0; round < ROUNDS; round++) {
      const flags = random.pick(["", "", "", "i", "s", "m", "u", "u", "iu", "y"]);
      expectSameVerdicts(new RegExp(pattern(3), flags), Array.from({ length: 40 }, text));
    }
  });

  it.each([
    [String.raw`^a{,2}]}$`, "", ["a{,2}]}", "aa"]],
    [String.raw`^\u{2}\x4\cJ\012\08$`, "", ["uux4\n\n\x008", "\x02"]],
    [String.raw`^[\]\b-]\/[^][]?$`, "", ["]/\n", "\b/a", "-/", "b/a"]],
    [String.raw`^(?<word>\p{Lu})\u{1F600}\ud83d\ude00+$`, "u", ["É😀😀😀", "é😀😀", "𝐀😀😀"]],
    [String.raw`^(?:(?!ab).)*$`, "", ["ba", "bab", "aa"]],
  ])("/%s/%s is read as the engine reads it", (source, flags, texts) => {
    expectSameVerdicts(new RegExp(source, flags), texts);
  });

  it.each([
    [/(a)\1/, "a back-reference"],
    [/(?<x>a)\k<x>/, "a back-reference"],
    [/(?<=a)b/, "a lookbehind"],
    [new RegExp("a", "v"), "the v flag"],
    [/^(?!.*a.{9}$).*$/u, "too many cycles"],
    [/\ba{100000}/, "more than 20000 states"],
    [new RegExp(`${"(".repeat(300)}${")".repeat(300)}`), "nest more than 200 deep"],
  ])("is refused with the reason, case %#", (regExp, reason) => {
    expect(() => translate(regexes, atoms, regExp)).toThrow(reason);
  });
});

describe("the builder", () => {
  const start = () => {
    const solver = createSolver({ theories: [strings()] });
    return { solver, ...solver.terms, text: solver.terms.constant("text", solver.terms.String) };
  };

  it("gives a string that passes the tests in JavaScript", () => {
    const { solver, str, text, not, eq } = start();
    const rule = /^(?=.*\d)(?=.*\p{Lu})(?=.*😀)[^\s]{8,12}$/u;
    solver.assert(str.matches(text, rule));
    solver.assert(not(str.matches(text, /[a-z]/i)));
    solver.assert(eq(str.length(text), 14));
    const found = solver.check({ steps: 2e7 }).model.get(text);
    expect([rule.test(found), /[a-z]/i.test(found), found.length]).toEqual([true, false, 14]);
  });

  it("counts UTF-16 units, and finds no string that JavaScript lacks", () => {
    const { solver, str, text, not } = start();
    expect(solver.check().model.get(str.length("😀"))).toBe(2n);
    solver.assert(not(str.matches(text, /^.*$/su)));
    expect(solver.check().status).toBe("unsat");
  });

  it("keeps a huge count symbolic", () => {
    const { solver, str, text, lt } = start();
    solver.assert(str.matches(text, /^(?:ab){1000000000000}$/));
    solver.assert(lt(str.length(text), 2_000_000_000_000));
    expect(solver.check({ steps: 1e6 }).status).toBe("unsat");
  });
});
