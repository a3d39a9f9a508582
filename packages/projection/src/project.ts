/**
 * Model-based projection over all theories: a cube over the kept constants that holds in a model,
 * and implies that the other constants have values which make the formulas true. Definitions are
 * substituted, arrays and linear arithmetic have procedures of their own, and a constant that is
 * left takes its value in the model. Komuravelli, Gurfinkel and Chaki, "SMT-based model checking for
 * recursive programs", 2014.
 */
import type { Simplifier } from "@satura/ground";
import { InputError, subterms } from "@satura/kernel";
import type { Host, Model, Term, TermBank } from "@satura/kernel";
import { arithmeticOf, compareToZero, comparisonOf, isNumeric } from "@satura/numbers";
import { linearize, numberOf, operatorOf, PROJECTION, Q } from "@satura/numbers";
import type { Comparison, Rational } from "@satura/numbers";
import { conjunctsOf, definitionsIn, isFreeConstant, replacer } from "./substitution.js";
import { peelStores, resolveReads, type Locals } from "./arrays.js";
import { boundAt, type Cube } from "./cubes.js";
import { implicantOf } from "./implicant.js";
import { divisorOf, nameQuotients } from "./quotients.js";

export class Projector implements Locals {
  readonly bank: TermBank;

  constructor(
    private readonly host: Host,
    private readonly simplifier: Simplifier,
    private readonly model: Model,
    private readonly kept: ReadonlySet<Term>,
  ) {
    this.bank = host.bank;
  }

  readonly valueOf = (term: Term): Term => {
    const value = this.model.evaluate(term, this.host.budget);
    if (value !== undefined) return value;
    throw new InputError("a term to be projected has no value in the model", "unsupported");
  };

  readonly isLocal = (term: Term): boolean => isFreeConstant(term) && !this.kept.has(term);

  name(term: Term): Term {
    const constant = this.bank.freshConstant("cell", term.sort);
    this.model.set(constant.symbol, [], this.valueOf(term));
    return constant;
  }

  project(formulas: readonly Term[]): Cube {
    let literals = implicantOf(this.bank, formulas, this.valueOf);
    const isLinear = ({ sort }: Term): boolean => isNumeric(sort) || sort === this.bank.bool;
    if (![...subterms(literals)].every(isLinear)) {
      literals = this.substituted(peelStores(this.substituted(literals), this));
      literals = this.substituted(resolveReads(literals, this));
    }
    const { comparisons, others } = this.separate(this.fixed(literals));
    const forms = comparisons.flatMap(({ form }) => [...form.coefficients.keys()]);
    const unknowns = [...new Set(forms)].filter(this.isLocal);
    const linear = this.host.registry.service(PROJECTION);
    const projected = linear?.comparisons(this.host, comparisons, unknowns, this.numberAt);
    return this.tidy([...others, ...(projected?.literals ?? [])]);
  }

  private readonly numberAt = (term: Term): Rational => {
    const number = numberOf(this.valueOf(term));
    if (number !== undefined) return number;
    throw new InputError("a model with an irrational number cannot be projected", "unsupported");
  };

  /** The literals after putting in the definitions of locals that are among them. */
  substituted(given: readonly Term[]): Term[] {
    for (let literals = [...given]; ;) {
      const definitions = definitionsIn(literals, this.isLocal, this.host.registry);
      if (definitions.size === 0) return literals;
      literals = this.replaced(literals, definitions);
    }
  }

  private replaced(literals: readonly Term[], values: ReadonlyMap<Term, Term>): Term[] {
    const replace = replacer(this.bank, values);
    const formulas = literals.map((literal) => this.simplifier.term(replace(literal)));
    return implicantOf(this.bank, formulas, this.valueOf);
  }

  /** Gives its value to each local that stands where linear arithmetic does not reach. */
  private fixed(literals: readonly Term[]): readonly Term[] {
    const foreign: Term[] = [];
    const unknowns = new Set<Term>();
    for (const literal of literals) {
      const atom = literal.symbol.connective === "not" ? literal.args[0] : literal;
      const comparison = comparisonOf(atom);
      if (comparison === undefined) foreign.push(atom);
      for (const unknown of comparison?.form.coefficients.keys() ?? []) unknowns.add(unknown);
    }
    for (const unknown of unknowns) {
      if (divisorOf(unknown) === undefined) foreign.push(...unknown.args);
      else for (const part of linearize(unknown.args[0]).coefficients.keys()) unknowns.add(part);
    }
    const stuck = [...subterms(foreign)].filter(this.isLocal);
    if (stuck.length === 0) return literals;
    return this.replaced(literals, new Map(stuck.map((local) => [local, this.valueOf(local)])));
  }

  /** The comparisons, with a new local for each quotient that depends on locals. */
  private separate(literals: readonly Term[]): { comparisons: Comparison[]; others: Term[] } {
    const [comparisons, others]: [Comparison[], Term[]] = [[], []];
    for (const literal of literals) {
      const bound = boundAt(literal, this.numberAt);
      if (bound === undefined) others.push(literal);
      else comparisons.push(bound);
    }
    const hasLocal = (term: Term): boolean => [...subterms([term])].some(this.isLocal);
    nameQuotients(this.bank, comparisons, (division) => this.name(division), hasLocal);
    return { comparisons, others };
  }

  /** Splits equations, so that either half can go, and keeps the tightest bound on each sum. */
  private tidy(literals: readonly Term[]): Cube {
    const terms = arithmeticOf(this.bank);
    const result: Term[] = [];
    const tightest = new Map<Term, Comparison>();
    const simple = literals.map((literal) => this.simplifier.term(literal));
    for (const literal of conjunctsOf(simple, this.bank)) {
      const isCongruence =
        literal.symbol.connective === "=" && literal.args.some((arg) => operatorOf(arg) === "mod");
      const bound = isCongruence ? undefined : boundAt(literal, this.numberAt);
      if (bound === undefined) result.push(literal);
      for (const { form, relation } of bound === undefined ? [] : halvesOf(bound)) {
        form.scale(Q.div(1, form.content()));
        const key = terms.sum(form.clone().addConstant(Q.neg(form.constant)), terms.real);
        const rival = tightest.get(key);
        const order = rival === undefined ? 1 : Q.compare(form.constant, rival.form.constant);
        if (order > 0 || (order === 0 && relation === "<")) tightest.set(key, { form, relation });
      }
    }
    const bounds = [...tightest.values()].map((b) => compareToZero(terms, b.form, b.relation));
    return [...result, ...bounds];
  }
}

function halvesOf({ form, relation }: Comparison): Comparison[] {
  if (relation !== "=") return [{ form, relation }];
  return [form, form.clone().scale(-1)].map((half) => ({ form: half, relation: "<=" }));
}
