/**
 * Quantifier elimination for dense orders without endpoints. If some `x` satisfies a formula, then
 * so does one below everything, or a term that `x` is compared with, or a point just above one.
 * Langford, "Some theorems on deducibility", 1927; Loos and Weispfenning, "Applying linear
 * quantifier elimination", 1993.
 */
import { binderOf, isGround, isQuantifier, isVariable } from "@satura/kernel";
import { postorder, subterms, transform, withArgs } from "@satura/kernel";
import type { FunctionSymbol, Host, Term, TermBank } from "@satura/kernel";
import { isComparison, type Order } from "./order.js";

/** An order that each variable of `formula` is compared in, and used for nothing else. */
export function eliminatingOrder(orders: readonly Order[], formula: Term): Order | undefined {
  const open = [...subterms([formula])].filter((term) => !isGround(term));
  return orders.find(
    (order) =>
      order.dense !== undefined &&
      open.every((term) => {
        if (isVariable(term)) return term.sort === order.sort;
        const { connective } = term.symbol;
        if (connective === "ite") return term.sort === formula.sort;
        return connective !== undefined || isComparison(order, term);
      }),
  );
}

/** Folds what the test points decide, which keeps nested quantifiers from piling up copies. */
function fold(bank: TermBank, order: Order, term: Term): Term {
  const { symbol, args } = term;
  if (symbol.connective === "not") return bank.negate(args[0]);
  if (symbol.connective === "=" || isComparison(order, term)) {
    return args[0] === args[1] ? bank.truth(symbol !== order.less) : term;
  }
  if (symbol.connective !== "and" && symbol.connective !== "or") return term;
  const decisive = bank.truth(symbol.connective === "or");
  if (args.includes(decisive)) return decisive;
  const kept = [...new Set(args)].filter((arg) => arg.symbol.kind !== "value");
  return symbol.connective === "or" ? bank.or(kept) : bank.and(kept);
}

function below(bank: TermBank, order: Order, left: Term, right: Term): Term {
  if (order.less !== undefined) return fold(bank, order, bank.apply(order.less, [left, right]));
  return bank.negate(
    fold(bank, order, bank.apply(order.lessOrEqual as FunctionSymbol, [right, left])),
  );
}

/** A quantifier-free equivalent of `∃x. body`. */
function project({ bank, budget }: Host, order: Order, x: Term, body: Term): Term {
  const open = new Set<Term>();
  const isClosed = (term: Term): boolean => (term.variableMask & x.variableMask) === 0;
  postorder(
    body,
    (term) => isClosed(term) || open.has(term),
    (term) => open.add(term),
  );
  const atoms = [...open].filter((term) => term.args.includes(x));
  const bounds = new Set(atoms.flatMap(({ args }) => args.filter((arg) => arg !== x)));

  const at = (valueOf: (atom: Term) => Term): Term => {
    budget.spend(8 * open.size);
    const images = new Map<Term, Term>();
    const image = (term: Term): Term => images.get(term) ?? term;
    for (const term of open) {
      const compares = term.args.includes(x);
      const rebuilt = compares ? valueOf(term) : withArgs(bank, term, term.args.map(image));
      images.set(term, fold(bank, order, rebuilt));
    }
    return image(body);
  };
  /** At a point that equals no bound, given when that point is below a bound. */
  const strictly = (isBelow: (bound: Term) => Term): Term =>
    at((atom) => {
      const [left, right] = atom.args;
      if (left === right) return atom;
      if (!isComparison(order, atom)) return bank.false;
      return left === x ? isBelow(right) : bank.not(isBelow(left));
    });
  const cases = [...bounds].flatMap((point) => [
    at((atom) =>
      withArgs(
        bank,
        atom,
        atom.args.map((arg) => (arg === x ? point : arg)),
      ),
    ),
    strictly((bound) => below(bank, order, point, bound)),
  ]);
  return fold(bank, order, bank.or([strictly(() => bank.true), ...cases]));
}

/** `order` must be an `eliminatingOrder` of the formula. */
export function eliminateQuantifiers(host: Host, order: Order, formula: Term): Term {
  const { bank } = host;
  return transform(bank, formula, (term) => {
    const { symbol, args } = term;
    if (symbol.connective === "distinct" && !isGround(term)) {
      return bank.and(args.flatMap((a, i) => args.slice(0, i).map((b) => bank.distinct([a, b]))));
    }
    if (!isQuantifier(term)) return term;
    const { variables, body } = binderOf(term);
    const signed = (part: Term): Term =>
      symbol.connective === "forall" ? bank.negate(part) : part;
    return signed(
      variables.reduceRight((inner, x) => project(host, order, x, inner), signed(body)),
    );
  });
}
