/**
 * Clause normal form in one pass. The clauses of a subformula are computed once per polarity.
 * Where multiplying out or copying them would cost too much, the subformula gets a name, defined
 * only in the direction needed, so the result stays linear in the size of the shared formula.
 * Plaisted and Greenbaum, "A structure-preserving clause form translation", 1986;
 * Nonnengart and Weidenbach, "Computing small clause normal forms", 2001.
 */
import { finish, unwindInTurns, type Budget, type Search } from "../control/index.js";
import { InputError } from "../errors/input-error.js";
import { derive, isAssertion, type Step } from "../proof/index.js";
import { isVariable, type Recursion, type Term, type TermBank } from "../terms/index.js";
import { AtomPurifier, type Definer } from "./atoms.js";
import {
  CONTRADICTORY,
  literalCount,
  product,
  supportedBy,
  unit,
  VALID,
  type ClauseSet,
} from "./clause-sets.js";
import { finishClause } from "./finish-clause.js";
import type { PlainClause } from "./plain-clause.js";
import { QuantifierEliminator, type Replacement } from "./quantifiers.js";

export interface ClausifyContext {
  readonly bank: TermBank;
  readonly budget: Budget;
}

export interface ClausifyOptions {
  /** A disjunction that would give more clauses than this has disjuncts named. */
  readonly namingThreshold?: number;
  /** The arguments of a new name for `body`. They must include its `free` variables, the default. */
  readonly parameters?: (body: Term, free: readonly Term[]) => readonly Term[];
}

/** How many literals may be copied, into a product or to a second occurrence, without a name. */
const MAX_COPIED_INTO_PRODUCT = 240;
const MAX_COPIED_WHEN_SHARED = 12;
const QUANTIFIERS_PER_NAME = 64;

interface Signed {
  readonly formula: Term;
  readonly positive: boolean;
}

function keyOf({ formula, positive }: Signed): number {
  return 2 * formula.id + Number(positive);
}

function signed(formula: Term, positive: boolean): Signed {
  while (formula.symbol.connective === "not") [formula, positive] = [formula.args[0], !positive];
  return { formula, positive };
}

class Clausifier implements Definer {
  private clauses: PlainClause[] = [];
  private readonly quantifiers: QuantifierEliminator;
  private readonly atoms: AtomPurifier;
  private readonly computed = new Map<number, ClauseSet>();
  private readonly flattened = new Set<number>();
  private readonly named = new Map<number, ClauseSet>();
  private readonly names = new Map<Term, { name: Term; definition: Step }>();
  private readonly queue: Step[] = [];
  private goal = false;
  private quantifierDepth = 0;

  constructor(
    private readonly bank: TermBank,
    private readonly budget: Budget,
    private readonly threshold: number,
    private readonly parameters: ClausifyOptions["parameters"],
  ) {
    this.quantifiers = new QuantifierEliminator(bank);
    this.atoms = new AtomPurifier(bank, this);
  }

  *run(formulas: readonly Step[]): Search<PlainClause[][]> {
    const { budget, quantifiers } = this;
    for (const { formula } of formulas) {
      if (formula.variableMask === 0) continue;
      quantifiers.claim(quantifiers.freeVariables(formula));
      budget.spend(1);
      if (budget.shouldYield) yield;
    }
    const axiomatic = new Set<Step>();
    const groups: PlainClause[][] = [];
    for (const input of formulas) {
      groups.push((this.clauses = []));
      this.goal = restsOnGoal(input, axiomatic);
      for (let step: Step | undefined = input; step !== undefined; step = this.queue.pop()) {
        for (const draft of yield* unwindInTurns(this.expand(signed(step.formula, true)), budget)) {
          this.emit([draft], step);
          if (budget.shouldYield) yield;
        }
      }
    }
    return groups;
  }

  define(prefix: string, body: Term): { name: Term; definition: Step } {
    const { bank } = this;
    let entry = this.names.get(body);
    if (entry === undefined) {
      const own = this.quantifiers.freeVariables(body);
      const free = this.parameters?.(body, own) ?? own;
      const domain = free.map((variable) => variable.sort);
      const name = bank.apply(bank.freshSymbol(prefix, domain, body.sort), free);
      entry = { name, definition: derive(bank.equal(name, body), "definition", [], "", [name]) };
      this.names.set(body, entry);
    }
    return entry;
  }

  enqueue(step: Step): void {
    this.queue.push(step);
  }

  private emit(drafts: ClauseSet, source: Step): void {
    for (const draft of drafts) {
      this.budget.spend(20 + 20 * draft.literals.length);
      const clause = finishClause(this.bank, draft, source, this.goal);
      if (clause !== undefined) this.clauses.push(clause);
    }
  }

  /** The clauses of a subformula, or of its name if it has been used before and is not small. */
  private *clausesOf(part: Signed): Recursion<ClauseSet> {
    const key = keyOf(part);
    let clauses = this.named.get(key) ?? this.computed.get(key);
    const shared = clauses !== undefined || this.flattened.has(key);
    if (clauses === undefined) this.computed.set(key, (clauses = yield* this.expand(part)));
    const large = clauses.length + literalCount(clauses) > MAX_COPIED_WHEN_SHARED;
    return shared && large ? this.name(part, clauses) : clauses;
  }

  private *expand({ formula, positive }: Signed): Recursion<ClauseSet> {
    const { bank } = this;
    const { args } = formula;
    this.budget.spend(15);
    switch (formula.symbol.connective) {
      case "and":
      case "or": {
        const parts = this.flatten({ formula, positive });
        const conjunctive = (formula.symbol.connective === "and") === positive;
        return yield* conjunctive ? this.conjunction(parts) : this.disjunction(parts);
      }
      case "ite":
        return yield* this.cases(args[0], signed(args[1], positive), signed(args[2], positive));
      case "forall":
      case "exists":
        return yield* this.opened({ formula, positive });
      case "distinct": {
        this.budget.spend(args.length ** 2);
        const pairs = args.flatMap((a, i) => args.slice(0, i).map((b) => bank.distinct([b, a])));
        return yield this.clausesOf(signed(bank.and(pairs), positive));
      }
      case "=":
        if (args[0] === args[1]) return positive ? VALID : CONTRADICTORY;
        if (args[0].sort !== bank.bool) break;
        return yield* this.cases(args[0], signed(args[1], positive), signed(args[1], !positive));
    }
    if (formula.symbol.kind === "value")
      return (formula === bank.true) === positive ? VALID : CONTRADICTORY;
    if (isVariable(formula))
      throw new InputError("a free Boolean variable cannot be clausified", "unsupported");
    const purer = this.atoms.purify(formula);
    if (purer !== undefined) return yield* this.replaced(purer, positive);
    return unit(positive ? formula : bank.not(formula));
  }

  /** Each clause rests on the lemmas of all quantifiers above it, so a deep nest is cut by names. */
  private *opened(part: Signed): Recursion<ClauseSet> {
    const { formula, positive } = part;
    const depth = ++this.quantifierDepth;
    const clauses = yield* this.replaced(this.quantifiers.eliminate(formula, positive), positive);
    this.quantifierDepth--;
    const isCut = depth % QUANTIFIERS_PER_NAME === 0 && clauses.length > 1;
    return isCut ? this.name(part, clauses) : clauses;
  }

  private *replaced({ formula, lemmas }: Replacement, positive: boolean): Recursion<ClauseSet> {
    return supportedBy(yield this.clausesOf(signed(formula, positive)), lemmas);
  }

  /** The operands of nested junctions of one kind. A junction is entered only the first time. */
  private flatten(root: Signed): Signed[] {
    const isLikeRoot = ({ formula: { symbol }, positive }: Signed): boolean =>
      (symbol.connective === "and" || symbol.connective === "or") &&
      (symbol === root.formula.symbol) === (positive === root.positive);
    const parts: Signed[] = [];
    const seen = new Set<number>();
    const pending = [root];
    for (let part = pending.pop(); part !== undefined; part = pending.pop()) {
      const key = keyOf(part);
      if (seen.has(key)) continue;
      seen.add(key);
      if (part !== root && (!isLikeRoot(part) || this.flattened.has(key))) {
        parts.push(part);
        continue;
      }
      this.flattened.add(key);
      const { args } = part.formula;
      for (let i = args.length - 1; i >= 0; i--) pending.push(signed(args[i], part.positive));
    }
    return parts;
  }

  private *cases(condition: Term, then: Signed, otherwise: Signed): Recursion<ClauseSet> {
    const whenTrue = yield* this.disjunction([signed(condition, false), then]);
    return whenTrue.concat(yield* this.disjunction([signed(condition, true), otherwise]));
  }

  private *conjunction(parts: readonly Signed[]): Recursion<ClauseSet> {
    const sets: ClauseSet[] = [];
    for (const part of parts) sets.push(yield this.clausesOf(part));
    return sets.flat();
  }

  private *disjunction(parts: readonly Signed[]): Recursion<ClauseSet> {
    const factors: ClauseSet[] = [];
    for (const part of parts) {
      const factor = yield this.clausesOf(part);
      if (factor.length === 0) return VALID;
      factors.push(factor);
    }
    // The smallest factors are multiplied out first; one that would pass a limit is named.
    const order = [...factors.keys()].sort((i, j) => factors[i].length - factors[j].length);
    let [count, literals] = [1, 0];
    for (const i of order) {
      const [length, size] = [factors[i].length, literalCount(factors[i])];
      const tooMany = count > 1 && count * length > Math.max(this.threshold, count + length);
      const copied = literals * (length - 1) + size * count;
      if (size > 1 && (tooMany || copied > MAX_COPIED_INTO_PRODUCT)) {
        factors[i] = this.name(parts[i], factors[i]);
        literals += count;
      } else {
        [count, literals] = [count * length, literals + copied];
      }
    }
    this.budget.spend(count * (5 + 5 * factors.length) + 2 * literals);
    return product(factors);
  }

  /** Emits `name → clauses`, and gives the unit clause of the name to use in their place. */
  private name(part: Signed, clauses: ClauseSet): ClauseSet {
    let standIn = this.named.get(keyOf(part));
    if (standIn === undefined) {
      const { name, definition } = this.define("def", part.formula);
      const literal = part.positive ? name : this.bank.not(name);
      this.emit(product([unit(this.bank.negate(literal)), clauses]), definition);
      this.named.set(keyOf(part), (standIn = supportedBy(unit(literal), [definition])));
    }
    return standIn;
  }
}

/** `axiomatic` collects the steps already known to rest on no goal. */
function restsOnGoal(root: Step, axiomatic: Set<Step>): boolean {
  const seen = new Set([root]);
  for (const step of seen) {
    if (isAssertion(step) && step.role === "goal") return true;
    for (const parent of step.parents) if (!axiomatic.has(parent)) seen.add(parent);
  }
  for (const step of seen) axiomatic.add(step);
  return false;
}

/**
 * Clauses that entail `formulas` and are satisfiable with them. Atoms are equations between terms
 * that are not Boolean, or predicates; a Boolean argument is `true` or `false`. Throws an
 * `unsupported` `InputError` where that would take exponentially many cases.
 */
export function clausify(
  context: ClausifyContext,
  formulas: readonly Step[],
  options?: ClausifyOptions,
): PlainClause[] {
  return finish(clausifyInTurns(context, formulas, options));
}

/** Like `clausify`, but pauses when its turn is over. */
export function* clausifyInTurns(
  context: ClausifyContext,
  formulas: readonly Step[],
  options?: ClausifyOptions,
): Search<PlainClause[]> {
  return (yield* clausifyEach(context, formulas, options)).flat();
}

/** The clauses that each formula adds. They may use names that an earlier formula's clauses define. */
export function clausifyEach(
  { bank, budget }: ClausifyContext,
  formulas: readonly Step[],
  { namingThreshold = 16, parameters }: ClausifyOptions = {},
): Search<PlainClause[][]> {
  return new Clausifier(bank, budget, namingThreshold, parameters).run(formulas);
}
