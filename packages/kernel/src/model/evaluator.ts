/** Evaluates terms in a model, by Kleene's three-valued logic where a part has no value. */
import type { Budget, Search } from "../control/index.js";
import type { Semantics } from "./semantics.js";
import { binderOf, freeVariables, substitute } from "../terms/index.js";
import type { FunctionSymbol, Sort, Term } from "../terms/index.js";
import { keyOf, type Interpretation } from "./interpretation.js";
import type { Values } from "./values.js";

/** One evaluation gives up on its quantifiers after this many instances. */
const MAX_INSTANCES = 2 ** 18;

/** `null` for a term that has no value. */
type Value = Term | null;

/** A term under evaluation. */
interface Frame {
  readonly term: Term;
  /** The values of its first arguments. */
  readonly values: Value[];
  /** A term that is known to have the same value. */
  same: Term | undefined;
  /** For a quantifier: yields the formulas whose values it needs. */
  search: Generator<Term, Value, void> | undefined;
}

const NONE: readonly never[] = [];

function frameOf(term: Term): Frame {
  return { term, values: [], same: undefined, search: undefined };
}

export class Evaluator {
  readonly open: Set<FunctionSymbol>;
  /** The symbols that were evaluated although they have no interpretation. */
  readonly defaulted: Set<FunctionSymbol>;
  /** Steps whose formulas all came out true. It lasts as long as the cache. */
  affirmed: readonly object[];
  private readonly cache: Map<Term, Value>;
  private variables: Map<Term, readonly Term[]> | undefined;
  private instancesLeft = 0;

  constructor(
    private readonly registry: Semantics,
    private readonly domains: Values & {
      readonly universes: ReadonlyMap<Sort, unknown>;
      defaultOf(symbol: FunctionSymbol, args: readonly Term[], budget?: Budget): Term | undefined;
    },
    private readonly interpretations: ReadonlyMap<FunctionSymbol, Interpretation>,
    /** Its results are taken over, so it must not be used again. */
    predecessor?: Evaluator,
  ) {
    this.open = predecessor?.open ?? new Set();
    this.defaulted = predecessor?.defaulted ?? new Set();
    this.affirmed = predecessor?.affirmed ?? NONE;
    this.cache = predecessor?.cache ?? new Map<Term, Value>();
  }

  /** To be called when the model changes. */
  forget(): void {
    this.affirmed = NONE;
    if (this.cache.size > 0) this.cache.clear();
  }

  evaluate(root: Term, budget: Budget | undefined): Term | undefined {
    const known = this.known(root);
    if (known !== undefined) return known ?? undefined;
    this.instancesLeft = 2 * MAX_INSTANCES;
    this.work([frameOf(root)], budget, false);
    return this.known(root) ?? undefined;
  }

  /** Evaluates a term ahead of `evaluate`, and pauses when its turn is over. */
  *prepare(root: Term, budget: Budget): Search<void> {
    if (this.known(root) !== undefined) return;
    this.instancesLeft = 2 * MAX_INSTANCES;
    for (const stack = [frameOf(root)]; !this.work(stack, budget, true);) yield;
  }

  /** Tells whether it has emptied the stack. */
  private work(stack: Frame[], budget: Budget | undefined, mayPause: boolean): boolean {
    while (stack.length > 0) {
      const frame = stack[stack.length - 1];
      const needed = this.advance(frame, budget);
      if (needed !== undefined) stack.push(frameOf(needed));
      else {
        stack.pop();
        budget?.spend(4 + frame.term.args.length);
        if (mayPause && budget?.shouldYield) return false;
      }
    }
    return true;
  }

  /** `undefined` if the term has not been evaluated yet. */
  private known(term: Term): Value | undefined {
    const { kind } = term.symbol;
    return kind === "value" ? term : kind === "variable" ? null : this.cache.get(term);
  }

  private settle(term: Term, value: Value): undefined {
    this.cache.set(term, value);
  }

  /** Settles a frame's term, or else returns a term whose value is needed first. */
  private advance(frame: Frame, budget: Budget | undefined): Term | undefined {
    const { term, values } = frame;
    const { args } = term;
    const { connective } = term.symbol;
    const { bank } = this.registry;
    if (frame.same !== undefined) return this.follow(frame, frame.same);
    if (connective === "forall" || connective === "exists") {
      const turn = (frame.search ??= this.quantifier(term, budget)).next();
      return turn.done === true ? this.settle(term, turn.value) : turn.value;
    }
    const decisive =
      connective === "or" ? bank.true : connective === "and" ? bank.false : undefined;
    while (values.length < args.length) {
      const arg = args[values.length];
      const value = this.known(arg) ?? this.asWritten(term, arg);
      if (value === undefined) return arg;
      if (value === (decisive ?? null)) return this.settle(term, value);
      if (connective === "ite") return this.follow(frame, args[value === bank.true ? 1 : 2]);
      values.push(value);
    }
    if (decisive === undefined) return this.apply(frame, values as Term[], budget);
    return this.settle(term, values.includes(null) ? null : bank.negate(decisive));
  }

  /** For an argument without a value: itself if its operator takes it so, else what is known. */
  private asWritten({ symbol }: Term, arg: Term): Value | undefined {
    const { registry } = this;
    const isOwn = symbol.theory !== "" && symbol.theory === arg.symbol.theory;
    const isTaken = isOwn && registry.theory(symbol.theory)?.takesAsWritten?.(arg, registry.bank);
    return isTaken === true ? arg : this.known(arg);
  }

  private follow(frame: Frame, same: Term): Term | undefined {
    const value = this.known(same);
    return value === undefined ? (frame.same = same) : this.settle(frame.term, value);
  }

  private apply(frame: Frame, args: readonly Term[], budget: Budget | undefined): Term | undefined {
    const { term } = frame;
    const { symbol } = term;
    const { bank } = this.registry;
    if (symbol.connective === "not") return this.settle(term, bank.negate(args[0]));
    if (symbol.connective === "=") return this.settle(term, bank.truth(args[0] === args[1]));
    if (symbol.connective === "distinct") {
      return this.settle(term, bank.truth(new Set(args).size === args.length));
    }
    if (symbol.kind === "interpreted") {
      const theory = this.registry.theory(symbol.theory);
      const value = theory?.evaluate?.(term, args, this.domains);
      if (value !== undefined) return this.settle(term, value);
      const unfolded = theory?.unfold?.(term, args, bank);
      if (unfolded !== undefined) return this.follow(frame, unfolded);
      if (theory?.leavesOpen?.(term, args) !== true) {
        const entry = this.interpretations.get(symbol)?.entries.get(keyOf(args));
        return this.settle(term, entry?.isVouchedFor === true ? entry.value : null);
      }
      this.open.add(symbol);
    }
    const interpretation = this.interpretations.get(symbol);
    if (interpretation === undefined) {
      this.defaulted.add(symbol);
      return this.settle(term, this.domains.defaultOf(symbol, args, budget) ?? null);
    }
    const { entries, parameters, otherwise } = interpretation;
    const entry = entries.get(keyOf(args));
    if (entry !== undefined) return this.settle(term, entry.value);
    if (!interpretation.isDefined) return this.settle(term, null);
    if (otherwise.variableMask === 0) return this.follow(frame, otherwise);
    const bindings = new Map(parameters.map((parameter, i) => [parameter, args[i]]));
    return this.follow(frame, substitute(bank, otherwise, bindings));
  }

  /**
   * Binds one variable at a time, and stops where the body has a value although some are unbound.
   * A long conjunction under many variables is thus solved by backtracking, not by enumeration.
   */
  private *quantifier(term: Term, budget: Budget | undefined): Generator<Term, Value, void> {
    const { domains } = this;
    const { bank } = this.registry;
    this.variables ??= new Map();
    if (freeVariables(term, this.variables).length > 0) return null;
    const { body } = binderOf(term);
    if (this.known(body) === undefined) yield body;
    const early = this.known(body) ?? null;
    const variables = freeVariables(body, this.variables);
    if (early !== null || variables.length === 0) return early;
    const count = variables
      .filter(({ sort }) => !domains.universes.has(sort))
      .reduce((product, { sort }) => product * domains.cardinality(sort), 1);
    if (count > MAX_INSTANCES) return null;

    const kind = term.symbol.connective === "exists" ? "exists" : "forall";
    const decisive = bank.truth(kind === "exists");
    const [first, ...rest] = variables;
    let otherwise: Value = bank.negate(decisive);
    for (let index = 0; index < domains.cardinality(first.sort); index++) {
      if (this.instancesLeft-- <= 0) return null;
      budget?.spend(10 + Math.min(body.size, 500));
      const bindings = new Map([[first, domains.valueAt(first.sort, index)]]);
      const instance = bank.quantifier(kind, rest, substitute(bank, body, bindings));
      if (this.known(instance) === undefined) yield instance;
      const value = this.known(instance);
      if (value === decisive) return value;
      if (value === null) otherwise = null;
    }
    return otherwise;
  }
}
