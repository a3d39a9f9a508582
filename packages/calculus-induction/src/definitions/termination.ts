/**
 * Shows that recursive definitions terminate, and so have a solution whatever the other symbols
 * mean. Each function gets a measure: the height of a datatype argument or field, or an integer term. No
 * call may raise it. Calls that lower it, from a value that is not negative, cannot be made for
 * ever, so they are set aside and the rest is measured anew, until no cycle is left.
 * Bulwahn, Krauss and Nipkow, "Finding lexicographic orders for termination proofs", 2007.
 *
 * The functions are uninterpreted in every question to the oracle, so nested recursion is safe.
 */
import { append, binderOf, instantiate } from "@satura/kernel";
import { substitute, subterms } from "@satura/kernel";
import type { FunctionSymbol, Search, Term, TermBank } from "@satura/kernel";
import { stronglyConnected, tuples } from "@satura/kernel/calculus";
import { arithmeticOf, isInt, operatorOf } from "@satura/theory-arithmetic";
import { datatypeRole, isDatatypeSort } from "@satura/theory-datatypes";
import { callsIn, groupsOf, unfold } from "./definition.js";
import type { Call, Definition, Definitions } from "./definition.js";
import type { Oracle } from "./oracle.js";

const MAX_MEASURES = 12;
const MAX_FIELDS = 2;
const MAX_ASSIGNMENTS = 300;

/** A function, with new constants for its arguments. */
interface Caller {
  readonly definition: Definition;
  readonly args: readonly Term[];
  /** Terms over the parameters. */
  readonly measures: readonly Term[];
}

interface Edge extends Call {
  readonly from: Caller;
  readonly to: Caller;
}

/** The testers under which a chain of selectors leads into `whole`; `undefined` if it is none. */
export function testsForPart(bank: TermBank, part: Term, whole: Term): Term[] | undefined {
  const tests: Term[] = [];
  for (let term = part; term !== whole; term = term.args[0]) {
    const role = datatypeRole(term.symbol);
    if (role?.kind !== "selector") return undefined;
    tests.unshift(bank.apply(role.owner.tester, term.args));
  }
  return tests.length > 0 ? tests : undefined;
}

/** Terms over the parameters that may serve as a measure, the likeliest first. */
function measuresOf(
  bank: TermBank,
  { parameters, body }: Definition,
  isCallee: (symbol: FunctionSymbol) => boolean,
): Term[] {
  const numbers = arithmeticOf(bank);
  const own = parameters.filter(({ sort }) => isInt(sort));
  const isPlain = (term: Term): boolean => {
    const parts = [...subterms([term])];
    const variables = parts.filter(({ variable }) => variable >= 0);
    const isOverParameters = variables.every((variable) => parameters.includes(variable));
    return variables.length > 0 && isOverParameters && !parts.some((t) => isCallee(t.symbol));
  };
  const gaps = [...subterms([body])]
    .filter(
      (atom) => ["<", "<="].includes(operatorOf(atom) ?? "") || atom.symbol.connective === "=",
    )
    .filter((atom) => isInt(atom.args[0].sort) && isPlain(atom))
    .flatMap(({ args }) => [numbers.apply("-", args.toReversed()), numbers.apply("-", args)]);
  const magnitudes = own.map((parameter) => numbers.apply("abs", [parameter]));
  const sum = own.length > 1 ? [numbers.apply("+", own)] : [];
  const structural = parameters.filter(({ sort }) => isDatatypeSort(sort));
  const integers = [...new Set([...own, ...gaps, ...magnitudes, ...sum])];
  const fields = [...subterms([body])].filter(
    ({ symbol, sort, args }) =>
      datatypeRole(symbol)?.kind === "selector" &&
      parameters.includes(args[0]) &&
      isDatatypeSort(sort) &&
      sort !== args[0].sort,
  );
  return [...structural, ...fields.slice(0, MAX_FIELDS), ...integers.slice(0, MAX_MEASURES)];
}

class Prover {
  private readonly bank: TermBank;

  constructor(private readonly oracle: Oracle) {
    this.bank = oracle.host.bank;
  }

  /** The measure that the first calls to be set aside lower, for each function. */
  *measures(group: readonly Definition[]): Search<Map<FunctionSymbol, Term> | undefined> {
    const edges = this.edgesOf(group);
    if (edges === undefined) return undefined;
    const first = new Map<FunctionSymbol, Term>();
    for (const pending = cyclesOf(edges); pending.length > 0;) {
      const cycle = pending.pop() as Edge[];
      const found = yield* this.cut(cycle);
      if (found === undefined) return undefined;
      for (const [{ definition }, measure] of found.measures)
        if (!first.has(definition.symbol)) first.set(definition.symbol, measure);
      pending.push(...cyclesOf(found.rest));
    }
    return first;
  }

  private edgesOf(group: readonly Definition[]): Edge[] | undefined {
    const { bank } = this;
    const symbols = new Set(group.map(({ symbol }) => symbol));
    const isCallee = (symbol: FunctionSymbol): boolean => symbols.has(symbol);
    const anyValues = (variables: readonly Term[]): Term[] =>
      variables.map(({ sort }) => bank.freshConstant("any", sort));
    const enter = (quantifier: Term): Term =>
      instantiate(bank, quantifier, anyValues(binderOf(quantifier).variables));
    const callers = new Map(
      group.map((definition) => {
        const measures = measuresOf(bank, definition, isCallee);
        return [
          definition.symbol,
          { definition, args: anyValues(definition.parameters), measures },
        ];
      }),
    );
    const edges: Edge[] = [];
    for (const from of callers.values()) {
      const calls = callsIn(bank, unfold(bank, from.definition, from.args), isCallee, enter);
      if (calls === undefined) return undefined;
      for (const call of calls)
        edges.push({ ...call, from, to: callers.get(call.term.symbol) as Caller });
    }
    return edges;
  }

  /** Measures that no edge raises and some edge lowers, and the edges that do not lower them. */
  private *cut(
    edges: readonly Edge[],
  ): Search<{ measures: Map<Caller, Term>; rest: Edge[] } | undefined> {
    const callers = [...new Set(edges.map(({ from }) => from))];
    let tries = MAX_ASSIGNMENTS;
    assignments: for (const choice of tuples(callers.map(({ measures }) => measures))) {
      if (tries-- === 0) break;
      if (choice.some(({ sort }) => isInt(sort) !== isInt(choice[0].sort))) continue;
      const measures = new Map(callers.map((caller, i) => [caller, choice[i]]));
      const rest: Edge[] = [];
      for (const edge of edges) {
        const before = this.at(measures, edge.from, edge.from.args);
        const after = this.at(measures, edge.to, edge.term.args);
        const [lowers, keeps] = this.comparisons(edge, before, after);
        if (before !== after && (yield* this.oracle.entails(edge.path, lowers))) continue;
        if (!(yield* this.oracle.entails(edge.path, keeps))) continue assignments;
        rest.push(edge);
      }
      if (rest.length < edges.length) return { measures, rest };
    }
    return undefined;
  }

  private at(measures: ReadonlyMap<Caller, Term>, caller: Caller, args: readonly Term[]): Term {
    const { parameters } = caller.definition;
    const binding = new Map(parameters.map((parameter, i) => [parameter, args[i]]));
    return substitute(this.bank, measures.get(caller) as Term, binding);
  }

  /** Formulas which say that a call lowers a measure, and that it does not raise it. */
  private comparisons({ path }: Edge, before: Term, after: Term): [Term, Term] {
    const { bank } = this;
    if (isInt(before.sort)) {
      const numbers = arithmeticOf(bank);
      const isBounded = numbers.le(numbers.numeral(0), before);
      return [bank.and([isBounded, numbers.lt(after, before)]), numbers.le(after, before)];
    }
    const parts = [...subterms([after, ...path])].flatMap((part) => {
      const tests = part.sort === after.sort ? testsForPart(bank, part, before) : undefined;
      return tests === undefined ? [] : bank.and([...tests, bank.equal(after, part)]);
    });
    const same = before.sort === after.sort ? [bank.equal(before, after)] : [];
    return [bank.or(parts), bank.or([...same, ...parts])];
  }
}

/** The edges that lie on a cycle, in groups that share none. */
function cyclesOf(edges: readonly Edge[]): Edge[][] {
  const successors = new Map<Caller, Caller[]>();
  for (const { from, to } of edges) append(successors, from, to);
  const numbers = stronglyConnected(successors.keys(), (from) => successors.get(from) ?? []);
  const cycles = new Map<number | undefined, Edge[]>();
  for (const edge of edges) {
    const number = numbers.get(edge.from);
    if (number === numbers.get(edge.to)) append(cycles, number, edge);
  }
  return [...cycles.values()];
}

/** A measure for each of some functions that call each other, if they are shown to terminate. */
export function terminationOf(
  oracle: Oracle,
  group: readonly Definition[],
): Search<Map<FunctionSymbol, Term> | undefined> {
  return new Prover(oracle).measures(group);
}

/** A function among `definitions` that is not shown to terminate. */
export function* findDivergent(
  oracle: Oracle,
  definitions: Definitions,
): Search<FunctionSymbol | undefined> {
  for (const { members, isRecursive } of groupsOf(definitions)) {
    if (isRecursive && (yield* terminationOf(oracle, members)) === undefined)
      return members[0].symbol;
  }
  return undefined;
}
