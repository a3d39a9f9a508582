/** What `satura analyze` says about a problem. It claims only what is proved or was just shown. */
import { assertion, Budget, isLimitReached, notation, Problem } from "@satura/kernel";
import { analyseAxioms, termsOf } from "@satura/kernel/calculus";
import { clausify, isGround, isInputError, Statistics } from "@satura/kernel";
import type { PlainClause, Step, TermBank, Theory } from "@satura/kernel";
import { Ledger, separate } from "@satura/kernel/calculus";
import type { Analysis } from "@satura/kernel/calculus";
import type { CheckOptions } from "@satura/kernel/query";
import type { Offer, Solver } from "@satura/solver";

const MAX_STEPS = 30_000_000;
const MAX_SCHEMAS_SHOWN = 20;

function indented(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

function analyse({ bank }: Solver, axioms: readonly PlainClause[]): Analysis {
  try {
    return analyseAxioms({ bank, budget: new Budget({ steps: MAX_STEPS }) }, axioms);
  } catch (error) {
    if (!isLimitReached(error)) throw error;
    return { outcome: "not-analysed", reason: "the analysis reached its step limit" };
  }
}

function describeAnalysis(analysis: Analysis): string[] {
  switch (analysis.outcome) {
    case "not-analysed":
      return [`Termination on the axioms: not shown, because ${analysis.reason}.`];
    case "variable-active":
      return [
        "Termination on the axioms: not shown. This clause may arise, with □ for any constant. It is",
        "variable-active: it overlaps with every term, and may bound the size of a sort.",
        ...indented([notation(analysis.clause)]),
      ];
    case "grows":
      return [
        "Termination on the axioms: not shown. These clauses keep growing, with □ for any constant:",
        ...indented([...analysis.family.map((clause) => notation(clause)), "…"]),
      ];
    case "terminates": {
      const { precedence, schemas, degree } = analysis;
      const order = [...precedence.map(({ name }) => name).reverse(), "constants"].join(" > ");
      const rest = schemas.length - MAX_SCHEMAS_SHOWN;
      return [
        "Termination on the axioms: guaranteed for every ground problem, by schematic saturation.",
        `Ordering: the lexicographic path ordering ${precedence.length === 0 ? "with any precedence" : `with ${order}`}.`,
        "Variable-inactive: yes, so it terminates in disjoint unions with other such theories too.",
        degree === undefined
          ? "Bound: at most exponentially many clauses in the number of constants."
          : `Bound: O(m^${degree}) clauses over these symbols, on a conjunction of literals with m subterms.`,
        ...(schemas.length === 0
          ? []
          : [
              "Besides literals between constants, clauses have these forms, with □ for any constant:",
            ]),
        ...indented(schemas.slice(0, MAX_SCHEMAS_SHOWN).map((clause) => notation(clause))),
        ...(rest > 0 ? [`  and ${rest} more`] : []),
      ];
    }
  }
}

/** The plugins that find their own axioms among these. */
function recognisers({ bank, registry }: Solver, axioms: readonly PlainClause[]): Theory[] {
  const host = { bank, registry, budget: new Budget(), statistics: new Statistics() };
  const terms = termsOf(axioms);
  const sorts = new Set([...terms].map(({ sort }) => sort));
  const view = { clauses: axioms, axioms, terms, sorts, parts: new Set<never>() };
  return registry.theories.filter((theory) => {
    try {
      const context = {
        ...host,
        ...view,
        ledger: new Ledger(),
        clausify: (step: Step) => clausify(host, [step]),
      };
      return (theory.recognise?.(context).length ?? 0) > 0;
    } catch (error) {
      if (isInputError(error)) return false;
      throw error;
    }
  });
}

function fragmentOf(
  { bool }: TermBank,
  { shape }: Problem,
  axioms: readonly PlainClause[] | undefined,
): string {
  if (!shape.quantified) return "quantifier-free";
  if (axioms === undefined) return "first-order, with too many axioms to be one theory";
  const terms = [...termsOf(axioms)];
  const hasFunctions = terms.some(
    (term) => !isGround(term) && term.args.length > 0 && term.sort !== bool,
  );
  return `a ground problem under ${axioms.length} quantified clause${axioms.length === 1 ? "" : "s"}${hasFunctions ? "" : ", function-free"}`;
}

function describePlan({ method, plan: { rationale, passes } }: Offer): string[] {
  return [
    `${method.name}: ${rationale}`,
    ...(passes ? [`  its passes: ${passes.join(", ")}`] : []),
  ];
}

function describeSlot({ method, start, share, headStart }: Offer): string {
  if (headStart === Infinity) return `${method.name} first`;
  const lead = headStart > 0 ? `, ${headStart} steps ahead` : "";
  return `${method.name} (share ${share}${lead}${start > 1 ? `, from step ${start}` : ""})`;
}

export function reportOn(solver: Solver, options: CheckOptions): string {
  const { bank, registry } = solver;
  const asserted = [
    ...solver.assertions,
    ...(options.assumptions ?? []).map((formula) => assertion(formula)),
  ];
  const added = registry.axiomsFor(new Problem(asserted));
  const problem = new Problem([...added, ...asserted]);
  const axioms = separate(bank, problem)?.axioms.flatMap(({ clauses }) => clauses);
  const names = new Set([...problem.shape.theories, ...added.map(({ theory }) => theory)]);
  for (const { name } of axioms?.length ? recognisers(solver, axioms) : []) names.add(name);
  const { prepared, offers } = solver.preview(options);
  const leader = offers.at(0);
  const engine = (options.engine ?? "auto") === "auto" ? leader?.method.engines[0] : options.engine;

  return [
    `Theories: ${[...names].sort().join(", ") || "equality"}`,
    ...indented(
      [...names].sort().flatMap((name) => {
        const source = registry.theory(name)?.properties?.terminating;
        return source === undefined ? [] : `${name} alone has a terminating procedure (${source})`;
      }),
    ),
    `Fragment: ${fragmentOf(bank, problem, axioms)}`,
    `Passes: ${prepared.passes.map(({ name }) => name).join(", ") || "none"}`,
    `Engine: ${engine ?? "none applies"}`,
    ...indented(offers.flatMap(describePlan)),
    `Schedule: ${offers.map(describeSlot).join("; ") || "empty"}`,
    ...(axioms === undefined
      ? ["Termination: not shown; first-order logic is undecidable."]
      : axioms.length === 0 && names.size > 0
        ? ["Termination: there are no axioms to analyse, so it is that of the methods above."]
        : describeAnalysis(analyse(solver, axioms))),
  ].join("\n");
}
