/** Reduces an extensionality axiom that the problem itself states. */
import { clauseFormula, termsOf, type PlainClause } from "../clausify/index.js";
import { isFiniteSize } from "../model/index.js";
import { derive, type Step } from "../proof/index.js";
import { isVariable, showSort, substitute } from "../terms/index.js";
import type { FunctionSymbol, Term, TermBank } from "../terms/index.js";
import {
  appliesToVariables,
  Extensionality,
  quantifiesOver,
  type Sharing,
} from "./extensionality.js";
import type { Reduction, ReductionContext } from "../plugin/reduction-hooks.js";
import { Kinds } from "./kinds.js";

export interface StatedContainers {
  /** The clauses of the axiom, each with the literal `X = Y` and no other variable. */
  readonly axiom: readonly PlainClause[];
  /** The other axioms of the theory, which must still hold once like containers are identified. */
  readonly others: readonly PlainClause[];
  /** Each takes a container, and any indices after it. */
  readonly reads: readonly FunctionSymbol[];
  readonly shields: NonNullable<Reduction["shields"]>;
  readonly contents: NonNullable<Reduction["contents"]>;
}

/** Tells containers by their sort if that is theirs alone, and otherwise by their kind. */
function containerSymbols(
  context: ReductionContext,
  { axiom, others, reads }: StatedContainers,
): { has(symbol: FunctionSymbol): boolean; sharesSort: boolean; sharing?: Sharing } | undefined {
  const [sort] = reads[0].domain;
  const own = [...axiom, ...others];
  const foreign = context.axioms.filter((clause) => !own.includes(clause));
  if (sort.theory !== "") return undefined;
  const inner = reads.flatMap((read) => [read.range, ...read.domain.slice(1)]);
  if (!inner.includes(sort)) {
    const operations = new Set(
      [...termsOf(own)].flatMap(({ symbol, args }) => (args.length > 0 ? symbol : [])),
    );
    const isOwn = (symbol: FunctionSymbol): boolean => operations.has(symbol);
    if (appliesToVariables(foreign, isOwn)) return undefined;
    const isShared = context.parts.has(sort) || quantifiesOver(foreign, sort);
    const sharing = isShared ? { isOwn, contents: inner } : undefined;
    // Over finite contents, the axiom itself must say how few the containers are.
    if (isShared && inner.every((part) => isFiniteSize(context.registry.size(part))))
      return undefined;
    return { has: (symbol) => symbol.range === sort, sharesSort: false, sharing };
  }
  if (context.parts.has(sort)) return undefined;
  // With one sort for all, there are as many containers as elements only if both are infinite.
  if (inner.some((other) => other !== sort)) return undefined;
  const kinds = new Kinds(context.clauses);
  const kind = kinds.ofArgument(reads[0], 0);
  const has = (symbol: FunctionSymbol): boolean => kinds.ofResult(symbol) === kind;
  const isIndex = (read: FunctionSymbol): boolean =>
    read.domain.some((_, position) => position > 0 && kinds.ofArgument(read, position) === kind);
  if (reads.some(has) || reads.some(isIndex) || kinds.isQuantified(kind, own)) return undefined;
  return { has, sharesSort: true };
}

function instanceAt(bank: TermBank, axiom: readonly PlainClause[], left: Term, right: Term): Step {
  const steps = axiom.map((clause) => {
    const terms = [...termsOf([clause])];
    // All the clauses must speak of one witness, so its arguments tell `X` from `Y`.
    const witness = terms.find(({ args }) => args.length === 2 && args.every(isVariable));
    const [x, y] = witness?.args ?? terms.filter(isVariable);
    const bindings = new Map<Term, Term>().set(x, left).set(y, right);
    const formula = substitute(bank, clauseFormula(bank, clause.literals), bindings);
    return derive(formula, "substitution", [clause.step]);
  });
  if (steps.length === 1) return steps[0];
  return derive(bank.and(steps.map(({ formula }) => formula)), "propositional", steps);
}

/** Identifying containers afterwards must disturb nothing else; otherwise the axiom stays. */
export function reduceStatedExtensionality(
  context: ReductionContext,
  stated: StatedContainers,
): Reduction {
  const { bank, ledger } = context;
  const { axiom, reads, shields, contents } = stated;
  const containers = containerSymbols(context, stated);
  const isValue = ({ symbol }: Term): boolean =>
    symbol.kind === "value" && !!containers?.has(symbol);
  if (containers === undefined || [...context.terms].some(isValue)) return {};

  const [sort] = reads[0].domain;
  const names = new Set<Term>();
  const isContainer = (term: Term): boolean => containers.has(term.symbol) || names.has(term);
  const extensionality = new Extensionality(
    context,
    sort,
    (left, right) => instanceAt(bank, axiom, left, right),
    isContainer,
  );
  return {
    shields,
    contents: (constant, saturated) =>
      isContainer(constant) ? contents(constant, saturated) : undefined,
    reduce: (clause) => (axiom.includes(clause) ? [] : extensionality.reduce(clause)),
    review(saturated) {
      if (containers.sharesSort && saturated.bounded.has(sort)) {
        ledger.record(
          `the axioms may bound the size of ${showSort(sort)}, which holds both extensional ` +
            `containers and their contents; give the two different sorts`,
        );
      }
      for (const { term, name } of saturated.problem.definitions) {
        if (isContainer(term)) names.add(name);
      }
      return extensionality.review(saturated, containers.sharing);
    },
  };
}
