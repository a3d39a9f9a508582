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

/** Tells the applications whose symbols have laws, but are not in the problem that was solved. */
function lawsOutside(host: Host, prepared: Prepared): (application: Term) => boolean {
  const known = new Map<FunctionSymbol, boolean>();
  const hasAxioms = (application: Term): boolean => {
    const axioms = host.registry.axiomsFor(new Problem([mentionOf(host, application)]));
    return axioms.length > 0 && new Problem(axioms).shape.symbols.has(application.symbol);
  };
  return (application) => {
    const { symbol } = application;
    if (!known.has(symbol)) {
      const hasLaws =
        symbol.kind === "free" && (prepared.leavesOut(symbol) || hasAxioms(application));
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
    readonly covers: (application: Term) => boolean,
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
    const fixed = new Set<FunctionSymbol>();
    const terms = new Set(subterms(formulas));
    for (const term of terms) {
      const { symbol } = term;
      if (symbol.kind !== "free" || fixed.has(symbol) || this.covers(term)) continue;
      fixed.add(symbol);
      const definition = this.definitionOf(symbol);
      diagram.push(definition);
      for (const part of subterms([definition])) terms.add(part);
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
