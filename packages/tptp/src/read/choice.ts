/**
 * `# [X] : F` is Hilbert's ε-term: an `X` of which `F` holds, if there is one. It becomes a new
 * function of its free variables, with the axioms of choice and of extensionality: Leisenring,
 * "Mathematical logic and Hilbert's ε-symbol", 1969. A model of those fixes a choice from each set
 * that the terms define, and any choice from the other sets will do.
 */
import { freeVariables, hasSortParameter, InputError, substitute, subterms } from "@satura/kernel";
import type { FunctionSymbol, Term, TermBank } from "@satura/kernel";

interface Choice {
  readonly variable: Term;
  readonly body: Term;
  /** The new function at the free variables. */
  readonly term: Term;
}

interface Definition {
  readonly symbol: FunctionSymbol;
  readonly axiom: Term;
}

/** Each pair of terms of one sort has an axiom, so only this many are compared. */
const MOST_COMPARED = 40;

export class Choices {
  /** The new functions, and what output calls each. */
  readonly names = new Map<FunctionSymbol, string>();
  /** Whether every axiom of extensionality has been stated. */
  isComplete = true;
  private readonly made: Choice[] = [];
  private readonly pending: Definition[] = [];

  constructor(private readonly bank: TermBank) {}

  term(variable: Term, body: Term): Term {
    const { bank, made } = this;
    if ([...subterms([variable, body])].some(({ sort }) => hasSortParameter(bank, sort)))
      throw new InputError("a choice with a type variable is not supported", "unsupported");
    const free = freeVariables(body).filter((other) => other !== variable);
    const name = `#${this.names.size + 1}`;
    const domain = free.map(({ sort }) => sort);
    const choice = {
      variable,
      body,
      term: bank.apply(bank.declare(name, domain, variable.sort), free),
    };
    this.names.set(choice.term.symbol, name);

    const holds = substitute(bank, body, new Map([[variable, choice.term]]));
    const laws = [bank.forall([...free, variable], bank.implies(body, holds))];
    if (made.length < MOST_COMPARED) made.push(choice);
    else this.isComplete = false;
    for (const other of this.isComplete ? made : []) {
      const isComparable = other === choice ? free.length > 0 : other.term.sort === variable.sort;
      if (isComparable) laws.push(this.extensionality(choice, other));
    }
    this.pending.push({ symbol: choice.term.symbol, axiom: bank.and(laws) });
    return choice.term;
  }

  /** Those of the terms that were made since the last call. */
  takeDefinitions(): Definition[] {
    return this.pending.splice(0);
  }

  /** The same set gives the same choice. */
  private extensionality(...pair: Choice[]): Term {
    const { bank } = this;
    const member = bank.freshVariable(pair[0].variable.sort);
    const [one, other] = pair.map(({ variable, body, term }) => {
      const apart = new Map(term.args.map((old) => [old, bank.freshVariable(old.sort)]));
      apart.set(variable, member);
      return { body: substitute(bank, body, apart), term: substitute(bank, term, apart) };
    });
    const isSameSet = bank.forall([member], bank.equal(one.body, other.body));
    const law = bank.implies(isSameSet, bank.equal(one.term, other.term));
    return bank.forall([...one.term.args, ...other.term.args], law);
  }
}
