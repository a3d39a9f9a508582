/**
 * Makes atoms first-order. A term that depends on a formula, through `ite` or a Boolean argument,
 * is split into cases, and named unless it is small and one side of an equation.
 * Kotelnikov, Kovács, Suda and Voronkov, "A clausal normal form translation for FOOL", 2016.
 */
import { InputError } from "../errors/input-error.js";
import { derive, type Step } from "../proof/index.js";
import { postorder, withArgs, type Term, type TermBank } from "../terms/index.js";
import type { Replacement } from "./quantifiers.js";

/** Each Boolean argument doubles the cases. */
const MAX_BOOLEAN_ARGUMENTS = 10;
const MAX_SIZE_TO_INLINE = 60;

export interface Definer {
  /** A new symbol applied to the free variables of `body`, and the step that equates the two. */
  define(prefix: string, body: Term): { readonly name: Term; readonly definition: Step };
  /** Has a step clausified along with the current formula. */
  enqueue(step: Step): void;
}

export class AtomPurifier {
  private readonly pure = new Map<Term, Term>();
  private readonly definitions = new Map<Term, Step>();

  constructor(
    private readonly bank: TermBank,
    private readonly definer: Definer,
  ) {}

  /** An equivalent formula that is closer to first-order; `undefined` if `atom` already is. */
  purify(atom: Term): Replacement | undefined {
    const { bank } = this;
    const formula = this.splitAtom(atom);
    if (formula !== undefined) {
      return { formula, lemmas: [derive(bank.equal(atom, formula), "congruence")] };
    }
    const named = withArgs(
      bank,
      atom,
      atom.args.map((arg) => this.nameCases(arg)),
    );
    if (named === atom) return undefined;
    const lemma = derive(bank.equal(atom, named), "congruence", this.definitionsIn(atom));
    return { formula: named, lemmas: [lemma] };
  }

  private isFormula(term: Term): boolean {
    return term.sort === this.bank.bool && term.symbol.kind !== "value";
  }

  private hasCases(term: Term): boolean {
    return term.symbol.connective === "ite" || term.args.some((arg) => this.isFormula(arg));
  }

  /** `context` applied to each case of `term`, under an `ite` on the condition. */
  private split(term: Term, context: (branch: Term) => Term): Term {
    const { bank } = this;
    if (term.symbol.connective === "ite") {
      return bank.ite(term.args[0], context(term.args[1]), context(term.args[2]));
    }
    const conditions = new Set(term.args.filter((arg) => this.isFormula(arg)));
    if (conditions.size > MAX_BOOLEAN_ARGUMENTS) {
      throw new InputError(
        `${term.symbol.name} has too many Boolean arguments to clausify`,
        "unsupported",
      );
    }
    const [condition] = conditions;
    const branch = (value: Term): Term =>
      context(
        withArgs(
          bank,
          term,
          term.args.map((arg) => (arg === condition ? value : arg)),
        ),
      );
    return bank.ite(condition, branch(bank.true), branch(bank.false));
  }

  private splitAtom(atom: Term): Term | undefined {
    if (atom.symbol.connective !== "=") {
      return this.hasCases(atom) ? this.split(atom, (branch) => branch) : undefined;
    }
    const side = atom.args.findIndex((arg) => arg.size <= MAX_SIZE_TO_INLINE && this.hasCases(arg));
    if (side < 0) return undefined;
    return this.split(atom.args[side], (branch) => this.bank.equal(atom.args[1 - side], branch));
  }

  private nameCases(root: Term): Term {
    const { bank, pure } = this;
    const image = (term: Term): Term =>
      pure.get(term) ?? (this.hasCases(term) ? this.name(term) : term);
    postorder(
      root,
      (term) => term.args.length === 0 || pure.has(term) || this.hasCases(term),
      (term) => pure.set(term, withArgs(bank, term, term.args.map(image))),
    );
    return image(root);
  }

  private name(term: Term): Term {
    const { name, definition } = this.definer.define("case", term);
    const cases = this.split(term, (branch) => this.bank.equal(name, branch));
    this.definer.enqueue(derive(cases, "congruence", [definition]));
    this.pure.set(term, name);
    this.definitions.set(term, definition);
    return name;
  }

  private definitionsIn(atom: Term): Step[] {
    const used: Step[] = [];
    const changed = new Set([atom]);
    for (const term of changed) {
      const definition = this.definitions.get(term);
      if (definition !== undefined) used.push(definition);
      else for (const arg of term.args) if ((this.pure.get(arg) ?? arg) !== arg) changed.add(arg);
    }
    return used;
  }
}
