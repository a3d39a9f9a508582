/** What a theory means, apart from all its ways to reason: its axioms, its laws and its values. */
import { Model, Problem, Random, assertion, subterms, transform } from "@satura/kernel";
import type { FunctionSymbol, Term, Theory } from "@satura/kernel";
import type { CheckResult } from "@satura/kernel/query";
import { finiteDomains } from "@satura/theory-finite-domains";
import { unlessRefused } from "./language.js";
import type { ConformanceOptions } from "./options.js";
import { Subject } from "./subject.js";

const GUESSES = 40;

const MEANING: readonly (keyof Theory)[] = [
  "requires",
  "signature",
  "annotate",
  "declareDatatypes",
  "declarationOf",
  "partsOf",
  "axioms",
  "laws",
  "claims",
  "size",
  "cardinality",
  "indexSorts",
  "valueAt",
  "evaluate",
  "unfold",
  "leavesOpen",
];

function bare(theory: Theory): Theory {
  const hooks = Object.fromEntries(MEANING.map((hook) => [hook, theory[hook]]));
  // The meaning of a problem that a plugin claims is whatever its methods say.
  return { ...hooks, name: theory.name, methods: theory.claims && theory.methods };
}

/** The laws of the operators in `formulas`, and of the operators in those laws. */
export function lawsOf(
  { solver }: Subject,
  formulas: readonly Term[],
): Map<FunctionSymbol, readonly Term[]> {
  const laws = new Map<FunctionSymbol, readonly Term[]>();
  const terms = subterms(formulas);
  for (const { symbol } of terms) {
    if (symbol.kind !== "interpreted" || laws.has(symbol)) continue;
    const own = solver.registry.theory(symbol.theory)?.laws?.(symbol, solver.bank);
    if (own === undefined) continue;
    laws.set(symbol, own);
    for (const term of subterms(own)) terms.add(term);
  }
  return laws;
}

/** The axioms of the plugins, and what the `smtlib` option asserts. */
export function axiomsOf({ solver }: Subject, formulas: readonly Term[]): Term[] {
  const problem = new Problem(formulas.map((formula) => assertion(formula)));
  return [...solver.registry.axiomsFor(problem), ...solver.assertions].map(
    ({ formula }) => formula,
  );
}

/** A second solver that has only the meaning of the theory. */
export class Reference {
  private readonly twin: Subject;

  constructor(
    private readonly subject: Subject,
    theory: Theory,
    options: ConformanceOptions,
  ) {
    const helpers = theory.name === finiteDomains().name ? [] : [finiteDomains()];
    this.twin = new Subject([bare(theory), ...helpers], { ...options, smtlib: undefined });
  }

  /** The status of the subject's `formulas`. It is `unknown` if they have no text. */
  status(formulas: readonly Term[]): CheckResult["status"] {
    const { twin, subject } = this;
    if ([...subterms(formulas)].some(({ symbol }) => symbol.fresh)) return "unknown";
    for (const { text } of subject.preamble.slice(twin.preamble.length)) twin.run(text);
    const read = unlessRefused(() => formulas.map((one) => twin.read(subject.print(one)))).at(0);
    if (read === undefined) return "unknown";
    const same = this.withLaws(read);
    return this.guessesModel(same) ? "sat" : twin.decide(same).status;
  }

  /** Makes each operator that has laws a free symbol, and states those laws. */
  private withLaws(formulas: readonly Term[]): readonly Term[] {
    const { bank } = this.twin.solver;
    const laws = lawsOf(this.twin, formulas);
    const free = new Map([...laws.keys()].map((s) => [s, bank.declare(s.name, s.domain, s.range)]));
    const rename = (term: Term): Term => {
      const symbol = free.get(term.symbol);
      return symbol === undefined ? term : bank.apply(symbol, term.args);
    };
    return [...formulas, ...[...laws.values()].flat()].map((one) => transform(bank, one, rename));
  }

  /** Whether some random values for the constants make the axioms and `formulas` true. */
  private guessesModel(formulas: readonly Term[]): boolean {
    const { registry, bank } = this.twin.solver;
    const all = [...formulas, ...axiomsOf(this.twin, formulas)];
    const problem = new Problem(all.map((formula) => assertion(formula)));
    if (registry.theories.some((theory) => theory.claims?.(problem, registry))) return false;
    const constants = [...problem.shape.symbols].filter(
      ({ kind, domain }) => kind === "free" && domain.length === 0,
    );
    const random = new Random(1);
    return Array.from({ length: GUESSES }).some(() => {
      const model = new Model(registry);
      for (const constant of constants) {
        const index = random.below(Math.min(4, model.cardinality(constant.range)));
        model.set(constant, [], model.valueAt(constant.range, index));
      }
      return all.every((formula) => model.evaluate(formula) === bank.true);
    });
  }
}
