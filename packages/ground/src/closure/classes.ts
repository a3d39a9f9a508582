import { append, type Congruence, type FunctionSymbol, type Sort, type Term } from "@satura/kernel";
import type { Closure } from "./closure.js";
import { FALSE_NODE, NO_NODE, TRUE_NODE, type Node } from "./nodes.js";

interface Group {
  readonly formula: Term;
  readonly members: ReadonlySet<Term>;
}

/** The congruence closure in terms of terms, for theories and for matching. */
export class Classes implements Congruence {
  private readonly bySymbol = new Map<FunctionSymbol, Term[]>();
  /** The long `distinct` formulas that list a term. */
  private readonly groups = new Map<Term, Group[]>();
  private scratch = new Int32Array(8);

  constructor(private readonly closure: Closure) {}

  /** The terms in the closure, oldest first. The list only grows. */
  get terms(): readonly Term[] {
    return this.closure.nodes.terms;
  }

  has(term: Term): boolean {
    return this.closure.nodes.of(term) !== NO_NODE;
  }

  find(term: Term): Term {
    const { nodes } = this.closure;
    const node = nodes.of(term);
    return node === NO_NODE ? term : nodes.terms[nodes.roots[node]];
  }

  classesOf(sort: Sort): Term[] {
    return this.terms.filter((term) => term.sort === sort && this.find(term) === term);
  }

  members(term: Term): Term[] {
    const { nodes } = this.closure;
    const first = nodes.of(term);
    if (first === NO_NODE) return [term];
    const members = [term];
    for (let node = nodes.nexts[first]; node !== first; node = nodes.nexts[node]) {
      members.push(nodes.terms[node]);
    }
    return members;
  }

  /** The applications of a symbol that are in the closure with their arguments, oldest first. */
  applications(symbol: FunctionSymbol): readonly Term[] {
    return this.bySymbol.get(symbol) ?? [];
  }

  /** An application of `symbol` whose arguments are in the classes of `args`. */
  lookup(symbol: FunctionSymbol, args: readonly Term[]): Term | undefined {
    const { nodes, signatures } = this.closure;
    if (args.length > this.scratch.length) this.scratch = new Int32Array(args.length);
    for (let i = 0; i < args.length; i++) {
      if ((this.scratch[i] = nodes.of(args[i])) === NO_NODE) return undefined;
    }
    const node = signatures.find(symbol.id, this.scratch, args.length);
    return node === NO_NODE ? undefined : nodes.terms[node];
  }

  areDistinct(left: Term, right: Term): boolean {
    const { nodes, signatures } = this.closure;
    const a = this.find(left);
    const b = this.find(right);
    if (a === b) return false;
    if (a.symbol.kind === "value" && b.symbol.kind === "value") return true;
    if (!this.has(a) || !this.has(b)) return false;
    const equation = signatures.findEquation(nodes.of(a), nodes.of(b));
    return equation !== NO_NODE && nodes.roots[equation] === FALSE_NODE;
  }

  separator(left: Term, right: Term): Term | undefined {
    const { nodes } = this.closure;
    const groups = left === right ? undefined : this.groups.get(left);
    return groups?.find(
      ({ formula, members }) => members.has(right) && nodes.roots[nodes.of(formula)] === TRUE_NODE,
    )?.formula;
  }

  /** @internal */
  addDistinct(formula: Term): void {
    const group = { formula, members: new Set(formula.args) };
    for (const member of group.members) append(this.groups, member, group);
  }

  /** @internal */
  addApplication(node: Node, args: readonly Node[]): void {
    const term = this.closure.nodes.terms[node];
    this.closure.apply(node, term.symbol.id, args);
    append(this.bySymbol, term.symbol, term);
  }
}
