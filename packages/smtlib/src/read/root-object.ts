import type { Recursion, Term } from "@satura/kernel";
import { identifier } from "./meaning.js";
import type { TermReader } from "./terms.js";

/** Z3's `(root-obj p k)` binds `x` in `p` without declaring it. A plugin gets `x`, `p` and `k`. */
export function* readRootObject(reader: TermReader): Recursion<Term> {
  const { lexer, environment } = reader;
  const { start } = lexer;
  const name = lexer.take("symbol");
  const real = environment.vocabulary.sort(identifier("Real"), []);
  if (real === undefined) throw environment.unknown("symbol", name);
  const x = environment.bank.freshVariable(real);
  const args = [x, yield reader.termWith(["x"], [x]), yield reader.term()];
  lexer.take(")");
  lexer.blame = start;
  return environment.apply(identifier(name), args);
}
