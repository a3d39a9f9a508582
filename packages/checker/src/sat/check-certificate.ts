/** Checks a whole certificate of `sat`, without searching for any part of it. */
import { Budget, finish, transform } from "@satura/kernel";
import type { FunctionSymbol, Registry, Search, Step, Term } from "@satura/kernel";
import { formulasOf, invalid, subjectOf, unverified } from "./certificate.js";
import type { CertificateReport, Premise, Reduced, SatCertificate } from "./certificate.js";
import type { SettledPart, Subject, Witnessed } from "./certificate.js";
import { checkRefutations, obligationsOf, refutability } from "./obligations.js";
import { checkReduction, MAX_REDUCTIONS, type Examiner } from "./reduction.js";
import { isCertificate, mapped, readCertificate } from "./stored.js";

function areAlike(f: FunctionSymbol, g: FunctionSymbol): boolean {
  const [first, second] = [f, g].map(({ domain, range }) => [range, ...domain]);
  return first.length === second.length && first.every((sort, i) => sort === second[i]);
}

class CertificateChecker {
  constructor(
    readonly registry: Registry,
    readonly budget: Budget,
  ) {}

  check(certificate: SatCertificate, subject: Subject, depth: number): Search<CertificateReport> {
    return "witness" in certificate
      ? this.checkWitness(certificate, subject)
      : this.checkParts(certificate, subject, depth);
  }

  private *checkWitness(
    { witness, refutations }: Witnessed,
    subject: Subject,
  ): Search<CertificateReport> {
    const { registry, budget } = this;
    const obligations = yield* obligationsOf(witness, subject, registry, budget);
    if ("status" in obligations) return obligations;
    const report = yield* checkRefutations(obligations, refutations, registry, budget);
    if (report.status !== "valid") return report;
    const clauses = witness.kind === "model" ? 0 : witness.clauses.length;
    return { ...report, steps: report.steps + subject.problem.formulas.length + clauses };
  }

  private *checkParts(
    { reduction, parts }: Reduced,
    subject: Subject,
    depth: number,
  ): Search<CertificateReport> {
    if (depth === MAX_REDUCTIONS) return unverified("its reductions are nested too deeply");
    this.registry.demand(reduction.name);
    let next = 0;
    return yield* checkReduction(reduction, subject, this, (part, symbols) =>
      this.examine(parts.at(next++), part, symbols, depth + 1),
    );
  }

  private *examine(
    stored: SettledPart | undefined,
    part: Subject,
    symbols: readonly FunctionSymbol[],
    depth: number,
  ): ReturnType<Examiner> {
    const { registry, budget } = this;
    if (stored === undefined) return invalid("a problem that it reduces to has no evidence");
    const evidence = this.renamed(stored, symbols);
    if (evidence === undefined) return invalid("the new symbols are not those of the reduction");
    if (isCertificate(evidence)) {
      return yield* this.check(readCertificate(evidence, formulasOf(part), registry), part, depth);
    }
    const report = yield* checkRefutations(
      [refutability(part, registry)],
      [evidence],
      registry,
      budget,
    );
    return report.status === "valid" ? { ...report, refutation: evidence } : report;
  }

  /** The evidence in terms of `symbols`. It is checked afterwards, so any renaming is safe. */
  private renamed(part: SettledPart, symbols: readonly FunctionSymbol[]): Step | undefined {
    const { bank } = this.registry;
    const own = part.symbols;
    const fit = own.length === symbols.length && own.every((f, i) => areAlike(f, symbols[i]));
    if (!fit) return undefined;
    const images = new Map(own.map((symbol, i) => [symbol, symbols[i]]));
    const rename = (term: Term): Term => {
      const image = images.get(term.symbol);
      return image === undefined ? term : bank.apply(image, term.args);
    };
    const cache = new Map<Term, Term>();
    return mapped(part.evidence, (term) => transform(bank, term, rename, cache), "given", "input");
  }
}

/** Checks that `premises` and the axioms of the plugins have a model. */
export function checkCertificate(
  certificate: SatCertificate,
  premises: readonly Premise[],
  registry: Registry,
  budget = new Budget(),
): CertificateReport {
  const checker = new CertificateChecker(registry, budget);
  return finish(checker.check(certificate, subjectOf(premises, registry), 0));
}
