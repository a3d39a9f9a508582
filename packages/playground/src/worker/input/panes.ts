/** Makes one input of the two panes, and traces each of its faults back to a pane. */
import { finish, isInputError, type Theory } from "@satura/kernel";
import { Source, type Diagnostic } from "@satura/kernel/reader";
import { undecided } from "@satura/kernel/query";
import { Lexer } from "@satura/smtlib";
import { defineTheory, detectLanguage, Session, type SessionOptions } from "satura";
import type { Notice, Work } from "../../protocol.js";

export const OWN_THEORY = "own";

type Position = Pick<Notice, "line" | "column">;

/** The reader meets a missing `)` only later, having taken the next commands for arguments. */
function unclosedCommand(text: string, where: Notice["where"]): Notice | undefined {
  const source = new Source(where, text);
  const lexer = new Lexer(source);
  let start = 0;
  for (; !lexer.at("end"); lexer.advance()) {
    // An open string or name swallows parentheses, and the reader's own message is better.
    if (lexer.at("invalid")) return undefined;
    if (lexer.depth === 0) start = lexer.start;
  }
  if (lexer.depth === 0) return undefined;
  const message = 'this command is never closed: a ")" is missing';
  return { severity: "error", where, ...source.position(start), message };
}

function isBefore(a: Position, b: Position): boolean {
  return a.line < b.line || (a.line === b.line && a.column < b.column);
}

function inAxioms(message: string, { line, column }: Position = { line: 1, column: 1 }): Notice {
  return { severity: "error", where: "axioms", line, column, message };
}

/** A query for what the answer does not have, such as a model after `unsat`, harms nothing. */
export function isIdleQuery({ message }: Pick<Notice, "message">): boolean {
  return /^(?:there (?:is|are) no |no finite model)/.test(message);
}

export class Panes {
  readonly language;
  /** What the solver reads. Axioms in TPTP stand before the problem. */
  readonly text: string;
  readonly plugins: Theory[] = [];
  /** If there is one, the problem must not be solved without the axioms. */
  readonly faultInAxioms: Notice | undefined;
  private readonly linesOfAxioms: number = 0;
  private readonly unclosed: Notice | undefined;

  constructor(
    { problem, axioms }: Work,
    private readonly theories: readonly Theory[],
  ) {
    const hasAxioms = !axioms.split("\n").every((line) => /^\s*(?:[;%]|$)/.test(line));
    this.language = detectLanguage(hasAxioms && problem.trim() === "" ? axioms : problem);
    this.text = problem;
    if (this.language === "smt2") this.unclosed = unclosedCommand(problem, "problem");
    if (!hasAxioms) return;
    if (detectLanguage(axioms) !== this.language) {
      const [theirs, ours] = this.language === "tptp" ? ["SMT-LIB", "TPTP"] : ["TPTP", "SMT-LIB"];
      this.faultInAxioms = inAxioms(
        `a problem in ${ours} cannot use axioms in ${theirs}; write both in one language, or clear this pane`,
      );
    } else if (this.language === "smt2") {
      this.faultInAxioms = unclosedCommand(axioms, "axioms") ?? this.define(axioms);
    } else {
      this.faultInAxioms = this.readAlone(axioms);
      this.text = `${axioms}\n${problem}`;
      this.linesOfAxioms = axioms.split("\n").length;
    }
  }

  noticeOf(severity: Notice["severity"], fault: Diagnostic): Notice {
    const { unclosed, linesOfAxioms } = this;
    const { line, column, message } = fault;
    if (unclosed !== undefined && !isBefore(fault, unclosed)) return unclosed;
    return line > linesOfAxioms
      ? { severity, where: "problem", line: line - linesOfAxioms, column, message }
      : { severity, where: "axioms", line, column, message };
  }

  private session(options: Partial<SessionOptions>): Session {
    return new Session({ theories: this.theories, onOutput: () => undefined, ...options });
  }

  private define(smtlib: string): Notice | undefined {
    try {
      this.plugins.push(defineTheory({ name: OWN_THEORY, smtlib }));
      this.session({ plugins: this.plugins });
      return undefined;
    } catch (error) {
      if (!isInputError(error)) throw error;
      const [, line = 1, column = 1, message = error.message] =
        /line (\d+) column (\d+): (.*)/s.exec(error.message) ?? [];
      return inAxioms(message, { line: Number(line), column: Number(column) });
    }
  }

  private readAlone(tptp: string): Notice | undefined {
    let notice: Notice | undefined;
    const session = this.session({
      supervise: () => undecided("only read"),
      onFault: (fault) => (notice ??= inAxioms(fault.message, fault)),
    });
    finish(session.run(tptp, "tptp"));
    return notice;
  }
}
