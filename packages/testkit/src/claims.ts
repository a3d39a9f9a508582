/** Listens to what a theory tells the search, so that each claim can be tested by itself. */
import { derive } from "@satura/kernel";
import type { GroundHost, Justification, Lit, Step, Term, Theory } from "@satura/kernel";

function overhear(host: GroundHost, name: string, hear: (claim: Step) => void): GroundHost {
  const { bank } = host;
  const claim = (formula: Term, why: Justification | undefined): void =>
    hear(derive(formula, why?.rule ?? "lemma", [], name, why?.certificate));
  const clause = (lits: readonly Lit[], why: Justification | undefined): void => {
    // A literal of the solver's own has a formula only while a proof is recorded.
    if (!host.recordsProof || lits.includes(host.trueLiteral)) return;
    claim(bank.or(lits.map((lit) => host.formula(lit))), why);
  };
  const listeners: Partial<Record<PropertyKey, (...args: never[]) => void>> = {
    addClause: clause,
    conflict: (reasons: readonly Lit[], why?: Justification) =>
      clause(
        reasons.map((lit) => lit ^ 1),
        why,
      ),
    lemma: claim,
  };
  return new Proxy(host, {
    get(target, key) {
      const member: unknown = Reflect.get(target, key);
      if (typeof member !== "function") return member;
      return (...args: never[]): unknown => {
        listeners[key]?.(...args);
        return member.apply(target, args);
      };
    },
  });
}

/** `theory`, except that `hear` gets each of its lemmas and rewrites, as a formula said to be valid. */
export function listeningTo(theory: Theory, hear: (claim: Step) => void): Theory {
  const { name } = theory;
  const copy = Object.assign(Object.create(Object.getPrototypeOf(theory)), theory) as Theory;
  const [groundSolver, simplify] = [
    theory.groundSolver?.bind(theory),
    theory.simplify?.bind(theory),
  ];
  if (groundSolver) copy.groundSolver = (host) => groundSolver(overhear(host, name, hear));
  if (simplify) {
    copy.simplify = (term, registry, ...rest) => {
      const result = simplify(term, registry, ...rest);
      const isGround = result?.sort === term.sort && term.variableMask === 0;
      if (isGround) hear(derive(registry.bank.equal(term, result), "rewrite", [], name));
      return result;
    };
  }
  return copy;
}
