/**
 * Checks a step of a derivation. Its first parent is a formula, and its certificate lists quantifiers
 * of that, each followed by values. With the other parents true and the conclusion false, that
 * instance of the formula must evaluate to false.
 */
import { binderOf, instantiate, isQuantifier, unwind, withArgs } from "@satura/kernel";
import type { Recursion, Registry, Step, Term } from "@satura/kernel";

export const HORN = "horn";
export const HYPERRESOLUTION = "hyperresolution";

/** `undefined` where the value depends on the model. */
type Value = Term | undefined;

class Evaluation {
  private readonly values = new Map<Term, Value>();

  constructor(
    private readonly registry: Registry,
    private readonly atoms: ReadonlyMap<Term, Term>,
    private readonly instances: ReadonlyMap<Term, readonly Term[]>,
  ) {}

  *of(term: Term): Recursion<Value> {
    if (term.symbol.kind === "value") return term;
    if (this.values.has(term)) return this.values.get(term);
    const args: Value[] = [];
    const parts = isQuantifier(term) ? (this.instances.get(term) ?? []) : term.args;
    for (const part of parts) args.push(yield this.of(part));
    const value = this.combine(term, args);
    this.values.set(term, value);
    return value;
  }

  private combine(term: Term, args: readonly Value[]): Value {
    const { registry } = this;
    const { bank } = registry;
    const { connective, kind, theory } = term.symbol;
    const decisive = bank.truth(connective === "or" || connective === "exists");
    if (connective === "and" || connective === "or" || isQuantifier(term)) {
      if (args.includes(decisive)) return decisive;
      return args.includes(undefined) || isQuantifier(term) ? undefined : bank.negate(decisive);
    }
    if (connective === "ite") return args[0] && args[args[0] === bank.true ? 1 : 2];
    const known = args.filter((arg) => arg !== undefined);
    if (known.length < args.length) return undefined;
    if (connective === "not") return bank.negate(known[0]);
    if (connective === "=") return bank.truth(known[0] === known[1]);
    if (connective === "distinct") return bank.truth(new Set(known).size === known.length);
    if (kind === "free") return this.atoms.get(withArgs(bank, term, known));
    return kind === "interpreted"
      ? registry.theory(theory)?.evaluate?.(term, known, registry)
      : undefined;
  }
}

/** The instances that a certificate lists for each quantifier; `undefined` if it is malformed. */
function instancesIn({ certificate }: Step, { bank }: Registry): Map<Term, Term[]> | undefined {
  const instances = new Map<Term, Term[]>();
  for (let at = 0; at < certificate.length;) {
    const quantifier = certificate[at++];
    if (!isQuantifier(quantifier)) return undefined;
    const { variables } = binderOf(quantifier);
    const values = certificate.slice(at, (at += variables.length));
    if (!variables.every(({ sort }, i) => values.at(i)?.sort === sort)) return undefined;
    const body = instantiate(bank, quantifier, values);
    instances.set(quantifier, [...(instances.get(quantifier) ?? []), body]);
  }
  return instances;
}

export function followsByInstance(step: Step, registry: Registry): boolean {
  const { bank } = registry;
  const [source, ...premises] = step.parents.map(({ formula }) => formula) as [Term?, ...Term[]];
  const instances = instancesIn(step, registry);
  if (source === undefined || instances === undefined) return false;
  const atoms = new Map(premises.map((premise) => [premise, bank.true]));
  if (!atoms.has(step.formula)) atoms.set(step.formula, bank.false);
  return unwind(new Evaluation(registry, atoms, instances).of(source)) === bank.false;
}
