/** Finds the bounded sorts of a clause set, and trades their bounds for range clauses. */
import { derive, isVariable, substitute, subterms } from "@satura/kernel";
import type { FunctionSymbol, PlainClause, Registry, Sort, Term } from "@satura/kernel";
import { statedBounds, type Enumeration } from "../bounds/detect.js";
import { herbrandUniverse, isEnumerable, isOpen, sidesOf, THEORY, valuesOf } from "../sorts.js";

export interface Setting {
  /** The constants that the variables of each bounded sort stand for. They need not differ. */
  readonly digits: ReadonlyMap<Sort, readonly Term[]>;
  readonly clauses: readonly PlainClause[];
  readonly symbols: readonly FunctionSymbol[];
  /** Whether every variable has a bounded sort, so that the calculus must terminate. */
  readonly isDecidable: boolean;
}

function enumerateValues(registry: Registry, sort: Sort): Enumeration {
  const { bank } = registry;
  const variable = bank.variable(0, sort);
  const digits = valuesOf(registry, sort);
  const formula = bank.or(digits.map((digit) => bank.equal(variable, digit)));
  return { variable, digits, step: derive(formula, "enumeration", [], THEORY) };
}

/** Digits must be the least terms, so compound ones get names. */
function withConstantDigits({ bank }: Registry, enumeration: Enumeration): Enumeration {
  const { variable } = enumeration;
  const parents = [enumeration.step];
  const digits = enumeration.digits.map((digit) => {
    if (digit.args.length === 0) return digit;
    const name = bank.freshConstant("digit", digit.sort);
    parents.push(derive(bank.equal(name, digit), "definition", [], "", [name]));
    return name;
  });
  if (parents.length === 1) return enumeration;
  const formula = bank.or(digits.map((digit) => bank.equal(variable, digit)));
  return { variable, digits, step: derive(formula, "congruence", parents) };
}

/** `f(x) = 1 ∨ … ∨ f(x) = n`. */
function rangeClause(
  { bank }: Registry,
  symbol: FunctionSymbol,
  { variable, digits, step }: Enumeration,
): PlainClause {
  const left = bank.apply(
    symbol,
    symbol.domain.map((sort, i) => bank.variable(i, sort)),
  );
  const formula = substitute(bank, step.formula, new Map([[variable, left]]));
  return {
    literals: digits.map((right) => ({ positive: true, left, right })),
    step: derive(formula, "substitution", [step]),
    goal: false,
  };
}

/** `values` are those of declared sorts in the input. */
export function settingOf(
  registry: Registry,
  input: readonly PlainClause[],
  values: readonly Term[],
): Setting {
  const { bank } = registry;
  const terms = [...subterms([...values, ...input.flatMap(sidesOf)])];
  const symbols = [...new Set(terms.filter((t) => !isVariable(t)).map((term) => term.symbol))];
  const quantified = new Set(terms.filter(isVariable).map((variable) => variable.sort));
  const bounds = statedBounds(input);
  const digits = new Map<Sort, readonly Term[]>();
  const clauses = new Set(input);

  for (const sort of new Set(terms.map((term) => term.sort))) {
    if (sort === bank.bool) continue;
    const bound = bounds.get(sort);
    const stated = isEnumerable(registry, sort)
      ? enumerateValues(registry, sort)
      : bound && withConstantDigits(registry, bound.enumerate(bank));
    // Every other term must be able to rewrite to a digit, which a value cannot.
    if (stated && values.every((value) => value.sort !== sort || stated.digits.includes(value))) {
      digits.set(sort, stated.digits);
      if (bound?.clause.step === stated.step) clauses.delete(bound.clause);
      for (const symbol of symbols) {
        const isDigit = stated.digits.some((digit) => digit.symbol === symbol);
        if (symbol.range === sort && !isDigit) clauses.add(rangeClause(registry, symbol, stated));
      }
    } else if (quantified.has(sort) && isOpen(registry, sort)) {
      const constants = herbrandUniverse(bank, terms, sort);
      if (constants !== undefined) digits.set(sort, constants);
    }
  }
  const isDecidable = [...subterms([...clauses].flatMap(sidesOf))].every(
    (term) => !isVariable(term) || digits.has(term.sort),
  );
  return { digits, clauses: [...clauses], symbols, isDecidable };
}
