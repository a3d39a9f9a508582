/**
 * Finds a value that a total model does not have, by solving the problem again with the model
 * written out as formulas and with the values that have been found so far.
 */
import { assertion, Problem, subterms } from "@satura/kernel";
import type { Budget, FunctionSymbol, Host, Model, Step, Term } from "@satura/kernel";
import type { Completion } from "@satura/kernel/internal";
import type { Prepared } from "../passes.js";
import { ExtensibleModel, type Source } from "./extensible-model.js";
import { mentionOf } from "./true-values.js";

export class SolvedCompletion implements Completion {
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
