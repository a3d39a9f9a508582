/**
 * Ground linear arithmetic as one theory among those that are saturated. Its operators are free
 * symbols there. Each term model is then held to their meaning: a contradiction comes back as a
 * lemma, and so does a choice that the model has yet to make. What passes has a solution in which
 * different elements are different numbers, which is all that the other theories rely on.
 * Hillenbrand's thesis, 2008, chapter 4; Nelson and Oppen, 1979.
 */
import { derive, isGround, Random } from "@satura/kernel";
import type { Budget, PlainClause, Reduction, ReductionContext, Term } from "@satura/kernel";
import { constantsOf, type SaturatedSet } from "@satura/kernel/calculus";
import {
  arithmeticOf,
  comparisonOf,
  isInt,
  isLinearOperation,
  isNumeric,
  LinearForm,
} from "@satura/numbers";
import { numberOf, operatorOf, Q, THEORY } from "@satura/numbers";
import type { Comparison, Rational } from "@satura/numbers";
import { Elimination, type Constraint, type Obstruction } from "./elimination.js";

/** Small values are tried first, and large ones seldom coincide by chance. */
const SPREADS = [8, 64, 4096, 2 ** 20];

/** A comparison that holds in the term model, and the literal that says so. */
interface Fact extends Comparison {
  readonly literal: Term;
}

function isOrdering(term: Term): boolean {
  return operatorOf(term) === "<" || operatorOf(term) === "<=";
}

function isOffset({ args, symbol }: Term): boolean {
  const moved = args.flatMap((arg, i) => (numberOf(arg) === undefined ? i : []));
  return symbol.operator === "+"
    ? moved.length < 2
    : symbol.operator === "-" && args.length > 1 && moved.every((i) => i === 0);
}

/** Whether the arithmetic among `terms` is ground and linear, and more than integer offsets. */
export function needsElimination(terms: Iterable<Term>): boolean {
  const operations = [...terms].filter((term) => operatorOf(term) !== undefined);
  return (
    operations.every((term) => isGround(term) && (isOrdering(term) || isLinearOperation(term))) &&
    !operations.every(isOffset)
  );
}

class LinearArithmetic implements Reduction {
  readonly isSecondToSolver = true;
  private readonly random = new Random(1);
  /** The number of each element in the last term model. */
  private numbers = new Map<Term, Rational>();

  constructor(private readonly context: ReductionContext) {}

  readonly interpretsSort = isNumeric;

  readonly interprets: Reduction["interprets"] = ({ theory }) => theory === THEORY;

  readonly values = (elements: readonly Term[]): Term[] =>
    elements.map((element) =>
      arithmeticOf(this.context.bank).numeral(this.numbers.get(element) as Rational, element.sort),
    );

  readonly review = (saturated: SaturatedSet): PlainClause[] => {
    const { facts, constants, members } = this.read(saturated);
    const unknowns = constants.filter((constant) => numberOf(constant) === undefined);
    const index = new Map(unknowns.map((unknown, i) => [unknown, i]));
    const constraints = facts.map(({ form, relation }) => ({
      form: mapForm(form, (unknown) => index.get(unknown) as number),
      relation,
    }));
    const system = new Elimination(
      constraints,
      unknowns.map(({ sort }) => isInt(sort)),
      this.context.budget,
    );
    const obstruction = system.run();
    if (obstruction !== undefined) return this.remove(obstruction, facts, unknowns);
    let lemmas = (): PlainClause[] => [];
    for (const spread of SPREADS) {
      const values = system.solution(this.random, spread);
      if (!Array.isArray(values)) {
        if (spread === SPREADS[0]) lemmas = () => this.remove(values, facts, unknowns);
        continue;
      }
      const valueOf = (member: Term): Rational =>
        numberOf(member) ?? values[index.get(member) as number];
      this.numbers = new Map([...members].map(([element, member]) => [element, valueOf(member)]));
      const pairs = this.coincidences([...members.values()], valueOf);
      if (pairs.length === 0) return [];
      lemmas = () => pairs.flatMap(([a, b]) => this.trichotomy(a, b));
    }
    return lemmas();
  };

  /** The facts of a term model, the constants of the problem, and one of those for each element. */
  private read({ problem, normalForm }: SaturatedSet): {
    facts: Fact[];
    constants: Term[];
    members: Map<Term, Term>;
  } {
    const { bank } = this.context;
    const facts: Fact[] = [];
    const state = (atom: Term, isTrue = true): void => {
      const { form, relation } = comparisonOf(atom) as Comparison;
      const isStrict = relation !== "=" && isTrue === (relation === "<");
      const tightens = isStrict && isInt(atom.args[0].sort);
      facts.push({
        form: form.scale(isTrue ? 1 : -1).addConstant(tightens ? 1 : 0),
        relation: relation === "=" ? "=" : isStrict && !tightens ? "<" : "<=",
        literal: isTrue ? atom : bank.not(atom),
      });
    };
    for (const { term, name } of problem.definitions) {
      if (isOrdering(term)) state(term, normalForm(name) === bank.true);
      else if (isLinearOperation(term)) state(bank.equal(term, name));
    }
    const constants = [...constantsOf(problem)].filter(({ sort }) => isNumeric(sort));
    const members = new Map<Term, Term>();
    for (const constant of constants) {
      const member = members.get(normalForm(constant));
      if (member === undefined) members.set(normalForm(constant), constant);
      else state(bank.equal(constant, member));
    }
    return { facts, constants, members };
  }

  private coincidences(
    members: readonly Term[],
    valueOf: (member: Term) => Rational,
  ): [Term, Term][] {
    const holders = new Map<Term, Term>();
    return members.flatMap((member): [Term, Term][] => {
      const value = arithmeticOf(this.context.bank).numeral(valueOf(member), member.sort);
      const holder = holders.get(value);
      holders.set(value, member);
      return holder === undefined ? [] : [[holder, member]];
    });
  }

  private trichotomy(a: Term, b: Term): PlainClause[] {
    const { bank } = this.context;
    const terms = arithmeticOf(bank);
    return this.lemma([bank.equal(a, b), terms.lt(a, b), terms.lt(b, a)], "trichotomy");
  }

  private remove(
    obstruction: Obstruction,
    facts: readonly Fact[],
    unknowns: readonly Term[],
  ): PlainClause[] {
    const { bank } = this.context;
    const terms = arithmeticOf(bank);
    if (obstruction.kind === "split") {
      const atom = terms.sum(
        mapForm(obstruction.form, (i) => unknowns[i]),
        terms.int,
      );
      return this.lemma(
        [terms.le(atom, terms.numeral(0)), terms.le(terms.numeral(1), atom)],
        "trichotomy",
      );
    }
    const used = [...obstruction.multiples.coefficients].map(([i, multiple]) => ({
      ...facts[i],
      multiple,
    }));
    const certificate = used.flatMap(({ form, multiple }) => [
      terms.sum(form, terms.real),
      terms.numeral(multiple, terms.real),
    ]);
    return this.lemma(
      used.map(({ literal }) => bank.negate(literal)),
      "farkas",
      certificate,
    );
  }

  private lemma(
    literals: readonly Term[],
    rule: string,
    certificate?: readonly Term[],
  ): PlainClause[] {
    const { context } = this;
    return context.clausify(derive(context.bank.or(literals), rule, [], THEORY, certificate));
  }
}

function mapForm<From, To>(form: LinearForm<From>, image: (unknown: From) => To): LinearForm<To> {
  const result = new LinearForm<To>(form.constant);
  for (const [unknown, c] of form.coefficients) result.add(image(unknown), c);
  return result;
}

/** Whether comparisons contradict each other. Over the integers it may fail to tell. */
export function isInfeasible(comparisons: readonly Comparison[], budget: Budget): boolean {
  const unknowns = [...new Set(comparisons.flatMap(({ form }) => [...form.coefficients.keys()]))];
  const constraints = comparisons.map(({ form, relation }): Constraint => {
    const numbered = mapForm(form, (unknown) => unknowns.indexOf(unknown));
    const isWhole =
      !form.isConstant && [...form.coefficients.keys()].every(({ sort }) => isInt(sort));
    if (!isWhole || relation === "=") return { form: numbered, relation };
    const { constant } = numbered.scale(Q.div(1, numbered.content()));
    numbered.constant = relation === "<" ? Q.add(Q.floor(constant), 1) : Q.ceil(constant);
    return { form: numbered, relation: "<=" };
  });
  return (
    new Elimination(
      constraints,
      unknowns.map(() => false),
      budget,
    ).run() !== undefined
  );
}

export function linearArithmetic(context: ReductionContext): Reduction[] {
  return needsElimination(context.terms) ? [new LinearArithmetic(context)] : [];
}
