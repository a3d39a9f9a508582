/** Runs the commands that plugins add, through the reader and the state of a script. */
import { InputError, undecided } from "@satura/kernel";
import type { Arguments, Command as PluginCommand, Registry, ScriptContext } from "@satura/kernel";
import { Printer } from "../print/printer.js";
import { readSort } from "../read/sorts.js";
import type { TermReader } from "../read/terms.js";
import type { Command } from "./commands.js";
import type { ScriptState } from "./state.js";

function argumentsOf(reader: TermReader): Arguments {
  const { lexer, environment } = reader;
  return {
    get atEnd() {
      return lexer.at(")") || lexer.at("end");
    },
    term: () => reader.read(),
    formula: () => reader.readFormula("the argument"),
    sort: () => readSort(lexer, environment),
    name: () => lexer.name(),
    symbol() {
      const meanings = lexer.atName() ? environment.meanings(lexer.text) : [];
      const symbol = meanings.length === 1 ? meanings[0].symbol : undefined;
      if (symbol !== undefined) lexer.advance();
      return symbol;
    },
    keyword: () => (lexer.at("keyword") ? lexer.take("keyword") : undefined),
    list: (item) => lexer.list(item),
    text: () => lexer.skip(),
    quoted(read) {
      const { start } = lexer;
      return [read(), lexer.since(start)];
    },
  };
}

function contextOf(state: ScriptState): ScriptContext {
  const { driver, environment, settings } = state;
  const printer = new Printer(environment);
  return {
    prover: driver.prover,
    get last() {
      return state.last?.result;
    },
    option: (name) => settings.get(name),
    declare(name, domain, range) {
      const symbol = environment.declare(name, domain, range);
      environment.bindSymbol(name, symbol);
      return symbol;
    },
    define: (name, term) =>
      environment.bindMacro(name, { parameters: [], body: term, refers: false }),
    assert: (formula, name) => state.assert(formula, printer.term(formula), name),
    print: (term) => printer.term(term),
    ask(query) {
      if (state.derailed !== undefined) throw new InputError(state.derailed);
      return driver.ask(query, settings.forCheck());
    },
    *check(assumed = []) {
      const options = { ...settings.forCheck(), assumptions: assumed };
      const { derailed } = state;
      const result = derailed === undefined ? yield* driver.check(options) : undecided(derailed);
      const assumptions = new Map(assumed.map((term) => [term, printer.term(term)]));
      state.last = { result, options, assumptions };
      return result;
    },
  };
}

function adapt(command: PluginCommand): Command {
  return {
    risk: command.changesProblem ? "incomplete" : undefined,
    givesVerdict: command.givesVerdict,
    isQuery: !command.changesProblem,
    run(reader, state) {
      const { lexer } = reader;
      const { blame } = lexer;
      const act = command.read(argumentsOf(reader));
      lexer.take(")");
      lexer.blame = blame;
      if (command.changesProblem) state.last = undefined;
      return act(contextOf(state));
    },
  };
}

/** The command of that name among the plugins, which are loaded if they may have it. */
export function pluginCommand(registry: Registry, name: string): Command | undefined {
  registry.demand(name);
  for (const { commands = {} } of registry.theories) {
    if (Object.hasOwn(commands, name)) return adapt(commands[name]);
  }
  return undefined;
}
