/**
 * Checks the steps of a theory of words. It assumes that the step's formula is false, adds what the
 * certificate shows, and looks for a contradiction. With the search it shares the construction of
 * terms and the evaluation of operators on values.
 */
import { Budget, type Registry, type Step, type Term } from "@satura/kernel";
import { LinearForm } from "@satura/numbers";
import type { Words } from "../words/words.js";
import { Assumptions } from "./assumptions.js";
import { atomsOf, keyOf, solvedForm } from "./equations.js";
import { instantiate, WORD_LAWS, type Constructors, type Laws } from "./laws.js";
import { respeller } from "./spelling.js";
import { lettersAt, readWalks, standsAt } from "./walks.js";
import { haveNoSolution } from "./word-equations.js";

export class WordChecker {
  protected readonly laws: Laws = WORD_LAWS;
  protected readonly constructors: Constructors | undefined;

  constructor(
    protected readonly words: Words,
    protected readonly registry: Registry,
  ) {}

  check({ rule, formula, certificate }: Step, budget = new Budget()): boolean | undefined {
    const respell = respeller(this.words);
    const claim = respell(formula);
    const given = new Assumptions(this.words, budget).with([claim, false]);
    return rule === "rewrite"
      ? this.checkRewrite(given, claim)
      : this.checkLemma(given, rule, certificate.map(respell));
  }

  protected checkLemma(
    given: Assumptions,
    rule: string,
    certificate: readonly Term[],
  ): boolean | undefined {
    const { bank } = this.words;
    if (rule === "equality" || rule === "excluded-middle") return given.isRefuted();
    if (certificate.length === 0) return false;
    const [first, second = first] = certificate;
    switch (rule) {
      case "definition":
        return this.breaksLaws(given, first, certificate.at(1));
      case "congruence":
        return (
          this.areCongruent(given, first, second) && this.refutes(given, bank.equal(first, second))
        );
      case "evaluation": {
        const value = this.evaluate(given, first);
        return value !== undefined && this.refutes(given, bank.equal(first, value));
      }
      case "alignment":
        return this.checkAlignment(given, certificate);
      case "counting":
        return this.checkCounting(given, first, second);
      case "word-equations": {
        const isGiven = (atom: Term): boolean =>
          atom.symbol.connective === "=" &&
          given.values.get(atom) === true &&
          atom.args[0].sort === first.args[0].sort;
        return (
          certificate.every(isGiven) &&
          this.words.isWordSort(first.args[0].sort) &&
          haveNoSolution(given, certificate)
        );
      }
      case "counts":
        return this.checkCounts(given, certificate);
      default:
        return false;
    }
  }

  protected checkRewrite(given: Assumptions, formula: Term): boolean | undefined {
    if (formula.symbol.connective !== "=") return false;
    return [formula.args, formula.args.toReversed()].some(([left, right]) =>
      this.rewrites(given, left, right),
    );
  }

  protected refutes(given: Assumptions, ...truths: Term[]): boolean {
    return given.with(...truths.map((truth) => [truth, true] as const)).isRefuted();
  }

  /** The instances of the laws about a term. */
  protected lawsOf(subject: Term, position: Term): Term[] {
    const { words } = this;
    const { connective } = subject.symbol;
    const isWordEquation = connective === "=" && words.isWordSort(subject.args[0].sort);
    const name =
      isWordEquation || connective === "ite" ? (connective as string) : words.operatorOf(subject);
    return (this.laws[name] ?? []).map((law) =>
      instantiate(words, law, subject, position, this.constructors),
    );
  }

  /** The value of an application whose arguments the assumptions fix. */
  protected evaluate(given: Assumptions, term: Term): Term | undefined {
    const { words, registry } = this;
    const args = term.args.map((arg) => given.find(arg));
    const theory = registry.theory(words.theory);
    const isValue = (arg: Term): boolean =>
      arg.symbol.kind === "value" ||
      (words.lettersOf(arg)?.length ?? 0) > 0 ||
      theory?.takesAsWritten?.(arg, words.bank) === true;
    return words.operatorOf(term) !== "" && args.every(isValue)
      ? theory?.evaluate?.(term, args, registry)
      : undefined;
  }

  private breaksLaws(given: Assumptions, subject: Term, position = this.words.int(0)): boolean {
    if (position.sort !== this.words.arithmetic.int) return false;
    const laws = this.lawsOf(subject, position).map(respeller(this.words));
    return laws.some((law) => this.refutes(given, law)) || this.refutes(given, ...laws);
  }

  private rewrites(given: Assumptions, left: Term, right: Term): boolean {
    const { words } = this;
    const [x, y] = left.args;
    const spell = (word: Term): string => `,${keyOf(atomsOf(given, word))},`;
    const operator = words.operatorOf(left);
    if (this.evaluate(given, left) === right) return true;
    if (operator === "concat") return spell(left) === spell(right);
    if (operator === "reverse") return words.operatorOf(x) === "reverse" && x.args[0] === right;
    if (operator === "contains" && right === words.bank.true && spell(x).includes(spell(y)))
      return true;
    const isEquation = left.symbol.connective === "=" && words.isWordSort(x.sort);
    if (isEquation && solvedForm(given, left, x) === solvedForm(given, right, x)) return true;
    return this.breaksLaws(given, left);
  }

  private areCongruent(given: Assumptions, first: Term, second: Term): boolean {
    const agree = (arg: Term, i: number): boolean =>
      given.find(arg) === given.find(second.args[i]) ||
      (arg.sort === this.words.arithmetic.int && given.equates(arg, second.args[i]));
    const isApplication = first.symbol === second.symbol && first.symbol.kind === "interpreted";
    return isApplication && first.args.length === second.args.length && first.args.every(agree);
  }

  /** One walk joins two letters that differ, or two elements, which are then equal. */
  private checkAlignment(given: Assumptions, certificate: readonly Term[]): boolean {
    const { words } = this;
    const read = readWalks(given, certificate);
    if (read?.walks.length !== 1) return false;
    const [{ start, end }] = read.walks;
    if (read.subjects.length !== 2) {
      const [here, there] = [start, end].map((place) => lettersAt(given, place));
      return (
        here !== undefined && there !== undefined && !here.some((letter) => there.includes(letter))
      );
    }
    const [left, right] = read.subjects;
    const isLetter =
      lettersAt(given, end)?.every((letter) => words.elementOf(letter) === right) === true;
    const isRead =
      left.sort === right.sort &&
      standsAt(given, left, start) &&
      (isLetter || standsAt(given, right, end));
    return isRead && this.refutes(given, words.bank.equal(left, right));
  }

  private checkCounting(given: Assumptions, equation: Term, element: Term): boolean {
    const { words } = this;
    const isWordEquation =
      equation.symbol.connective === "=" && words.isWordSort(equation.args[0].sort);
    if (!isWordEquation || given.values.get(equation) !== true || element.symbol.kind !== "value")
      return false;
    if (element.sort !== words.elementSort(equation.args[0].sort)) return false;
    const [left, right] = equation.args.map((side) =>
      (words.operatorOf(side) === "concat" ? side.args : [side]).reduce((sum, part) => {
        const own = words.lettersOf(part)?.filter((letter) => words.elementOf(letter) === element);
        return own ? sum.addConstant(own.length) : sum.add(words.apply("count", part, element));
      }, new LinearForm()),
    );
    return given.excludes([words.minus(left, right), words.minus(right, left)]);
  }

  /** Different letters take different places. */
  private checkCounts(given: Assumptions, counts: readonly Term[]): boolean {
    const { words } = this;
    const [word] = counts[0].args;
    const isCount = (count: Term): boolean =>
      words.operatorOf(count) === "count" &&
      count.args[0] === word &&
      count.args[1].symbol.kind === "value";
    if (!counts.every(isCount) || new Set(counts).size < counts.length) return false;
    return given.excludes([words.minus(words.length(word), words.plus(...counts))]);
  }
}
