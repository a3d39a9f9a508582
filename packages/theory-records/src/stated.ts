/**
 * Records whose axioms the problem states, under any names and with any number of fields:
 * reading a field gives what was last written to it. Extensionality, if stated, is reduced away.
 * Armando, Bonacina, Ranise and Schulz, "New results on rewrite-based satisfiability procedures",
 * 2009, section 3.1.
 */
import { findAxiom, matchAxioms } from "@satura/kernel";
import type { AxiomMatch, PlainClause, Reduction, ReductionContext, Sort } from "@satura/kernel";
import { reduceStatedExtensionality } from "@satura/kernel/calculus";

const READ_OWN_WRITE = "read(write(X, V)) = V";
const READ_OTHER_WRITE = "read(write(X, V)) = read(X)";

/** The axioms that keep fields apart, if all of them are there. */
function frameAxioms(
  context: ReductionContext,
  fields: readonly AxiomMatch[],
): PlainClause[] | undefined {
  const found: PlainClause[] = [];
  for (const {
    symbols: { read },
  } of fields) {
    for (const { symbols: other } of fields.filter(({ symbols }) => symbols.read !== read)) {
      context.budget.spend(context.axioms.length);
      const clauses = findAxiom(context, READ_OTHER_WRITE, { read, write: other.write });
      if (clauses === undefined) return undefined;
      found.push(...clauses);
    }
  }
  return found;
}

function extensionalityAxiom(
  context: ReductionContext,
  fields: readonly AxiomMatch[],
): PlainClause[] | undefined {
  const pattern = ["X = Y", ...fields.map((_, i) => `read${i}(X) != read${i}(Y)`)].join("|");
  const reads = Object.fromEntries(fields.map(({ symbols }, i) => [`read${i}`, symbols.read]));
  return findAxiom(context, pattern, reads);
}

/** The axiom of a Boolean field falls into two cases. */
function booleanFields({ bank, axioms }: ReductionContext): AxiomMatch[] {
  const truths = { yes: bank.true.symbol, no: bank.false.symbol };
  return matchAxioms(["read(write(X, yes))", "~read(write(X, no))"], axioms, truths);
}

function reductionsFor(context: ReductionContext, fields: readonly AxiomMatch[]): Reduction[] {
  // Each field needs a reader and a writer of its own.
  const operations = new Set(fields.flatMap(({ symbols }) => [symbols.read, symbols.write]));
  if (operations.size < 2 * fields.length) return [];
  const frame = frameAxioms(context, fields);
  if (frame === undefined) return [];
  const axiom = extensionalityAxiom(context, fields);
  if (axiom === undefined) return [{}];
  const reads = fields.map(({ symbols }) => symbols.read);
  return [
    reduceStatedExtensionality(context, {
      axiom,
      others: [...frame, ...fields.flatMap(({ clauses }) => clauses)],
      reads,
      shields: (symbol) => operations.has(symbol),
      contents: (record) => reads.map((read) => context.bank.apply(read, [record])),
    }),
  ];
}

export function statedRecords(context: ReductionContext): Reduction[] {
  const bySort = new Map<Sort, AxiomMatch[]>();
  for (const field of [
    ...matchAxioms([READ_OWN_WRITE], context.axioms),
    ...booleanFields(context),
  ]) {
    const { domain, range } = field.symbols.write;
    if (domain[0] === range) bySort.set(range, [...(bySort.get(range) ?? []), field]);
  }
  // A lone field over one sort is just a projection, as in lists.
  const isRecord = ([sort, fields]: [Sort, AxiomMatch[]]): boolean =>
    fields.length > 1 || fields[0].symbols.read.range !== sort;
  return [...bySort].filter(isRecord).flatMap(([, fields]) => reductionsFor(context, fields));
}
