/** Z3's commands that describe the solver. Each answers with a string. */
import { quoteString } from "../syntax/quoting.js";
import type { Command } from "./commands.js";

function telling(text: (topics: string[]) => string): Command {
  return { run: ({ lexer }) => quoteString(text(lexer.rest(() => lexer.name()))) };
}

export function helpCommands(all: () => ReadonlyMap<string, Command>): [string, Command][] {
  const names = (): string[] =>
    [...all()].flatMap(([name, { isForeign }]) => (isForeign ? [] : name));
  const help = telling((topics) =>
    topics.length === 0
      ? `The commands are ${names().sort().join(", ")}, and those of the plugins.`
      : `For ${topics.join(", ")}, see Satura's manual.`,
  );
  const tactics = telling(
    () => "Satura chooses its own strategy, and check-sat-using ignores its tactic.",
  );
  return [
    ["help", help],
    ["help-tactic", tactics],
  ];
}
