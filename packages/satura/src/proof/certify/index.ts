/**
 * Makes a certificate for a `sat` that the checker accepts. Nothing here is trusted: it searches
 * for a witness and for proofs, and the checker says whether they do. A model or a saturated set
 * comes first, since a reduction leaves more to the plugins.
 */
import { certificateSteps, checkReduction, checkRefutations, formulasOf } from "@satura/checker";
import { MAX_REDUCTIONS, obligationsOf, reductionsFor, refutability } from "@satura/checker";
import { subjectOf } from "@satura/checker";
import type { Acceptance, Examiner, Objection, SatCertificate } from "@satura/checker";
import type { SettledPart, Subject } from "@satura/checker";
import { freeVariables } from "@satura/kernel";
import type { FunctionSymbol, Search, Step } from "@satura/kernel";
import { saturationBehind } from "@satura/kernel/internal";
import { within } from "@satura/kernel/calculus";
import type { Inquiry, SatResult } from "@satura/kernel/query";
import type { Valued } from "./diagram.js";
import { measuresFor } from "./measures.js";
import { defaultRequest, refute } from "./refute.js";
import { saturatedSets, type Saturated } from "./saturate.js";

const STEPS_PER_ATTEMPT = 3_000_000;
const STEPS_TO_CHECK_A_SET = 30_000_000;

export type Certification = (Acceptance & { readonly certificate: SatCertificate }) | Objection;

type Answer = Partial<Pick<SatResult, "model" | "certificate" | "checked">>;

function unverified(reason: string): Objection {
  return { status: "unverified", reason };
}

/** The model of the instances that a problem was reduced to has more values than the result's own. */
function modelsOf({ model, certificate }: Answer): Valued[] {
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

class Certifier {
  /** `steps` is the limit on each problem that is solved on the way. */
  constructor(
    private readonly inquiry: Inquiry,
    private readonly steps: number,
  ) {}

  /** `invalid` only if the answer's own model is wrong. */
  *certify(answer: Answer, subject: Subject, depth: number): Search<Certification> {
    const direct = yield* this.directly(answer, subject);
    const isFinal = direct.status === "valid" && direct.trusted.length === 0;
    if (isFinal || direct.status === "invalid" || depth === MAX_REDUCTIONS) return direct;
    for (const reduction of reductionsFor(subject, this.inquiry.registry)) {
      const parts: SettledPart[] = [];
      const report = yield* checkReduction(reduction, subject, this.inquiry, (part, symbols) =>
        this.settle(part, symbols, parts, depth + 1),
      );
      if (report.status !== "valid") continue;
      if (direct.status !== "valid" || report.trusted.length === 0)
        return { ...report, certificate: { reduction, parts } };
    }
    return direct;
  }

  private *directly(answer: Answer, subject: Subject): Search<Certification> {
    const { model, checked, certificate } = answer;
    const { problem, claimants } = subject;
    if (claimants.length > 0) return unverified(`only ${claimants[0].name} knows what it means`);
    let best: Certification = unverified("no checkable saturated set was found");
    if (model !== undefined && (!model.isPartial || checked === true)) {
      for (const measures of measuresFor(model)) {
        best = yield* this.byWitness(
          { witness: { kind: "model", model, measures }, input: [] },
          subject,
        );
        if (best.status !== "unverified" || !problem.shape.quantified) return best;
      }
    }
    const hint = saturationBehind(certificate);
    for (const attempt of saturatedSets(this.inquiry, problem, modelsOf(answer), hint)) {
      const saturated = yield* attempt;
      const certification = saturated && (yield* this.byWitness(saturated, subject));
      if (certification?.status === "valid") return certification;
    }
    return best;
  }

  private *byWitness({ witness, input }: Saturated, subject: Subject): Search<Certification> {
    const { inquiry } = this;
    const { bank, registry, budget } = inquiry;
    const limit = witness.kind === "model" ? Infinity : STEPS_TO_CHECK_A_SET;
    const obligations = yield* within(
      budget,
      limit,
      obligationsOf(witness, subject, registry, budget),
    );
    if (obligations === undefined) return unverified("its check takes too long");
    if ("status" in obligations) return obligations;
    const closed = input.map((clause) => bank.forall(freeVariables(clause), clause));
    const refutations: Step[] = [];
    for (const obligation of obligations) {
      const facts = [...new Set([...closed, ...obligation.facts])];
      const refutation = yield* refute(inquiry, { ...obligation, facts }, this.steps);
      if (refutation === undefined)
        return unverified("no proof was found that it satisfies every formula");
      refutations.push(refutation);
    }
    const report = yield* checkRefutations(obligations, refutations, registry, budget);
    if (report.status !== "valid") return unverified(report.reason);
    return { ...report, certificate: { witness, refutations } };
  }

  /** Solves a problem that a reduction poses, and adds the evidence to `parts`. */
  private *settle(
    part: Subject,
    symbols: readonly FunctionSymbol[],
    parts: SettledPart[],
    depth: number,
  ): ReturnType<Examiner> {
    const { inquiry } = this;
    const { bank, registry, budget } = inquiry;
    const search = inquiry.solve(part.problem.formulas, {
      ...defaultRequest(inquiry),
      model: true,
    });
    const outcome = yield* within(budget, this.steps, search);
    if (outcome?.status === "unsat") {
      const { refutation } = outcome;
      parts.push({ symbols, evidence: refutation });
      const obligations = [refutability(part, registry)];
      const report = yield* checkRefutations(obligations, [refutation], registry, budget);
      return report.status === "valid" ? { ...report, refutation } : report;
    }
    if (outcome?.status !== "sat") return unverified("a problem that it reduces to stays open");
    const found = yield* this.certify(outcome, part, depth);
    if (found.status !== "valid") return found;
    parts.push({ symbols, evidence: certificateSteps(found.certificate, formulasOf(part), bank) });
    return found;
  }
}

/** A harder problem may take longer to certify. */
export function certify(
  inquiry: Inquiry,
  result: SatResult,
  asserted: readonly Step[],
): Search<Certification> {
  const certifier = new Certifier(inquiry, Math.max(STEPS_PER_ATTEMPT, result.stats.steps ?? 0));
  return certifier.certify(result, subjectOf(asserted, inquiry.registry), 0);
}
