import { Random } from "@satura/kernel";
import { runSmtlib } from "satura";
import { describe, expect, it } from "vitest";
import { parseLiteral, showLiteral } from "../src/language/literals.js";

const substr = (s, i, n) => (i < 0 || n <= 0 ? "" : s.slice(i, i + n));
const spans = (s) => [...s, ""].flatMap((_, i) => [...s.slice(i), ""].map((_, n) => [i, i + n]));
const firstMatch = (s, r, least = 0) =>
  spans(s).find(([i, j]) => j - i >= least && r.test(s.slice(i, j)));

function replaceEvery(s, r, by) {
  const span = firstMatch(s, r, 1);
  return span ? s.slice(0, span[0]) + by + replaceEvery(s.slice(span[1]), r, by) : s;
}

/** Each operator's arguments (strings, integers, regular expressions) and its plain meaning. */
const NAIVE = {
  "str.++": ["ss", (s, t) => s + t],
  "str.len": ["s", (s) => s.length],
  "str.at": ["si", (s, i) => substr(s, i, 1)],
  "str.substr": ["sii", substr],
  "str.update": [
    "sis",
    (s, i, t) =>
      i < 0 || i >= s.length ? s : (s.slice(0, i) + t + s.slice(i + t.length)).slice(0, s.length),
  ],
  "str.rev": ["s", (s) => [...s].reverse().join("")],
  "str.contains": ["ss", (s, t) => s.includes(t)],
  "str.prefixof": ["ss", (s, t) => t.startsWith(s)],
  "str.suffixof": ["ss", (s, t) => t.endsWith(s)],
  "str.indexof": ["ssi", (s, t, i) => (i < 0 || i > s.length ? -1 : s.indexOf(t, i))],
  "seq.last_indexof": ["ss", (s, t) => s.lastIndexOf(t)],
  "str.replace": ["sss", (s, t, u) => s.replace(t, u)],
  "str.replace_all": ["sss", (s, t, u) => (t === "" ? s : s.replaceAll(t, u))],
  "str.<": ["ss", (s, t) => s < t],
  "str.<=": ["ss", (s, t) => s <= t],
  "str.is_digit": ["s", (s) => /^\d$/.test(s)],
  "str.to_code": ["s", (s) => (s.length === 1 ? s.charCodeAt(0) : -1)],
  "str.from_code": ["i", (i) => (i < 0 || i > 0x2ffff ? "" : String.fromCodePoint(i))],
  "str.to_int": ["s", (s) => (/^\d+$/.test(s) ? Number(s) : -1)],
  "str.from_int": ["i", (i) => (i < 0 ? "" : `${i}`)],
  "str.to_lower": ["s", (s) => s.toLowerCase()],
  "str.to_upper": ["s", (s) => s.toUpperCase()],
  "str.in_re": ["sr", (s, r) => r.test(s)],
  "str.replace_re": [
    "srs",
    (s, r, t) =>
      firstMatch(s, r) ? s.slice(0, firstMatch(s, r)[0]) + t + s.slice(firstMatch(s, r)[1]) : s,
  ],
  "str.replace_re_all": ["srs", replaceEvery],
  "str.indexof_re": [
    "sri",
    (s, r, i) =>
      i < 0 || i > s.length || !firstMatch(s.slice(i), r) ? -1 : i + firstMatch(s.slice(i), r)[0],
  ],
};

const LANGUAGES = new Map([
  [/^a*$/, '(re.* (str.to_re "a"))'],
  [/^(ab|b)+$/, '(re.+ (re.union (str.to_re "ab") (str.to_re "b")))'],
  [/^\d{1,2}$/, '((_ re.loop 1 2) (re.range "0" "9"))'],
  [/^(a.*a|b)$/, '(re.union (re.++ (str.to_re "a") re.all (str.to_re "a")) (str.to_re "b"))'],
  [/^(?!)$/, '(re.range "ab" "c")'],
]);
const VALUES = {
  s: ["", "", "a", "b", "aa", "ab", "aba", "abab", "aaa", "Ba", "0", "7", "007", "10a"],
  i: [-1, 0, 0, 1, 1, 2, 3, 97, 0x2ffff, 0x30000],
  r: [...LANGUAGES.keys()],
};

function show(value) {
  if (typeof value === "string") return showLiteral([...value].map((each) => each.codePointAt(0)));
  return LANGUAGES.get(value) ?? (value < 0 ? `(- ${-value})` : `${value}`);
}

describe.each(Object.entries(NAIVE))("%s", (name, [kinds, meaning]) => {
  const random = new Random(3);
  const samples = (count) =>
    Array.from({ length: count }, () => [...kinds].map((kind) => random.pick(VALUES[kind])));

  it("has its plain meaning on values", async () => {
    const claims = samples(40).map(
      (args) => `(= (${name} ${args.map(show).join(" ")}) ${show(meaning(...args))})`,
    );
    const output = await runSmtlib(
      `(check-sat) ${claims.map((claim) => `(get-value (${claim}))`).join("")}`,
    );
    expect(
      output
        .trim()
        .split("\n")
        .slice(1)
        .filter((line) => !line.endsWith(" true))")),
    ).toEqual([]);
  });

  it("has it for the solver too, where arguments are known only letter by letter", async () => {
    const checks = samples(3).map((args) => {
      const names = args.map((arg, i) => (kinds[i] === "r" ? show(arg) : `${kinds[i]}${i}`));
      const facts = args.map((arg, i) =>
        kinds[i] === "r"
          ? ""
          : kinds[i] === "i"
            ? `(<= ${show(arg)} i${i} ${show(arg)})`
            : `(<= ${arg.length} (str.len s${i}) ${arg.length}) ${[...arg].map((c, k) => `(= (str.at s${i} ${k}) "${c}")`).join(" ")}`,
      );
      const claim = `(= (${name} ${names.join(" ")}) ${show(meaning(...args))})`;
      return `(push) (assert (and true ${facts.join(" ")})) (check-sat-assuming (${claim})) (check-sat-assuming ((not ${claim}))) (pop)`;
    });
    const declarations = [0, 1, 2].map(
      (i) => `(declare-const s${i} String) (declare-const i${i} Int)`,
    );
    expect(await runSmtlib(declarations.join("") + checks.join(""), { steps: 5e6 })).toBe(
      "sat\nunsat\n".repeat(3),
    );
  });
});

describe("a literal", () => {
  it.each([
    ['"a""b"', 'a"b'],
    ['"\\u{41}\\u0042\\u{1F600}"', "AB😀"],
    ['"\\n\\u{30000}\\u{}\\u12"', "\\n\\u{30000}\\u{}\\u12"],
    ['"é😀"', "é😀"],
    ['"\\u{5c}u0041"', "\\u0041"],
  ])("%s is read, and printed so that it reads back", (text, characters) => {
    const word = parseLiteral(text);
    expect(String.fromCodePoint(...word)).toBe(characters);
    expect(parseLiteral(showLiteral(word))).toEqual(word);
  });

  it("may hold no character above U+2FFFF", () => {
    expect(() => parseLiteral('"\u{30000}"')).toThrow("U+30000 is above U+2FFFF");
  });
});
