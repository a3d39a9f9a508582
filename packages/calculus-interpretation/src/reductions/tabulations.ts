/**
 * Every function is an array, so `∀a, b, i. union(a, b)[i] = (a[i] ∨ b[i])` is a definition, although
 * no value need express that array. It drops out if, once the abbreviations are expanded too, the
 * function is only ever read.
 */
import {
  atomOf,
  freeSymbolsOf,
  groupsOf,
  unfold,
  type Definition,
} from "@satura/calculus-induction";
import { binderOf, isVariable, withArgs } from "@satura/kernel";
import type { FunctionSymbol, Problem, Term, TermBank } from "@satura/kernel";
import { isArraySort, isSelect, isStore, select } from "@satura/theory-arrays";
import { isArrayEquation } from "../comprehension.js";
import { prenex, withOwnBinders } from "../formulas.js";
import { areAll, mapping, type Image } from "./mapping.js";
import type { Reduction } from "./reduction.js";

const MAX_PASSES = 12;
const MAX_SIZE = 20_000;

/** `f(x)[i][j]` as `f` with `x, i, j`. */
function asCall(term: Term): [FunctionSymbol, Term[]] {
  const indices: Term[] = [];
  for (; isSelect(term); term = term.args[0]) indices.unshift(term.args[1]);
  return [term.symbol, [...term.args, ...indices]];
}

/** Its parameters are the function's, and then the indices. */
function definitionIn(bank: TermBank, formula: Term): Definition | undefined {
  const whole = prenex(bank, formula);
  if (whole === undefined) return undefined;
  const { variables, body: claim } = binderOf(whole);
  const readings =
    claim.symbol.connective === "="
      ? [claim.args, claim.args.toReversed()]
      : [[atomOf(claim), bank.truth(atomOf(claim) === claim)]];
  for (const [head, body] of readings) {
    const [symbol, parameters] = asCall(head);
    const isGeneral =
      parameters.every(isVariable) &&
      [parameters.length, new Set(parameters).size].every((count) => count === variables.length);
    if (
      symbol.kind === "free" &&
      isGeneral &&
      !isArraySort(head.sort) &&
      !freeSymbolsOf([body]).has(symbol)
    )
      return { symbol, parameters, body };
  }
  return undefined;
}

/** Expands the definitions. A term that still mentions one then has no image. */
function expansion(
  bank: TermBank,
  definitions: ReadonlyMap<FunctionSymbol, Definition>,
): (root: Term) => Image {
  const mentions = (term: Term): boolean =>
    [...freeSymbolsOf([term])].some((f) => definitions.has(f));
  const pass = mapping(bank, (original, args) => {
    if (!areAll(args)) return undefined;
    const term = withArgs(bank, original, args);
    const [symbol, actual] = asCall(term);
    const definition = definitions.get(symbol);
    if (definition?.parameters.length === actual.length)
      return unfold(bank, { ...definition, body: withOwnBinders(bank, definition.body) }, actual);
    if (isSelect(term) && isStore(args[0]) && mentions(args[0])) {
      const [array, index, value] = args[0].args;
      return bank.ite(bank.equal(index, args[1]), value, select(bank, array, args[1]));
    }
    if (!isArrayEquation(term) || !mentions(term)) return term;
    const index = bank.freshVariable(term.args[0].sort.args[0]);
    const [left, right] = term.args.map((array) => select(bank, array, index));
    return bank.forall([index], bank.equal(left, right));
  });
  return (root) => {
    let term: Image = root;
    for (let i = 0; term !== undefined && mentions(term); i++)
      term = i < MAX_PASSES && term.size < MAX_SIZE ? pass(term) : undefined;
    return term;
  };
}

export function withoutTabulations(bank: TermBank, problem: Problem): Reduction | undefined {
  const isTabulated = ({ kind, domain, range }: FunctionSymbol): boolean =>
    kind === "free" && domain.length > 0 && isArraySort(range);
  if (![...problem.shape.symbols].some(isTabulated)) return undefined;
  const definitions = new Map<FunctionSymbol, Definition>();
  const rest: Term[] = [];
  for (const { formula } of problem.formulas) {
    const definition = definitionIn(bank, formula);
    if (definition === undefined || definitions.has(definition.symbol)) rest.push(formula);
    else definitions.set(definition.symbol, definition);
  }
  const areAcyclic = (): boolean => groupsOf(definitions).every(({ isRecursive }) => !isRecursive);
  if (![...definitions.keys()].some(isTabulated) || !areAcyclic()) return undefined;
  const translate = expansion(bank, definitions);
  const formulas = rest.map(translate);
  if (!areAll(formulas)) return undefined;
  const hypotheses = [{ needs: "definitions that do not depend on themselves", holds: areAcyclic }];
  return { name: "arrays given by their elements", formulas, hypotheses, translate };
}
