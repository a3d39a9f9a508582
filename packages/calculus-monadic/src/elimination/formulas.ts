/** Building and taking apart formulas, with truth values folded away. */
import { freeVariables, isVariable, postorder, withArgs } from "@satura/kernel";
import type { Budget, Term, TermBank } from "@satura/kernel";

export class Formulas {
  private readonly variables = new Map<Term, readonly Term[]>();

  constructor(
    private readonly bank: TermBank,
    private readonly budget: Budget,
  ) {}

  free(term: Term): readonly Term[] {
    return freeVariables(term, this.variables);
  }

  mentions(term: Term, x: Term): boolean {
    return (term.variableMask & x.variableMask) !== 0 && this.free(term).includes(x);
  }

  join(connective: "and" | "or", parts: readonly Term[]): Term {
    const { bank } = this;
    this.budget.spend(10 + 2 * parts.length);
    const decisive = bank.truth(connective === "or");
    const kept = new Set(parts);
    kept.delete(bank.negate(decisive));
    const clashes = (part: Term): boolean =>
      part === decisive || (part.symbol.connective === "not" && kept.has(part.args[0]));
    return parts.some(clashes) ? decisive : bank[connective]([...kept]);
  }

  /** The operands of `root` as a conjunction or a disjunction, through negations. */
  parts(connective: "and" | "or", root: Term): Term[] {
    const { bank } = this;
    const dual = connective === "and" ? "or" : "and";
    const parts: Term[] = [];
    const reached = new Set([root]);
    for (const part of reached) {
      const denied = part.symbol.connective === "not" ? part.args[0] : undefined;
      if (part.symbol.connective === connective) for (const arg of part.args) reached.add(arg);
      else if (denied?.symbol.connective === "not") reached.add(denied.args[0]);
      else if (denied?.symbol.connective !== dual) parts.push(part);
      else for (const arg of denied.args) reached.add(bank.negate(arg));
    }
    this.budget.spend(4 * reached.size);
    return parts;
  }

  /** The atoms of a formula without quantifiers that have `x` as an argument. */
  atomsOn(root: Term, x: Term): Term[] {
    const reached = new Set([root]);
    for (const { args } of reached) for (const a of args) if (this.mentions(a, x)) reached.add(a);
    this.budget.spend(6 * reached.size);
    return [...reached].filter(({ args }) => args.includes(x));
  }

  /** Replaces subterms that mention `x`, in a formula without quantifiers. */
  replace(root: Term, x: Term, replacements: Iterable<readonly [Term, Term]>): Term {
    const images = new Map(replacements);
    const image = (term: Term): Term => images.get(term) ?? term;
    postorder(
      root,
      (term) => images.has(term) || isVariable(term) || !this.mentions(term, x),
      (term) => images.set(term, this.fold(term, term.args.map(image))),
    );
    return image(root);
  }

  private fold(term: Term, args: readonly Term[]): Term {
    const { bank } = this;
    const { connective } = term.symbol;
    const [a, b, c] = args;
    const isTruth = (part: Term): boolean => part === bank.true || part === bank.false;
    this.budget.spend(20);
    if (connective === "and" || connective === "or") return this.join(connective, args);
    if (connective === "not") return bank.negate(a);
    if (connective === "ite" && isTruth(a)) return a === bank.true ? b : c;
    if (connective === "ite" && b === c) return b;
    if (connective === "=") {
      if (a === b) return bank.true;
      if (isTruth(a)) return a === bank.true ? b : bank.negate(b);
      if (isTruth(b)) return b === bank.true ? a : bank.negate(a);
    }
    return withArgs(bank, term, args);
  }
}
