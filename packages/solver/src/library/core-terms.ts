/** The part of `solver.terms` that needs no theory. */
import type { Bool, Declared, Expression, Operand, SortOf, SortType } from "@satura/kernel";
import { assertion, expected, expectList, expectName, InputError } from "@satura/kernel";
import { strict, subterms } from "@satura/kernel";
import type { FunctionSymbol, Sort, Term, TermContext } from "@satura/kernel";
import { printable, requireArity } from "@satura/kernel/internal";

type Formula = Expression<Bool>;
type Sorts<D extends readonly SortType[]> = { readonly [K in keyof D]: SortOf<D[K]> };
type Expressions<D extends readonly SortType[]> = { [K in keyof D]: Expression<D[K]> };
type Operands<D extends readonly SortType[]> = { [K in keyof D]: Operand<D[K]> };
type Alike<S extends SortType> = Expression<S> | NoInfer<S>["literal"];

/** Each pattern is a term, or an array of terms that must all match. */
type Quantifier = <const D extends readonly SortType[]>(
  sorts: Sorts<D>,
  body: (...variables: Expressions<D>) => Operand<Bool>,
  patterns?: (...variables: Expressions<D>) => readonly (Term | readonly Term[])[],
) => Formula;

export interface DeclaredFunction<D extends readonly SortType[], S extends SortType> {
  (...args: Operands<D>): Expression<S>;
  readonly symbol: FunctionSymbol;
  readonly "~type"?: [D, S];
}

export interface CoreTerms {
  readonly Bool: SortOf<Bool>;
  declareSort<Name extends string>(name: Name): SortOf<Declared<Name>>;
  /** Each call declares a new symbol, whatever its name. */
  constant<S extends SortType>(name: string, sort: SortOf<S>): Expression<S>;
  declareFunction<const D extends readonly SortType[], S extends SortType>(
    name: string,
    domain: Sorts<D>,
    range: SortOf<S>,
  ): DeclaredFunction<D, S>;
  /** Gives a declared function a body, which may call it and others. It holds in every scope. */
  define<D extends readonly SortType[], S extends SortType>(
    declared: DeclaredFunction<D, S>,
    body: (...parameters: Expressions<D>) => Operand<NoInfer<S>>,
  ): void;
  /** A JavaScript value as a term. */
  literal<S extends SortType>(value: NoInfer<S>["literal"], sort: SortOf<S>): Expression<S>;
  not(formula: Operand<Bool>): Formula;
  and(...formulas: Operand<Bool>[]): Formula;
  or(...formulas: Operand<Bool>[]): Formula;
  /** Whether an odd number of the formulas hold. */
  xor(...formulas: Operand<Bool>[]): Formula;
  iff(left: Operand<Bool>, right: Operand<Bool>): Formula;
  /** The last formula follows from all the others. */
  implies(premise: Operand<Bool>, ...rest: [Operand<Bool>, ...Operand<Bool>[]]): Formula;
  eq<S extends SortType>(first: Alike<S>, second: Alike<S>, ...rest: Alike<S>[]): Formula;
  distinct<S extends SortType>(...operands: Alike<S>[]): Formula;
  ite<S extends SortType>(
    condition: Operand<Bool>,
    then: Expression<S>,
    otherwise: Operand<NoInfer<S>>,
  ): Expression<S>;
  ite<S extends SortType>(
    condition: Operand<Bool>,
    then: NoInfer<S>["literal"],
    otherwise: Expression<S>,
  ): Expression<S>;
  ite(condition: Operand<Bool>, then: boolean, otherwise: boolean): Formula;
  readonly forall: Quantifier;
  readonly exists: Quantifier;
  /** A sort of a plugin that has no typed constructors, with its indices and parameters. */
  sortNamed<Name extends string>(
    name: Name,
    ...parameters: (number | Sort)[]
  ): SortOf<Declared<Name>>;
  /** A symbol of such a plugin. Its arguments are checked when it is called. */
  functionNamed<S extends SortType>(
    name: string,
    range: SortOf<S>,
    indices?: readonly number[],
  ): (...args: Term[]) => Expression<S>;
}

type Binding<T> = (...variables: Term[]) => T;

function expectFunction<T>(given: T): T {
  if (typeof given === "function") return given;
  throw expected("a function", given);
}

function atLeastTwo<T>(operands: readonly T[]): readonly T[] {
  if (operands.length >= 2) return operands;
  throw new InputError(`expected at least 2 arguments, but got ${operands.length}`);
}

function declarations(context: TermContext): object {
  const { bank, definitions } = context;
  const sorts = (list: readonly Sort[]): Sort[] =>
    expectList("sorts", list).map((sort) => context.own(sort));
  return {
    Bool: bank.bool,
    declareSort: (name: string): Sort => bank.declareSort(expectName(name)),
    constant: (name: string, sort: Sort): Term =>
      bank.apply(bank.declare(expectName(name), [], context.own(sort))),
    declareFunction(name: string, domain: readonly Sort[], range: Sort): unknown {
      const symbol = bank.declare(expectName(name), sorts(domain), context.own(range));
      const apply = (...args: unknown[]): Term => {
        requireArity(name, symbol.domain.length, args.length);
        const actual = args.map((arg, i) => context.operand(arg, symbol.domain[i]));
        return bank.apply(symbol, actual);
      };
      return printable(Object.assign(apply, { symbol }), () => name);
    },
    define(
      declared: { readonly symbol?: FunctionSymbol } | undefined,
      body: Binding<unknown>,
    ): void {
      const symbol = declared?.symbol;
      if (symbol?.kind !== "free") throw expected("a declared function", declared);
      if (definitions.has(symbol)) throw new InputError(`${symbol.name} is already defined`);
      const range = context.own(symbol.range);
      const parameters = symbol.domain.map((sort) => bank.freshVariable(sort));
      const value = expectFunction(body)(...parameters);
      const call = bank.apply(symbol, parameters);
      const equation = bank.equal(call, context.operand(value, range));
      const axiom = bank.quantifier("forall", parameters, equation, [[call]]);
      definitions.set(symbol, assertion(axiom, "axiom", symbol.name));
    },
    literal: (value: unknown, sort: Sort): Term => context.operand(value, context.own(sort)),
    sortNamed(...[name, ...parameters]: [string, ...(number | Sort)[]]): Sort {
      const indices = parameters.filter((parameter) => typeof parameter === "number");
      const args = parameters.filter((parameter) => typeof parameter !== "number");
      return context.sort(name, args, indices);
    },
    functionNamed(name: string, range: Sort, indices?: readonly number[]): Binding<Term> {
      const fixed = expectList("indices", indices ?? []);
      context.own(range);
      return (...args) => context.operand(context.apply(name, args, fixed), range);
    },
  };
}

function connectives(context: TermContext): object {
  const { bank } = context;
  const formula = (operand: unknown): Term => context.operand(operand, bank.bool);
  const quantifier =
    (kind: "forall" | "exists") =>
    (sorts: readonly Sort[], body: Binding<unknown>, patterns?: Binding<unknown[]>): Term => {
      const variables = expectList("sorts", sorts).map((sort) =>
        bank.freshVariable(context.own(sort)),
      );
      const make = expectFunction(body);
      if (make.length > variables.length) {
        throw new InputError(`the body takes ${make.length} variables, which need a sort each`);
      }
      const given = expectFunction(patterns ?? (() => []));
      const triggers = expectList("patterns", given(...variables)).map((pattern) => {
        const parts = [pattern].flat().map((part) => context.operand(part));
        const mentioned = subterms(parts);
        if (variables.every((variable) => mentioned.has(variable))) return parts;
        throw new InputError("each pattern must mention every variable");
      });
      return bank.quantifier(kind, variables, formula(make(...variables)), triggers);
    };
  return {
    not: (operand: unknown): Term => bank.not(formula(operand)),
    and: (...operands: unknown[]): Term => bank.and(operands.map(formula)),
    or: (...operands: unknown[]): Term => bank.or(operands.map(formula)),
    xor: (...operands: unknown[]): Term =>
      operands.length === 0
        ? bank.false
        : operands.map(formula).reduce((left, right) => bank.not(bank.equal(left, right))),
    iff: (left: unknown, right: unknown): Term => bank.equal(formula(left), formula(right)),
    implies(...operands: unknown[]): Term {
      const formulas = atLeastTwo(operands).map(formula);
      return bank.or(formulas.map((part, i) => (i < formulas.length - 1 ? bank.not(part) : part)));
    },
    eq(...operands: unknown[]): Term {
      const sides = context.alike(atLeastTwo(operands));
      return bank.and(sides.slice(1).map((side, i) => bank.equal(sides[i], side)));
    },
    distinct: (...operands: unknown[]): Term => bank.distinct(context.alike(operands)),
    ite: (condition: unknown, then: unknown, otherwise: unknown): Term =>
      bank.ite(formula(condition), ...(context.alike([then, otherwise]) as [Term, Term])),
    forall: quantifier("forall"),
    exists: quantifier("exists"),
  };
}

export function coreTerms(context: TermContext): CoreTerms {
  return strict({ ...declarations(context), ...connectives(context) }) as CoreTerms;
}
