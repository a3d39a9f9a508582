/** The clause sets that the clausifier combines, each clause with the lemmas it rests on. */
import type { Step } from "../proof/index.js";
import type { Term } from "../terms/index.js";

/** A set of lemmas as a shared tree, so that joining two costs nothing. */
export interface Support {
  readonly lemmas: readonly Step[];
  readonly rest: readonly Support[];
}

export interface DraftClause {
  /** Atoms and negated atoms. */
  readonly literals: readonly Term[];
  readonly support: Support | undefined;
}

export type ClauseSet = readonly DraftClause[];

export const VALID: ClauseSet = [];
export const CONTRADICTORY: ClauseSet = [{ literals: [], support: undefined }];

export function unit(literal: Term): ClauseSet {
  return [{ literals: [literal], support: undefined }];
}

export function literalCount(clauses: ClauseSet): number {
  return clauses.reduce((sum, clause) => sum + clause.literals.length, 0);
}

export function supportedBy(clauses: ClauseSet, lemmas: readonly Step[]): ClauseSet {
  if (lemmas.length === 0) return clauses;
  return clauses.map(({ literals, support }) => ({
    literals,
    support: { lemmas, rest: support === undefined ? [] : [support] },
  }));
}

export function lemmasOf(support: Support | undefined): Step[] {
  if (support === undefined) return [];
  const nodes = new Set([support]);
  for (const node of nodes) for (const part of node.rest) nodes.add(part);
  return [...new Set([...nodes].flatMap((node) => node.lemmas))];
}

function join(parts: readonly DraftClause[]): DraftClause {
  const rest = parts.flatMap((part) => part.support ?? []);
  return {
    literals: parts.flatMap((part) => part.literals),
    support: rest.length < 2 ? rest[0] : { lemmas: [], rest },
  };
}

/** The disjunction of clause sets, multiplied out. */
export function product(factors: readonly ClauseSet[]): ClauseSet {
  const count = factors.reduce((total, factor) => total * factor.length, 1);
  return Array.from({ length: count }, (_, index) => {
    let rest = index;
    return join(
      factors.map((factor) => {
        const digit = rest % factor.length;
        rest = (rest - digit) / factor.length;
        return factor[digit];
      }),
    );
  });
}
