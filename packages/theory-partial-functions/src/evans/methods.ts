import { binderOf, derive, freeVariables, roleOf } from "@satura/kernel";
import { substitute, subterms } from "@satura/kernel";
import type { Host, Method, Outcome, PlainClause, PlainLiteral } from "@satura/kernel";
import type { FunctionSymbol, Search, Step, Term, TermBank } from "@satura/kernel";
import { solveInstances, type DeclaredSymbols } from "@satura/kernel/calculus";
import { evansSaturation, THEORY } from "./calculus.js";
import { EvansTranslation } from "./translation.js";

const MEANING = "with partial functions under Evans equality";

function isGoal(step: Step): boolean {
  return roleOf(step) === "goal";
}

function asLiteral(bank: TermBank, formula: Term): PlainLiteral | undefined {
  const positive = formula.symbol.connective !== "not";
  const atom = positive ? formula : formula.args[0];
  const isEquation = atom.symbol.connective === "=";
  const isPure = ({ symbol, sort }: Term): boolean =>
    (symbol.kind === "free" || symbol.kind === "variable") &&
    sort.theory === "" &&
    sort !== bank.bool;
  if ((!isEquation && atom.symbol.kind !== "free") || ![...subterms(atom.args)].every(isPure)) {
    return undefined;
  }
  const [left, right] = isEquation ? atom.args : [atom, bank.true];
  return { positive, left, right };
}

/** The usual clausifier would not do: it takes `t = t` to be true and `t ≠ t` to be false. */
function asClause(bank: TermBank, step: Step): PlainClause | undefined {
  let body = step.formula;
  while (body.symbol.connective === "forall") body = binderOf(body).body;
  if (isGoal(step) || body.quantified) return undefined;
  const renaming = new Map(freeVariables(body).map((x, i) => [x, bank.variable(i, x.sort)]));
  const formula = substitute(bank, body, renaming);
  const disjuncts = formula.symbol.connective === "or" ? formula.args : [formula];
  const literals = disjuncts.flatMap((disjunct) => asLiteral(bank, disjunct) ?? []);
  if (literals.length < disjuncts.length) return undefined;
  return { literals, step: derive(formula, "evans-clause", [step], THEORY), goal: false };
}

function* saturate(
  host: Host,
  clauses: readonly PlainClause[],
  partial: readonly FunctionSymbol[],
): Search<Outcome> {
  const saturation = evansSaturation(host, clauses, partial);
  yield* saturation.run();
  saturation.report(host.statistics);
  const { refutation, ledger } = saturation;
  const theories = [THEORY];
  if (refutation !== undefined) return { status: "unsat", refutation, theories };
  // Its clauses have another meaning than they seem to have, so they are not shown.
  const calculus = `saturation ${MEANING}`;
  const certificate = { kind: "saturated-set", calculus, obstacles: ledger.reasons } as const;
  return { status: "sat", certificate, theories };
}

/** They run only on the problems that the plugin claims, so they list no engine but their own. */
export function evansMethods(declared: DeclaredSymbols): Method[] {
  const superposition: Method = {
    name: "evans-superposition",
    engines: ["saturation"],
    start: (host) => (problem, request) => {
      const partial = request.choice === "claim" ? declared.in(host.bank, problem) : [];
      if (partial.length === 0 || (request.proof && !request.isAlone)) return undefined;
      const clauses = problem.formulas.flatMap((step) => asClause(host.bank, step) ?? []);
      if (clauses.length < problem.formulas.length) return undefined;
      return {
        rationale: `Saturates clauses ${MEANING}, which may not terminate.`,
        search: () => saturate(host, clauses, partial),
      };
    },
  };
  const domains: Method = {
    name: "evans-domains",
    engines: ["cdcl"],
    isReduction: true,
    start: (host) => (problem, request) => {
      const partial = request.choice === "claim" ? declared.in(host.bank, problem) : [];
      if (partial.length === 0) return undefined;
      return {
        rationale:
          "Gives each partial function a domain predicate, and solves that in ordinary logic.",
        search() {
          const translation = new EvansTranslation(host.bank, partial);
          const formulas = problem.formulas.map((step) => {
            const formula = translation.translate(step.formula, isGoal(step));
            return formula === step.formula ? step : derive(formula, "evans", [step], THEORY);
          });
          return solveInstances(host, formulas, request, THEORY, {
            theorem: `a translation ${MEANING}`,
            hypotheses: [],
          });
        },
      };
    },
  };
  const total: Method = {
    name: "evans-total",
    engines: ["cdcl"],
    isReduction: true,
    start: (host) => (problem, request) => {
      if (request.choice !== "claim" || declared.in(host.bank, problem).length === 0)
        return undefined;
      return {
        rationale: "Looks for a model in which the partial functions happen to be total.",
        *search() {
          const guarantee = { theorem: "a model of total functions", hypotheses: [] };
          const outcome = yield* solveInstances(host, problem.formulas, request, THEORY, guarantee);
          return outcome.status === "sat" ? outcome : { status: "unknown", reasons: [] };
        },
      };
    },
  };
  return [superposition, domains, total];
}
