/** The superposition calculus on schemas. It draws every inference that some instances allow. */
import type { PlainLiteral } from "../clausify/index.js";
import { withArgs, type Term } from "../terms/index.js";
import { mapSides, type Literals, type Schemas } from "./schemas.js";

interface Use {
  readonly literal: PlainLiteral;
  readonly side: Term;
  readonly other: Term;
  readonly rest: Literals;
}

/** Each side of a literal that may be maximal in the clause. */
export function usesOf(schemas: Schemas, literals: Literals): Use[] {
  return literals.flatMap((literal, i) =>
    [
      { side: literal.left, other: literal.right },
      { side: literal.right, other: literal.left },
    ]
      .filter(({ side }) => schemas.mayBeMaximal(side, literals))
      .map((sides) => ({ ...sides, literal, rest: literals.toSpliced(i, 1) })),
  );
}

/** Each compound subterm, with the function that puts another term in its place. */
function* positions(schemas: Schemas, term: Term): Iterable<[Term, (filler: Term) => Term]> {
  if (term.args.length === 0) return;
  yield [term, (filler) => filler];
  for (const [i, arg] of term.args.entries()) {
    for (const [subterm, fill] of positions(schemas, arg)) {
      yield [subterm, (filler) => withArgs(schemas.bank, term, term.args.with(i, fill(filler)))];
    }
  }
}

/** Replacing one constant by another leaves a schema as it is, so only compound terms overlap. */
export function* superpositions(
  schemas: Schemas,
  from: Literals,
  into: Literals,
): Iterable<Literals> {
  for (const rule of usesOf(schemas, from).filter(({ literal }) => literal.positive)) {
    for (const target of usesOf(schemas, into)) {
      for (const [subterm, fill] of positions(schemas, target.side)) {
        const unifier = schemas.unify(rule.side, subterm);
        if (unifier === undefined) continue;
        if (!schemas.mayBeMaximal(unifier(rule.side), mapSides(from, unifier))) continue;
        if (!schemas.mayBeMaximal(unifier(target.side), mapSides(into, unifier))) continue;
        const rewritten = {
          positive: target.literal.positive,
          left: fill(rule.other),
          right: target.other,
        };
        yield schemas.instance([rewritten, ...target.rest, ...rule.rest], unifier);
      }
    }
  }
}

/** Equality resolution and factoring, and the clauses left when literals coincide or vanish. */
export function* unaryInferences(schemas: Schemas, literals: Literals): Iterable<Literals> {
  for (const { literal, side, other, rest } of usesOf(schemas, literals)) {
    const resolver = literal.positive ? undefined : schemas.unify(side, other);
    if (resolver !== undefined) yield schemas.instance(rest, resolver);
    for (const partner of literal.positive ? usesOf(schemas, rest) : []) {
      const unifier = partner.literal.positive ? schemas.unify(side, partner.side) : undefined;
      if (unifier !== undefined)
        yield schemas.instance(
          [{ positive: false, left: other, right: partner.other }, ...rest],
          unifier,
        );
    }
  }
  for (const [i, { positive, left, right }] of literals.entries()) {
    const isRepeated = literals
      .slice(0, i)
      .some((l) => l.positive === positive && l.left === left && l.right === right);
    if (isRepeated || (!positive && left === right)) yield literals.toSpliced(i, 1);
  }
}
