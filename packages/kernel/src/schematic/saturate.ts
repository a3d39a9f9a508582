/**
 * Schematic saturation: saturate the axioms once, together with schemas for all flat literals. Every
 * clause that superposition can keep on any ground problem is then an instance of a schema, beside
 * some literals between constants. Finitely many schemas have finitely many instances, so this
 * proves termination, and shows whether a clause can be variable-active.
 * Lynch and Tran, "Automatic decidability and combinability revisited", 2007;
 * Lynch, Ranise, Ringeissen and Tran, "Automatic decidability and combinability", 2011.
 */
import { clauseFormula, termsOf, type PlainClause, type PlainLiteral } from "../clausify/index.js";
import type { Budget } from "../control/index.js";
import {
  freeVariables,
  isConstant,
  isVariable,
  substitute,
  transform,
  withArgs,
} from "../terms/index.js";
import type { FunctionSymbol, Term, TermBank } from "../terms/index.js";
import { superpositions, unaryInferences, usesOf } from "./inferences.js";
import { mapSides, Schemas, type Literals } from "./schemas.js";

/** Clauses in these results are schemas: `□` is any constant. */
export type Analysis =
  | {
      /** Under the path ordering with `precedence`, least first. No clause is variable-active. */
      readonly outcome: "terminates";
      readonly precedence: readonly FunctionSymbol[];
      readonly schemas: readonly Term[];
      /** With m constants and only literals as input, O(m^degree) clauses; unset if exponential. */
      readonly degree: number | undefined;
    }
  | { readonly outcome: "grows"; readonly family: readonly Term[] }
  | { readonly outcome: "variable-active"; readonly clause: Term }
  | { readonly outcome: "not-analysed"; readonly reason: string };

interface Schema {
  readonly literals: Literals;
  readonly size: number;
  /** The larger of its premises. */
  readonly parent: Schema | undefined;
}

const MAX_SCHEMAS = 250;
const MAX_AXIOM_SIZE = 60;
/** How much larger than the largest axiom a schema may get. */
const MAX_GROWTH = 14;
/** Axioms may compute exponentials, so the normal form of one conclusion has limits too. */
const MAX_REWRITES = 200;
const MAX_REDUCT_SIZE = 500;

function sizeOf(literals: Literals): number {
  return literals.reduce((sum, { left, right }) => sum + left.size + right.size, 0);
}

class SchematicSaturation {
  private readonly schemas: Schemas;
  private readonly kept = new Map<Term, Schema>();
  /** The exact unit equations, as rewrite rules. */
  private readonly rules: (readonly [Term, Term])[] = [];
  private onlyUnits = true;
  private hasMerged = false;
  private rewrites = 0;
  private lacksNormalForm = false;

  constructor(
    private readonly bank: TermBank,
    private readonly budget: Budget,
    private readonly precedence: readonly FunctionSymbol[],
  ) {
    this.schemas = new Schemas(bank, budget, precedence);
  }

  run(axioms: readonly Literals[]): Analysis {
    const { schemas, bank, precedence } = this;
    const maxSize = MAX_GROWTH + Math.max(...axioms.map(sizeOf));
    for (const axiom of axioms) this.keep(axiom, undefined);
    for (const symbol of precedence) {
      const left = bank.apply(
        symbol,
        symbol.domain.map((sort) => schemas.wildcard(sort)),
      );
      const isPredicate = symbol.range === bank.bool;
      this.keep(
        [{ positive: true, left, right: isPredicate ? bank.true : schemas.wildcard(symbol.range) }],
        undefined,
      );
      if (isPredicate) this.keep([{ positive: false, left, right: bank.true }], undefined);
    }

    const active: Schema[] = [];
    for (const [clause, given] of this.kept) {
      if (
        usesOf(schemas, given.literals).some(
          ({ literal, side }) => literal.positive && isVariable(side),
        )
      ) {
        return { outcome: "variable-active", clause };
      }
      if (given.size > maxSize || this.kept.size > MAX_SCHEMAS) return this.growth();
      active.push(given);
      for (const conclusion of unaryInferences(schemas, given.literals))
        this.keep(conclusion, given);
      const renamed = this.numbered(given.literals, MAX_AXIOM_SIZE + MAX_GROWTH);
      for (const partner of active) {
        this.budget.spend(given.size * partner.size * 10);
        const parent = partner.size > given.size ? partner : given;
        for (const conclusion of superpositions(schemas, renamed, partner.literals))
          this.keep(conclusion, parent);
        for (const conclusion of superpositions(schemas, partner.literals, renamed))
          this.keep(conclusion, parent);
      }
    }
    if (this.lacksNormalForm) return this.growth();
    if (this.hasMerged && schemas.hasSpread) {
      return {
        outcome: "not-analysed",
        reason: "a clause may repeat a compound literal without bound",
      };
    }
    const degree = Math.max(
      2,
      ...active.map(({ literals }) =>
        literals.reduce((n, l) => n + this.wildcardsIn(l.left) + this.wildcardsIn(l.right), 0),
      ),
    );
    return {
      outcome: "terminates",
      precedence,
      schemas: [...this.kept.keys()],
      degree: this.onlyUnits ? degree : undefined,
    };
  }

  private wildcardsIn(term: Term): number {
    return term.args.reduce(
      (sum, arg) => sum + this.wildcardsIn(arg),
      Number(this.schemas.isWildcard(term)),
    );
  }

  private growth(): Analysis {
    const family: Schema[] = [];
    let schema: Schema | undefined = [...this.kept.values()].reduce((a, b) =>
      b.size > a.size ? b : a,
    );
    for (; schema !== undefined; schema = schema.parent) {
      if (schema.size < (family.at(0)?.size ?? Infinity)) family.unshift(schema);
    }
    return {
      outcome: "grows",
      family: family.slice(0, 5).map(({ literals }) => clauseFormula(this.bank, literals)),
    };
  }

  private numbered(literals: Literals, first: number): Literals {
    const variables = new Set(
      literals.flatMap(({ left, right }) => [left, right].flatMap((side) => freeVariables(side))),
    );
    const renaming = new Map(
      [...variables].map((x, i) => [x, this.bank.variable(first + i, x.sort)]),
    );
    return mapSides(literals, (side) => substitute(this.bank, side, renaming));
  }

  private normalForm(term: Term): Term {
    this.budget.spend(1 + this.rules.length);
    if (this.rewrites > MAX_REWRITES || term.size > MAX_REDUCT_SIZE) {
      this.lacksNormalForm = true;
      return term;
    }
    const reduced = withArgs(
      this.bank,
      term,
      term.args.map((arg) => this.normalForm(arg)),
    );
    for (const [left, right] of this.rules) {
      const bindings = new Map<Term, Term>();
      if (!this.schemas.matches(left, reduced, bindings)) continue;
      this.rewrites++;
      return this.normalForm(substitute(this.bank, right, bindings));
    }
    return reduced;
  }

  private keep(conclusion: Literals, parent: Schema | undefined): void {
    const { schemas, bank } = this;
    this.rewrites = 0;
    const simplified = mapSides(conclusion, (side) => this.normalForm(side)).map((literal) => {
      const { positive, left, right } = literal;
      const isTurned =
        left === bank.true ||
        right.size > left.size ||
        (right.size === left.size && right.symbol.id > left.symbol.id && right !== bank.true);
      return isTurned ? { positive, left: right, right: left } : literal;
    });
    const isSame = (a: PlainLiteral, b: PlainLiteral): boolean =>
      a.left === b.left && a.right === b.right;
    const isValid = (literal: PlainLiteral): boolean =>
      literal.positive &&
      schemas.isExact(literal.left) &&
      schemas.isExact(literal.right) &&
      (literal.left === literal.right ||
        simplified.some((other) => !other.positive && isSame(literal, other)));
    if (simplified.some(isValid)) return;

    const possible = simplified.filter(
      ({ positive, left, right }) => positive || left !== right || !schemas.isExact(left),
    );
    if (possible.length > 1) this.onlyUnits = false;
    // Literals between constants are left implicit, and one `x = □` stands for any number.
    const isFlat = ({ left, right }: PlainLiteral): boolean => left.size + right.size === 2;
    const open = possible.filter(({ left, right }) => !isConstant(left) || !isConstant(right));
    const needed = open
      .filter(
        (literal, i, all) =>
          !isFlat(literal) ||
          all.findIndex((l) => isSame(l, literal) && l.positive === literal.positive) === i,
      )
      .sort((a, b) => b.left.size - a.left.size || Number(a.positive) - Number(b.positive));
    this.hasMerged ||= needed.length < open.length;
    const literals = this.numbered(needed, 0);
    const clause = clauseFormula(bank, literals);
    if (literals.length === 0 || this.kept.has(clause)) return;
    this.kept.set(clause, { literals, size: sizeOf(literals), parent });

    // A conclusion may carry implicit literals, or not arise at all, so only axioms rewrite.
    const [{ positive, left, right }] = literals;
    if (parent !== undefined || conclusion.length > 1 || !positive || !schemas.isExact(clause))
      return;
    if (schemas.exceeds(left, right)) this.rules.push([left, right]);
    else if (schemas.exceeds(right, left)) this.rules.push([right, left]);
  }
}

/** Outer symbols above inner ones, the reverse, and each of those with one symbol moved to the top. */
function precedencesFor(functions: readonly FunctionSymbol[]): (readonly FunctionSymbol[])[] {
  const bases = [functions, functions.toReversed()];
  return [
    ...bases,
    ...bases.flatMap((base) =>
      base.slice(0, -1).map((top) => [...base.filter((f) => f !== top), top]),
    ),
  ];
}

/** Tries to prove that superposition with these axioms terminates on every ground problem. */
export function analyseAxioms(
  { bank, budget }: { readonly bank: TermBank; readonly budget: Budget },
  axioms: readonly PlainClause[],
): Analysis {
  const terms = [...termsOf(axioms)];
  const interpreted = terms.find(
    ({ symbol, sort }) =>
      symbol.theory !== "" ||
      (symbol.kind === "variable" && sort.theory !== "") ||
      symbol.domain.includes(bank.bool),
  );
  if (interpreted !== undefined)
    return {
      outcome: "not-analysed",
      reason: "they involve the sorts or symbols of another theory",
    };
  if (
    axioms.length > MAX_SCHEMAS ||
    axioms.some(({ literals }) => sizeOf(literals) > MAX_AXIOM_SIZE)
  ) {
    return { outcome: "not-analysed", reason: "they are too large" };
  }
  // A sort's only named constant is its least term and is never rewritten. Others may be.
  const schemas = new Schemas(bank, budget, []);
  const constants = terms.filter((term) => isConstant(term) && term !== bank.true);
  const unstable = constants.filter(
    (c) => c.sort === bank.bool || constants.some((other) => other !== c && other.sort === c.sort),
  );
  const widen = (side: Term): Term =>
    transform(bank, side, (term) => (unstable.includes(term) ? schemas.wildcard(term.sort) : term));
  const clauses = axioms.map(({ literals }) => mapSides(literals, widen));

  const functions = [
    ...new Set(terms.filter((term) => term.args.length > 0).map((term) => term.symbol)),
  ];
  let first: Analysis | undefined;
  for (const precedence of precedencesFor(functions)) {
    const analysis = new SchematicSaturation(bank, budget, precedence).run(clauses);
    if (analysis.outcome === "terminates") return analysis;
    first ??= analysis;
  }
  return first as Analysis;
}
