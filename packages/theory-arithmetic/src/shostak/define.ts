/**
 * A whole plugin from a canonizer and a solver. Its sort has the canonical terms over infinitely
 * many generators for its values, so that evaluating is canonizing.
 */
import { applyChecked, expectName, expectRecord, InputError, showTerm } from "@satura/kernel";
import { strict, subterms } from "@satura/kernel";
import type { Builder, Expression, FunctionSymbol, Sort, SortOf, SortType } from "@satura/kernel";
import type { Term, TermBank, TheoryWith } from "@satura/kernel";
import { linearEquations } from "./linear-arithmetic.js";
import { shostakMethod } from "./method.js";
import { shostakReduction } from "./reduction.js";
import type { Equation, ShostakTheory } from "./theory.js";

/** Reads and builds the terms of one theory. */
export interface ShostakTerms<Operator extends string = string> {
  /** Whether that operator is the head of `term`. Any other head makes it an unknown. */
  readonly is: (term: Term, operator: Operator) => boolean;
  readonly apply: (operator: Operator, ...args: Term[]) => Term;
}

export interface ShostakDefinition<Name extends string, Operator extends string> {
  readonly name: string;
  /** The name of its one sort. */
  readonly sort: Name;
  /** The number of arguments of each operator. */
  readonly operators: Readonly<Record<Operator, number>>;
  /** The one term that stands for all that equal `term`, whose arguments are canonical. */
  canonize(term: Term, terms: ShostakTerms<Operator>): Term;
  /**
   * Equations, each with an unknown on the left that its right side lacks, which together say that
   * two different canonical terms are equal; `undefined` if they cannot be. Where there is a choice,
   * it should solve for `preferred`.
   */
  solve(
    left: Term,
    right: Term,
    terms: ShostakTerms<Operator> & { readonly preferred?: Term },
  ): readonly Equation[] | undefined;
}

type Own<Name extends string> = SortType<Name, string, never>;

/** What the plugin adds to `solver.terms`. */
export type ShostakConstructors<Name extends string, Operator extends string> = Record<
  Name,
  SortOf<Own<Name>>
> &
  Record<Operator, (...args: Expression<Own<Name>>[]) => Expression<Own<Name>>>;

type Definition = ShostakDefinition<string, string>;

function validate(definition: Definition): void {
  expectName(definition.name);
  expectName(definition.sort);
  expectRecord("the number of arguments of each operator", definition.operators);
  for (const [operator, arity] of Object.entries(definition.operators)) {
    if (!Number.isSafeInteger(arity) || arity < 0)
      throw new InputError(`${operator} needs a whole number of arguments`);
  }
  if (typeof definition.canonize !== "function" || typeof definition.solve !== "function")
    throw new InputError("defineShostakTheory needs the functions canonize and solve");
}

function sortIn(bank: TermBank, { name, sort }: Definition): Sort {
  return bank.sort({ theory: name, name: sort });
}

function symbolIn(bank: TermBank, definition: Definition, operator: string): FunctionSymbol {
  const { name, operators } = definition;
  if (!Object.hasOwn(operators, operator)) throw new Error(`${name} has no operator ${operator}`);
  const range = sortIn(bank, definition);
  const domain = Array.from({ length: operators[operator] }, () => range);
  return bank.operator({ theory: name, operator, domain, range });
}

function theoryOf(definition: Definition): ShostakTheory {
  const { name } = definition;
  const interprets = ({ symbol }: Term): boolean => symbol.theory === name;
  const termsIn = (bank: TermBank): ShostakTerms => ({
    is: (term, operator) => interprets(term) && term.symbol.operator === operator,
    apply: (operator, ...args) => applyChecked(bank, symbolIn(bank, definition, operator), args),
  });
  return {
    name,
    interprets,
    solves: (sort) => sort.theory === name,
    isFree: () => true,
    canonize: (term, bank) =>
      term.symbol.kind === "value" ? term : definition.canonize(term, termsIn(bank)),
    solve(left, right, { bank }) {
      // To the solver a generator looks like an unknown, so it is steered towards a real one.
      const parts = new Set([left, right]);
      for (const part of parts) if (interprets(part)) for (const arg of part.args) parts.add(arg);
      const preferred = [...parts].find((part) => !interprets(part));
      return {
        equations: preferred && definition.solve(left, right, { ...termsIn(bank), preferred }),
      };
    },
    isolate(preferred, left, right, bank) {
      const equations = definition.solve(left, right, { ...termsIn(bank), preferred });
      if (equations?.length !== 1 || equations[0][0] !== preferred) return undefined;
      return subterms([equations[0][1]]).has(preferred) ? undefined : equations[0][1];
    },
  };
}

function builderOf({ sort, operators }: Definition): Builder {
  return {
    constructors: (context) =>
      strict({
        [sort]: context.sort(sort),
        ...Object.fromEntries(
          Object.keys(operators).map((name) => [
            name,
            (...args: Term[]) => context.apply(name, args),
          ]),
        ),
      }),
    partsOf: () => [],
    toJavaScript: (value) => showTerm(value),
  };
}

/** A plugin for a convex theory of one sort. It combines with all others, under every engine that saturates. */
export function defineShostakTheory<Name extends string, Operator extends string>(
  definition: ShostakDefinition<Name, Operator>,
): TheoryWith<ShostakConstructors<Name, Operator>>;
export function defineShostakTheory(definition: Definition): TheoryWith<object> {
  validate(expectRecord("the definition of a theory", definition));
  const { name, sort, operators } = definition;
  const theory = theoryOf(definition);
  const method = shostakMethod(name, [theory, linearEquations]);
  return {
    name,
    signature: {
      names: [sort, ...Object.keys(operators)],
      sort: (bank, id, args) =>
        id.name === sort && id.indices.length + args.length === 0
          ? sortIn(bank, definition)
          : undefined,
      term: (bank, id, args) =>
        Object.hasOwn(operators, id.name) && id.indices.length === 0
          ? applyChecked(bank, symbolIn(bank, definition, id.name), args)
          : undefined,
    },
    builder: builderOf(definition),
    size: () => "countable",
    valueAt: (own, index, { bank }) => bank.value(name, `@${sort}_${index}`, own, index),
    evaluate: ({ symbol }, args, { bank }) => theory.canonize(bank.apply(symbol, args), bank),
    recognise: (context) => shostakReduction(theory, context),
    methods: [{ ...method, engines: ["saturation", "auto"] }],
  };
}
