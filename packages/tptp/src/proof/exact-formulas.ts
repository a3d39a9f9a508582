import { InputError } from "@satura/kernel";
import { ExactOperators } from "@satura/kernel/reader";
import type { Budget, Sort, Term } from "@satura/kernel";
import { FormulaReader } from "../read/formulas.js";
import type { Symbols } from "../read/symbols.js";
import type { Lexer } from "../syntax/lexer.js";

/** Reads a derivation's formulas: a name is one variable throughout, and nothing is folded. */
export class ExactFormulaReader extends FormulaReader {
  private readonly variables = new Map<string, Term>();
  private readonly operators: ExactOperators;

  constructor(
    lexer: Lexer,
    symbols: Symbols,
    budget: Budget,
    private readonly premises: readonly Term[],
  ) {
    super(lexer, symbols, budget);
    this.operators = new ExactOperators(symbols.bank);
  }

  protected override boundVariable(name: string, sort: Sort): Term {
    const variable = this.variables.get(name) ?? this.bank.freshVariable(sort);
    if (variable.sort !== sort) throw new InputError(`the variable ${name} has two types`);
    this.variables.set(name, variable);
    return variable;
  }

  protected override implicitVariable(name: string): Term {
    return this.variables.get(name) ?? this.boundVariable(name, this.symbols.individuals);
  }

  /** Parentheses around the first argument mark an operator that TPTP has no other way to write. */
  protected override applyDefined(call: {
    name: string;
    args: readonly Term[];
    grouped: boolean;
  }): Term {
    const { name, args, grouped } = call;
    const { operators, symbols } = this;
    if (/^\$(?:true|false|distinct)$/.test(name)) return symbols.applyDefined(name, args);
    const untyped = args.length === 0 ? /^\$\$number_(minus_)?(\d+)$/.exec(name) : null;
    if (untyped) return symbols.number("numeral", (untyped[1] ? "-" : "") + untyped[2], false);
    const fraction = name === "$quotient" && args.every(({ symbol }) => symbol.kind === "value");
    if (fraction && !grouped) return symbols.applyDefined(name, args);
    const term = operators.apply(name, args, [
      (variables) => symbols.applyDefined(name, variables),
      operators.internal(name.replace(/^\$(?=\$)/, ""), this.premises),
    ]);
    const continues = grouped && term.symbol.variadic && args[0].symbol === term.symbol;
    return continues ? this.bank.apply(term.symbol, [...args[0].args, ...args.slice(1)]) : term;
  }
}
