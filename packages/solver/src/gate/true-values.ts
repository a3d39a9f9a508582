/**
 * Sees to it that every value of a result's model obeys the input, also at terms that the problem
 * does not name. A partial model grows as it is asked. A total one has a default for any symbol
 * that the problem leaves alone, unless laws speak of it that the problem had no use for: those of
 * a plugin, or of a polymorphic function at other sorts. Its values are then solved for.
 */
import { assertion, Problem, subterms } from "@satura/kernel";
import type { Budget, CheckResult, Completion, FunctionSymbol, Host, Model } from "@satura/kernel";
import type { Request, Step, Term } from "@satura/kernel";
import type { Prepared } from "../passes.js";
import { ExtensibleModel, type Source } from "./extensible-model.js";

function mentionOf({ bank }: Host, term: Term): Step {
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

class SolvedCompletion implements Completion {
  /** The values that have been given out, and the equations that say so. */
  private readonly values = new Map<Term, Term>();
  private readonly told: Step[] = [];

  constructor(
    private readonly host: Host,
    private readonly prepared: Prepared,
    private readonly source: Source,
    private readonly model: Model,
    readonly covers: (symbol: FunctionSymbol) => boolean,
  ) {}

  valueOf(application: Term, budget: Budget | undefined): Term | undefined {
    const { host, prepared, values, told } = this;
    const { bank, registry } = host;
    if (values.has(application)) return values.get(application);
    const given = prepared.problem.original.formulas
      .filter(({ rule }) => rule !== "axiom")
      .map(({ formula }) => assertion(bank.current(formula)));
    const asked = [...given, ...told, mentionOf(host, application)];
    const spoken = [
      ...asked,
      ...registry.axiomsFor(new Problem(asked)),
      ...prepared.problem.formulas,
    ];
    const diagram = this.diagram(spoken.map(({ formula }) => bank.current(formula)));
    const problem = new Problem([...asked, ...diagram.map((formula) => assertion(formula))]);
    const extension = new ExtensibleModel(host, problem, this.source, undefined, this.covers);
    const value = extension.evaluate(application, budget);
    if (value === undefined) return undefined;
    values.set(application, value);
    told.push(assertion(bank.equal(application, value)));
    bank.keepAll();
    return value;
  }

  /** Formulas that fix the model's universes, and its meaning for the symbols of `formulas`. */
  private diagram(formulas: readonly Term[]): Term[] {
    const { model } = this;
    const { bank } = model;
    const diagram = [...model.universes].map(([sort, elements]) => {
      const any = bank.freshVariable(sort);
      return bank.forall([any], bank.or(elements.map((element) => bank.equal(any, element))));
    });
    const symbols = new Set([...subterms(formulas)].map(({ symbol }) => symbol));
    for (const symbol of symbols) {
      if (symbol.kind !== "free" || this.covers(symbol)) continue;
      const definition = this.definitionOf(symbol);
      diagram.push(definition);
      for (const part of subterms([definition])) symbols.add(part.symbol);
    }
    for (const symbol of model.symbols.filter(({ kind }) => kind === "interpreted")) {
      for (const { args, value } of model.interpretation(symbol).entries.values())
        diagram.push(bank.equal(bank.apply(symbol, args), value));
    }
    return diagram;
  }

  private definitionOf(symbol: FunctionSymbol): Term {
    const { bank } = this.model;
    const { entries, parameters, otherwise } = this.model.interpretation(symbol);
    const variables = symbol.domain.map((sort, i) => parameters.at(i) ?? bank.freshVariable(sort));
    let body = otherwise;
    for (const { args, value } of entries.values()) {
      const isRow = bank.and(args.map((arg, i) => bank.equal(variables[i], arg)));
      body = args.length === 0 ? value : bank.ite(isRow, value, body);
    }
    return bank.forall(variables, bank.equal(bank.apply(symbol, variables), body));
  }
}

/** If a model was wanted and no method had one, it starts from nothing. */
export function withTrueValues(
  result: CheckResult,
  prepared: Prepared,
  { engine, model: isWanted, choice }: Request,
  host: Host,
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
  if (model !== undefined)
    model.completion ??= new SolvedCompletion(host, prepared, source, model, hasLaws);
  return result;
}
