/** The commands that report on the solver and the script. */
import type { CheckResult } from "@satura/kernel";
import { quoteString } from "../syntax/quoting.js";
import { UNSUPPORTED, type Command } from "./commands.js";
import type { ScriptState } from "./state.js";

/** Clients compare against the bare words that Z3 and cvc5 use for a limit. */
function reasonUnknown(result: CheckResult | undefined): string {
  if (result?.status !== "unknown") return quoteString("");
  if (result.limit === "steps") return "resourceout";
  return result.limit ?? quoteString(result.reasons.join("; "));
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
      return reasonUnknown(state.last?.result);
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

const getAssertions: Command = {
  run({ lexer }, state) {
    lexer.take(")");
    return `(${state.assertions.join("\n ")})`;
  },
};

export function informationCommands(): [string, Command][] {
  return [
    ["get-info", taking("keyword", getInfo)],
    [
      "get-option",
      taking("keyword", (option, { settings }) => settings.get(option) ?? UNSUPPORTED),
    ],
    ["echo", taking("string", (literal) => literal)],
    ["get-assertions", getAssertions],
  ];
}
