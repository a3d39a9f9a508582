/**
 * Records whose axioms the problem states, under any names and with any number of fields:
 * reading a field gives what was last written to it. Extensionality, if stated, is reduced away.
 * Armando, Bonacina, Ranise and Schulz, "New results on rewrite-based satisfiability procedures",
 * 2009, section 3.1.
 */
import { matchAxioms, reduceStatedExtensionality } from "@satura/kernel";
import type { AxiomMatch, PlainClause, Reduction, ReductionContext, Sort } from "@satura/kernel";

const READ_OWN_WRITE = "read(write(X, V)) = V";
const READ_OTHER_WRITE = "read(write(X, V)) = read(X)";

/** The axioms that keep fields apart, if all of them are there. */
function frameAxioms(
  fields: readonly AxiomMatch[],
  axioms: readonly PlainClause[],
): PlainClause[] | undefined {
  const found = matchAxioms([READ_OTHER_WRITE], axioms).filter(
    ({ symbols }) =>
      fields.some((field) => field.symbols.read === symbols.read) &&
      fields.some((field) => field.symbols.write === symbols.write) &&
      !fields.some(({ symbols: own }) => own.read === symbols.read && own.write === symbols.write),
  );
  const complete = found.length === fields.length * (fields.length - 1);
  return complete ? found.map((match) => match.clauses[0]) : undefined;
}

function extensionalityAxiom(
  fields: readonly AxiomMatch[],
  axioms: readonly PlainClause[],
): PlainClause | undefined {
  const pattern = ["X = Y", ...fields.map((_, i) => `read${i}(X) != read${i}(Y)`)].join("|");
  const reads = Object.fromEntries(fields.map(({ symbols }, i) => [`read${i}`, symbols.read]));
  return matchAxioms([pattern], axioms, reads).at(0)?.clauses[0];
}

function reductionsFor(context: ReductionContext, fields: readonly AxiomMatch[]): Reduction[] {
  const frame = frameAxioms(fields, context.axioms);
  if (frame === undefined) return [];
  const axiom = extensionalityAxiom(fields, context.axioms);
  if (axiom === undefined) return [{}];
  const reads = fields.map(({ symbols }) => symbols.read);
  const operations = new Set([...reads, ...fields.map(({ symbols }) => symbols.write)]);
  return [
    reduceStatedExtensionality(context, {
      axiom,
      others: [...frame, ...fields.map((field) => field.clauses[0])],
      reads,
      shields: (symbol) => operations.has(symbol),
      contents: (record) => reads.map((read) => context.bank.apply(read, [record])),
    }),
  ];
}

export function statedRecords(context: ReductionContext): Reduction[] {
  const bySort = new Map<Sort, AxiomMatch[]>();
  for (const field of matchAxioms([READ_OWN_WRITE], context.axioms)) {
    const { domain, range } = field.symbols.write;
    if (domain[0] === range) bySort.set(range, [...(bySort.get(range) ?? []), field]);
  }
  // A lone field over one sort is just a projection, as in lists.
  const isRecord = ([sort, fields]: [Sort, AxiomMatch[]]): boolean =>
    fields.length > 1 || fields[0].symbols.read.range !== sort;
  return [...bySort].filter(isRecord).flatMap(([, fields]) => reductionsFor(context, fields));
}
