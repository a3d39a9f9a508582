/**
 * Explicit definitions, of two kinds: `P(x̄) ⇔ F`, and `P(x̄, f(ā)) ⇔ F`, which says what the set or
 * relation `f(ā)` contains. None may depend on itself, but all may speak of what anything contains.
 */
import { derive, isVariable, substitute, subterms } from "@satura/kernel";
import type { FunctionSymbol, Host, Sort, Step, Term } from "@satura/kernel";
import { Dependencies } from "../dependencies.js";
import { candidatesOf, type Equivalence } from "../equivalences.js";
import { normalise } from "../normaliser.js";
import { RewriteRules } from "../rules.js";

/** The definition of a function that makes a container. */
export interface Comprehension extends Equivalence {
  /** `f(ā)`, with the variables that `body` has. */
  readonly container: Term;
  readonly members: readonly Term[];
}

export class Definitions {
  readonly comprehensions = new Map<FunctionSymbol, Comprehension>();
  readonly predicates = new Set<FunctionSymbol>();
  /** For each predicate that a comprehension speaks of, the argument that is the container. */
  readonly containers = new Map<FunctionSymbol, number>();
  /** The one sort of all containers. */
  sort: Sort | undefined;
  /** The formulas that are no definitions. */
  readonly others: readonly Step[];

  private readonly rules: RewriteRules;
  private readonly dependencies: Dependencies;

  constructor(
    private readonly host: Host,
    formulas: readonly Step[],
  ) {
    this.dependencies = new Dependencies(host.budget);
    this.rules = new RewriteRules(host, (rule) => this.admit(rule));
    for (const readings of candidatesOf(host, formulas)) this.rules.adopt(readings);
    const sources = new Set(this.rules.all.map(({ source }) => source));
    this.others = formulas.filter((step) => !sources.has(step));
  }

  /** What a comprehension says of these parameters: new variables for the members, and both sides. */
  instance(
    { stated, body, container, members }: Comprehension,
    parameters: readonly Term[],
  ): { members: Term[]; head: Term; body: Term } {
    const { bank } = this.host;
    const fresh = members.map(({ sort }) => bank.freshVariable(sort));
    const values = [...fresh, ...parameters];
    const bindings = new Map([...members, ...container.args].map((x, i) => [x, values[i]]));
    const [head, meaning] = [stated, body].map((side) => substitute(bank, side, bindings));
    return { members: fresh, head, body: this.unfold(meaning) };
  }

  /** A formula whose free variables are new, rewritten; unchanged if that takes too long. */
  unfold(formula: Term): Term {
    return normalise(this.host, this.rules, derive(formula, "hypothesis"), new Set()).formula;
  }

  private admit(equivalence: Equivalence): boolean {
    const { stated, body, guarded } = equivalence;
    const { symbol, args } = stated;
    const position = args.findIndex((arg) => !isVariable(arg));
    const members = args.filter((_, i) => i !== position);
    const variables = position < 0 ? members : [...members, ...args[position].args];
    if (guarded || !variables.every(isVariable) || new Set(variables).size < variables.length)
      return false;
    const used = new Set([...subterms([body])].map((part) => part.symbol));
    if (position < 0) {
      if (!this.dependencies.add(symbol, used)) return false;
      this.predicates.add(symbol);
      return true;
    }
    const container = args[position];
    const fits =
      container.symbol.kind === "free" &&
      !this.comprehensions.has(container.symbol) &&
      (this.sort ?? container.sort) === container.sort &&
      (this.containers.get(symbol) ?? position) === position;
    if (!fits || !this.dependencies.add(container.symbol, used)) return false;
    this.sort = container.sort;
    this.containers.set(symbol, position);
    this.comprehensions.set(container.symbol, { ...equivalence, container, members });
    return true;
  }
}
