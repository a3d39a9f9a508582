/**
 * A certificate as a graph of steps, so that both proof formats can hold it. The last step says
 * what kind it is; docs/proof-formats.md lists the others. What is read back is only data, which
 * the checker then holds to the problem.
 */
import { ancestors, derive, InputError, isVariable, Model, subterms } from "@satura/kernel";
import { showSort, transform } from "@satura/kernel";
import type { FunctionSymbol, Registry, Sort, Step, Term, TermBank } from "@satura/kernel";
import { isForged } from "../elements.js";
import type { Reduced, SatCertificate, Witness } from "./certificate.js";
import type { RankedSymbol } from "./ordering.js";

const VERSION = 1;
const LAST_RULE = /^(model|saturated-set|theorem)-version-(\d+)$/;
const REDUCTION = "reduction-";
const RANK_RULE = /^(?:weight-(\d+)|(left-to-right|right-to-left))$/;

/** The graph with other terms and with one rule renamed. */
export function mapped(root: Step, image: (term: Term) => Term, from: string, to: string): Step {
  const copies = new Map<Step, Step>();
  for (const step of ancestors(root)) {
    const { formula, rule, parents, theory, certificate } = step;
    const above = parents.map((parent) => copies.get(parent) as Step);
    const renamed = rule === from ? to : rule;
    copies.set(
      step,
      derive(
        image(formula),
        renamed,
        above,
        theory,
        certificate.map((term) => image(term)),
      ),
    );
  }
  return copies.get(root) as Step;
}

function replacing(bank: TermBank, images: Map<Term, Term>): (term: Term) => Term {
  return (term) => transform(bank, term, (part) => part, images);
}

function general(bank: TermBank, symbol: FunctionSymbol): Term {
  const { domain, variadic } = symbol;
  const sorts = variadic && domain.length === 1 ? [...domain, ...domain] : domain;
  return bank.apply(
    symbol,
    sorts.map((sort) => bank.freshVariable(sort)),
  );
}

function note(bank: TermBank, rule: string, terms: readonly Term[]): Step {
  return derive(bank.true, rule, [], "", terms);
}

/** The tables of the symbols that the formulas depend on. */
function modelSteps(
  { model, measures }: Extract<Witness, { kind: "model" }>,
  formulas: readonly Term[],
): Step[] {
  const { bank } = model;
  const steps = [...model.universes.values()].map((elements) => note(bank, "universe", elements));
  const given = new Set(model.symbols);
  const symbols = new Set<FunctionSymbol>();
  const include = (terms: readonly Term[]): void => {
    for (const { symbol } of subterms(terms)) {
      if (symbol.kind === "free" || given.has(symbol)) symbols.add(symbol);
    }
  };
  include(formulas);
  for (const symbol of model.openOperators) symbols.add(symbol);
  for (const symbol of symbols) {
    const { entries, parameters, otherwise, isDefined } = model.interpretation(symbol);
    for (const { args, value } of entries.values()) {
      steps.push(note(bank, "row", [bank.apply(symbol, args), value]));
    }
    if (!isDefined || (symbol.domain.length === 0 && entries.size > 0)) continue;
    const head = parameters.length > 0 ? bank.apply(symbol, parameters) : general(bank, symbol);
    steps.push(note(bank, "otherwise", [head, otherwise]));
    include([otherwise]);
  }
  for (const [symbol, position] of measures ?? []) {
    const head = general(bank, symbol);
    if (symbols.has(symbol)) steps.push(note(bank, "measure", [head, head.args[position]]));
  }
  return steps;
}

function setSteps(bank: TermBank, set: Exclude<Witness, { kind: "model" }>): Step[] {
  const { kind, precedence } = set.ordering;
  return [
    note(bank, kind, []),
    ...precedence.map(({ symbol, weight, status }) =>
      note(bank, kind === "kbo" ? `weight-${weight}` : status, [general(bank, symbol)]),
    ),
    ...set.standIns.map((pair) => note(bank, "stand-in", pair)),
    ...set.clauses.map(({ formula, selected }) => derive(formula, "member", [], "", selected)),
  ];
}

function theoremSteps(bank: TermBank, { reduction, parts }: Reduced): Step {
  const steps = parts.map(({ symbols, evidence }) => {
    const heads = symbols.map((symbol) => general(bank, symbol));
    return derive(bank.true, "part", [evidence], "", heads);
  });
  const name = derive(bank.true, REDUCTION + reduction.name, [], reduction.theory);
  const last = derive(bank.true, `theorem-version-${VERSION}`, [name, ...steps]);
  return mapped(last, (term) => term, "input", "given");
}

/** `formulas` are those that the certificate is for, the plugins' axioms included. */
export function certificateSteps(
  certificate: SatCertificate,
  formulas: readonly Term[],
  bank: TermBank,
): Step {
  if ("reduction" in certificate) return theoremSteps(bank, certificate);
  const { witness, refutations } = certificate;
  const own = witness.kind === "model" ? modelSteps(witness, formulas) : setSteps(bank, witness);
  const proofs = refutations.map((refutation) => derive(bank.true, "obligation", [refutation]));
  const parts = [...own, ...proofs];
  // TPTP has no way to write an element of a typed domain, so constants take their places.
  const named = subterms(formulas);
  const written = ancestors(derive(bank.true, "", parts));
  const elements = [
    ...subterms(written.flatMap((step) => [step.formula, ...step.certificate])),
  ].filter(
    (term) =>
      term.symbol.kind === "value" &&
      term.symbol.theory === "" &&
      term.sort !== bank.bool &&
      !named.has(term),
  );
  const images = new Map(
    elements.map((element) => [element, bank.freshConstant("e", element.sort)]),
  );
  if (elements.length > 0) parts.unshift(note(bank, "elements", elements));
  const last = derive(bank.true, `${witness.kind}-version-${VERSION}`, parts);
  return mapped(last, replacing(bank, images), "input", "given");
}

/** Whether the last step of a stored proof is that of a certificate. */
export function isCertificate({ rule }: Step): boolean {
  return LAST_RULE.test(rule);
}

function pairOf({ rule, certificate }: Step): readonly [Term, Term] {
  const [first, second] = certificate;
  if (certificate.length === 2 && first.sort === second.sort) return [first, second];
  throw new InputError(`a step ${rule} needs two terms of one sort`);
}

function readModel(steps: (rule: string) => Step[], registry: Registry): Witness {
  const model = new Model(registry, true);
  for (const { certificate } of steps("universe")) {
    if (certificate.length === 0) throw new InputError("a universe is empty");
    model.setUniverse(certificate[0].sort, certificate);
  }
  for (const [{ symbol, args }, value] of steps("row").map(pairOf)) model.set(symbol, args, value);
  for (const [{ symbol, args }, body] of steps("otherwise").map(pairOf)) {
    if (!args.every(isVariable) || new Set(args).size < args.length) {
      throw new InputError(`the parameters of ${symbol.name} are not different variables`);
    }
    model.define(symbol, args, body);
  }
  const measures = new Map<FunctionSymbol, number>();
  for (const { certificate } of steps("measure")) {
    const [head, argument] = certificate;
    if (certificate.length === 2) measures.set(head.symbol, head.args.indexOf(argument));
  }
  return { kind: "model", model, measures };
}

function readSet(steps: (rule: string) => Step[], all: readonly Step[]): Witness {
  const precedence = all.flatMap(({ rule, certificate }): RankedSymbol[] => {
    const found = RANK_RULE.exec(rule);
    if (found === null || certificate.length !== 1) return [];
    const status = found[2] === "right-to-left" ? "right-to-left" : "left-to-right";
    return [{ symbol: certificate[0].symbol, weight: Number(found[1] ?? 1), status }];
  });
  return {
    kind: "saturated-set",
    ordering: { kind: steps("lpo").length > 0 ? "lpo" : "kbo", precedence },
    standIns: steps("stand-in").map(pairOf),
    clauses: steps("member").map(({ formula, certificate }) => ({
      formula,
      selected: certificate,
    })),
  };
}

function readTheorem(steps: readonly Step[]): Reduced {
  const named = steps.find(({ rule }) => rule.startsWith(REDUCTION));
  if (named === undefined) throw new InputError("the theorem names no reduction");
  const parts = steps
    .filter(({ rule }) => rule === "part")
    .map(({ parents, certificate }) => {
      if (parents.length !== 1) throw new InputError("a step part needs one parent");
      return { symbols: certificate.map(({ symbol }) => symbol), evidence: parents[0] };
    });
  return { reduction: { theory: named.theory, name: named.rule.slice(REDUCTION.length) }, parts };
}

/** The refutations among the steps of a certificate, and those of its parts. */
export function refutationsIn(last: Step): Step[] {
  return ancestors(last)
    .filter(({ rule, theory }) => theory === "" && (rule === "obligation" || rule === "part"))
    .flatMap(({ parents }) => parents.filter((parent) => !isCertificate(parent)));
}

/** Throws an `InputError` if the steps are not those of a certificate of this version. */
export function readCertificate(
  last: Step,
  formulas: readonly Term[],
  registry: Registry,
): SatCertificate {
  const { bank } = registry;
  const [, kind, version] = LAST_RULE.exec(last.rule) ?? [];
  if (Number(version) !== VERSION) {
    throw new InputError(
      `this certificate has version ${version}, but only ${VERSION} can be read`,
    );
  }
  if (kind === "theorem") return readTheorem(last.parents);
  const named = subterms(formulas);
  const images = new Map<Term, Term>();
  const counts = new Map<Sort, number>();
  for (const { rule, certificate } of last.parents) {
    for (const constant of rule === "elements" ? certificate : []) {
      const { sort } = constant;
      let index = counts.get(sort) ?? 0;
      while (named.has(bank.element(sort, index))) index++;
      const element = bank.element(sort, index);
      if (sort === bank.bool || isForged(element, registry)) {
        throw new InputError(`${showSort(sort)} has no elements but its own values`);
      }
      counts.set(sort, index + 1);
      images.set(constant, element);
    }
  }
  const { parents } = mapped(last, replacing(bank, images), "given", "input");
  const steps = (rule: string): Step[] => parents.filter((step) => step.rule === rule);
  return {
    witness: kind === "model" ? readModel(steps, registry) : readSet(steps, parents),
    refutations: steps("obligation").flatMap((step) => step.parents),
  };
}
