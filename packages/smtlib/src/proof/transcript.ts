import type { Source } from "@satura/kernel/reader";
import { Lexer } from "../syntax/lexer.js";

/** One check in the output of a run. */
export interface RecordedCheck {
  /** None before a proof on its own. */
  readonly verdict: string | undefined;
  /** Placed at the proof that follows the verdict, if one does. */
  proof: Lexer | undefined;
}

/** Finds the verdicts and the proofs among a run's responses. */
export function readTranscript(source: Source): RecordedCheck[] {
  const checks: RecordedCheck[] = [];
  for (const lexer = new Lexer(source); !lexer.at("end"); lexer.advance()) {
    if (lexer.depth > 0) continue;
    if (lexer.at("symbol") && /^(?:sat|unsat|unknown)$/.test(lexer.text)) {
      checks.push({ verdict: lexer.text, proof: undefined });
    }
    const ahead = lexer.fork();
    if (ahead.accept("(") && ahead.acceptWord("proof") && ahead.at("keyword")) {
      if (checks.length === 0) checks.push({ verdict: undefined, proof: undefined });
      checks[checks.length - 1].proof ??= lexer.fork();
    }
  }
  return checks;
}
