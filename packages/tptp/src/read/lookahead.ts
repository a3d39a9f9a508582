/**
 * An undeclared name is a function if it is a side of an equation, and otherwise a predicate. In
 * `(a) = b` and `$ite(p, a, b) = c`, that shows only after the name has been passed.
 */
import type { Budget } from "@satura/kernel";
import type { Lexer } from "../syntax/lexer.js";

export class Lookahead {
  /** Where each parenthesis that has been looked past closes, so that nesting costs no more. */
  private readonly closings = new Map<number, number>();

  constructor(
    private readonly lexer: Lexer,
    private readonly budget: Budget,
  ) {}

  atEquality(): boolean {
    return this.lexer.at("=") || this.lexer.at("!=");
  }

  /** Whether `=` or `!=` comes next, after at most `wrapping` closing parentheses. */
  equalityFollows(wrapping: number): boolean {
    const { lexer } = this;
    if (wrapping === 0 || !lexer.at(")")) return this.atEquality();
    const { start } = lexer;
    for (let left = wrapping; left > 0 && lexer.at(")"); left--) lexer.advance();
    const follows = this.atEquality();
    lexer.rewind(start);
    return follows;
  }

  /** The same, after the list of arguments that opens here. */
  equalityFollowsArguments(wrapping: number): boolean {
    const { lexer, closings } = this;
    const { start } = lexer;
    if (!lexer.at("(")) return false;
    if (!closings.has(start)) this.findClosings();
    lexer.rewind(closings.get(start) as number);
    const follows = this.equalityFollows(wrapping + 1);
    lexer.rewind(start);
    return follows;
  }

  /** Whether `-->` follows the brackets that open here. */
  atSequent(): boolean {
    const { lexer } = this;
    const { start } = lexer;
    let depth = 0;
    do {
      this.budget.spend(1);
      depth += Number(lexer.at("[")) - Number(lexer.at("]"));
      lexer.advance();
    } while (depth > 0 && !lexer.is("end"));
    const follows = lexer.at("-->");
    lexer.rewind(start);
    return follows;
  }

  private findClosings(): void {
    const { lexer, closings } = this;
    const open = [lexer.start];
    closings.clear();
    while (open.length > 0) {
      this.budget.spend(1);
      lexer.advance();
      if (lexer.at("(")) open.push(lexer.start);
      else if (lexer.at(")") || lexer.is("end")) closings.set(open.pop() as number, lexer.start);
    }
  }
}
