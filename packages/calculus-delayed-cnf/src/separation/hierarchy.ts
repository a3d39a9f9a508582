/**
 * A model for definitions that no order makes decrease, such as that of the power set.
 *
 * Unfold the other formulas, and take any model of the result. Over its elements, which keep the
 * members that they have, build the cumulative hierarchy of sets. Safe comprehensions can be
 * interpreted there, one after the other, because membership is fixed beforehand. For every
 * undefined symbol, each new set behaves as one old element does, the outsider, which is a member of
 * nothing. The unfolded clauses therefore stay true, provided that they ask for the members or the
 * identity of old elements only.
 */
import { clausify, derive, freeVariables, isGround, isVariable, Problem } from "@satura/kernel";
import { theorem } from "@satura/kernel";
import type { FunctionSymbol, Host, Hypothesis, PlainClause, Request } from "@satura/kernel";
import type { Search, Sort, Term } from "@satura/kernel";
import { termsOf, within, type Satisfied } from "@satura/kernel/calculus";
import { Definitions } from "./definitions.js";
import { Safety } from "./safety.js";

const STEPS = 3_000_000;
const MAX_NAMED_SETS = 50;
/** A name for a part of a clause would hide the literal that guards a variable. */
const NAMING_THRESHOLD = 1000;

function clausesOf(host: Host, formulas: readonly Term[]): PlainClause[] {
  const steps = formulas.map((formula) => derive(formula, "hypothesis"));
  return clausify(host, steps, { namingThreshold: NAMING_THRESHOLD });
}

/**
 * The other formulas without defined symbols. A ground container that unfolding leaves is taken to
 * be an old element, of which its definition must then be said.
 */
function unfolded(host: Host, definitions: Definitions): PlainClause[] | undefined {
  const { bank } = host;
  const formulas = definitions.others.map(({ formula }) =>
    freeVariables(formula).length === 0 ? definitions.unfold(formula) : formula,
  );
  const clauses = clausesOf(host, formulas);
  const named = new Set<Term>();
  for (let i = 0; i < clauses.length; i++) {
    for (const term of termsOf([clauses[i]])) {
      if (definitions.predicates.has(term.symbol)) return undefined;
      const definition = definitions.comprehensions.get(term.symbol);
      if (definition === undefined || named.has(term)) continue;
      if (!isGround(term) || named.add(term).size > MAX_NAMED_SETS) return undefined;
      const { members, head, body } = definitions.instance(definition, term.args);
      clauses.push(...clausesOf(host, [bank.forall(members, bank.equal(head, body))]));
    }
  }
  return clauses;
}

/** Whether the clause holds at once if a new set is put where members or identity would matter. */
function isGuarded(
  { bank }: Host,
  { containers, sort }: Definitions,
  confining: ReadonlySet<FunctionSymbol>,
  { literals }: PlainClause,
): boolean {
  const guarded = new Set<Term>();
  const isOld = (term: Term): boolean =>
    term.sort !== sort || !isVariable(term) || guarded.has(term);
  for (let size = -1; size < guarded.size;) {
    size = guarded.size;
    for (const { left, right } of literals.filter(({ positive }) => !positive)) {
      const position = containers.get(left.symbol);
      if (right !== bank.true) {
        if (isOld(left) || isOld(right)) guarded.add(left).add(right);
      } else if (position === undefined ? confining.has(left.symbol) : isOld(left.args[position])) {
        for (const arg of left.args) guarded.add(arg);
      }
    }
  }
  const inspected = [...termsOf([{ literals }])].flatMap(({ symbol, args }) =>
    containers.has(symbol) ? args[containers.get(symbol) as number] : [],
  );
  const equated = literals.flatMap(({ positive, left, right }) => (positive ? [left, right] : []));
  return [...inspected, ...equated].every(isOld);
}

/** That a new constant is no member of anything, and no argument of a confining predicate. */
function outsider(
  { bank }: Host,
  { containers, sort }: Definitions,
  confining: ReadonlySet<FunctionSymbol>,
): Term[] {
  const constant = bank.freshConstant("outsider", sort as Sort);
  return [...containers.keys(), ...confining].flatMap((symbol) =>
    symbol.domain.flatMap((own, position) => {
      if (own !== sort || position === containers.get(symbol)) return [];
      const variables = symbol.domain.map((each) => bank.freshVariable(each));
      const atom = bank.apply(symbol, variables.with(position, constant));
      return bank.forall(variables.toSpliced(position, 1), bank.not(atom));
    }),
  );
}

/** `undefined` if the theorem does not apply, or the unfolded formulas are not seen to have a model. */
export function* amongSets(
  host: Host,
  problem: Problem,
  request: Request,
): Search<Satisfied | undefined> {
  const { bank, budget } = host;
  const { formulas, shape } = problem;
  const definitions = new Definitions(host, formulas);
  const clauses = definitions.sort && unfolded(host, definitions);
  if (clauses === undefined) return undefined;
  const safety = new Safety(host, definitions);
  const hypotheses: Hypothesis[] = [
    {
      needs: "definitions that confine the members of each set",
      holds: () => [...definitions.comprehensions.values()].every((one) => safety.isSafe(one)),
    },
    {
      needs: "other formulas that look only into the sets that they name",
      holds: () => clauses.every((one) => isGuarded(host, definitions, safety.confining, one)),
    },
    {
      needs: "no distinct objects, and no formulas as arguments",
      holds: () =>
        [...shape.symbols].every(({ kind, range, domain }) =>
          kind === "free" ? !domain.includes(bank.bool) : kind !== "value" || range === bank.bool,
        ),
    },
  ];
  if (!hypotheses.every(({ holds }) => holds(problem))) return undefined;
  const steps = [...clauses, ...clausesOf(host, outsider(host, definitions, safety.confining))].map(
    ({ step }) => step,
  );
  const nested = { ...request, engine: "auto", proof: false, core: false, model: false } as const;
  const outcome = yield* within(budget, STEPS, host.solve(steps, nested));
  if (outcome?.status !== "sat") return undefined;
  const parts = [{ problem: new Problem(steps), outcome }];
  return { status: "sat", certificate: theorem("separation", hypotheses, { parts }) };
}
