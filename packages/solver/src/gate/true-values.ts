/**
 * Sees to it that every value of a result's model obeys the input, also at terms that the problem
 * does not name. A partial model grows as it is asked. A total one has a default for any symbol
 * that the problem leaves alone, unless laws speak of it that the problem had no use for: those of
 * a plugin, or of a polymorphic function at other sorts. It then has the values that a `Completer`
 * finds, or none.
 */
import { assertion, Problem } from "@satura/kernel";
import type { FunctionSymbol, Host, Model } from "@satura/kernel";
import type { Request, Step, Term } from "@satura/kernel";
import type { Completion } from "@satura/kernel/internal";
import type { CheckResult } from "@satura/kernel/query";
import type { Prepared } from "../passes.js";
import { ExtensibleModel, type Source } from "./extensible-model.js";

export function mentionOf({ bank }: Host, term: Term): Step {
  return assertion(bank.equal(term, term));
}

/** Tells the symbols that have laws, but are not in the problem that was solved. */
function lawsOutside(host: Host, prepared: Prepared): (symbol: FunctionSymbol) => boolean {
  const { bank, registry } = host;
  const known = new Map<FunctionSymbol, boolean>();
  const hasAxioms = (symbol: FunctionSymbol): boolean => {
    if (symbol.kind !== "free" && prepared.problem.shape.operators.has(symbol)) return false;
    const variables = symbol.domain.map((sort, i) => bank.variable(i, sort));
    // The axioms of an operator, such as the universe of sets, may be about the problem's symbols.
    const context = symbol.kind === "free" ? [] : prepared.problem.formulas;
    const mention = mentionOf(host, bank.apply(symbol, variables));
    const axioms = registry.axiomsFor(new Problem([...context, mention]));
    return axioms.length > 0 && new Problem(axioms).shape.symbols.has(symbol);
  };
  return (symbol) => {
    if (!known.has(symbol)) {
      const hasLaws = prepared.leavesOut(symbol) || hasAxioms(symbol);
      known.set(symbol, hasLaws && !prepared.problem.shape.symbols.has(symbol));
    }
    return known.get(symbol) === true;
  };
}

/** Makes the completion of a total model, given the symbols that it must cover. */
export type Completer = new (
  host: Host,
  prepared: Prepared,
  source: Source,
  model: Model,
  covers: Completion["covers"],
) => Completion;

/** If a model was wanted and no method had one, it starts from nothing. */
export function withTrueValues(
  result: CheckResult,
  prepared: Prepared,
  { engine, model: isWanted, choice }: Request,
  host: Host,
  Completer: Completer | undefined,
): CheckResult {
  if (result.status !== "sat") return result;
  const { model } = result;
  const source = { method: result.method, engine };
  const hasLaws = lawsOutside(host, prepared);
  // A plugin that claims a problem may mean something else by the equations that fix values.
  if (model?.isPartial ?? (isWanted && choice !== "claim")) {
    const { original } = prepared.problem;
    return { ...result, model: new ExtensibleModel(host, original, source, model, hasLaws) };
  }
  if (model === undefined) return result;
  model.completion ??= Completer
    ? new Completer(host, prepared, source, model, hasLaws)
    : { covers: hasLaws, valueOf: () => undefined };
  return result;
}
