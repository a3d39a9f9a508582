import { assertion, Budget, clausify, matchAxioms } from "@satura/kernel";
import { showTerm, TermBank, type Term } from "@satura/kernel";
import { Flattener } from "@satura/kernel/internal";
import { patternFormula } from "@satura/kernel/calculus";
import { describe, expect, it } from "vitest";

function setUp() {
  const bank = new TermBank();
  const budget = new Budget();
  const sort = bank.declareSort("U");
  const symbols = {
    join: bank.declare("join", [sort, sort], sort),
    left: bank.declare("left", [sort], sort),
    right: bank.declare("right", [sort], sort),
    end: bank.declare("end", [], sort),
  };
  const clausesOf = (formulas: Term[]) =>
    clausify(
      { bank, budget },
      formulas.map((formula) => assertion(formula)),
    );
  const axioms = (...texts: string[]) =>
    clausesOf(texts.map((text) => patternFormula(bank, text, symbols)));
  return { bank, budget, symbols, axioms, clausesOf };
}

describe("axiom patterns", () => {
  const PROJECTIONS = ["car(cons(X, Y)) = X", "cdr(cons(X, Y)) = Y"];

  it("match under other names, literal orders and orientations", () => {
    const { symbols, axioms } = setUp();
    const clauses = axioms(
      "join(left(A), right(A)) = A | end = A",
      "B = right(join(A, B))",
      "left(join(B, A)) = B",
    );
    const matches = matchAxioms([...PROJECTIONS, "X = nil | X = cons(car(X), cdr(X))"], clauses);
    const { join, left, right, end } = symbols;
    expect(matches).toHaveLength(1);
    expect(matches[0].symbols).toEqual({ cons: join, car: left, cdr: right, nil: end });
    expect(matches[0].clauses).toEqual([...clauses].reverse());
  });

  it.each([
    ["an instance", ["left(join(A, A)) = A", "right(join(A, B)) = B"]],
    ["one symbol in two parts", ["left(join(A, B)) = A", "left(join(A, B)) = B"]],
    ["a weaker clause", ["left(join(A, B)) = A | A = end", "right(join(A, B)) = B"]],
    ["the other sign", ["left(join(A, B)) != A", "right(join(A, B)) = B"]],
    ["half of the set", ["left(join(A, B)) = A"]],
  ])("do not match %s", (_, texts) => {
    expect(matchAxioms(PROJECTIONS, setUp().axioms(...texts))).toEqual([]);
  });

  it("report a malformed pattern", () => {
    expect(() => matchAxioms(["car(X = Y"], [])).toThrow("unexpected = in the axiom pattern");
  });
});

describe("flattening", () => {
  it("names a term once, however deep and however often it occurs", () => {
    const { bank, budget, symbols, clausesOf } = setUp();
    const end = bank.apply(symbols.end);
    let term = end;
    for (let depth = 0; depth < 20_000; depth++) term = bank.apply(symbols.join, [term, term]);
    const flat = new Flattener(bank, budget);
    for (const clause of clausesOf([bank.distinct([term, end])])) flat.add(clause);
    expect(flat.definitions).toHaveLength(20_000);
    expect(flat.definitions.every((definition) => definition.term.size === 3)).toBe(true);
    expect(flat.clauses[0].step.formula).toBe(bank.distinct([flat.definitions[19_999].name, end]));
  });

  it("names only the ground subterms of an axiom", () => {
    const { bank, budget, axioms } = setUp();
    const flat = new Flattener(bank, budget);
    for (const clause of axioms("left(join(A, right(end))) = A")) flat.add(clause);
    expect(flat.definitions.map(({ term }) => showTerm(term))).toEqual(["(right end)"]);
    expect(showTerm(flat.axioms[0].step.formula)).toContain(
      `(left (join X0 ${showTerm(flat.definitions[0].name)}))`,
    );
  });
});
