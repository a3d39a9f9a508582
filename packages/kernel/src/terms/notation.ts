import { binderOf, isQuantifier, isVariable, type FunctionSymbol, type Term } from "./term.js";

const INFIX: ReadonlyMap<string, string> = new Map(
  Object.entries({
    and: "∧",
    or: "∨",
    "=": "=",
    "+": "+",
    "-": "−",
    "*": "·",
    "<": "<",
    "<=": "≤",
  }),
);

function infixOf({ symbol, args }: Term): string | undefined {
  if (symbol.kind === "free" || args.length < 2) return undefined;
  const isEquivalence = symbol.connective === "=" && args[0].sort === symbol.range;
  return isEquivalence ? "↔" : INFIX.get(symbol.name);
}

/** How tightly the head binds. A part needs parentheses unless it binds tighter than the whole. */
function strength(term: Term): number {
  const infix = infixOf(term);
  if (isQuantifier(term)) return 0;
  if (infix === undefined) return 5;
  return "∧∨↔".includes(infix) ? 1 : "=<≤".includes(infix) ? 2 : infix === "·" ? 4 : 3;
}

/** Other names for variables, for symbols, or for whole subterms. */
export interface Naming {
  term?(term: Term): string | undefined;
  symbol?(symbol: FunctionSymbol): string | undefined;
}

function pieces(term: Term, naming: Naming): (Term | string)[] {
  const { symbol, args } = term;
  const whole = naming.term?.(term);
  if (whole !== undefined) return [whole];
  const part = (arg: Term, parent = term): (Term | string)[] =>
    strength(arg) > strength(parent) ? [arg] : ["(", arg, ")"];
  const joined = (items: (Term | string)[][], separator: string): (Term | string)[] =>
    items.flatMap((item, i) => (i === 0 ? item : [separator, ...item]));
  if (isVariable(term)) return [`X${term.variable}`];
  if (isQuantifier(term)) {
    const { variables, body } = binderOf(term);
    return [
      symbol.connective === "forall" ? "∀" : "∃",
      ...joined(
        variables.map((v) => [v]),
        ",",
      ),
      ". ",
      body,
    ];
  }
  if (symbol.connective === "not") {
    const [atom] = args;
    if (infixOf(atom) === "=")
      return joined(
        atom.args.map((side) => part(side, atom)),
        " ≠ ",
      );
    return strength(atom) === 5 ? ["¬", atom] : ["¬(", atom, ")"];
  }
  const infix = infixOf(term);
  if (infix !== undefined)
    return joined(
      args.map((arg) => part(arg)),
      ` ${infix} `,
    );
  if (symbol.kind === "value" && symbol.theory === "" && symbol.data === false) return ["⊥"];
  const name =
    naming.symbol?.(symbol) ??
    (symbol.indices.length === 0 ? symbol.name : `${symbol.name}[${symbol.indices.join()}]`);
  return args.length === 0
    ? [name]
    : [
        `${name}(`,
        ...joined(
          args.map((arg) => [arg]),
          ", ",
        ),
        ")",
      ];
}

/** A term as a textbook writes it, cut short if it is very long. */
export function notation(root: Term, limit = 600, naming: Naming = {}): string {
  let text = "";
  const pending: (Term | string)[] = [root];
  for (let piece = pending.pop(); piece !== undefined; piece = pending.pop()) {
    if (text.length > limit) return `${text}…`;
    if (typeof piece === "string") text += piece;
    else for (const part of pieces(piece, naming).slice(0, limit).reverse()) pending.push(part);
  }
  return text;
}
