/** The commands that change the state. Each reads its arguments and its closing parenthesis. */
import { InputError, type Search, type Term } from "@satura/kernel";
import { DECLARATIONS } from "../read/declarations.js";
import type { TermReader } from "../read/terms.js";
import type { Lexer } from "../syntax/lexer.js";
import { LabelledAssertion } from "./labels.js";
import type { ScriptState } from "./state.js";

/** What a command answers: text, nothing but `success`, or whatever a search ends with. */
export type Response = string | undefined | Search<string | undefined>;

export interface Command {
  /**
   * What is in doubt if the command fails: that the problem is complete, or even which
   * assertions belong to it.
   */
  readonly risk?: "incomplete" | "derailed";
  /** Whether a limit ends only this command, and not the script. */
  readonly isQuery?: boolean;
  readonly givesVerdict?: boolean;
  /** Whether it stands for another solver's command, which a plugin may have instead. */
  readonly isForeign?: true;
  run(reader: TermReader, state: ScriptState): Response;
}

export const UNSUPPORTED = "unsupported";

function declaration(declare: (reader: TermReader) => readonly Term[] | undefined): Command {
  return {
    risk: "incomplete",
    run(reader, state) {
      const axioms = declare(reader);
      reader.lexer.take(")");
      for (const axiom of axioms ?? []) state.define(axiom);
      return undefined;
    },
  };
}

const assert: Command = {
  risk: "incomplete",
  *run(reader, state) {
    const { lexer } = reader;
    const { start } = lexer;
    reader.label = undefined as TermReader["label"];
    // A name given to a part that was not read would outlast the note that it was not.
    const isLenient = !state.settings.isOn(":global-declarations");
    const { formula, labels, unread } = yield* reader.readAssertion(isLenient);
    const text = lexer.since(start);
    lexer.take(")");
    const name = reader.label?.term === formula ? reader.label.name : undefined;
    state.assert(
      reader.environment.schemes.close(formula),
      text,
      name,
      labels.size > 0 ? new LabelledAssertion(formula, labels) : undefined,
    );
    if (unread === undefined) return undefined;
    lexer.blame = unread.offset;
    throw unread.error;
  },
};

function stackCommand(act: (state: ScriptState, lexer: Lexer) => void): Command {
  return { risk: "derailed", run: ({ lexer }, state) => void act(state, lexer) };
}

function readCount(lexer: Lexer): number {
  const count = lexer.at(")") ? 1 : Number(lexer.take("numeral"));
  lexer.take(")");
  return count;
}

/** An error that leaves no doubt about the state, because the command has no effect. */
export class Refusal extends InputError {}

const pop = stackCommand((state, lexer) => {
  const count = readCount(lexer);
  if (count > state.depth) throw new Refusal(`cannot pop ${count}: the depth is ${state.depth}`);
  state.pop(count);
});

const resetAssertions = stackCommand((state, lexer) => {
  lexer.take(")");
  state.resetAssertions();
});

const reset = stackCommand((state, lexer) => {
  lexer.take(")");
  state.reset();
});

const setLogic: Command = {
  run({ lexer }, { environment }) {
    const logic = lexer.name("a logic");
    lexer.take(")");
    environment.numeralsAreDecimals = /(?:RDL|[LN]RA)$/.test(logic);
    return undefined;
  },
};

const setOption: Command = {
  run({ lexer }, { settings }) {
    const option = lexer.take("keyword", "an option");
    lexer.blame = lexer.start;
    const value = lexer.at(")") ? "" : lexer.skip();
    lexer.take(")");
    return settings.set(option, value) ? undefined : UNSUPPORTED;
  },
};

const setInfo: Command = {
  run({ lexer }) {
    lexer.take("keyword", "an attribute");
    lexer.rest(() => lexer.skip());
    return undefined;
  },
};

/** Advice for Z3's search, which changes no verdict. */
const hint: Command = {
  run: (reader) => void reader.lexer.rest(() => reader.read()),
};

const exit: Command = {
  run({ lexer }, state) {
    lexer.take(")");
    state.exited = true;
    return undefined;
  },
};

/** Other solvers' commands that leave the assertions alone. */
const harmless: Command = {
  isForeign: true,
  run({ lexer }) {
    lexer.rest(() => lexer.skip());
    return UNSUPPORTED;
  },
};
const HARMLESS =
  "apply maximize minimize assert-soft simplify get-objectives get-consequences get-interpolant get-abduct get-qe get-difficulty";

/** Other solvers' commands that are part of the problem. */
const beyond = (name: string): Command => ({
  risk: "incomplete",
  isForeign: true,
  run({ lexer }, state) {
    const { line, column } = lexer.source.position(lexer.blame);
    lexer.rest(() => lexer.skip());
    state.omit(`line ${line} column ${column}: the command ${name} is not supported`);
    return UNSUPPORTED;
  },
});
const BEYOND =
  "declare-codatatype declare-codatatypes declare-heap declare-rel declare-var rule query include block-model";

export function stateCommands(): [string, Command][] {
  const entry = (name: string, command: Command): [string, Command] => [name, command];
  return [
    ["assert", assert],
    ["push", stackCommand((state, lexer) => state.push(readCount(lexer)))],
    ["pop", pop],
    ["reset", reset],
    ["reset-assertions", resetAssertions],
    ["set-logic", setLogic],
    ["set-option", setOption],
    ["set-info", setInfo],
    ["set-initial-value", hint],
    ["exit", exit],
    ...[...DECLARATIONS].map(([name, declare]) => entry(name, declaration(declare))),
    ...HARMLESS.split(" ").map((name) => entry(name, harmless)),
    ...BEYOND.split(" ").map((name) => entry(name, beyond(name))),
  ];
}
