/**
 * The functions of `define-fun`, which are written out where they are used. Inside another
 * definition a large one is only referred to, or a chain of them would take quadratic space.
 */
import { freeVariables, substitute, unwind, withArgs } from "@satura/kernel";
import type { Budget, FunctionSymbol, Recursion, Term, TermBank } from "@satura/kernel";

export interface Macro {
  readonly parameters: readonly Term[];
  readonly body: Term;
  /** Whether the body may refer to other macros. */
  readonly refers: boolean;
  reference?: FunctionSymbol;
}

/** No plugin has this name, so a reference that was never written out could not give `sat`. */
const REFERENCE = "define-fun";
const MAX_COPIED_SIZE = 200;

const noExpansions = (): Map<Term, Term> => new Map();

/** The definition that is being read. */
interface Definition {
  readonly parameters: ReadonlySet<Term>;
  readonly free: Map<Term, readonly Term[]>;
  refers: boolean;
}

export class Macros {
  private open: Definition | undefined;

  constructor(
    private readonly bank: TermBank,
    private readonly budget: Budget,
  ) {}

  define(parameters: readonly Term[], readBody: () => Term): Macro {
    const outer = this.open;
    const open = (this.open = { parameters: new Set(parameters), free: new Map(), refers: false });
    try {
      return { parameters, body: readBody(), refers: open.refers };
    } finally {
      this.open = outer;
    }
  }

  apply(macro: Macro, args: readonly Term[]): Term {
    if (args.length === 0) return macro.body;
    const { open } = this;
    const isLarge = macro.body.size > MAX_COPIED_SIZE;
    const mayRefer = macro.refers || open?.refers === true || (isLarge && open !== undefined);
    if (!mayRefer) return this.instance(macro, args);
    const term = isLarge ? this.refer(macro, args) : this.instance(macro, args);
    // Only a term with a parameter in it cannot leave the definition, as a named term can.
    if (open && freeVariables(term, open.free).some((variable) => open.parameters.has(variable))) {
      open.refers = true;
      return term;
    }
    return unwind(this.expand(term, this.bank.cache(noExpansions)));
  }

  /** `term` without references, for a place where a later expansion would not find them. */
  writtenOut(term: Term): Term {
    return this.open?.refers === true
      ? unwind(this.expand(term, this.bank.cache(noExpansions)))
      : term;
  }

  private instance({ parameters, body }: Macro, args: readonly Term[]): Term {
    const { bank } = this;
    const before = bank.termCount;
    const term = substitute(bank, body, new Map(parameters.map((each, i) => [each, args[i]])));
    this.budget.spend(Math.min(body.size, 1000) + 5 * (bank.termCount - before));
    return term;
  }

  private refer(macro: Macro, args: readonly Term[]): Term {
    const { bank } = this;
    macro.reference ??= bank.operator({
      theory: REFERENCE,
      operator: `macro${bank.symbolCount}`,
      domain: macro.parameters.map(({ sort }) => sort),
      range: macro.body.sort,
      data: macro,
    });
    return bank.apply(macro.reference, args);
  }

  private *expand(term: Term, known: Map<Term, Term>): Recursion<Term> {
    const args: Term[] = [];
    for (const arg of term.args) args.push(known.get(arg) ?? (yield this.expand(arg, known)));
    let result = withArgs(this.bank, term, args);
    if (term.symbol.theory === REFERENCE) {
      const call = result;
      result =
        known.get(call) ??
        (yield this.expand(this.instance(term.symbol.data as Macro, args), known));
      known.set(call, result);
    }
    this.budget.spend(5);
    known.set(term, result).set(result, result);
    return result;
  }
}
