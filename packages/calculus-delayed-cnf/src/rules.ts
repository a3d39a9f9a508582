/**
 * The equivalences that are in use as rules. Each is compiled once, with one Skolem symbol for each
 * quantifier, into its expansions: clauses `¬A ∨ D` and `A ∨ E` for the head A.
 */
import {
  binderOf,
  clausify,
  derive,
  DiscriminationTree,
  FingerprintIndex,
  Matcher,
  Unifier,
} from "@satura/kernel";
import { Clause } from "@satura/kernel/calculus";
import { freeVariables, isQuantifier } from "@satura/kernel";
import { substitute } from "@satura/kernel";
import type { Host, PlainClause, Step, Term } from "@satura/kernel";
import { openQuantifier } from "@satura/kernel/calculus";
import type { Assumption } from "@satura/kernel/calculus";
import type { Equivalence } from "./equivalences.js";

/** A clause, and the literal on which it is resolved. */
export interface Expansion {
  readonly clause: Clause;
  readonly index: number;
}

export interface Rule extends Equivalence {
  /** The cases of a split in which it was derived. It is gone when one of them is. */
  readonly assumptions: readonly Assumption[];
  readonly expansions: readonly Expansion[];
  /** Its other clauses, which define names for subformulas. */
  readonly rest: readonly Clause[];
}

function isLive({ assumptions }: Rule): boolean {
  return assumptions.every(({ holds }) => holds);
}

export function clauseUnder(plain: PlainClause, assumptions: readonly Assumption[]): Clause {
  return Object.assign(Clause.from(plain), { assumptions });
}

export class RewriteRules {
  readonly all: Rule[] = [];
  /** The literal that is selected in each expansion. */
  readonly selected = new Map<Clause, readonly number[]>();
  private readonly heads: FingerprintIndex<Rule>;
  private readonly unguarded: DiscriminationTree<Rule>;
  private readonly matcher: Matcher;
  private readonly unifier: Unifier;

  constructor(
    private readonly host: Host,
    private readonly admits: (rule: Rule) => boolean = () => true,
  ) {
    this.heads = new FingerprintIndex(host.budget);
    this.unguarded = new DiscriminationTree(host.budget);
    this.matcher = new Matcher(host);
    this.unifier = new Unifier(host);
  }

  /** Takes the first reading of a formula that is admitted, and whose head unifies with no other. */
  adopt(readings: readonly Equivalence[], assumptions: readonly Assumption[] = []): boolean {
    for (const equivalence of readings) {
      if (!this.isNew(equivalence.head)) continue;
      const rule = this.compile(equivalence, assumptions);
      if (!this.admits(rule)) continue;
      this.all.push(rule);
      this.heads.insert(rule, rule.head);
      if (!rule.guarded) this.unguarded.insert(rule, rule.head);
      for (const { clause, index } of rule.expansions) this.selected.set(clause, [index]);
      return true;
    }
    return false;
  }

  /** The rules whose heads may unify with an atom. */
  narrowing(atom: Term): Rule[] {
    return this.heads.unifiable(atom).flatMap(({ values }) => [...values].filter(isLive));
  }

  /** The rule that rewrites an atom, if one does. */
  find(atom: Term): Rule | undefined {
    for (const rule of this.unguarded.generalisations(atom)) {
      this.matcher.undo();
      if (isLive(rule) && this.matcher.match(rule.head, atom)) return rule;
    }
    return undefined;
  }

  /** What an atom rewrites to, and the proof of `atom = body`. */
  rewrite(atom: Term): { rule: Rule; body: Term; step: Step } | undefined {
    const { bank } = this.host;
    const rule = this.find(atom);
    if (rule === undefined) return undefined;
    const values = freeVariables(rule.stated).map(
      (variable, i) => [variable, this.matcher.apply(bank.variable(i, variable.sort))] as const,
    );
    let equation = rule.source;
    while (isQuantifier(equation.formula)) {
      const { formula } = equation;
      const { body, step } = openQuantifier(bank, "instance", formula, binderOf(formula).variables);
      equation = derive(body, "propositional", [equation, step]);
    }
    const body = substitute(bank, rule.body, new Map(values));
    return { rule, body, step: derive(bank.equal(atom, body), "substitution", [equation]) };
  }

  private isNew(head: Term): boolean {
    return this.heads.unifiable(head).every(({ term, values }) => {
      this.unifier.undo();
      const offset = freeVariables(head).length;
      return ![...values].some(isLive) || !this.unifier.unify(head, 0, term, offset);
    });
  }

  private compile(equivalence: Equivalence, assumptions: readonly Assumption[]): Rule {
    const { host, matcher } = this;
    const isHead = ({ left }: { left: Term }): boolean => {
      matcher.undo();
      return matcher.match(equivalence.head, left) && matcher.isRenaming();
    };
    const expansions: Expansion[] = [];
    const rest: Clause[] = [];
    for (const plain of clausify(host, [equivalence.source], { namingThreshold: 64 })) {
      const [clause, index] = [clauseUnder(plain, assumptions), plain.literals.findIndex(isHead)];
      if (index < 0) rest.push(clause);
      else {
        clause.protected = true;
        expansions.push({ clause, index });
      }
    }
    return { ...equivalence, assumptions, expansions, rest };
  }
}
