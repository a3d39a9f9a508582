/**
 * Recognises the axioms that chaining builds in, by their shape. A law is a clause of three
 * literals on variables. In a composition, such as `x < y ∧ y ≤ z → x < z`, they form a triangle.
 * In antisymmetry and trichotomy two of them relate x and y, and the third is `x = y`.
 */
import {
  clauseFormula,
  deriveClause,
  isVariable,
  Matcher,
  substitute,
  subterms,
} from "@satura/kernel";
import type {
  FunctionSymbol,
  Host,
  PlainClause,
  PlainLiteral,
  Problem,
  Term,
  TermBank,
} from "@satura/kernel";

const MAX_LAW_SIZE = 24;

function relatesVariables({ symbol, args }: Term): boolean {
  return (
    symbol.kind === "free" && args.length === 2 && args.every(isVariable) && args[0] !== args[1]
  );
}

function isTriangle(atoms: readonly Term[]): boolean {
  if (atoms.length !== 3 || !atoms.every(relatesVariables)) return false;
  const ends = atoms.flatMap(({ args }) => args);
  return ends.every((end) => ends.filter((other) => other === end).length === 2);
}

/** Looks at small quantified formulas, so that planning needs no clauses. */
export function statesComposition({ shape }: Problem): boolean {
  for (const term of shape.quantified ? shape.terms : []) {
    if (term.symbol.connective !== "forall" || term.size > MAX_LAW_SIZE) continue;
    if (isTriangle([...subterms([term])].filter(({ symbol }) => symbol.kind === "free")))
      return true;
  }
  return false;
}

/** The atoms of the clause, if it has `count` of them and each relates two variables. */
function atomsOf(bank: TermBank, { literals }: PlainClause, count: number): Term[] {
  const atoms = literals.filter(({ right }) => right === bank.true).map(({ left }) => left);
  return atoms.length === count && atoms.every(relatesVariables) ? atoms : [];
}

function isComposition(bank: TermBank, clause: PlainClause): boolean {
  return clause.literals.length === 3 && isTriangle(atomsOf(bank, clause, 3));
}

/** Whether the clause is about one pair of variables: two atoms, and perhaps their equation. */
function isAboutPair(bank: TermBank, clause: PlainClause): boolean {
  const [first] = atomsOf(bank, clause, 2) as (Term | undefined)[];
  return clause.literals.every(({ positive, left, right }) => {
    const ends = right === bank.true ? left.args : [left, right];
    return (positive || right === bank.true) && first?.args.every((end) => ends.includes(end));
  });
}

function instanceOf(bank: TermBank, clause: PlainClause, image: (term: Term) => Term): PlainClause {
  const literals = clause.literals.map((l) => ({
    ...l,
    left: image(l.left),
    right: image(l.right),
  }));
  return deriveClause(bank, literals, "substitution", [clause]);
}

/** Where two clauses say that one relation is another, its converse or a complement, keeps one. */
function mergeRelations(host: Host, input: readonly PlainClause[]): readonly PlainClause[] {
  const { bank, budget } = host;
  const matcher = new Matcher(host);
  const isLink = (clause: PlainClause): boolean =>
    clause.literals.length === 2 && isAboutPair(bank, clause);
  const links = input.filter(
    (clause) => isLink(clause) && clause.literals[0].left.symbol !== clause.literals[1].left.symbol,
  );
  /** The instance of a link that resolves with `literal`, and the literal that then takes its place. */
  const cross = (
    link: PlainClause,
    literal: PlainLiteral,
  ): [PlainClause, PlainLiteral] | undefined => {
    matcher.undo();
    const i = link.literals.findIndex(
      (l) => l.positive !== literal.positive && matcher.match(l.left, literal.left),
    );
    if (i < 0) return undefined;
    const instance = instanceOf(bank, link, (term) => matcher.apply(term));
    return [instance, instance.literals[1 - i]];
  };
  const composed = new Set(
    input
      .filter((c) => isComposition(bank, c))
      .flatMap((c) => c.literals.map((l) => l.left.symbol)),
  );
  const merged = new Set<FunctionSymbol>();
  let clauses = input;
  for (const link of links) {
    budget.spend(10 * links.length);
    const [kept, dropped] = link.literals.toSorted(
      (a, b) => Number(composed.has(b.left.symbol)) - Number(composed.has(a.left.symbol)),
    );
    if (
      !composed.has(kept.left.symbol) ||
      merged.has(kept.left.symbol) ||
      merged.has(dropped.left.symbol)
    )
      continue;
    const converse = links.find((other) => {
      const back = cross(other, dropped)?.[1];
      return back?.left === kept.left && back.positive !== kept.positive;
    });
    if (converse === undefined) continue;
    merged.add(dropped.left.symbol);
    clauses = clauses.map((clause) => {
      const parents = [clause];
      const literals = clause.literals.map((literal) => {
        const crossed = cross(literal.positive === dropped.positive ? converse : link, literal);
        if (crossed === undefined || literal.left.symbol !== dropped.left.symbol) return literal;
        parents.push(crossed[0]);
        return crossed[1];
      });
      return parents.length === 1 ? clause : deriveClause(bank, literals, "propositional", parents);
    });
  }
  return clauses;
}

/** The complement of a transitive relation R is transitive if R is total, up to equality or not. */
function complementLaw(
  bank: TermBank,
  law: PlainClause,
  pairs: readonly PlainClause[],
): PlainClause[] {
  const conclusions = law.literals.filter(({ positive }) => positive);
  const [odd] =
    conclusions.length === 1 ? conclusions : law.literals.filter(({ positive }) => !positive);
  const {
    symbol,
    args: [x, z],
  } = odd?.left ?? bank.true;
  const y = law.literals
    .flatMap(({ left }) => left.args)
    .find((end) => end !== x && end !== z) as Term;
  const isPremise = (s: Term, t: Term): boolean =>
    law.literals.some(
      (l) =>
        l.positive !== odd.positive &&
        l.left.symbol === symbol &&
        l.left.args[0] === s &&
        l.left.args[1] === t,
    );
  if (odd === undefined || !isPremise(x, y) || !isPremise(y, z)) return [];
  const totality = pairs.find(({ literals }) => {
    const [a, b] = literals.filter(({ right }) => right === bank.true);
    return (
      a.left !== b.left &&
      [a, b].every((l) => l.positive === odd.positive && l.left.symbol === symbol)
    );
  });
  if (totality === undefined) return [];
  const [u, v] = atomsOf(bank, totality, 2)[0].args;
  const renamed = (clause: PlainClause, ...bindings: [Term, Term][]): PlainClause =>
    instanceOf(bank, clause, (term) => substitute(bank, term, new Map(bindings)));
  const parents = [renamed(totality, [u, y], [v, z]), renamed(law, [y, z], [z, y])];
  const literals = law.literals.map((literal) => ({ ...literal, positive: !literal.positive }));
  return [deriveClause(bank, literals, "congruence", parents)];
}

export interface Recognised {
  readonly laws: readonly PlainClause[];
  /** The predicates that the laws compose. */
  readonly relations: ReadonlySet<FunctionSymbol>;
  readonly others: readonly PlainClause[];
}

export function recogniseLaws(host: Host, input: readonly PlainClause[]): Recognised {
  const { bank } = host;
  const clauses = mergeRelations(host, input);
  const compositions = clauses.filter((clause) => isComposition(bank, clause));
  const relations = new Set(
    compositions.flatMap(({ literals }) => literals.map(({ left }) => left.symbol)),
  );
  const pairs = clauses.filter(
    (clause) =>
      clause.literals.length > 1 &&
      isAboutPair(bank, clause) &&
      atomsOf(bank, clause, 2).every(({ symbol }) => relations.has(symbol)),
  );
  const stated = new Set([
    ...compositions,
    ...pairs.filter(({ literals }) => literals.length === 3),
  ]);
  const laws = [...stated, ...compositions.flatMap((law) => complementLaw(bank, law, pairs))];
  return {
    laws: [...new Map(laws.map((law) => [clauseFormula(bank, law.literals), law])).values()],
    relations,
    others: clauses.filter((clause) => !stated.has(clause)),
  };
}
