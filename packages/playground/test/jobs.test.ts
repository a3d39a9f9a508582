import { finish, Model, substitute, subterms, transform } from "@satura/kernel";
import { Session } from "satura";
import { describe, expect, it } from "vitest";
import { BLANK } from "../src/work/format.js";
import { GALLERY } from "../src/work/gallery.js";
import { tablesOf, listingsOf } from "../src/worker/findings/model.js";
import { Glossary, Writer } from "../src/worker/findings/names.js";
import { Panes } from "../src/worker/input/panes.js";
import { Switches } from "../src/worker/input/switches.js";
import { perform } from "../src/worker/jobs.js";

const example = (start) => GALLERY.find(({ title }) => title.startsWith(start));

async function run(work, kind = "solve", place = undefined) {
  let replies = [];
  await perform({ kind, work: { ...BLANK, ...work }, place }, (reply) => {
    if (reply.kind === "started") replies = [];
    replies.push(reply);
  });
  expect(replies.at(-1)).toEqual({ kind: "done" });
  const all = (field) => replies.flatMap((reply) => reply[field] ?? []);
  const findings = all("finding");
  return {
    findings,
    finding: findings.at(-1),
    notices: all("notice"),
    output: all("text"),
    turns: all("turns"),
    plugins: all("plugins"),
  };
}

/** Solves as the worker does, and leaves the assertions in the session. */
function solved(work) {
  const { theories } = new Switches([]);
  const { plugins, text, language } = new Panes(work, theories);
  let result;
  const onAnswer = (answer) => (result = answer.result);
  const session = new Session({
    theories,
    plugins,
    engine: work.engine,
    check: true,
    onAnswer,
    onOutput() {},
  });
  finish(session.run(text, language));
  return { session, result };
}

/** The rows of a partial model must be part of some model of the problem. */
function extendsToModel({ prover }, listings) {
  const { bank } = prover;
  const equations = listings.flatMap(({ symbol, rows }) =>
    rows.map(({ args, value }) => bank.equal(bank.apply(symbol, args), value)),
  );
  const elements = [...subterms(equations)].filter(
    ({ symbol, sort }) => symbol.kind === "value" && sort.theory === "" && sort !== bank.bool,
  );
  const names = new Map(
    elements
      .map((one) => [one, bank.declare(`e${one.id}`, [], one.sort)])
      .map(([one, symbol]) => [one, bank.apply(symbol)]),
  );
  const apart = elements.flatMap((a) =>
    elements
      .filter((b) => a.id < b.id && a.sort === b.sort)
      .map((b) => bank.not(bank.equal(names.get(a), names.get(b)))),
  );
  const assumptions = [
    ...equations.map((one) => transform(bank, one, (part) => part, names)),
    ...apart,
  ];
  return prover.check({ assumptions, steps: 5_000_000 }).status === "sat";
}

/** In a model made of nothing but what is shown, each assertion must be true. */
function satisfies({ prover }, listings, universes) {
  const { bank, registry } = prover;
  const model = new Model(registry, true);
  for (const [sort, elements] of universes) model.setUniverse(sort, elements);
  for (const { symbol, rows, rest } of listings) {
    for (const { args, value } of rows) model.set(symbol, args, value);
    if (rest) model.define(symbol, rest.parameters, rest.otherwise);
  }
  const definitions = new Map(
    listings
      .filter(({ rows, rest }) => rest && rows.length === 0)
      .map(({ symbol, rest }) => [symbol, rest]),
  );
  const unfold = (term) => {
    const { parameters, otherwise } = definitions.get(term.symbol) ?? {};
    return otherwise
      ? substitute(bank, otherwise, new Map(parameters.map((one, i) => [one, term.args[i]])))
      : term;
  };
  const stated = [...definitions].map(([symbol, { parameters }]) => {
    const call = bank.apply(symbol, parameters);
    return bank.forall(parameters, bank.equal(call, unfold(call)));
  });
  const formulas = prover.assertions.map(({ formula }) => formula);
  prover.reset();
  // Where a quantifier ranges over too many values, the formula must follow from the definitions.
  const follows = (formula) =>
    prover.check({ assumptions: [...stated, bank.not(formula)], steps: 5_000_000 }).status ===
    "unsat";
  return formulas.every((formula) => {
    const value = model.evaluate(formula);
    return value === undefined ? follows(formula) : value === bank.true;
  });
}

describe("the gallery's models", () => {
  const withModels = GALLERY.filter(({ title }) => !/^(?:A proof|Arrays|A hard one)/.test(title));

  it.each(withModels)("satisfy the axioms of $title", (work) => {
    const {
      session,
      result: { model },
    } = solved(work);
    const { tables, kind } = tablesOf(model, session, new Glossary(session));
    const listings = listingsOf(model, session);
    const writer = new Writer(new Glossary(session));
    const cells = tables.flatMap(({ rows }) => rows.flat());
    for (const { rows } of listings)
      for (const { value } of rows) expect(cells).toContain(writer.value(value));
    expect(listings.length).toBeGreaterThan(0);
    if (kind === "whole") return expect(satisfies(session, listings, model.universes)).toBe(true);
    expect(listings.filter(({ rest, symbol }) => rest && symbol.domain.length > 0)).toEqual([]);
    expect(listings.some(({ rows, symbol }) => symbol.domain.length > 0 && rows.length > 0)).toBe(
      true,
    );
    expect(extendsToModel(session, listings)).toBe(true);
  });

  it("would fail that test with a wrong row", () => {
    const spoil = (listings, name) =>
      listings.map((one) =>
        one.symbol.name !== name
          ? one
          : { ...one, rows: one.rows.map(({ args }) => ({ args, value: args[0] })) },
      );
    const lists = solved(example("Lists"));
    expect(
      extendsToModel(lists.session, spoil(listingsOf(lists.result.model, lists.session), "car")),
    ).toBe(false);
    const {
      session,
      result: { model },
    } = solved(example("A counterexample"));
    expect(satisfies(session, spoil(listingsOf(model, session), "inv"), model.universes)).toBe(
      false,
    );
  });
});

describe("a finding", () => {
  it("says in plain words that a conjecture is proved, and names the inputs", async () => {
    const { finding } = await run(example("A proof"));
    expect(finding.explanation).toMatch(/^The conjecture is proved/);
    expect(finding.check).toMatch(/accepts all \d+ steps/);
    const inputs = finding.proof.nodes.filter(({ kind }) => kind === "input");
    expect(inputs.map(({ label }) => label)).toEqual(
      expect.arrayContaining(["axiom identity", "negated conjecture commutative"]),
    );
    expect(finding.runs.filter(({ isDecisive }) => isDecisive)).toMatchObject([
      { ending: "refuted", contradiction: { clause: "⊥" } },
    ]);
  });

  it("shows cases as cases, and no made-up name without a key", async () => {
    const { proof, runs } = (await run(example("Arrays"))).finding;
    const { turns, contradiction } = runs.find(({ isDecisive }) => isDecisive);
    expect(turns.map(({ chosen }) => chosen.why)).toContain("assumed, as a case");
    expect(contradiction.clause).toContain("in the case");
    for (const { key, ...view } of [proof, ...turns]) {
      const names = JSON.stringify(view).match(/\b[a-zA-Z]+\d+\b/g) ?? [];
      expect(key.map(([name]) => name)).toEqual(expect.arrayContaining(names));
    }
  });

  it("marks a candidate, with what is not known of it", async () => {
    const problem = `(set-option :smt.mbqi false) (declare-fun f (Int) Int)
      (assert (! (forall ((n Int)) (! (> (f n) n) :pattern ((f n)))) :named grows)) (assert (> (f 1) 5)) (check-sat)`;
    const { finding } = await run({ problem });
    expect(finding).toMatchObject({ status: "unknown", model: { kind: "candidate" } });
    expect(finding.model.unverified.join()).toContain("grows");
  });

  it("writes a term of exponential length whole, by naming its repeated parts", () => {
    const session = new Session({ onOutput() {} });
    const { bank } = session.prover;
    const sort = bank.declareSort("U");
    const pair = bank.declare("pair", [sort, sort], sort);
    let term = bank.apply(bank.declare("leaf", [], sort));
    for (let i = 0; i < 25; i++) term = bank.apply(pair, [term, term]);
    const text = new Writer(new Glossary(session)).formula(term);
    expect(text).toMatch(/^pair\(τ₁, τ₁\), where τ₁ is .*pair\(leaf, leaf\)/);
    expect(text.length).toBeLessThan(1000);
  });

  it("has the same turns in a replay, and those that were not recorded", async () => {
    const work = {
      engine: "saturation",
      problem: `(set-option :rlimit 400000)
      (declare-sort U 0) (declare-fun o (U U) U) (declare-fun n (U) U) (declare-const a U)
      (assert (forall ((x U) (y U)) (= (o x y) (o y x))))
      (assert (forall ((x U) (y U) (z U)) (= (o (o x y) z) (o x (o y z)))))
      (assert (forall ((x U) (y U)) (= (n (o (n (o x y)) (n (o x (n y))))) x)))
      (assert (distinct (n (n a)) a)) (check-sat)`,
    };
    const { runs } = (await run(work)).finding;
    const index = runs.findIndex(({ turns, length }) => turns.length > 2 && turns.length < length);
    const { turns } = runs[index];
    const replay = await run(work, "replay", { check: 0, run: index, turn: turns.length - 1 });
    expect(replay.turns[0]).toEqual(turns.at(-1));
    const beyond = await run(work, "replay", {
      check: 0,
      run: index,
      turn: runs[index].length - 1,
    });
    expect(beyond.turns).toHaveLength(1);
  });
});

describe("the input", () => {
  it("keeps unsat when a model is asked for, and tells of an ignored command", async () => {
    const { finding, notices } = await run({
      problem: "(get-info :frobs)\n(assert false) (check-sat)\n(get-model)",
    });
    expect(finding.word).toBe("unsat");
    expect(notices).toMatchObject([
      { severity: "warning", line: 1 },
      { severity: "warning", line: 3 },
    ]);
  });

  it("does not blame the assertions alone for what assumptions rule out", async () => {
    const problem = "(declare-const p Bool) (assert p) (check-sat-assuming ((not p)))";
    expect((await run({ problem })).finding.explanation).toContain("assumptions");
  });

  it.each([
    ["arithmetic", "(declare-const n Int) (assert (> n 0))"],
    ["datatypes", "(declare-datatype D ((d))) (declare-const e D) (assert (= e d))"],
    ["bitvectors", "(declare-const x Float32) (assert (fp.isNaN x))"],
  ])("goes without %s, and all that needs it, once it is switched off", async (name, text) => {
    const work = { problem: `${text} (check-sat)`, disabled: [name] };
    const { finding, plugins } = await run(work);
    expect(finding.word).toBe("unknown");
    expect(finding.explanation).toContain("@satura/theory-");
    expect(plugins.map(({ lacks }) => lacks)).toContain(name);
    const analysis = await run(work, "analyze");
    expect(analysis.output).toEqual([]);
    expect(analysis.notices[0].message).toContain("@satura/theory-");
  });

  it("uses one's own axioms in TPTP, and says so if the languages differ", async () => {
    const problem = "fof(goal, conjecture, p).";
    expect((await run({ problem, axioms: "fof(own, axiom, p)." })).finding.word).toBe("Theorem");
    const faulty = await run({ problem: `\n${problem} oops`, axioms: "fof(own, axiom, p).\n" });
    expect(faulty.notices).toMatchObject([{ where: "problem", line: 2 }]);
    expect(await run({ problem, axioms: "(declare-const p Bool) (assert p)" })).toMatchObject({
      findings: [],
      notices: [{ severity: "error", where: "axioms" }],
    });
  });

  it.each(["problem", "axioms"])("puts a missing ) in the %s at its command", async (where) => {
    const text = "(declare-const p Bool)\n(assert (not p)\n(assert p)\n(assert p)\n";
    expect((await run({ [where]: text }, "lint")).notices).toMatchObject([
      { where, line: 2, column: 1 },
    ]);
  });

  it("finds no fault in any example while one types", async () => {
    for (const work of GALLERY) expect((await run(work, "lint")).notices).toEqual([]);
  });
});
