/** The part of `solver.terms` that needs no theory. */
import type { Bool, Declared, Expression, Operand, SortOf, SortType, Term } from "@satura/kernel";
import { InputError, type TermContext } from "@satura/kernel";

type Formula = Expression<Bool>;
type Sorts<D extends readonly SortType[]> = { readonly [K in keyof D]: SortOf<D[K]> };
type Expressions<D extends readonly SortType[]> = { [K in keyof D]: Expression<D[K]> };
type Operands<D extends readonly SortType[]> = { [K in keyof D]: Operand<D[K]> };
type Quantifier = <const D extends readonly SortType[]>(
  sorts: Sorts<D>,
  body: (...variables: Expressions<D>) => Operand<Bool>,
) => Formula;

export interface CoreTerms {
  readonly Bool: SortOf<Bool>;
  declareSort<Name extends string>(name: Name): SortOf<Declared<Name>>;
  /** Each call declares a new symbol, whatever its name. */
  constant<S extends SortType>(name: string, sort: SortOf<S>): Expression<S>;
  declareFunction<const D extends readonly SortType[], S extends SortType>(
    name: string,
    domain: Sorts<D>,
    range: SortOf<S>,
  ): (...args: Operands<D>) => Expression<S>;
  /** A JavaScript value as a term. */
  literal<S extends SortType>(value: NoInfer<S>["literal"], sort: SortOf<S>): Expression<S>;
  not(formula: Operand<Bool>): Formula;
  and(...formulas: Operand<Bool>[]): Formula;
  or(...formulas: Operand<Bool>[]): Formula;
  implies(premise: Operand<Bool>, conclusion: Operand<Bool>): Formula;
  eq<S extends SortType>(left: Expression<S>, right: Operand<NoInfer<S>>): Formula;
  distinct<S extends SortType>(...terms: Expression<S>[]): Formula;
  ite<S extends SortType>(
    condition: Operand<Bool>,
    then: Expression<S>,
    otherwise: Operand<NoInfer<S>>,
  ): Expression<S>;
  readonly forall: Quantifier;
  readonly exists: Quantifier;
  /** A sort of a plugin that has no typed constructors, such as one from `defineTheory`. */
  sortNamed<Name extends string>(name: Name): SortOf<Declared<Name>>;
  /** A symbol of such a plugin. Its arguments are checked when it is called. */
  functionNamed<S extends SortType>(
    name: string,
    range: SortOf<S>,
  ): (...args: Term[]) => Expression<S>;
}

export function coreTerms(context: TermContext): CoreTerms {
  const { bank } = context;
  const typed = <S extends SortType>(term: Term): Expression<S> => term as Expression<S>;
  const formula = (operand: unknown): Term => context.operand(operand, bank.bool);
  const quantifier =
    (kind: "forall" | "exists"): Quantifier =>
    (sorts, body) => {
      const variables = sorts.map((sort) => bank.freshVariable(context.own(sort)));
      const matrix = (body as (...bound: Term[]) => unknown)(...variables);
      return typed(bank.quantifier(kind, variables, formula(matrix)));
    };

  return {
    Bool: bank.bool as SortOf<Bool>,
    declareSort: (name) => bank.declareSort(name) as SortOf<Declared<typeof name>>,
    constant: (name, sort) => typed(bank.apply(bank.declare(name, [], context.own(sort)))),
    declareFunction(name, domain, range) {
      const symbol = bank.declare(
        name,
        domain.map((sort) => context.own(sort)),
        context.own(range),
      );
      return (...args) => {
        if (args.length !== domain.length) {
          throw new InputError(
            `${name} takes ${domain.length} arguments, but is given ${args.length}`,
          );
        }
        return typed(
          bank.apply(
            symbol,
            args.map((arg, i) => context.operand(arg, domain[i])),
          ),
        );
      };
    },
    literal: (value, sort) => typed(context.operand(value, context.own(sort))),
    not: (operand) => typed(bank.not(formula(operand))),
    and: (...operands) => typed(bank.and(operands.map(formula))),
    or: (...operands) => typed(bank.or(operands.map(formula))),
    implies: (premise, conclusion) => typed(bank.implies(formula(premise), formula(conclusion))),
    eq: (left, right) => typed(bank.equal(...(context.alike([left, right]) as [Term, Term]))),
    distinct: (...terms) => typed(bank.distinct(context.alike(terms))),
    ite: (condition, ...branches) =>
      typed(bank.ite(formula(condition), ...(context.alike(branches) as [Term, Term]))),
    forall: quantifier("forall"),
    exists: quantifier("exists"),
    sortNamed: (name) => context.sort(name),
    functionNamed:
      (name, range) =>
      (...args) =>
        typed(context.operand(context.apply(name, args), range)),
  };
}
