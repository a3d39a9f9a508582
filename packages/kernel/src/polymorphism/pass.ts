/** Replaces each polymorphic formula by the instances that the problem calls for. */
import { Vocabulary } from "../plugin/vocabulary.js";
import type { Host, Request } from "../plugin/method.js";
import type { Transform, Transformed } from "../plugin/pass.js";
import { Problem } from "../plugin/problem.js";
import type { Registry } from "../plugin/registry.js";
import { InputError } from "../errors/index.js";
import { namesForObjects } from "../extension/distinct-objects.js";
import type { Theory } from "../plugin/theory.js";
import { derive, type Step } from "../proof/index.js";
import { isVariable, subterms, transform, type Sort, type Term } from "../terms/index.js";
import { definitionsAmong, holdsAtEverySize } from "./completeness.js";
import { Instantiation, isTriggered, usesIn, type Generic } from "./instances.js";
import {
  FOR_ALL_SORTS,
  forAllSorts,
  Schemes,
  SORT_PARAMETERS,
  type SortBindings,
} from "./schemes.js";

const RULE = "sort-instance";

const isPolymorphic = ({ formula }: Step): boolean => formula.symbol.theory === SORT_PARAMETERS;

function variablesIn(formula: Term): Term[] {
  return [...subterms([formula])].filter(isVariable);
}

/**
 * The certificate lists pairs of variables: each of the formula's with its image, and one pair for
 * each parameter. Their sorts show what takes the parameters' places.
 */
function checkStep({ rule, formula, parents, certificate }: Step, registry: Registry): boolean {
  if (rule !== RULE || parents.length !== 1 || !isPolymorphic(parents[0])) return false;
  if (certificate.length % 2 === 1 || !certificate.every(isVariable)) return false;
  const schemes = new Schemes(registry, new Vocabulary(registry));
  const [from, to] = [0, 1].map((side) => certificate.filter((_, i) => i % 2 === side));
  const bindings = new Map<Sort, Sort>();
  if (!from.every(({ sort }, i) => schemes.match(sort, to[i].sort, bindings))) return false;
  const [instance, ...images] = schemes.termsAt([parents[0].formula.args[0], ...from], bindings);
  const listed = new Map(images.map((image, i) => [image, to[i]]));
  const renaming = new Map(variablesIn(instance).map((one) => [one, listed.get(one) ?? one]));
  if (new Set(renaming.values()).size < renaming.size) return false;
  return transform(registry.bank, instance, (term) => term, renaming) === formula;
}

class SortInstances {
  private readonly vocabulary: Vocabulary;
  private readonly schemes: Schemes;
  /** An instance is the same step in every check. */
  private readonly steps = new WeakMap<Step, Map<string, Step>>();

  constructor(private readonly host: Host) {
    this.vocabulary = new Vocabulary(host.registry);
    this.schemes = new Schemes(host.registry, this.vocabulary);
  }

  transform({ formulas }: Problem, { choice }: Request): Transformed | undefined {
    const { schemes } = this;
    const { bank, budget, registry } = this.host;
    if (!schemes.areInUse || !formulas.some(isPolymorphic)) return undefined;
    const sources = formulas.filter(isPolymorphic);
    const stated = sources.map(({ formula }) => this.genericOf(formula.args[0]));
    // Where a plugin claims another meaning, as of partial functions, even a definition may fail.
    const isClassical = choice !== "claim";
    const definitions = definitionsAmong(schemes, isClassical ? stated : []);
    const generics = stated.map((one) => ({
      ...one,
      triggers: definitions.has(one) ? [definitions.get(one) ?? []].flat() : one.triggers,
    }));
    // A theory's axioms are about the instances in use. An assertion is about all sorts.
    const laws = generics.filter(
      (_, i) => sources[i].rule !== "axiom" && !definitions.has(stated[i]),
    );

    const monomorphic = formulas.filter((step) => !isPolymorphic(step));
    const search = new Instantiation(
      schemes,
      budget,
      generics,
      monomorphic.map(({ formula }) => formula),
    );
    const infinite = this.vocabulary.sort({ name: "Int", indices: [], as: undefined }, []);
    const owned = new Set(
      generics
        .filter((_, i) => sources[i].rule === "axiom")
        .flatMap(({ triggers }) => triggers.map(({ family }) => family)),
    );
    const isSafe = (law: Generic): boolean =>
      holdsAtEverySize(schemes, budget, law) &&
      !law.triggers.some(({ family }) => owned.has(family));
    const witness = isClassical && laws.every(isSafe) ? infinite : undefined;
    // The witness shows that the laws have a model. Other laws are likeliest to fail at a small sort.
    const at = (sort: Sort, { parameters }: Generic): Map<Sort, Sort> =>
      new Map(parameters.map((parameter) => [parameter, sort]));
    for (const law of laws) search.add(law, at(witness ?? bank.bool, law));
    search.close();

    const instances = generics.flatMap((generic, i) =>
      [...(search.found.get(generic) ?? [])].map(([key, instance]) =>
        this.stepFor(sources[i], key, instance),
      ),
    );
    const objects = namesForObjects(bank, subterms(stated.map(({ formula }) => formula)));
    const result = [...monomorphic, ...instances, ...objects];
    const given = new Set(formulas.map(({ formula }) => formula));
    const families = new Set(
      stated.flatMap(({ triggers }) => triggers.map(({ family }) => family)),
    );
    return {
      formulas: result,
      leavesOut(symbol) {
        const use = schemes.instanceOf(symbol);
        return use !== undefined && families.has(use.family);
      },
      preservesModels:
        search.isClosed &&
        // An instance may bring in a sort whose axioms the problem did not call for.
        registry.axiomsFor(new Problem(result)).every(({ formula }) => given.has(formula)) &&
        generics.every((generic) => isTriggered(schemes, generic)) &&
        (laws.length === 0 || witness !== undefined),
    };
  }

  private genericOf(formula: Term): Generic {
    const { schemes } = this;
    const triggers = usesIn(schemes, [formula]).filter(
      ({ args }) => schemes.parametersOf(args).length > 0,
    );
    return { formula, parameters: schemes.parametersIn(formula), triggers };
  }

  private stepFor(
    source: Step,
    key: string,
    { formula, bindings }: { formula: Term; bindings: SortBindings },
  ): Step {
    const known = this.steps.get(source) ?? new Map<string, Step>();
    this.steps.set(source, known);
    if (known.get(key)?.formula !== formula) {
      const { bank } = this.host;
      const from = [
        ...variablesIn(source.formula),
        ...[...bindings.keys()].map((sort) => bank.freshVariable(sort)),
      ];
      const certificate = this.schemes
        .termsAt(from, bindings)
        .flatMap((image, i) => [from[i], image]);
      known.set(key, derive(formula, RULE, [source], SORT_PARAMETERS, certificate));
    }
    return known.get(key) as Step;
  }
}

function start(host: Host): Transform {
  const instances = new SortInstances(host);
  return function* (problem, request) {
    const result = instances.transform(problem, request);
    if (host.budget.shouldYield) yield;
    return result;
  };
}

/** Formulas with sort parameters, for SMT-LIB 2.7, TPTP's TF1 and `defineTheory`. */
export function sortParameters(): Theory {
  return {
    name: SORT_PARAMETERS,
    signature: {
      term(bank, { name }, args) {
        if (name !== FOR_ALL_SORTS) return undefined;
        if (args.length === 1 && args[0].sort === bank.bool) return forAllSorts(bank, args[0]);
        throw new InputError(`${name} takes one formula`);
      },
    },
    passes: [{ name: "sort-instances", isEarly: true, isReduction: true, start }],
    checkStep,
    decidedRules: [RULE],
  };
}
