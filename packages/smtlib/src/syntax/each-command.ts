import { InputError, isInputError } from "@satura/kernel";
import { Source } from "@satura/kernel/reader";
import { Lexer } from "./lexer.js";

/** Runs `read` on `text`, and says where an error is. `title` names the text. */
export function located<T>(title: string, text: string, read: (lexer: Lexer) => T): T {
  const lexer = new Lexer(new Source(title, text));
  try {
    return read(lexer);
  } catch (error) {
    if (!isInputError(error)) throw error;
    const { line, column } = lexer.source.position(lexer.blame);
    throw new InputError(`${title}, line ${line} column ${column}: ${error.message}`);
  }
}

/** Runs `read` on each command, whose name has been consumed. The first error ends it. */
export function eachCommand(
  title: string,
  text: string,
  read: (command: string, lexer: Lexer) => void,
): void {
  located(title, text, (lexer) => {
    while (!lexer.at("end")) {
      lexer.take("(", "a command in parentheses");
      lexer.blame = lexer.start;
      read(lexer.name("a command"), lexer);
    }
  });
}
