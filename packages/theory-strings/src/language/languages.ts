/** Between terms of sort RegLan and the regexes that the searches work on. */
import { Budget, LimitReached, postorder, type Term, type TermBank } from "@satura/kernel";
import type { Word } from "@satura/theory-sequences";
import * as C from "../regex/char-set.js";
import { Derivatives } from "../regex/derivatives.js";
import { bottomUp, type Regex } from "../regex/regex.js";
import { Explorer } from "../regex/search.js";
import { stringsOf, type Strings } from "./terms.js";

/** The steps that a comparison of two languages may take outside a search. */
const COMPARISON_EFFORT = 20_000_000;

/** Gives the strings in a regular expression their values, and its unknown parts their languages. */
export interface Valuation {
  word(term: Term): Word | undefined;
  unknown(term: Term): Regex | undefined;
}

const noRepresentatives = (): Term[] => [];

export class Languages {
  readonly regexes = new Derivatives();
  private readonly strings: Strings;
  private readonly explorer = new Explorer(this.regexes, new Budget());
  private readonly constants = new Map<Term, Regex | undefined>();
  private readonly terms = new Map<Regex, Term>();

  private readonly canonicalForms = new Map<Regex, Term>();

  constructor(bank: TermBank) {
    this.strings = stringsOf(bank);
  }

  /** The regex of a term that is written out in full. */
  constant(term: Term): Regex | undefined {
    const valuation = {
      word: (word: Term) => this.strings.lettersOf(word),
      unknown: () => undefined,
    };
    return this.convert(term, valuation, this.constants);
  }

  valueOf(term: Term, valuation: Valuation): Regex | undefined {
    return this.constant(term) ?? this.convert(term, valuation, new Map());
  }

  termOf(root: Regex): Term {
    const { strings, regexes } = this;
    const letter = (code: number): Term => strings.literal([code]);
    return bottomUp(
      root,
      this.terms,
      ({ parts }) => parts,
      (regex, termOf) => {
        const parts = regex.parts.map(termOf);
        const build = (): Term => {
          if (regex === regexes.all || regex === regexes.any)
            return strings.make(regex === regexes.all ? "re.all" : "re.allchar");
          switch (regex.kind) {
            case "none":
              return strings.make("re.none");
            case "epsilon":
              return strings.make("str.to_re", strings.literal([]));
            case "set":
              return strings.makeAll(
                "re.union",
                Array.from(C.rangesOf(regex.set), ([first, last]) =>
                  first === last
                    ? strings.make("str.to_re", letter(first))
                    : strings.make("re.range", letter(first), letter(last)),
                ),
              );
            case "concat":
              return strings.makeAll("re.++", parts);
            case "complement":
              return strings.makeAll("re.comp", parts);
            case "loop":
              return strings.loop(parts[0], regex.from, regex.to);
            default:
              return strings.makeAll(`re.${regex.kind}`, parts);
          }
        };
        const term = build();
        this.constants.set(term, regex);
        return term;
      },
    );
  }

  /** `undefined` if that is too hard to tell. */
  areEquivalent(left: Regex, right: Regex, explorer = this.explorer): boolean | undefined {
    if (left === right || left.nullable !== right.nullable) return left === right;
    const { regexes } = this;
    const without = (a: Regex, b: Regex): Regex => regexes.inter([a, regexes.complement(b)]);
    const difference = regexes.union([without(left, right), without(right, left)]);
    const distance = explorer.shortest(difference, COMPARISON_EFFORT);
    return distance === undefined ? undefined : distance === Infinity;
  }

  /** One term for each language: the first that it was met as. */
  canonical(regex: Regex): Term {
    const representatives = this.strings.bank.memo(noRepresentatives);
    let form = this.canonicalForms.get(regex);
    form ??= representatives.find((other) => {
      const verdict = this.areEquivalent(regex, this.constant(other) as Regex);
      if (verdict !== undefined) return verdict;
      throw new LimitReached("memout", "two regular expressions are too large to compare");
    });
    if (form === undefined) representatives.push((form = this.termOf(regex)));
    this.canonicalForms.set(regex, form);
    return form;
  }

  private convert(
    root: Term,
    valuation: Valuation,
    known: Map<Term, Regex | undefined>,
  ): Regex | undefined {
    const { strings } = this;
    postorder(
      root,
      (term) => known.has(term) || term.sort !== strings.regLan,
      (term) => {
        const isUnknown = strings.operatorOf(term) === "";
        known.set(term, isUnknown ? valuation.unknown(term) : this.apply(term, valuation, known));
      },
    );
    return known.get(root);
  }

  private apply(
    term: Term,
    valuation: Valuation,
    known: ReadonlyMap<Term, Regex | undefined>,
  ): Regex | undefined {
    const { strings, regexes } = this;
    const { operator } = term.symbol;
    if (operator === "str.to_re" || operator === "re.range") {
      const words = term.args.map((arg) => valuation.word(arg));
      if (!words.every((word) => word !== undefined)) return undefined;
      if (operator === "str.to_re") return regexes.word(words[0]);
      const isRange = words.every(({ length }) => length === 1);
      return isRange ? regexes.set(C.range(words[0][0], words[1][0])) : regexes.none;
    }
    const parts = term.args.map((arg) => known.get(arg));
    if (!parts.every((part) => part !== undefined)) return undefined;
    const counts = strings.countsOf(term);
    if (counts !== undefined) return regexes.loop(parts[0], ...counts);
    switch (operator) {
      case "re.++":
        return regexes.sequence(parts);
      case "re.union":
        return regexes.union(parts);
      case "re.inter":
        return regexes.inter(parts);
      case "re.diff":
        return regexes.inter([parts[0], regexes.complement(regexes.union(parts.slice(1)))]);
      case "re.comp":
        return regexes.complement(parts[0]);
      default:
        return operator === "re.all"
          ? regexes.all
          : operator === "re.allchar"
            ? regexes.any
            : regexes.none;
    }
  }
}

function create(bank: TermBank): Languages {
  return new Languages(bank);
}

/** A sweep of the bank starts a new one, so regexes from two calls must not be mixed across checks. */
export function languagesOf(bank: TermBank): Languages {
  return bank.cache(create);
}
