import type { TheoryWith } from "@satura/kernel";
import { arithmetic } from "@satura/theory-arithmetic";
import { MATCHED } from "@satura/theory-sequences";
import { builder, type StringTerms } from "./builder.js";
import { characters } from "./characters.js";
import { StringSolver } from "./ground/solver.js";
import { semantics } from "./language/evaluate.js";
import { rewriteString } from "./language/rewrite.js";
import { signature } from "./language/signature.js";
import { STRINGS, stringsOf } from "./language/terms.js";
import { AUTOMATON_RULES, StringChecker } from "./proof/checker.js";

export type { LanguageOperations, RegLan, Str, StringOperations, StringTerms } from "./builder.js";

/** SMT-LIB's Unicode strings and regular expressions, and Z3's characters. */
export function strings(): TheoryWith<StringTerms> {
  return {
    name: STRINGS,
    requires: [arithmetic(), characters()],
    builder,
    signature,
    ...semantics,
    simplify: (term, { bank }) => rewriteString(stringsOf(bank), term),
    groundSolver: (host) => new StringSolver(host),
    checkStep: (step, registry, budget) => new StringChecker(registry).check(step, budget),
    isMatchable: ({ operator }) => MATCHED.includes(operator),
    trustedRules: [...AUTOMATON_RULES, "word-equations"],
  };
}
