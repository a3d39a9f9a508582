/**
 * Sort simplification: a negative literal goes if its atom follows from the other negative ones by
 * declarations, such as  list(x) ∧ item(y) → list(cons(y, x)).  Any active Horn clause whose head
 * binds all its variables counts as one, so the guards of a typed problem need not be monadic.
 * Weidenbach, "Combining superposition, sorts and splitting", 2001, §4.2.
 */
import { DiscriminationTree } from "@satura/kernel";
import type { PlainLiteral, Saturation, Term } from "@satura/kernel";
import { Clause, type ForwardRule } from "@satura/kernel/calculus";

const MAX_DEPTH = 4;
const MAX_LITERALS = 8;
/** How many declarations may be tried for one literal. */
const MAX_TRIES = 24;

interface Declaration {
  readonly clause: Clause;
  readonly head: Term;
  readonly body: readonly Term[];
}

/** With the `head` and `body` of an instance. */
type Use = Declaration;

function declarationIn(clause: Clause, truth: Term): Declaration | undefined {
  const { literals } = clause;
  if (literals.length > MAX_LITERALS || literals.some(({ right }) => right !== truth))
    return undefined;
  const heads = literals.filter(({ positive }) => positive);
  if (heads.length !== 1) return undefined;
  const head = heads[0].left;
  const body = literals.filter(({ positive }) => !positive).map(({ left }) => left);
  const isBelow = ({ size, variableMask }: Term): boolean =>
    size <= head.size && (variableMask & ~head.variableMask) === 0;
  return body.every(isBelow) ? { clause, head, body } : undefined;
}

export function sortSimplification(saturation: Saturation, eager: boolean): ForwardRule {
  const { bank, budget, matcher } = saturation;
  const index = new DiscriminationTree<Declaration>(budget);
  const declarations = new Map<Clause, Declaration>();
  let tries = 0;

  /** Chains backwards from `atom` to the `known` atoms, and adds the instances that it needs to `uses`. */
  const follows = (atom: Term, known: readonly Term[], depth: number, uses: Use[]): boolean => {
    for (const declaration of index.generalisations(atom)) {
      if (declaration.body.length > 0 && (depth === MAX_DEPTH || ++tries > MAX_TRIES)) continue;
      matcher.undo();
      if (!matcher.match(declaration.head, atom)) continue;
      const body = declaration.body.map((condition) => matcher.apply(condition));
      const mark = uses.length;
      if (body.every((goal) => known.includes(goal) || follows(goal, known, depth + 1, uses))) {
        uses.push({ clause: declaration.clause, head: atom, body });
        return true;
      }
      uses.length = mark;
    }
    return false;
  };

  const instanceOf = ({ clause, head, body }: Use): Clause => {
    let next = 0;
    const literals = clause.literals.map(({ positive, right }) => ({
      positive,
      left: positive ? head : body[next++],
      right,
    }));
    return new Clause(literals, "substitution", [clause]);
  };
  const isGuard = ({ positive, right }: PlainLiteral): boolean => !positive && right === bank.true;

  return {
    kind: "forward",
    name: "sort-simplification",
    eager,
    forgetful: true,
    activated(clause) {
      const declaration = declarationIn(clause, bank.true);
      if (declaration === undefined) return;
      declarations.set(clause, declaration);
      index.insert(declaration, declaration.head);
    },
    retired(clause) {
      const declaration = declarations.get(clause);
      if (declaration !== undefined) index.remove(declaration, declaration.head);
      declarations.delete(clause);
    },
    simplify(clause) {
      const uses: Use[] = [];
      let rest = clause.literals;
      for (const literal of clause.literals) {
        if (!isGuard(literal) || index.generalisations(literal.left).length === 0) continue;
        const others = rest.filter((other) => other !== literal);
        const known = others.filter(isGuard).map(({ left }) => left);
        budget.spend(others.length);
        tries = 0;
        if (follows(literal.left, known, 0, uses)) rest = others;
      }
      if (uses.length === 0) return undefined;
      return new Clause(rest, "propositional", [clause, ...uses.map(instanceOf)]);
    },
  };
}
