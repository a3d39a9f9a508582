/** The commands that report on the solver and the script. */
import { Printer } from "../print/printer.js";
import { quoteString } from "../syntax/quoting.js";
import { ANSWERED } from "./checks.js";
import { UNSUPPORTED, type Command } from "./commands.js";
import { STEPS_PER_RESOURCE_UNIT } from "./settings.js";
import type { ScriptState } from "./state.js";

/** Clients compare against the bare words that Z3 and cvc5 use for a limit. */
function reasonUnknown({ last, settings }: ScriptState): string {
  const result = last?.result;
  if (result?.status !== "unknown") return quoteString("");
  if (result.limit === "steps")
    return settings.expectsZ3 ? quoteString("(resource limits reached)") : "resourceout";
  // Boogie takes a reason that it does not know for a fault in the solver.
  const isTerse = settings.expectsZ3 || !settings.isOn(":smt.mbqi");
  return (
    result.limit ??
    (isTerse ? "incomplete" : quoteString(`incomplete: ${result.reasons.join("; ")}`))
  );
}

function information(flag: string, state: ScriptState): string | undefined {
  switch (flag) {
    case ":name":
      return quoteString("Satura");
    case ":authors":
      return quoteString("The Satura project");
    case ":version":
      return state.driver.version && quoteString(state.driver.version);
    case ":error-behavior":
      return "continued-execution";
    case ":assertion-stack-levels":
      return String(state.depth);
    case ":reason-unknown":
      return reasonUnknown(state);
    case ":rlimit":
      return String(Math.ceil(state.steps / STEPS_PER_RESOURCE_UNIT));
    default:
      return undefined;
  }
}

function getInfo(flag: string, state: ScriptState): string {
  if (flag === ":all-statistics") {
    const counts = Object.entries(state.last?.result.stats ?? {});
    return `(${counts.map(([name, n]) => `:${name.replace(/[^\w.]/g, "-")} ${n}`).join(" ")})`;
  }
  const value = information(flag, state);
  return value === undefined ? UNSUPPORTED : `(${flag} ${value})`;
}

function taking(
  kind: "keyword" | "string",
  respond: (token: string, state: ScriptState) => string,
): Command {
  return {
    run({ lexer }, state) {
      const token = lexer.take(kind);
      lexer.take(")");
      return respond(token, state);
    },
  };
}

/** Z3 leaves out the quotes, unless it is told to comply with the standard. */
function echo(literal: string, { settings, driver }: ScriptState): string {
  if (!settings.expectsZ3 || settings.isOn(":smtlib2-compliant")) return literal;
  driver.respond(literal.slice(1, -1).replaceAll('""', '"'));
  return ANSWERED;
}

const getAssertions: Command = {
  run({ lexer }, state) {
    lexer.take(")");
    return `(${state.assertions.join("\n ")})`;
  },
};

/** Z3's command to show a term as it was understood. */
const display: Command = {
  isQuery: true,
  run(reader, { environment }) {
    const term = reader.read();
    reader.lexer.rest(() => reader.lexer.skip());
    return new Printer(environment).term(term);
  },
};

export function informationCommands(): [string, Command][] {
  return [
    ["get-info", taking("keyword", getInfo)],
    [
      "get-option",
      taking("keyword", (option, { settings }) => settings.get(option) ?? UNSUPPORTED),
    ],
    ["echo", taking("string", echo)],
    ["get-assertions", getAssertions],
    ["display", display],
  ];
}
