/** Writes terms and formulas in TPTP syntax, so that they read back as the same thing. */
import { binderOf, freeVariables, isQuantifier, isVariable } from "@satura/kernel";
import { FOR_ALL_SORTS, Names } from "@satura/kernel/reader";
import type { FunctionSymbol, Sort, Term } from "@satura/kernel";
import type { Symbols } from "../read/symbols.js";
import { IS_TUPLE, isTuple, TUPLE } from "../read/tuples.js";

type Piece = string | Term;

/** Plugins name their operators as SMT-LIB does. These are TPTP's names for the same. */
const DEFINED_NAMES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    "+": "$sum",
    "-": "$difference",
    "*": "$product",
    "/": "$quotient",
    "<": "$less",
    "<=": "$lesseq",
    div: "$quotient_e",
    mod: "$remainder_e",
    abs: "$abs",
    to_int: "$to_int",
    is_int: "$is_int",
  }),
);

export function quoteName(name: string, always = false): string {
  return !always && /^(?:[a-z]|`[A-Z])\w*$/.test(name)
    ? name
    : `'${name.replace(/['\\]/g, "\\$&")}'`;
}

export function formulaName(name: string): string {
  return /^(?:0|[1-9]\d*)$/.test(name) ? name : quoteName(name);
}

/** The operators that TPTP does not define are a system's own, and begin with `$$`. */
function systemName(name: string): string {
  return name.replace(/^\$(?!\$)/, () => "$$");
}

function joined(open: string, parts: readonly Term[], separator: string, close: string): Piece[] {
  return [...parts.flatMap((part, i) => [i === 0 ? open : separator, part]), close];
}

function typeBinder(parameters: readonly Sort[]): string {
  return `[${parameters.map(({ name }) => `${name}: $tType`).join(",")}]`;
}

/** TPTP tells the sort of a number by its form: `2`, `2/1`, `2.0`. */
function numberText(name: string, sort: string): string {
  const [numerator, denominator] = name.split("/") as [string, string?];
  if (sort === "$rat") return `${numerator}/${denominator ?? 1}`;
  if (sort !== "$real") return name;
  return denominator ? `$quotient(${numerator}.0,${denominator}.0)` : `${numerator}.0`;
}

export class TptpPrinter {
  private readonly names: Names;
  private readonly variables = new Map<Term, string>();

  /** `exact` keeps the names of variables from term to term, and marks what TPTP would blur. */
  constructor(
    private readonly symbols: Symbols,
    private readonly exact = false,
    /** Whether the text is in `tff`. */
    readonly typed = symbols.usesTypes,
  ) {
    const objects = new Set([...symbols.objects].map((object) => object.symbol.name));
    this.names = new Names((name) => symbols.has(name) || objects.has(`"${name}"`));
  }

  sort(sort: Sort): string {
    if (sort === this.symbols.individuals) return "$i";
    if (sort === this.symbols.bank.bool) return "$o";
    if (isTuple(sort)) return `[${sort.args.map((part) => this.sort(part)).join(",")}]`;
    if (this.symbols.polymorphism.schemes.isParameter(sort)) return sort.name;
    if (sort.theory === "" && sort.args.length > 0)
      return `${quoteName(sort.name)}(${sort.args.map((arg) => this.sort(arg)).join(",")})`;
    return sort.theory === "" ? quoteName(sort.name) : `$${sort.name.toLowerCase()}`;
  }

  /** Symbols that the solver made are kept apart from the user's. */
  symbol(symbol: FunctionSymbol): string {
    const { kind, name, fresh } = symbol;
    if (kind !== "free" || fresh) return quoteName(this.names.of(symbol, name));
    return quoteName(this.symbols.choices.names.get(symbol) ?? name);
  }

  /** `name: type` */
  declaration(instance: FunctionSymbol): string {
    const { functions, schemes } = this.symbols.polymorphism;
    const scheme = schemes.instanceOf(instance) && functions.get(instance.name);
    const symbol = scheme?.at(scheme.parameters) ?? instance;
    const domain = symbol.domain.map((sort) => this.sort(sort));
    const from =
      domain.length > 1 ? `(${domain.join(" * ")}) > ` : domain.map((s) => `${s} > `).join("");
    const rank = from + this.sort(symbol.range);
    return `${this.symbol(symbol)}: ${scheme ? `!> ${typeBinder(scheme.parameters)} : (${rank})` : rank}`;
  }

  /** The universal closure of `formula`. */
  closed(formula: Term): string {
    return this.term(this.symbols.bank.forall(freeVariables(formula), formula));
  }

  term(root: Term): string {
    const output: string[] = [];
    const pending: Piece[] = [root];
    if (!this.exact) this.variables.clear();
    for (let piece = pending.pop(); piece !== undefined; piece = pending.pop()) {
      if (typeof piece === "string") output.push(piece);
      else for (const part of this.pieces(piece).reverse()) pending.push(part);
    }
    return output.join("");
  }

  private variable(term: Term): string {
    const name = this.variables.get(term) ?? `X${this.variables.size + 1}`;
    this.variables.set(term, name);
    return name;
  }

  private pieces(term: Term): Piece[] {
    const { symbol, args } = term;
    if (isVariable(term)) return [this.variable(term)];
    if (symbol.kind === "value") return [this.value(term)];
    if (isQuantifier(term)) return this.quantifier(term);
    if (symbol.kind === "logical") return this.connective(term);
    const { schemes } = this.symbols.polymorphism;
    if (symbol.operator === FOR_ALL_SORTS)
      return [`! ${typeBinder(schemes.parametersIn(term))} : (`, args[0], ")"];
    if (symbol.kind === "interpreted") return this.operator(term);
    const types = schemes.instanceOf(symbol)?.args.map((sort) => this.sort(sort));
    if (types !== undefined)
      return [`${this.symbol(symbol)}(${types.join(",")}`, ...joined(",", args, ",", ")")];
    return args.length === 0
      ? [this.symbol(symbol)]
      : joined(`${this.symbol(symbol)}(`, args, ",", ")");
  }

  private value(term: Term): string {
    const { symbol, sort } = term;
    const { bank, objects, individuals } = this.symbols;
    if (sort === bank.bool) return `$${symbol.name}`;
    if (symbol.theory !== "") return numberText(symbol.name, this.sort(sort));
    if (objects.has(term)) {
      // In `tff` the digits alone would be an integer.
      const isBlurred = this.exact && this.typed && !symbol.name.startsWith('"');
      return isBlurred ? `$$number_${symbol.name.replace("-", "minus_")}` : symbol.name;
    }
    if (sort === individuals) return `"${this.names.of(symbol, String(symbol.data))}"`;
    return quoteName(this.names.of(symbol, `${sort.name}_${symbol.data}`));
  }

  private quantifier(term: Term): Piece[] {
    const { variables, body } = binderOf(term);
    const bindings = variables.map((variable) => {
      const untyped = variable.sort === this.symbols.individuals;
      return this.variable(variable) + (untyped ? "" : `: ${this.sort(variable.sort)}`);
    });
    return [`${term.symbol.connective === "forall" ? "!" : "?"} [${bindings.join(",")}] : `, body];
  }

  private connective({ symbol, args }: Term): Piece[] {
    const { bool } = this.symbols.bank;
    switch (symbol.connective) {
      case "not": {
        const [inner] = args;
        const disequation = inner.symbol.connective === "=" && inner.args[0].sort !== bool;
        return disequation ? joined("", inner.args, " != ", "") : ["~ ", inner];
      }
      case "=":
        return args[0].sort === bool
          ? joined("(", args, " <=> ", ")")
          : joined("", args, " = ", "");
      case "and":
        return joined("(", args, " & ", ")");
      case "or":
        return joined("(", args, " | ", ")");
      default:
        return joined(`$${symbol.name}(`, args, ",", ")");
    }
  }

  private operator({ symbol, args, sort }: Term): Piece[] {
    if (symbol.name === TUPLE) return joined("[", args, ",", "]");
    if (symbol.indices[0] === TUPLE) return joined(`${IS_TUPLE}(`, args, ",", ")");
    if (symbol.operator === "to_real") return [`$to_${this.sort(sort).slice(1)}(`, args[0], ")"];
    if (symbol.name === "-" && args.length === 1) return ["$uminus(", args[0], ")"];
    const name =
      DEFINED_NAMES.get(symbol.name) ??
      (symbol.name.startsWith("$") ? systemName(symbol.name) : this.symbol(symbol));
    if (args.length === 0) return [name];
    const [open, close] = this.exact ? "()" : ["", ""];
    if (symbol.variadic && args.length > 2) {
      const rest = args.slice(1).flatMap((arg, i) => [i === 0 ? "," : `${close},`, arg, ")"]);
      return [`${name}(${open}`.repeat(args.length - 2), `${name}(`, args[0], ...rest];
    }
    const looksLikeValue = name === "$quotient" && args.every((arg) => arg.symbol.kind === "value");
    if (looksLikeValue) return [`${name}(${open}`, args[0], `${close},`, args[1], ")"];
    return joined(`${name}(`, args, ",", ")");
  }
}
