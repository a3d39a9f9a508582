/** Z3's commands that describe the solver. Each answers with a string. */
import { quoteString } from "../syntax/quoting.js";
import type { Command } from "./commands.js";

function telling(text: (topics: string[]) => string): Command {
  return { run: ({ lexer }) => quoteString(text(lexer.rest(() => lexer.name()))) };
}

export function helpCommands(names: () => Iterable<string>): [string, Command][] {
  const help = telling((topics) =>
    topics.length === 0
      ? `The commands are ${[...names()].sort().join(", ")}.`
      : `See ${topics.join(", ")} in the manual's page on input languages.`,
  );
  const tactics = telling(
    () => "Satura chooses its own strategy, and check-sat-using ignores its tactic.",
  );
  return [
    ["help", help],
    ["help-tactic", tactics],
  ];
}
