/**
 * Turns monadic formulas into flat clauses. Inner Skolemisation would not give those, so a Skolem
 * term takes the universal variables to its left, as in the prenex form. Each inner quantifier gets
 * a name with such a list of arguments, which keeps the lists short and the clauses few.
 */
import { binderOf, clausify, derive, freeVariables } from "@satura/kernel";
import { isGround, isQuantifier, isVariable, postorder, withArgs } from "@satura/kernel";
import type { Host, PlainClause, Problem, Step, Term } from "@satura/kernel";
import { openQuantifier, skolemTerms } from "@satura/kernel/calculus";
import { isFlat } from "./flat.js";

/** A formula that is left to do, with its free variables in the order of their quantifiers. */
interface Task {
  readonly step: Step;
  readonly scope: readonly Term[];
}

interface Name {
  readonly name: Term;
  readonly definition: Step;
}

/** Rules out most problems without a look at their clauses. */
function isShallow({ bank }: Host, { shape }: Problem): boolean {
  if (shape.theories.size > 0) return false;
  for (const term of shape.terms) {
    if (isVariable(term) && term.sort === bank.bool) return false;
    if (term.symbol.kind !== "free") continue;
    const isUnary = term.sort === bank.bool && term.args.length === 1;
    for (const arg of term.args) {
      if (arg.sort === bank.bool) return false;
      if (!isUnary && arg.symbol.kind === "free" && !isGround(arg)) return false;
    }
  }
  return true;
}

/** The outermost quantifiers of a formula, each with whether it is asserted or denied there. */
function quantifiersOf(root: Term): { quantifier: Term; positive: boolean }[] {
  const found: { quantifier: Term; positive: boolean }[] = [];
  const seen = new Set<number>();
  const pending = [{ term: root, positive: true }];
  for (const { term, positive } of pending) {
    const key = 2 * term.id + Number(positive);
    if (!term.quantified || seen.has(key)) continue;
    seen.add(key);
    const { connective } = term.symbol;
    if (isQuantifier(term)) found.push({ quantifier: term, positive });
    else {
      for (const arg of term.args) {
        if (connective !== "not") pending.push({ term: arg, positive });
        if (connective !== "and" && connective !== "or")
          pending.push({ term: arg, positive: !positive });
      }
    }
  }
  return found;
}

class FlatClausifier {
  private readonly tasks: Task[] = [];
  private readonly names = new Map<Term, Name>();
  private readonly seen = new Set<Term>();
  private readonly guards = new Set<Term>();
  private readonly free = new Map<Term, readonly Term[]>();

  constructor(private readonly host: Host) {}

  run(formulas: readonly Step[], maxSteps: number): PlainClause[] | undefined {
    const { host, tasks } = this;
    const clauses: PlainClause[] = [];
    const limit = host.budget.steps + maxSteps;
    for (const step of formulas) {
      tasks.push({ step, scope: freeVariables(step.formula) });
      for (let task = tasks.pop(); task !== undefined; task = tasks.pop()) {
        if (this.seen.has(task.step.formula)) continue;
        this.seen.add(task.step.formula);
        host.budget.spend(40);
        if (host.budget.steps > limit) return undefined;
        if (this.takeApart(task)) continue;
        const { scope } = task;
        const parameters = (body: Term): readonly Term[] => this.parameters(body, scope);
        for (const clause of clausify(host, [this.named(task)], { parameters })) {
          if (!isFlat(clause.literals, host.bank.true)) return undefined;
          clauses.push(clause);
        }
      }
    }
    return clauses;
  }

  /** Takes off an outermost conjunction or quantifier, which needs no name. */
  private takeApart({ step, scope }: Task): boolean {
    const { bank } = this.host;
    const positive = step.formula.symbol.connective !== "not";
    const formula = positive ? step.formula : step.formula.args[0];
    if (isQuantifier(formula)) this.open(formula, positive, scope, step, []);
    else if (formula.quantified && formula.symbol.connective === (positive ? "and" : "or")) {
      for (const part of formula.args) {
        const conjunct = positive ? part : bank.negate(part);
        this.tasks.push({ step: derive(conjunct, "propositional", [step]), scope });
      }
    } else return false;
    return true;
  }

  /** Queues `guards ∨ body`, where `source` says as much of the quantifier. */
  private open(
    quantifier: Term,
    positive: boolean,
    scope: readonly Term[],
    source: Step,
    guards: readonly Term[],
  ): void {
    const { bank, budget } = this.host;
    const universal = (quantifier.symbol.connective === "forall") === positive;
    const outer = this.parameters(quantifier, scope);
    const terms = universal
      ? binderOf(quantifier).variables.map(({ sort }) => bank.freshVariable(sort))
      : skolemTerms(bank, quantifier, outer);
    budget.spend(4 * Math.min(quantifier.size, 10_000));
    const { body, step } = openQuantifier(
      bank,
      universal ? "instance" : "skolem",
      quantifier,
      terms,
    );
    const formula = bank.or([...guards, positive ? body : bank.negate(body)]);
    this.tasks.push({
      step: derive(formula, "propositional", [source, step]),
      scope: universal ? [...outer, ...terms] : outer,
    });
  }

  /** The scope up to the last variable that `body` has. A unary predicate can take any variable. */
  private parameters(body: Term, scope: readonly Term[]): readonly Term[] {
    const free = freeVariables(body, this.free);
    if (free.length === 1 && body.sort === this.host.bank.bool) return free;
    this.host.budget.spend(scope.length);
    const used = new Set(free);
    return scope.slice(0, 1 + scope.findLastIndex((variable) => used.has(variable)));
  }

  /** The formula with names for its quantifiers, and constants for its ground terms. */
  private named({ step, scope }: Task): Step {
    const { bank, budget } = this.host;
    const images = new Map<Term, Term>();
    const definitions = new Set<Step>();
    for (const { quantifier, positive } of quantifiersOf(step.formula)) {
      const { name, definition } = this.define(quantifier, this.parameters(quantifier, scope));
      images.set(quantifier, name);
      definitions.add(definition);
      const guard = positive ? bank.not(name) : name;
      if (!this.guards.has(guard)) this.open(quantifier, positive, name.args, definition, [guard]);
      this.guards.add(guard);
    }
    const image = (term: Term): Term => images.get(term) ?? term;
    const isDone = (term: Term): boolean => term.args.length === 0 || images.has(term);
    postorder(step.formula, isDone, (term) => {
      budget.spend(10);
      const rebuilt = withArgs(bank, term, term.args.map(image));
      images.set(term, rebuilt);
      if (!isGround(rebuilt) || term.symbol.kind !== "free" || term.sort === bank.bool) return;
      const { name, definition } = this.define(rebuilt, []);
      if (step === definition) return;
      images.set(term, name);
      definitions.add(definition);
      this.tasks.push({ step: definition, scope: [] });
    });
    if (definitions.size === 0) return step;
    return derive(image(step.formula), "simplification", [step, ...definitions]);
  }

  private define(body: Term, parameters: readonly Term[]): Name {
    const { bank } = this.host;
    let entry = this.names.get(body);
    if (entry === undefined) {
      const domain = parameters.map(({ sort }) => sort);
      const name = bank.apply(bank.freshSymbol("def", domain, body.sort), parameters);
      entry = { name, definition: derive(bank.equal(name, body), "definition", [], "", [name]) };
      this.names.set(body, entry);
    }
    return entry;
  }
}

/** The problem as flat clauses; `undefined` if it is outside the class, or that takes too long. */
export function flatClauses(
  host: Host,
  problem: Problem,
  maxSteps: number,
): PlainClause[] | undefined {
  if (!isShallow(host, problem)) return undefined;
  const clauses = new FlatClausifier(host).run(problem.formulas, maxSteps);
  // A distinct object takes up an element even if it occurs only in tautologies, which are gone.
  const { bank } = host;
  for (const term of problem.shape.terms) {
    if (term.symbol.kind !== "value" || term.sort === bank.bool) continue;
    const literals = [{ positive: true, left: term, right: term }];
    clauses?.push({ literals, step: derive(bank.equal(term, term), "congruence"), goal: false });
  }
  return clauses;
}
