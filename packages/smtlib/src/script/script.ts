/** Runs SMT-LIB 2.6 commands as they arrive. After an error it goes on with the next command. */
import { isInputError, isLimitReached } from "@satura/kernel";
import { Source, transcribe } from "@satura/kernel/reader";
import type { InputError, LimitReached, Prover, Search } from "@satura/kernel";
import { didYouMean } from "@satura/kernel/reader";
import { undecided, type CheckOptions } from "@satura/kernel/query";
import type { Environment } from "../read/environment.js";
import { TermReader } from "../read/terms.js";
import { CommandBuffer } from "../syntax/command-buffer.js";
import { Lexer } from "../syntax/lexer.js";
import { quoteString } from "../syntax/quoting.js";
import { announce, ANSWERED, checkCommands } from "./checks.js";
import { Refusal, stateCommands, UNSUPPORTED, type Command } from "./commands.js";
import { helpCommands } from "./help.js";
import { informationCommands } from "./information.js";
import { pluginCommand } from "./plugin-commands.js";
import { ScriptState, type ScriptDriver } from "./state.js";

const STEPS_PER_COMMAND = 20;
const SHOWN_CHARACTERS = 80;
const STACK_COMMANDS = ["push", "pop", "reset", "reset-assertions"];

export class Script {
  private readonly state: ScriptState;
  private readonly buffer: CommandBuffer;
  private readonly commands: ReadonlyMap<string, Command> = new Map([
    ...stateCommands(),
    ...checkCommands(),
    ...informationCommands(),
    ...helpCommands(() => this.commands),
  ]);

  /** `file` names the input in error messages. */
  constructor(
    private readonly driver: ScriptDriver,
    private readonly file = "input",
  ) {
    this.state = new ScriptState(driver);
    this.buffer = new CommandBuffer(file);
  }

  /** The names in scope. */
  get environment(): Environment {
    return this.state.environment;
  }

  /** Whether the script has said `exit`, or a limit has ended the reading of it. */
  get exited(): boolean {
    return this.state.exited;
  }

  /** Runs a whole script. */
  run(text: string): Search<void> {
    return this.runSource(new Source(this.file, text));
  }

  /** Takes the next piece of a stream, and runs the commands that it completes. */
  *feed(chunk: string): Search<void> {
    const source = this.buffer.add(chunk);
    if (source !== undefined) yield* this.runSource(source);
  }

  /** Ends a stream. */
  end(): Search<void> {
    return this.runSource(this.buffer.flush());
  }

  private *runSource(source: Source): Search<void> {
    const { driver } = this;
    const lexer = new Lexer(source);
    let reader = new TermReader(lexer, this.state.environment);
    while (!lexer.at("end") && !this.state.exited) {
      const { state } = this;
      if (reader.environment !== state.environment)
        reader = new TermReader(lexer, state.environment);
      const { start } = lexer;
      const wasVerbose = state.settings.printsSuccess;
      // A stray word may be a command that lacks its opening parenthesis.
      let name = lexer.atName() ? lexer.text : "";
      let command: Command | undefined;
      try {
        lexer.take("(", "a command in parentheses");
        const nameStart = (lexer.blame = lexer.start);
        name = lexer.name("a command");
        command =
          this.command(name) ??
          lexer.fail(`unknown command ${name}${didYouMean(name, this.commands.keys())}`, nameStart);
        if (command.risk === "incomplete") driver.budget.spend(STEPS_PER_COMMAND);
        const outcome = command.run(reader, state);
        const response = typeof outcome === "object" ? yield* outcome : outcome;
        if (response === undefined) this.acknowledge(name === "reset" && wasVerbose);
        else if (command.givesVerdict) (driver.conclude ?? driver.respond).call(driver, response);
        else if (response !== ANSWERED) driver.respond(unlikeVerdict(response));
        if (response === UNSUPPORTED) {
          const text = lexer.since(start).slice(0, SHOWN_CHARACTERS);
          driver.ignore?.(source.diagnose(start, `unsupported: ${text}`));
        }
      } catch (error) {
        state.environment.locals.restore(0);
        if (isLimitReached(error)) this.stop(error, name, command, lexer);
        else if (isInputError(error)) this.recover(error, name, command, lexer);
        else throw error;
        skipCommand(lexer, start, this.state.exited);
      }
      if (driver.budget.shouldYield) yield;
    }
  }

  private command(name: string): Command | undefined {
    const own = this.commands.get(name);
    if (own !== undefined && own.isForeign !== true) return own;
    return pluginCommand(this.driver.prover.registry, name) ?? own;
  }

  private acknowledge(regardless: boolean): void {
    if (regardless || this.state.settings.printsSuccess) this.driver.respond("success");
  }

  private recover(
    error: InputError,
    name: string,
    command: Command | undefined,
    lexer: Lexer,
  ): void {
    const { state } = this;
    const { line, column } = lexer.source.position(lexer.blame);
    const message = `line ${line} column ${column}: ${error.message}`;
    const risk = error instanceof Refusal ? undefined : command ? command.risk : this.riskOf(name);
    if (risk === "derailed") state.derailed ??= `the assertion stack is in doubt after ${message}`;
    if (error.kind === "unsupported" && name.startsWith("check-sat")) {
      return announce({ result: undecided(message), options: {}, assumptions: new Map() }, state);
    }
    if (error.kind === "unsupported" && risk !== undefined) {
      state.omit(message);
      this.driver.ignore?.(lexer.source.diagnose(lexer.blame, error.message));
      if (state.settings.printsSuccess) this.driver.respond(UNSUPPORTED);
      return;
    }
    if (risk !== undefined) state.omit(`a command was left out after an error at ${message}`);
    this.report(error.message, lexer);
  }

  /** A command that was not understood may have been anything, most likely what it resembles. */
  private riskOf(name: string): Command["risk"] {
    const resembles = STACK_COMMANDS.includes(name) || didYouMean(name, STACK_COMMANDS) !== "";
    return resembles ? "derailed" : "incomplete";
  }

  private report(message: string, lexer: Lexer): void {
    const fault = lexer.source.diagnose(lexer.blame, message);
    const text = `line ${fault.line} column ${fault.column}: ${message.replace(/[\r\n]+/g, " ")}`;
    this.driver.reject(fault, `(error ${quoteString(text)})`);
  }

  /** A limit ends a query with an error. Anywhere else it ends the script, with `unknown`. */
  private stop(
    { message, limit }: LimitReached,
    name: string,
    command: Command | undefined,
    lexer: Lexer,
  ): void {
    if (command?.isQuery ?? (name.startsWith("get-") || name === "eval"))
      return this.report(message, lexer);
    const result = undecided(`${message} while reading`, limit);
    announce({ result, options: {}, assumptions: new Map() }, this.state);
    this.state.exited = true;
  }
}

/** Runs a script on `prover`, and returns its responses. */
export function runScript(prover: Prover, source: string, options: CheckOptions = {}): string {
  return transcribe(prover, options, (driver) => new Script(driver).run(source));
}

/** A value may be named `unsat`. Between bars it is the same symbol, and no reader's verdict. */
function unlikeVerdict(response: string): string {
  return /^(?:sat|unsat|unknown)$/.test(response) ? `|${response}|` : response;
}

/** Moves past the command that began at `start`, or past the stray text there. */
function skipCommand(lexer: Lexer, start: number, exited: boolean): void {
  if (exited) return;
  const stray = lexer.start === start;
  while (!lexer.at("end") && (lexer.depth > 0 || (stray && !lexer.at("(")))) lexer.advance();
}
