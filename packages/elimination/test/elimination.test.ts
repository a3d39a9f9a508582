import { eliminateQuantifiers, interpolate, minimalCore } from "@satura/elimination";
import { subterms } from "@satura/kernel";
import fc from "fast-check";
import { allTheories, createSolver, fromSmtlib, parseTerm, runSmtlib } from "satura";
import { describe, expect, it } from "vitest";

const STEPS = 20_000_000;

function open(declarations) {
  const solver = createSolver({ theories: allTheories(), defaults: { steps: STEPS } });
  fromSmtlib(solver, declarations);
  return { solver, t: solver.terms, parse: (text) => parseTerm(solver, text) };
}

const constants = (names, sort) =>
  [...names].map((name) => `(declare-const ${name} ${sort})`).join("");
const applied = (...parts) => fc.tuple(...parts).map((items) => `(${items.join(" ")})`);

function formulas(atom) {
  const literal = fc.oneof(atom, applied(fc.constant("not"), atom));
  const clause = fc.oneof(literal, literal, applied(fc.constant("or"), literal, literal));
  return fc.array(clause, { minLength: 2, maxLength: 4 }).map((all) => `(and ${all.join(" ")})`);
}

describe("quantifier elimination", () => {
  const name = fc.constantFrom(..."abxy");
  const sum = fc.oneof(
    name,
    applied(fc.constant("+"), name, fc.constantFrom("1", "(* 2 x)", "(* 3 y)", "b")),
  );
  const arithmetic = applied(fc.constantFrom("<", "<=", "="), sum, sum);
  const order = applied(fc.constantFrom("dense.less", "="), name, name);
  const quantifier = fc.constantFrom("exists", "forall");

  it("agrees with enumeration over bounded integers", () => {
    const property = fc.property(
      quantifier,
      quantifier,
      formulas(arithmetic),
      (outer, inner, body) => {
        const { solver, t, parse } = open(constants("ab", "Int"));
        const bounded = (kind, v, rest) =>
          `(${kind} ((${v} Int)) (${kind === "exists" ? "and" : "=>"} (<= 0 ${v} 3) ${rest}))`;
        const expanded = (kind, v, rest) =>
          `(${kind === "exists" ? "or" : "and"} ${[0, 1, 2, 3].map((n) => `(let ((${v} ${n})) ${rest})`).join("")})`;
        const [formula, oracle] = [bounded, expanded].map((bind) =>
          parse(bind(outer, "x", bind(inner, "y", body))),
        );
        const result = solver.ask(eliminateQuantifiers(formula));
        expect(result.quantified).toBe(false);
        expect(solver.check(t.xor(result, oracle)).status).toBe("unsat");
      },
    );
    fc.assert(property, { seed: 23, numRuns: 60 });
  });

  it.each([
    ["Real", arithmetic],
    ["Dense", order],
  ])("gives an equivalent formula over %s", (sort, atom) => {
    const property = fc.property(quantifier, quantifier, formulas(atom), (outer, inner, body) => {
      const { solver, t, parse } = open(constants("ab", sort));
      const formula = parse(`(${outer} ((x ${sort})) (${inner} ((y ${sort})) ${body}))`);
      const result = solver.ask(eliminateQuantifiers(formula));
      expect(result.quantified).toBe(false);
      expect(solver.check(t.xor(result, formula)).status).toBe("unsat");
    });
    fc.assert(property, { seed: 23, numRuns: 30 });
  });

  it("refuses a variable below a function", async () => {
    const script = "(declare-fun f (Int) Int) (get-qe (exists ((x Int)) (= (f x) 0)))";
    expect(await runSmtlib(script)).toContain("no quantifier can be eliminated around (f X");
  });
});

describe("interpolation", () => {
  const termsOver = (names, functions, isNumeric) => {
    const name = fc.constantFrom(...names);
    const small = fc.oneof(name, name, applied(fc.constantFrom(...functions), name));
    const more = isNumeric
      ? applied(fc.constant("+"), small, fc.constantFrom("1", ...names))
      : small;
    return fc.oneof(small, small, more, applied(fc.constant("f"), small));
  };

  it.each(["U", "Int", "Real"])("meets its definition over %s", (sort) => {
    const isNumeric = sort !== "U";
    const part = (names, functions) => {
      const term = termsOver(names, functions, isNumeric);
      const atom = applied(fc.constantFrom("=", "=", isNumeric ? "<=" : "="), term, term);
      return fc.tuple(formulas(atom), formulas(atom)).map((both) => `(and ${both.join(" ")})`);
    };
    let found = 0;
    const property = fc.property(
      part("abx", "fg"),
      part("abc", "f"),
      part("acy", "fh"),
      (...texts) => {
        const functions = [..."fgh"]
          .map((name) => `(declare-fun ${name} (${sort}) ${sort})`)
          .join("");
        const { solver, t, parse } = open(
          `(declare-sort U 0) ${constants("abcxy", sort)} ${functions}`,
        );
        const parts = texts.map(parse);
        const interpolants = solver.ask(interpolate(parts));
        if (interpolants === undefined) return void expect(solver.check(parts).status).toBe("sat");
        const chain = [t.and(), ...interpolants, t.or()];
        const freeIn = (terms) =>
          [...subterms(terms)].map(({ symbol }) => symbol).filter(({ kind }) => kind === "free");
        parts.forEach((formula, i) => {
          expect(solver.check(chain[i], formula, t.not(chain[i + 1])).status).toBe("unsat");
          const [before, after] = [freeIn(parts.slice(0, i)), freeIn(parts.slice(i))];
          expect(
            freeIn([chain[i]]).filter((s) => !before.includes(s) || !after.includes(s)),
          ).toEqual([]);
        });
        found += interpolants.filter(({ args }) => args.length > 0).length;
      },
    );
    fc.assert(property, { seed: 23, numRuns: 150 });
    expect(found).toBeGreaterThan(5);
  });

  it("speaks of a function at a point that only bounds name", async () => {
    const script = `${constants("abxy", "Real")} (declare-fun f (Real) Real)
      (get-interpolant (and (<= a x b) (= (f x) 0)) (and (<= b y a) (= (f y) 1)))`;
    expect(await runSmtlib(script, { steps: STEPS })).toMatch(/^\(or .*\(f [ab]\)/);
  });
});

describe("a minimal core", () => {
  it("has a model without any one of its members", () => {
    const bound = applied(
      fc.constantFrom("<", "<=", "distinct"),
      ...[0, 1].map(() => fc.constantFrom(..."abc01")),
    );
    const property = fc.property(fc.array(bound, { minLength: 8, maxLength: 12 }), (texts) => {
      const { solver, parse } = open(constants("abc", "Int"));
      const assumptions = [...new Set(texts.map(parse))];
      const core = solver.ask(minimalCore(), { assumptions })?.map(({ formula }) => formula);
      expect(solver.check(core ?? assumptions).status).toBe(core ? "unsat" : "sat");
      for (const member of core ?? []) {
        expect(solver.check(core.filter((other) => other !== member)).status).toBe("sat");
      }
    });
    fc.assert(property, { seed: 23, numRuns: 60 });
  });

  it("is had beside objectives, which are still optimised", async () => {
    const script = `(set-option :smt.core.minimize true) (declare-const x Int)
      (assert (! (<= 0 x 5) :named small)) (maximize x) (check-sat) (get-value (x))
      (assert (! (and (> x 7) (< x 8)) :named never)) (check-sat) (get-unsat-core)`;
    expect(await runSmtlib(script, { steps: STEPS })).toBe("sat\n((x 5))\nunsat\n(never)\n");
  });

  it("is what a script gets on request", async () => {
    const script = `(set-option :smt.core.minimize true) (declare-const x Int)
      (assert (! (= x 5) :named five)) (assert (! (and (> x 2) (< x 3)) :named never))
      (check-sat) (get-unsat-core)`;
    expect(await runSmtlib(script, { steps: STEPS, check: true })).toBe("unsat\n(never)\n");
  });
});
