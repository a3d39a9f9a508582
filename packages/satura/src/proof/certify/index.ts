/**
 * Makes a certificate for a `sat` that the checker accepts. Nothing here is trusted: it searches
 * for a witness and for proofs, and the checker says whether they do.
 */
import { checkRefutations, obligationsOf } from "@satura/checker";
import type { Objection, Obligation, SatCertificate } from "@satura/checker";
import { assertion, freeVariables, subterms, within } from "@satura/kernel";
import type { FunctionSymbol, Inquiry, SatResult, Search, Step, Term } from "@satura/kernel";
import { saturationBehind } from "@satura/kernel/internal";
import type { Valued } from "./diagram.js";
import { measuresFor } from "./measures.js";
import { saturatedSets, type Saturated } from "./saturate.js";

const STEPS_PER_ATTEMPT = 3_000_000;
const STEPS_TO_CHECK_A_SET = 30_000_000;

export type Certification =
  | {
      readonly status: "valid";
      readonly certificate: SatCertificate;
      readonly trusted: readonly Step[];
    }
  | Objection;

/** Ever larger parts of the facts: a few are usually enough, and the rest slow the search. */
function selections({ denial, facts }: Obligation): (readonly Term[])[] {
  const symbolsOf = (formula: Term): Set<FunctionSymbol> =>
    new Set([...subterms([formula])].map(({ symbol }) => symbol));
  const own = symbolsOf(denial);
  const isNear = (fact: Term): boolean =>
    [...symbolsOf(fact)].every(
      (symbol) => symbol.kind !== "free" || symbol.fresh || own.has(symbol),
    );
  const ground = facts.filter(({ quantified }) => !quantified);
  const near = facts.filter(isNear);
  const parts = denial.quantified ? [near, facts] : [ground, facts];
  return parts[0].length === facts.length ? [facts] : parts;
}

function* refute(inquiry: Inquiry, obligation: Obligation): Search<Step | undefined> {
  const { seed, lane } = inquiry.request;
  const evidence = { proof: true, core: false, model: false };
  const request = {
    engine: "auto",
    choice: "auto",
    isAlone: false,
    ...evidence,
    seed,
    lane,
  } as const;
  for (const facts of selections(obligation)) {
    const formulas = [
      ...facts.map((fact) => assertion(fact)),
      assertion(obligation.denial, "goal"),
    ];
    const search = inquiry.solve(formulas, request);
    const outcome = yield* within(inquiry.budget, STEPS_PER_ATTEMPT, search);
    if (outcome?.status === "unsat") return outcome.refutation;
  }
  return undefined;
}

function* certifyBy(
  inquiry: Inquiry,
  { witness, input }: Saturated,
  premises: readonly Term[],
): Search<Certification> {
  const { registry, budget } = inquiry;
  const limit = witness.kind === "model" ? Infinity : STEPS_TO_CHECK_A_SET;
  const obligations = yield* within(
    budget,
    limit,
    obligationsOf(witness, premises, registry, budget),
  );
  if (obligations === undefined)
    return { status: "unverified", reason: "its check takes too long" };
  if ("status" in obligations) return obligations;
  const closed = input.map((clause) => inquiry.bank.forall(freeVariables(clause), clause));
  const refutations: Step[] = [];
  for (const obligation of obligations) {
    const facts = [...new Set([...closed, ...obligation.facts])];
    const refutation = yield* refute(inquiry, { ...obligation, facts });
    if (refutation === undefined) {
      return { status: "unverified", reason: "no proof was found that it satisfies every formula" };
    }
    refutations.push(refutation);
  }
  const report = yield* checkRefutations(obligations, refutations, registry, budget);
  if (report.status !== "valid") return { ...report, status: "unverified" };
  return { status: "valid", certificate: { witness, refutations }, trusted: report.trusted };
}

/** The model of the instances that a problem was reduced to has more values than the result's own. */
function modelsOf({ model, certificate }: SatResult): Valued[] {
  const isBlank = model === undefined || model.isBlank;
  const models: Valued[] = isBlank ? [] : [{ model, formulas: [] }];
  while (certificate?.kind === "theorem" && certificate.parts?.length === 1) {
    const [{ problem, outcome }] = certificate.parts;
    if (outcome.model !== undefined && !problem.shape.quantified) {
      return [{ model: outcome.model, formulas: problem.formulas }];
    }
    certificate = outcome.certificate;
  }
  return models;
}

/** `invalid` only if the result's own model is wrong. */
export function* certify(
  inquiry: Inquiry,
  result: SatResult,
  premises: readonly Term[],
): Search<Certification> {
  const { model } = result;
  let best: Certification = {
    status: "unverified",
    reason: "no checkable saturated set was found",
  };
  if (model !== undefined && (!model.isPartial || result.checked)) {
    for (const measures of measuresFor(model)) {
      const witness = { kind: "model", model, measures } as const;
      best = yield* certifyBy(inquiry, { witness, input: [] }, premises);
      if (best.status !== "unverified" || !inquiry.problem.shape.quantified) return best;
    }
  }
  for (const attempt of saturatedSets(
    inquiry,
    modelsOf(result),
    saturationBehind(result.certificate),
  )) {
    const saturated = yield* attempt;
    const certification = saturated && (yield* certifyBy(inquiry, saturated, premises));
    if (certification?.status === "valid") return certification;
  }
  return best;
}
