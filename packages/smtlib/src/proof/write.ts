/** Writes the stored proof format of docs/proof-formats.md. */
import { ancestors, isVariable, postorder } from "@satura/kernel";
import { PROOF_FORMAT_VERSION } from "@satura/kernel/reader";
import { binderOf, isQuantifier, type Step, type Term } from "@satura/kernel";
import { Printer } from "../print/printer.js";
import type { Environment } from "../read/environment.js";
import { quoteSymbol } from "../syntax/quoting.js";
import { Lexicon } from "./lexicon.js";

/** A repeated subterm smaller than this is clearer written out than named. */
const MIN_SHARED_SIZE = 6;

function occurrences(steps: readonly Step[]): Map<Term, number> {
  const counts = new Map<Term, number>();
  const seen = (term: Term): boolean => {
    const count = counts.get(term) ?? 0;
    counts.set(term, count + 1);
    return count > 0;
  };
  for (const { formula, certificate } of steps) {
    for (const root of [formula, ...certificate]) postorder(root, seen, () => undefined);
  }
  return counts;
}

class ProofWriter {
  readonly lines: string[] = [];
  private readonly printer: Printer;
  private readonly texts = new Map<Term, string>();
  private readonly declared = new Set<object>();
  private definitions = 0;

  constructor(
    private readonly environment: Environment,
    private readonly lexicon: Lexicon,
    private readonly counts: ReadonlyMap<Term, number>,
  ) {
    this.printer = new Printer(environment);
  }

  /** The text of `root`, after adding the declarations and definitions that it needs. */
  term(root: Term): string {
    postorder(
      root,
      (term) => this.texts.has(term),
      (term) => this.texts.set(term, this.share(term)),
    );
    return this.texts.get(root) as string;
  }

  private share(term: Term): string {
    const text = this.spell(term);
    const worthNaming = term.size >= MIN_SHARED_SIZE && this.counts.get(term) !== 1;
    if (!worthNaming || term.symbol.connective === "pattern") return text;
    const name = this.lexicon.names.fresh(`$${++this.definitions}`);
    this.lines.push(`(define ${name} ${text})`);
    return name;
  }

  private spell(term: Term): string {
    if (term.args.length === 0) return this.head(term);
    const textOf = (part: Term): string => this.texts.get(part) as string;
    // Concatenation shares its operands, where `join` would copy a deep term at every level.
    const spaced = (parts: readonly Term[]): string =>
      parts.map(textOf).reduce((a, b) => `${a} ${b}`);
    if (!isQuantifier(term)) {
      const head = term.symbol.connective === "pattern" ? ":pattern (" : `(${this.head(term)} `;
      return `${head}${spaced(term.args)})`;
    }
    const { variables } = binderOf(term);
    return `(${term.symbol.name} (${spaced(variables)}) ${spaced(term.args.slice(variables.length))})`;
  }

  private head(term: Term): string {
    const { lexicon, printer, declared } = this;
    const { symbol, sort } = term;
    if (isVariable(term)) {
      const name = lexicon.names.of(term, `?${declared.add(term).size}`);
      this.lines.push(`(declare-var ${name} ${printer.sort(sort)})`);
      return name;
    }
    // An instance of a polymorphic function that the premises lack is found again by its sorts.
    const isInstance = this.environment.schemes.instanceOf(symbol) !== undefined;
    if (symbol.kind === "free" && (!isInstance || lexicon.isGiven(symbol))) {
      const name = quoteSymbol(lexicon.nameOf(symbol));
      if (!lexicon.isGiven(symbol) && !declared.has(symbol)) {
        declared.add(symbol);
        this.lines.push(
          `(declare-fun ${name} (${symbol.domain.map(printer.sort).join(" ")}) ${printer.sort(sort)})`,
        );
      }
      return name;
    }
    const text = printer.head(term);
    const looksApplied = symbol.kind === "value" && /^\((?!as |_ )/.test(text);
    return looksApplied ? `(_ value ${text})` : text;
  }
}

/** `premises` are the formulas that the proof may start from, the plugins' axioms included. */
export function writeProof(
  refutation: Step,
  trusted: ReadonlySet<Step>,
  premises: readonly Term[],
  environment: Environment,
): string {
  const steps = ancestors(refutation);
  const numbers = new Map(steps.map((step, i) => [step, i + 1]));
  const writer = new ProofWriter(
    environment,
    new Lexicon(environment, premises),
    occurrences(steps),
  );
  for (const step of steps) {
    const { formula, rule, theory, parents, certificate } = step;
    const parts = [`${numbers.get(step)}`, writer.term(formula), ":rule", quoteSymbol(rule)];
    if (theory !== "") parts.push(":theory", quoteSymbol(theory));
    if (step.by !== undefined) parts.push(":by", quoteSymbol(step.by));
    if (parents.length > 0)
      parts.push(`:parents (${parents.map((p) => numbers.get(p)).join(" ")})`);
    if (certificate.length > 0)
      parts.push(`:certificate (${certificate.map((t) => writer.term(t)).join(" ")})`);
    if (trusted.has(step)) parts.push(":trusted");
    writer.lines.push(`(step ${parts.join(" ")})`);
  }
  return `(proof :version ${PROOF_FORMAT_VERSION}\n${writer.lines.join("\n")}\n)`;
}
