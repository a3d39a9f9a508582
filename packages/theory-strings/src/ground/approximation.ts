/**
 * A regular language that holds every value of a class: its memberships, and what follows from the
 * languages of the strings that it is made of. Each occurrence of a string counts on its own, which
 * is what keeps the language regular.
 * Yu, Bultan, Cova and Ibarra, "Symbolic string verification: an automata-based approach", 2008.
 */
import { append, unwind, type Recursion, type Term } from "@satura/kernel";
import type { Situation } from "@satura/theory-sequences";
import * as C from "../regex/char-set.js";
import type { Regex } from "../regex/regex.js";
import { conjoin, type Membership } from "./memberships.js";
import type { Context } from "./context.js";

const ALPHABET_EFFORT = 20_000;
const REPLACEMENTS = ["replace", "replaceAll", "str.replace_re", "str.replace_re_all"];

export class Approximation {
  /** The terms whose shape has told something, each after those that it rests on. */
  readonly order: Term[] = [];
  private readonly languages = new Map<Term, Membership>();
  private readonly sources = new Map<Term, readonly Membership[]>();
  private readonly extracts = new Map<Term, Term[]>();

  constructor(
    private readonly context: Context,
    private readonly situation: Situation,
    private readonly stated: ReadonlyMap<Term, readonly Membership[]>,
  ) {
    for (const term of situation.terms) {
      if (context.strings.operatorOf(term) === "extract")
        append(this.extracts, situation.classes.find(term.args[0]), term);
    }
  }

  /** The memberships of a class's root, stated and derived. */
  of(root: Term): readonly Membership[] {
    unwind(this.visit(root));
    return this.sources.get(root) ?? [];
  }

  private *visit(term: Term): Recursion<Membership> {
    const { strings } = this.context;
    const { languages } = this;
    const { classes } = this.situation;
    const { regexes } = this.context.explorer;
    const root = classes.find(term);
    if (!languages.has(root)) {
      const letters = strings.lettersOf(root);
      const literal = letters && { word: root, regex: regexes.word(letters), reasons: [] };
      const sources = [...(literal ? [literal] : []), ...(this.stated.get(root) ?? [])];
      // A cycle that leads back here finds what is stated.
      languages.set(root, literal ?? conjoin(this.context, root, sources));
      const derived: Membership[] = [];
      for (const member of classes.members(root)) {
        derived.push(yield this.fromArguments(member));
        if (derived[derived.length - 1].regex !== regexes.all) this.order.push(member);
      }
      for (const extract of this.extracts.get(root) ?? [])
        derived.push(yield this.fromExtract(extract));
      for (const { word, regex, reasons } of derived) {
        if (regex !== regexes.all)
          sources.push({
            word: root,
            regex,
            reasons: [...reasons, ...classes.explain(word, root)],
          });
      }
      languages.set(root, literal ?? conjoin(this.context, root, sources));
      this.sources.set(root, sources);
    }
    const { regex, reasons } = languages.get(root) as Membership;
    return {
      word: term,
      regex,
      reasons: regex === regexes.all ? [] : [...reasons, ...classes.explain(term, root)],
    };
  }

  private *fromArguments(word: Term): Recursion<Membership> {
    const { strings, explorer } = this.context;
    const { regexes } = explorer;
    const operator = strings.operatorOf(word);
    const parts: Membership[] = [];
    const isKnown =
      operator === "concat" || operator === "extract" || REPLACEMENTS.includes(operator);
    for (const arg of isKnown ? word.args : [])
      if (arg.sort === word.sort) parts.push(yield this.visit(arg));
    const reasons = [...new Set(parts.flatMap((part) => part.reasons))];
    const languages = parts.map(({ regex }) => regex);
    if (!isKnown || operator === "concat")
      return { word, regex: isKnown ? regexes.sequence(languages) : regexes.all, reasons };
    let kept = explorer.alphabet(languages[0], ALPHABET_EFFORT);
    if (
      operator === "replaceAll" &&
      languages[1].set[1] === languages[1].set[0] + 1 &&
      languages[1].set.length === 2
    ) {
      kept = C.subtract(kept, languages[1].set);
    }
    const pieces: Regex[] = [regexes.set(kept), ...languages.slice(1).slice(-1)];
    const regex = pieces.includes(regexes.any)
      ? regexes.all
      : regexes.loop(regexes.union(pieces), 0, Infinity);
    return { word, regex, reasons };
  }

  private *fromExtract(extract: Term): Recursion<Membership> {
    const { regexes } = this.context.explorer;
    const [word, start] = extract.args;
    const { regex, reasons } = yield this.visit(extract);
    if (!regex.nullable) this.order.push(extract);
    const prefix = start === this.context.strings.int(0) ? regexes.epsilon : regexes.all;
    return {
      word,
      regex: regex.nullable ? regexes.all : regexes.sequence([prefix, regex, regexes.all]),
      reasons,
    };
  }
}
