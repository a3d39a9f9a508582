/** `check-sat`, and the commands that ask about its result. */
import { InputError, Model, showTerm, transform } from "@satura/kernel";
import type { Assertion, Search, Term } from "@satura/kernel";
import { undecided, type Candidate, type UnsatResult } from "@satura/kernel/query";
import { describeCandidate, printCandidate, printModel, printWitness } from "../print/model.js";
import { printModelTables } from "../print/model-tables.js";
import { Printer } from "../print/printer.js";
import type { Environment } from "../read/environment.js";
import type { TermReader } from "../read/terms.js";
import { quoteSymbol } from "../syntax/quoting.js";
import { UNSUPPORTED, type Command } from "./commands.js";
import type { LastCheck, ScriptState } from "./state.js";

/** The response of a check, whose verdict has gone to the driver already. */
export const ANSWERED = "";

/** Named assertions and assumptions. `--core` also shows the rest. */
function printCore(
  core: readonly Assertion[],
  { assumptions }: LastCheck,
  unnamed?: (formula: Term) => string,
): string {
  const texts = core.flatMap(({ name, role, formula }) => {
    if (role === "assumption") return assumptions.get(formula) ?? [];
    return name === undefined ? (unnamed?.(formula) ?? []) : quoteSymbol(name);
  });
  return `(${[...new Set(texts)].join(" ")})`;
}

/** The part of `result.core` in the order in which the script stated it. */
function inScriptOrder({ core }: UnsatResult, last: LastCheck, state: ScriptState): Assertion[] {
  const members = new Set(core);
  const asserted = state.driver.prover.assertions.filter((candidate) => members.has(candidate));
  const assumed = new Map(
    core.flatMap((one) => (one.role === "assumption" ? [[one.formula, one]] : [])),
  );
  return [...asserted, ...[...last.assumptions.keys()].flatMap((term) => assumed.get(term) ?? [])];
}

function candidateOf(last: LastCheck | undefined): Candidate | undefined {
  return last?.result.status === "unknown" ? last.result.candidate : undefined;
}

/** By the standard, values can be asked for after any `unknown`. Without a search's they are defaults. */
function candidateFor({ last, driver }: ScriptState): Candidate | undefined {
  if (last?.result.status !== "unknown") return undefined;
  const { registry, assertions } = driver.prover;
  return last.result.candidate ?? { assignment: new Model(registry), unverified: assertions };
}

export function announce(last: LastCheck, state: ScriptState): void {
  const { result } = last;
  const { environment } = state;
  state.last = last;
  state.steps += result.stats.steps ?? 0;
  state.driver.answer({
    result,
    status: result.status,
    verdict: result.status,
    model() {
      if (result.status === "sat") return printWitness(result, environment);
      const candidate = candidateOf(last);
      return candidate && printCandidate(candidate, environment);
    },
    core() {
      if (result.status !== "unsat") return undefined;
      const printer = new Printer(environment);
      return printCore(inScriptOrder(result, last, state), last, (formula) =>
        printer.term(formula),
      );
    },
  });
}

function* check(
  state: ScriptState,
  assumptions: ReadonlyMap<Term, string>,
  isZ3Form = false,
): Search<string> {
  const asked = state.settings.forCheck();
  const options =
    assumptions.size === 0 ? asked : { ...asked, assumptions: [...assumptions.keys()] };
  const { derailed, driver } = state;
  const result = derailed === undefined ? yield* driver.check(options) : undecided(derailed);
  announce({ result, options, assumptions, isZ3Form }, state);
  return ANSWERED;
}

function readAssumptions(reader: TermReader): Map<Term, string> {
  const { lexer } = reader;
  return new Map(
    lexer.rest(() => {
      const { start } = lexer;
      return [reader.readFormula("an assumption"), lexer.since(start)] as const;
    }),
  );
}

function lastCheck(state: ScriptState, status: "sat" | "unsat", what: string): LastCheck {
  const { last } = state;
  if (last?.result.status === status) return last;
  const cause =
    last === undefined
      ? "check-sat has not run since the assertions changed"
      : `the last check answered ${last.result.status}`;
  throw new InputError(`there is no ${what}: ${cause}`);
}

/** Evidence need not be announced by an option: the check is repeated if it did not record it. */
function* repeatFor(
  evidence: "model" | "core" | "proof",
  last: LastCheck,
  state: ScriptState,
): Search<void> {
  if (last.options[evidence] === true || state.driver.recheck === undefined) return;
  last.options = { ...last.options, [evidence]: true };
  const result = yield* state.driver.recheck(last.options);
  if (result.status === last.result.status) last.result = result;
}

function* modelOf(state: ScriptState): Search<Model> {
  const candidate = candidateFor(state);
  if (candidate !== undefined) {
    state.driver.remark?.(describeCandidate(candidate, state.environment));
    return candidate.assignment;
  }
  const last = lastCheck(state, "sat", "model");
  const found = (): Model | undefined =>
    last.result.status === "sat" ? last.result.model : undefined;
  if (found() === undefined) yield* repeatFor("model", last, state);
  const model = found();
  if (model !== undefined) return model;
  throw new InputError(
    "no finite model was found; --model prints the saturated set, if there is one",
  );
}

function* refutationOf(
  state: ScriptState,
  evidence: "core" | "proof",
): Search<[UnsatResult, LastCheck]> {
  const last = lastCheck(state, "unsat", evidence);
  yield* repeatFor(evidence, last, state);
  return [last.result as UnsatResult, last];
}

/** A model may define an array by a lambda. That has no value, but can be shown and read from. */
function valueIn(
  model: Model,
  term: Term,
  { bank, budget, vocabulary }: Environment,
): Term | undefined {
  const value = model.resolve(term, budget);
  if (value !== undefined) return value;
  const unfolded = transform(bank, term, (part) => {
    if (part.symbol.kind !== "free" || part.args.length > 0) return part;
    const { isDefined, otherwise } = model.interpretation(part.symbol);
    return isDefined && model.evaluate(part, budget) === undefined ? otherwise : part;
  });
  if (unfolded === term) return undefined;
  const reduced = vocabulary.normalise(unfolded, budget);
  return model.evaluate(reduced, budget) ?? (term.args.length === 0 ? reduced : undefined);
}

function* valuesOf(terms: readonly Term[], state: ScriptState): Search<string[]> {
  const model = yield* modelOf(state);
  const printer = state.printer();
  return terms.map((term) => {
    const value = valueIn(model, term, state.environment);
    if (value !== undefined) return printer.term(value);
    throw new InputError(`cannot evaluate ${showTerm(term, 60)} in the model`);
  });
}

function* getValue(reader: TermReader, state: ScriptState): Search<string> {
  const { lexer } = reader;
  const { blame } = lexer;
  const texts: string[] = [];
  const terms = lexer.list(() => {
    const { start } = lexer;
    const term = reader.read();
    texts.push(lexer.since(start));
    return term;
  });
  lexer.take(")");
  lexer.blame = blame;
  const values = yield* valuesOf(terms, state);
  return `(${values.map((value, i) => `(${texts[i]} ${value})`).join(" ")})`;
}

function* evaluate(reader: TermReader, state: ScriptState): Search<string> {
  const term = reader.read();
  reader.lexer.rest(() => reader.lexer.skip());
  return (yield* valuesOf([term], state))[0];
}

function* getAssignment(state: ScriptState): Search<string> {
  const { environment } = state;
  const model = yield* modelOf(state);
  const pairs = [...environment.entries()].flatMap(([name, { labelled }]) => {
    if (labelled?.sort !== environment.bank.bool) return [];
    const value = model.evaluate(labelled, state.driver.budget);
    return value === undefined ? [] : `(${quoteSymbol(name)} ${value.symbol.name})`;
  });
  return `(${pairs.join(" ")})`;
}

/** Silence would tell Boogie that a program is right, so there is a path even without a model. */
function* getLabels(state: ScriptState): Search<string> {
  const { last, environment, driver } = state;
  const isOpen = last?.result.status === "unknown";
  const model = isOpen ? candidateOf(last)?.assignment : yield* modelOf(state);
  const valueOf = (formula: Term): boolean | undefined => {
    const value = model?.evaluate(formula, driver.budget);
    return value && value === environment.bank.true;
  };
  const names = state.labelled.flatMap((assertion) => assertion.labelsUnder(valueOf));
  return `(${["labels", ...new Set(names.map(quoteSymbol))].join(" ")})`;
}

function* getModel(state: ScriptState): Search<string> {
  if (state.settings.isOn(":model.v2"))
    return printModelTables(yield* modelOf(state), state.environment);
  const candidate = candidateFor(state);
  if (candidate !== undefined)
    return printCandidate(candidate, state.environment, state.settings.expectsZ3);
  const model = yield* modelOf(state);
  return printModel(model, state.environment, state.printer(state.settings.expectsZ3));
}

function* getCore(state: ScriptState): Search<string> {
  const [result, last] = yield* refutationOf(state, "core");
  // The standard lists only names here. Z3 adds the assumptions.
  const isListed = ({ role }: Assertion): boolean =>
    role !== "assumption" || last.isZ3Form === true || state.settings.expectsZ3;
  return printCore(inScriptOrder(result, last, state).filter(isListed), last);
}

function* getUnsatAssumptions(state: ScriptState): Search<string> {
  const [result, last] = yield* refutationOf(state, "core");
  return printCore(
    inScriptOrder(result, last, state).filter(({ role }) => role === "assumption"),
    last,
  );
}

function* getProof(state: ScriptState): Search<string> {
  const [result] = yield* refutationOf(state, "proof");
  return state.driver.printProof?.(result) ?? UNSUPPORTED;
}

function withoutArguments(query: (state: ScriptState) => Search<string>): Command {
  return {
    run({ lexer }, state) {
      lexer.take(")");
      return query(state);
    },
  };
}

const checkSatAssuming: Command = {
  run(reader, state) {
    reader.lexer.take("(", "a list of assumptions");
    const assumptions = readAssumptions(reader);
    reader.lexer.take(")");
    return check(state, assumptions);
  },
};

/** Z3's tactics say how to search, which does not change the answer. */
const checkSatUsing: Command = {
  run({ lexer }, state) {
    lexer.rest(() => lexer.skip());
    return check(state, new Map());
  },
};

export function checkCommands(): [string, Command][] {
  return [
    ["check-sat", { run: (reader, state) => check(state, readAssumptions(reader), true) }],
    ["check-sat-assuming", checkSatAssuming],
    ["check-sat-using", checkSatUsing],
    ["get-value", { run: getValue }],
    ["eval", { run: evaluate }],
    ["labels", { ...withoutArguments(getLabels), isQuery: true }],
    ["get-model", withoutArguments(getModel)],
    ["get-assignment", withoutArguments(getAssignment)],
    ["get-unsat-core", withoutArguments(getCore)],
    ["get-unsat-assumptions", withoutArguments(getUnsatAssumptions)],
    ["get-proof", withoutArguments(getProof)],
  ];
}
