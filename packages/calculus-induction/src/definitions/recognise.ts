/**
 * Guesses which laws define functions. Cases are taken in order of their likeness, as long as they
 * cover something new and the functions still terminate. Nothing may rest on the guess: the cases
 * can overlap and disagree, and the other laws can be false of the functions that they define.
 */
import { substitute, transform } from "@satura/kernel";
import type { FunctionSymbol, Search, Term, TermBank } from "@satura/kernel";
import { casesOf, Likeness, parametersOf, type Case } from "./cases.js";
import {
  freeSymbolsOf,
  groupsOf,
  sequenced,
  unfold,
  type Definition,
  type Group,
} from "./definition.js";
import type { Law } from "./laws.js";
import type { Oracle } from "./oracle.js";
import { terminationOf } from "./termination.js";

export interface DefinitionByCases extends Definition {
  /** The first whose guard holds applies. */
  readonly cases: readonly Case[];
  /** Whether some guard always holds. */
  readonly isExhaustive: boolean;
}

export interface Recognition {
  /** Cases that look less like a definition are not used. */
  readonly maxLikeness: number;
  /** Further cases, which are offered after those of the laws. */
  readonly spare?: readonly Case[];
  /** A function's value where no case applies, over `parameters`. It must not be recursive. */
  otherwise(symbol: FunctionSymbol, parameters: readonly Term[]): Term;
}

/** A function with more cases than this is a table, which is better left to the ground solver. */
const MAX_CASES = 48;
const MAX_EXPANDED_SIZE = 500;

export function definitionBy(
  bank: TermBank,
  cases: readonly Case[],
  otherwise: Term | undefined,
): DefinitionByCases {
  const [{ symbol }] = cases;
  const tested = otherwise === undefined ? cases.slice(0, -1) : cases;
  const chain = tested.reduceRight(
    (rest, { guard, value }) => bank.ite(guard, value, rest),
    otherwise ?? cases[tested.length].value,
  );
  const body = sequenced(bank, chain, ({ kind, domain }) => kind === "free" && domain.length > 0);
  const parameters = parametersOf(bank, symbol);
  return { symbol, parameters, body, cases, isExhaustive: otherwise === undefined };
}

/** A predicate that rules only ever make true, or only false, is as well modelled by a constant. */
function isOneSided(bank: TermBank, { symbol, cases, body }: DefinitionByCases): boolean {
  const [{ value }] = cases;
  const isConstant = value.sort === bank.bool && value.symbol.kind === "value";
  return (
    isConstant && cases.every((each) => each.value === value) && !freeSymbolsOf([body]).has(symbol)
  );
}

class Recogniser {
  readonly definitions = new Map<FunctionSymbol, DefinitionByCases>();
  /** The equations that were refused because they seemed not to terminate, and that call others. */
  readonly divergent: Case[] = [];
  private readonly bank: TermBank;
  private readonly anyArguments = new Map<FunctionSymbol, Map<Term, Term>>();

  constructor(
    private readonly oracle: Oracle,
    private readonly recognition: Recognition,
  ) {
    this.bank = oracle.host.bank;
  }

  /** Returns whether the case was taken. */
  *offer(offered: Case): Search<boolean> {
    const { bank, oracle, definitions } = this;
    const { symbol } = offered;
    const earlier = definitions.get(symbol);
    if (earlier?.isExhaustive === true || earlier?.cases.length === MAX_CASES) return false;
    // An inversion adds nothing to the rules that it inverts, and could not be evaluated.
    const isInversion = offered.likeness === Likeness.Converse && offered.guard.quantified;
    if (isInversion && freeSymbolsOf([offered.guard]).has(symbol)) return false;
    const cases = [...(earlier?.cases ?? []), offered];
    const misses = cases.map(({ guard }) => bank.not(this.closed(symbol, guard)));
    const hits = this.closed(symbol, offered.guard);
    if (yield* oracle.refutes([...misses.slice(0, -1), hits])) return false;
    const otherwise = (yield* oracle.refutes(misses))
      ? undefined
      : this.recognition.otherwise(symbol, parametersOf(bank, symbol));
    definitions.set(symbol, definitionBy(bank, cases, otherwise));
    if (yield* this.terminates(symbol)) return true;
    const callsOthers = freeSymbolsOf([offered.guard, offered.value]).size > 1;
    if (callsOthers && offered.likeness === Likeness.Equation) this.divergent.push(offered);
    if (earlier === undefined) definitions.delete(symbol);
    else definitions.set(symbol, earlier);
    return false;
  }

  private *terminates(symbol: FunctionSymbol): Search<boolean> {
    const { definitions, oracle } = this;
    const groups = groupsOf(definitions, [symbol]);
    oracle.host.budget.spend(300 * groups.length);
    const { members, isRecursive } = groups[groups.length - 1];
    if (!isRecursive) return true;
    const measures = yield* terminationOf(
      oracle,
      members.map((member) => this.expanded(member, groups)),
    );
    for (const member of measures === undefined ? [] : members)
      definitions.set(member.symbol, { ...member, measure: measures?.get(member.symbol) });
    return measures !== undefined;
  }

  /** A guard or an argument may be written with functions that are only abbreviations. */
  private expanded(member: Definition, groups: readonly Group[]): Definition {
    const { bank } = this;
    let { body } = member;
    for (const { members, isRecursive } of groups.toReversed()) {
      const [macro] = members;
      if (isRecursive || macro.body.quantified || body.size > MAX_EXPANDED_SIZE) continue;
      body = transform(bank, body, (t) =>
        t.symbol === macro.symbol ? unfold(bank, macro, t.args) : t,
      );
    }
    return { ...member, body };
  }

  private closed(symbol: FunctionSymbol, term: Term): Term {
    const { bank, anyArguments } = this;
    const args =
      anyArguments.get(symbol) ??
      new Map(
        parametersOf(bank, symbol).map((each) => [each, bank.freshConstant("any", each.sort)]),
      );
    anyArguments.set(symbol, args);
    return substitute(bank, term, args);
  }
}

/** Terminating definitions, each made of cases of `laws`. A law gives at most one case. */
export function* recogniseDefinitions(
  oracle: Oracle,
  laws: readonly Law[],
  recognition: Recognition,
): Search<Map<FunctionSymbol, DefinitionByCases>> {
  const { bank, budget } = oracle.host;
  const cases: Case[] = [];
  for (const law of laws) {
    budget.spend(100 * law.disjuncts.length ** 2);
    cases.push(...casesOf(bank, law).filter((each) => each.likeness <= recognition.maxLikeness));
    if (budget.shouldYield) yield;
  }
  // Ground facts alone define nothing.
  const general = new Set(cases.filter(({ law }) => law.variables.length > 0).map((c) => c.symbol));
  const recogniser = new Recogniser(oracle, recognition);
  const used = new Set<Law>();
  for (const each of cases.sort((a, b) => a.likeness - b.likeness)) {
    if (used.has(each.law) || !general.has(each.symbol)) continue;
    const isFirst = !recogniser.definitions.has(each.symbol);
    if (isFirst && each.likeness === Likeness.Converse) continue;
    if (yield* recogniser.offer(each)) used.add(each.law);
    if (budget.shouldYield) yield;
  }
  // A recursion may end only by the definitions that came after it.
  for (const each of [...recogniser.divergent, ...(recognition.spare ?? [])]) {
    if (!used.has(each.law) && (yield* recogniser.offer(each))) used.add(each.law);
    if (budget.shouldYield) yield;
  }
  const kept = [...recogniser.definitions].filter(
    ([, definition]) =>
      definition.cases.some(({ law }) => law.variables.length > 0) &&
      (definition.isExhaustive || !isOneSided(bank, definition)),
  );
  return new Map(kept);
}
