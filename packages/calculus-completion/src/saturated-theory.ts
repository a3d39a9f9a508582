/**
 * A saturated set as a theory. An inference among its clauses stays redundant when clauses are
 * added and the ordering is extended to new symbols, so a query draws only the others.
 * Bachmair and Ganzinger, "A theory of resolution", 1997, §4 and §10.4.2.
 */
import { clauseFormula, clausify, derive, InputError, Problem, Saturation } from "@satura/kernel";
import { Clause, decideBySaturation } from "@satura/kernel/calculus";
import { symbolsByArity, TermBank, Registry } from "@satura/kernel";
import { selectUnlessReductive } from "@satura/kernel/calculus";
import type { Host, Outcome, Request, Search, Step, Theory } from "@satura/kernel";
import { Vocabulary } from "@satura/kernel/reader";
import { ac } from "@satura/theory-ac";
import { Binder, sortsOf, type Bound } from "./binding.js";
import { orderingOf } from "./completion.js";
import { parseStored } from "./format.js";

/** With `trusting`, it takes the stored clauses to be saturated. */
function query(
  host: Host,
  problem: Problem,
  { spec, axioms }: Bound,
  name: string,
  trusting: boolean,
): Search<Outcome> {
  const isStored = ({ rule, theory, formula }: Step): boolean =>
    rule === "axiom" && theory === name && axioms.has(formula);
  const stored = problem.formulas.filter(isStored).flatMap((source) => {
    const axiom = axioms.get(source.formula);
    if (axiom === undefined) return [];
    const { literals, variables, selected } = axiom;
    const formula = clauseFormula(host.bank, literals);
    const step =
      variables.length === 0
        ? source
        : derive(formula, "instance", [source], "", [source.formula, ...variables]);
    return [{ literals, step, goal: false, selected }];
  });
  const asked = clausify(
    host,
    problem.formulas.filter((step) => !isStored(step)),
  );
  const known = new Set(spec.symbols);
  const added = symbolsByArity(asked).filter((symbol) => !known.has(symbol));
  const [constants, functions] = [true, false].map((wanted) =>
    added.filter(({ domain }) => wanted === (domain.length === 0)),
  );
  const selections = new Map<Clause, readonly number[]>();
  const weightless = spec.weightless?.domain.length === 1 ? spec.weightless : undefined;
  const saturation = new Saturation(host, {
    ordering: orderingOf(host, {
      kind: spec.kind,
      weightless,
      symbols: [...constants, ...spec.symbols, ...functions],
    }),
    selection: (clause, own) => selections.get(clause) ?? selectUnlessReductive(clause, own),
    rules: (own) => ac().saturationRules?.(own, [...stored, ...asked]) ?? [],
  });
  for (const source of stored) {
    const clause = Clause.from(source);
    if (trusting && stored.length === axioms.size) {
      selections.set(
        clause,
        source.selected.filter((i) => source.literals[i]?.positive === false),
      );
      saturation.addSaturated(clause);
    } else saturation.add(clause);
  }
  for (const clause of asked) saturation.add(clause);
  return decideBySaturation(host, problem, saturation, "saturated");
}

/** Loads what `saturate` wrote. Problems share its sorts and symbols by name. */
export function saturatedTheory(name: string, text: string): Theory {
  const fail = (message: string): never => {
    throw new InputError(`the saturated set ${name} cannot be used: ${message}`);
  };
  const file = parseStored(text, fail);
  const stored = {
    ...file,
    symbols: file.symbols.map((one) => ({ ...one, name: one.name ?? `${name}!${one.key}` })),
  };
  const binderIn = (bank: TermBank): Binder => new Binder(bank, stored, fail);
  binderIn(new TermBank()).bind(new Problem([]));

  function* search(host: Host, problem: Problem, { proof }: Request): Search<Outcome> {
    const bound = host.bank.memo(binderIn).bind(problem);
    const outcome = yield* query(host, problem, bound, name, stored.intact);
    // Where evidence is wanted, `sat` does not rest on the file's word.
    return outcome.status === "sat" && stored.intact && proof
      ? yield* query(host, problem, bound, name, false)
      : outcome;
  }

  return {
    name,
    requires: [ac()],
    signature: {
      names: stored.symbols.map((symbol) => symbol.name),
      sort: (bank, id) =>
        stored.symbols.some((symbol) => sortsOf(symbol).includes(id.name))
          ? bank.memo(binderIn).sort(id.name)
          : undefined,
      term(bank, id, args) {
        const symbols = stored.symbols
          .filter((one) => one.name === id.name)
          .map((one) => bank.memo(binderIn).symbol(one));
        const symbol =
          symbols.find(
            ({ domain }) =>
              domain.length === args.length && domain.every((sort, i) => sort === args[i].sort),
          ) ?? symbols.at(0);
        return (
          symbol &&
          bank.apply(
            symbol,
            new Vocabulary(new Registry(bank, [])).conform(id.name, args, symbol.domain),
          )
        );
      },
    },
    axioms: ({ bank }, asserted) => [...bank.memo(binderIn).bind(asserted).axioms.keys()],
    methods: [
      {
        name: `saturated:${name}`,
        calculus: "saturated",
        engines: ["saturation", "auto"],
        start: (host) => (problem, request) => ({
          rationale: stored.intact
            ? `the clauses of ${name} are saturated, so only the problem's own are worked on`
            : `${name} was edited, so its clauses are saturated again`,
          search: () => search(host, problem, request),
        }),
      },
    ],
  };
}
