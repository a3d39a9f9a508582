import { append, substitute, subterms, transform } from "@satura/kernel";
import type { FunctionSymbol, Term, TermBank } from "@satura/kernel";
import { stronglyConnected } from "@satura/kernel/calculus";

/** `symbol(parameters) = body`. Only an `ite` shields a recursive call from being evaluated. */
export interface Definition {
  readonly symbol: FunctionSymbol;
  readonly parameters: readonly Term[];
  readonly body: Term;
  /** For a recursive function that was shown to terminate: a term that its calls lower. */
  readonly measure?: Term;
}

export type Definitions = ReadonlyMap<FunctionSymbol, Definition>;

/** An application of a defined function, and the conditions under which it is reached. */
export interface Call {
  readonly term: Term;
  readonly path: readonly Term[];
}

/** A term with more paths to its calls than this is not studied. */
const MAX_VISITS = 5000;

export function unfold(
  bank: TermBank,
  { parameters, body }: Definition,
  args: readonly Term[],
): Term {
  return substitute(bank, body, new Map(parameters.map((parameter, i) => [parameter, args[i]])));
}

export function freeSymbolsOf(terms: Iterable<Term>): Set<FunctionSymbol> {
  const symbols = new Set<FunctionSymbol>();
  for (const { symbol } of subterms(terms)) if (symbol.kind === "free") symbols.add(symbol);
  return symbols;
}

/** The subterms of `root` in which a function that `isCallee` occurs. */
function callersIn(root: Term, isCallee: (symbol: FunctionSymbol) => boolean): Set<Term> {
  const callers = new Set<Term>();
  for (const term of subterms([root])) {
    if (isCallee(term.symbol) || term.args.some((arg) => callers.has(arg))) callers.add(term);
  }
  return callers;
}

/** Writes `a ∧ b` and `a ∨ b` as `ite` where `b` has a call, so that `a` shields it. */
export function sequenced(
  bank: TermBank,
  body: Term,
  isCallee: (symbol: FunctionSymbol) => boolean,
): Term {
  const callers = callersIn(body, isCallee);
  return transform(bank, body, (term, original) => {
    const { connective } = term.symbol;
    if (!callers.has(original) || (connective !== "and" && connective !== "or")) return term;
    // Operands without a call go first, since a test may be written after what it shields.
    const [plain, calling] = [false, true].map((has) =>
      term.args.filter((_, i) => callers.has(original.args[i]) === has),
    );
    const operands = plain.length === 0 ? calling : [bank[connective](plain), ...calling];
    return operands.reduceRight((rest, first) =>
      connective === "and" ? bank.ite(first, rest, bank.false) : bank.ite(first, bank.true, rest),
    );
  });
}

/**
 * The calls in a closed term; `undefined` if there are too many paths. `enter` gives the body of a
 * quantifier without its variables, or nothing if the calls in it are of no interest.
 */
export function callsIn(
  bank: TermBank,
  root: Term,
  isCallee: (symbol: FunctionSymbol) => boolean,
  enter: (quantifier: Term) => Term | undefined,
): Call[] | undefined {
  const calls: Call[] = [];
  const callers = callersIn(root, isCallee);
  const pending: Call[] = [{ term: root, path: [] }];
  for (const { term, path } of pending) {
    if (pending.length > MAX_VISITS) return undefined;
    if (!callers.has(term)) continue;
    const { connective } = term.symbol;
    if (connective === "ite") {
      const [condition, then, otherwise] = term.args;
      pending.push({ term: condition, path }, { term: then, path: [...path, condition] });
      pending.push({ term: otherwise, path: [...path, bank.negate(condition)] });
    } else if (connective === "forall" || connective === "exists") {
      const body = enter(term);
      if (body === undefined) continue;
      for (const caller of callersIn(body, isCallee)) callers.add(caller);
      pending.push({ term: body, path });
    } else {
      if (isCallee(term.symbol)) calls.push({ term, path });
      for (const arg of new Set(term.args)) pending.push({ term: arg, path });
    }
  }
  return calls;
}

export interface Group<D extends Definition = Definition> {
  readonly members: readonly D[];
  readonly isRecursive: boolean;
}

/** The definitions that `roots` reach, in groups that call each other, callees first. */
export function groupsOf<D extends Definition>(
  definitions: ReadonlyMap<FunctionSymbol, D>,
  roots: Iterable<FunctionSymbol> = definitions.keys(),
): Group<D>[] {
  const defined = (symbols: Iterable<FunctionSymbol>): D[] =>
    [...symbols].flatMap((symbol) => definitions.get(symbol) ?? []);
  const callees = ({ body }: D): D[] => defined(freeSymbolsOf([body]));
  const groups = new Map<number, D[]>();
  for (const [member, number] of stronglyConnected(defined(roots), callees))
    append(groups, number, member);
  return [...groups.values()].map((members) => ({
    members,
    isRecursive: members.length > 1 || callees(members[0]).includes(members[0]),
  }));
}
