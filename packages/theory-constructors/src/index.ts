import { expectRecord, type Method, type Theory } from "@satura/kernel";
import { DeclaredSymbols, isIndexSort, separate, solveInstances } from "@satura/kernel/calculus";
import { checkPruning } from "./check.js";
import { freenessAxioms } from "./freeness.js";
import { convergentSystem } from "./rules.js";
import { searchShapes } from "./search.js";
import { THEORY } from "./shapes.js";

export interface ConstructorOptions {
  /** The free constructors. In SMT-LIB: `(declare-fun succ (Nat) Nat :constructor)`. */
  readonly constructors?: readonly string[];
  /** How many rule applications may lead to a term; 256 by default. */
  readonly maxHeight?: number;
}

/** Both run only on a problem that the plugin claims. */
function methodsFor(declared: DeclaredSymbols, maxHeight: number): Method[] {
  const shapes: Method = {
    name: "shared-constructors",
    engines: ["cdcl"],
    start: (host) => (problem, request) => {
      const constructors = new Set(
        request.choice === "claim" ? declared.in(host.bank, problem) : [],
      );
      const separated = constructors.size > 0 ? separate(host.bank, problem) : undefined;
      if (separated === undefined) return undefined;
      const rules = convergentSystem(
        host,
        separated.axioms.flatMap(({ clauses }) => clauses),
        constructors,
      );
      const isIndex = [...constructors].some(({ range }) =>
        isIndexSort(host.registry, problem.shape, range),
      );
      if (rules === undefined || isIndex) return undefined;
      const task = { ground: separated.ground, rules, constructors, maxHeight };
      return {
        rationale:
          "The axioms are rewrite rules over the constructors, so a solution is sought layer by layer.",
        search: () => searchShapes(host, task, request),
      };
    },
  };
  const axioms: Method = {
    name: "constructor-axioms",
    engines: ["saturation"],
    isReduction: true,
    start: (host) => (problem, request) => {
      const constructors = request.choice === "claim" ? declared.in(host.bank, problem) : [];
      if (constructors.length === 0) return undefined;
      return {
        rationale: "States that the constructors are free, and solves that as an ordinary problem.",
        search() {
          const formulas = [...problem.formulas, ...freenessAxioms(host.bank, constructors)];
          return solveInstances(host, formulas, request, THEORY, {
            theorem: "the axioms of free constructors",
            hypotheses: [],
          });
        },
      };
    },
  };
  return [shapes, axioms];
}

/** Theories that define their own functions over the same free constructors. */
export function constructors(options: ConstructorOptions = {}): Theory {
  expectRecord("options", options);
  const declared = new DeclaredSymbols("constructor", options.constructors, ({ range }, bank) =>
    range.theory !== "" || range === bank.bool ? "its result must have a declared sort" : undefined,
  );
  return {
    name: THEORY,
    trustedRules: ["part"],
    annotate: (...declaration) => declared.annotate(...declaration),
    claims: (problem, { bank }) => declared.in(bank, problem).length > 0,
    methods: methodsFor(declared, options.maxHeight ?? 256),
    checkStep: (step, { bank }) => checkPruning(step, (symbol) => declared.has(bank, symbol)),
  };
}
