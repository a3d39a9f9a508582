import { applyChecked, InputError, theorem } from "@satura/kernel";
import { runScript } from "@satura/smtlib";
import { createSolver } from "@satura/solver";
import { expect, it } from "vitest";

const SCRIPT = "(declare-const p Bool) (assert (distinct (same p) (not p))) (check-sat)";
const signature = {
  term(bank, { name }, args) {
    const spec = { theory: "mine", operator: "same", domain: [bank.bool], range: bank.bool };
    return name === "same" ? applyChecked(bank, bank.operator(spec), args) : undefined;
  },
};
const solver = { usesCongruence: true, addTerm() {}, finalCheck: () => "consistent" };
const broken = () => {
  throw new TypeError("boom");
};
const method = (search) => ({
  methods: [{ name: "m", engines: ["inst-gen"], start: () => () => ({ rationale: "", search }) }],
});

const answering = (outcome) =>
  method(function* () {
    yield;
    return outcome;
  });
const adding = (add) => ({
  groundSolver: (host) => ({ ...solver, addTerm: (term) => add(host, term) }),
});

function run(hooks, engine = "cdcl") {
  const plugin = {
    name: "mine",
    signature,
    evaluate: (_, [p]) => p,
    groundSolver: () => ({ ...solver }),
    ...hooks,
  };
  return runScript(createSolver({ theories: [plugin] }), SCRIPT, { engine, steps: 100_000 });
}

class Careless {
  usesCongruence = true;
  addTerm() {}
  finalCheck() {
    return "consistent";
  }
  Propagate() {}
}

it.each([
  [{ recognize: () => [] }, "there is no hook recognize; did you mean recognise?"],
  [{ method: [] }, "there is no hook method; did you mean methods?"],
  [{ decide: () => true }, "there is no hook decide; a helper's name must begin with _"],
  [{ axioms: [] }, "axioms must be a function, but is an array"],
  [{ axioms: () => ["p"] }, 'axioms[0] must be a formula, but is "p"'],
  [
    { signature: { terms: signature.term } },
    "there is no hook signature.terms; did you mean term?",
  ],
  [
    { signature: { term: () => 1 } },
    "signature.term must return a term or undefined, but returned 1",
  ],
  [
    { simplify: () => null },
    "simplify must return a term of the same sort or undefined, but returned null",
  ],
  [
    { evaluate: () => true },
    "evaluate must return a value of the term's sort or undefined, but returned true",
  ],
  [{ evaluate: (term) => term }, "evaluate must return a value"],
  [
    adding((host, term) => host.addClause([term])),
    "groundSolver.addTerm threw TypeError: host.addClause",
  ],
  [adding((host) => host.conflict([1e6])), "groundSolver.addTerm threw TypeError: host.conflict"],
  [adding((host) => host.lemma("p")), "groundSolver.addTerm threw TypeError: host.lemma"],
  [
    answering({ status: "sat", model: {} }),
    "methods[0].start.search.model must be a Model",
    "inst-gen",
  ],
  [
    answering({ status: "unsat", refutation: {} }),
    "methods[0].start.search.refutation must be",
    "inst-gen",
  ],
  [
    answering({ status: "sat", certificate: theorem("t", [{ needs: "luck", holds: broken }]) }),
    "methods[0].start.search.certificate.hypotheses[0].holds threw",
    "inst-gen",
  ],
  [{ evaluate: broken }, "evaluate threw TypeError: boom"],
  [{ groundSolver() {} }, "groundSolver must return a ground solver, but returned undefined"],
  [
    { groundSolver: () => ({ ...solver, finalCheck: undefined }) },
    "groundSolver.finalCheck is missing",
  ],
  [
    { groundSolver: () => ({ ...solver, finalCheck: () => "sat" }) },
    'groundSolver.finalCheck must return "consistent"',
  ],
  [
    { groundSolver: () => ({ ...solver, addTerm: broken }) },
    "groundSolver.addTerm threw TypeError: boom",
  ],
  [
    { groundSolver: () => ({ ...solver, propogate() {} }) },
    "there is no hook groundSolver.propogate",
  ],
  [{ groundSolver: () => new Careless() }, "there is no hook groundSolver.Propagate"],
  [{ recognise: () => ({}) }, "recognise must return an array", "saturation"],
  [{ recognise: () => [{ reduce: broken }] }, "recognise[0].reduce threw", "saturation"],
  [
    method(() => ({ status: "sat" })),
    "methods[0].start.search must return a generator",
    "inst-gen",
  ],
  [
    method(function* () {
      yield;
      return "sat";
    }),
    "methods[0].start.search must return { status",
    "inst-gen",
  ],
])("a malformed plugin is named: %#", (hooks, message, engine = "cdcl") => {
  expect(() => run(hooks, engine)).toThrow(`plugin mine: ${message}`);
});

it("a plugin may have data, helpers and frozen parts", () => {
  const groundSolver = () => Object.freeze({ ...solver, log() {} });
  expect(
    run({ version: "1.0", _helper() {}, groundSolver, simplify: (term) => term.args[0] }),
  ).toBe("sat\n");
});

it("a plugin's complaint about the input stays an error of the input", () => {
  const term = () => {
    throw new InputError("not like that");
  };
  expect(run({ signature: { term } })).toMatch(/^\(error "line 1 column \d+: not like that"\)/);
});
