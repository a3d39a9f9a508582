/** Runs the commands that plugins add, through the reader and the state of a script. */
import { InputError } from "@satura/kernel";
import type { Registry } from "@satura/kernel";
import { undecided, type Command as PluginCommand, type ScriptContext } from "@satura/kernel/query";
import { argumentsOf } from "../read/arguments.js";
import type { Command } from "./commands.js";
import type { ScriptState } from "./state.js";

function contextOf(state: ScriptState): ScriptContext {
  const { driver, environment, settings } = state;
  const printer = state.printer();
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
