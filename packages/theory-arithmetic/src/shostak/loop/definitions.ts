/**
 * A model for axioms that can be solved, one symbol after the other, as definitions by cases.
 *
 * Let every clause that applies `f` to variables say `C ∨ f(ȳ) = t` or `C ∨ f(ȳ) ≠ t`, where `C` and
 * `t` depend on `ȳ` alone and not on `f`. A value for `f(ȳ)` exists if all their superpositions hold,
 * and those are free of `f`. So the clauses give way to them, and to the instances at the ground
 * terms, whose values must not change. That works over the integers too, and beside any theory.
 */
import { clauseFormula, derive, freeVariables, isGround } from "@satura/kernel";
import { Problem, substitute, subterms } from "@satura/kernel";
import { theorem, transform } from "@satura/kernel";
import type { FunctionSymbol, Host, PlainClause, PlainLiteral, Request } from "@satura/kernel";
import type { Search, Step, Term } from "@satura/kernel";
import {
  Clause,
  isGroundClause,
  namesForObjects,
  PartialModel,
  termsOf,
  type Satisfied,
} from "@satura/kernel/calculus";
import type { Union } from "../union.js";
import { mapSides, NormalForm } from "./normal-form.js";
import { orderingFor } from "./superposition.js";

const MAX_AXIOMS = 200;
const MAX_INSTANCES = 5000;

type Literals = Pick<PlainClause, "literals">;

/** Unless `otherwise` holds, the head is equal to `value`, or different. */
interface Case {
  readonly otherwise: readonly PlainLiteral[];
  readonly positive: boolean;
  readonly value: Term;
  /** The whole clause, over the variables of the head. */
  readonly literals: readonly PlainLiteral[];
}

interface Definition {
  readonly head: Term;
  readonly cases: readonly Case[];
}

function openUses(clause: Literals, symbol: FunctionSymbol): Term[] {
  return [...termsOf([clause])].filter((term) => term.symbol === symbol && !isGround(term));
}

/** The clause, with the variables of `head` for the arguments of its one use of that symbol. */
function abstracted(union: Union, clause: Literals, head: Term): PlainLiteral[] | undefined {
  const { bank } = union;
  const [use, ...others] = openUses(clause, head.symbol);
  if (others.length > 0) return undefined;
  const isOpen = (variable: Term): boolean => !head.args.includes(variable);
  let literals = mapSides(clause.literals, (side) =>
    transform(bank, side, (term) => term, new Map([[use, head]])),
  );
  let args = use.args;
  for (const [i, variable] of head.args.entries()) {
    const binding = union.solveForVariable(args[i], variable, isOpen);
    if (binding === undefined) literals.push({ positive: false, left: variable, right: args[i] });
    const image = (term: Term): Term =>
      union.canonize(substitute(bank, term, new Map(binding && [binding])));
    [literals, args] = [mapSides(literals, image), args.map(image)];
  }
  return freeVariables(clauseFormula(bank, literals)).some(isOpen) ? undefined : literals;
}

/** Of several literals that speak of the head, one is made true, which is enough. */
function caseOf(union: Union, clause: Literals, head: Term): Case | undefined {
  const literals = abstracted(union, clause, head);
  if (literals === undefined) return undefined;
  const isAbout = (side: Term): boolean => subterms([side]).has(head);
  const otherwise = literals.filter(({ left, right }) => !isAbout(left) && !isAbout(right));
  for (const { positive, left, right } of literals.filter((one) => !otherwise.includes(one))) {
    const value = union.isolate(head, left, right);
    if (value !== undefined && !isAbout(value)) return { otherwise, positive, value, literals };
  }
  return undefined;
}

function definitionOf(
  union: Union,
  axioms: readonly Literals[],
  symbol: FunctionSymbol,
): Definition | undefined {
  const { bank } = union;
  const head = bank.apply(
    symbol,
    symbol.domain.map((sort) => bank.freshVariable(sort)),
  );
  const uses = axioms.filter((axiom) => openUses(axiom, symbol).length > 0);
  const cases = uses.flatMap((axiom) => caseOf(union, axiom, head) ?? []);
  // Finitely many values can be avoided in an infinite sort. An atom is only compared with `true`.
  const isRead = ({ positive, value }: Case): boolean =>
    positive || value === bank.true || union.isInfinite(symbol.range);
  return cases.length === uses.length && cases.every(isRead) ? { head, cases } : undefined;
}

function superpositions({ cases }: Definition): PlainLiteral[][] {
  return cases.flatMap((first, i) =>
    cases.slice(0, i).flatMap((second) => {
      if (!first.positive && !second.positive) return [];
      const positive = first.positive && second.positive;
      const agreement = { positive, left: first.value, right: second.value };
      return [[...first.otherwise, ...second.otherwise, agreement]];
    }),
  );
}

function isValid({ literals }: Literals): boolean {
  return literals.some(({ positive, left, right }, i) =>
    left === right
      ? positive
      : literals
          .slice(0, i)
          .some((l) => l.positive !== positive && l.left === left && l.right === right),
  );
}

/** The definitions, each before those that it uses, and the clauses that are left. */
function* eliminate(
  host: Host,
  union: Union,
  input: readonly PlainClause[],
): Search<{ definitions: Definition[]; left: Literals[] } | undefined> {
  const form = new NormalForm(union, orderingFor(union, input));
  const normal = (clauses: readonly Literals[]): Literals[] =>
    form
      .of(clauses.map(({ literals }) => new Clause(literals, "hypothesis", [])))
      .map(({ literals }) => ({
        literals: literals.filter((l) => l.positive || l.left !== l.right),
      }))
      .filter((clause) => !isValid(clause));
  const definitions: Definition[] = [];
  let clauses = normal(input);
  for (;;) {
    const axioms = clauses.filter((clause) => !isGroundClause(clause));
    const computing = axioms.filter((axiom) => union.computesIn(axiom));
    if (computing.length === 0) return { definitions, left: clauses };
    if (axioms.length > MAX_AXIOMS) return undefined;
    const applied = [...termsOf([...computing, ...axioms])].filter((term) => !isGround(term));
    let found: Definition | undefined;
    for (const symbol of new Set(applied.map((term) => term.symbol))) {
      if (symbol.kind === "free") found ??= definitionOf(union, axioms, symbol);
      host.budget.spend(30 * axioms.length);
      if (host.budget.shouldYield) yield;
    }
    if (found === undefined) return undefined;
    const { symbol } = found.head;
    definitions.push(found);
    clauses = clauses
      .filter((clause) => openUses(clause, symbol).length === 0)
      .concat(normal(superpositions(found).map((literals) => ({ literals }))));
  }
}

export function* satisfyDefinitions(
  host: Host,
  union: Union,
  { shape }: Problem,
  input: readonly PlainClause[],
  request: Request,
): Search<Satisfied | undefined> {
  const { bank, registry, budget } = host;
  const eliminated = yield* eliminate(host, union, input);
  if (eliminated === undefined) return undefined;
  const { definitions, left } = eliminated;
  const formulas = left.map(({ literals }) => clauseFormula(bank, literals));
  const stated = [...termsOf([...input, ...definitions.flatMap(({ cases }) => cases)])];
  for (const { head, cases } of definitions) {
    for (const term of subterms([...stated, ...formulas])) {
      if (term.symbol !== head.symbol || !isGround(term)) continue;
      const bindings = new Map(head.args.map((variable, i) => [variable, term.args[i]]));
      for (const { literals } of cases)
        formulas.push(substitute(bank, clauseFormula(bank, literals), bindings));
      budget.spend(100 * cases.length);
      if (formulas.length > left.length + MAX_INSTANCES) return undefined;
      if (budget.shouldYield) yield;
    }
  }
  const steps: Step[] = [
    ...formulas.map((formula) => derive(formula, "hypothesis")),
    ...namesForObjects(bank, shape.terms),
  ];
  const outcome = yield* host.solve(steps, { ...request, proof: false, core: false });
  if (outcome.status !== "sat") return undefined;
  const defined = definitions.map(({ head }) => head.symbol);
  const hypothesis = {
    needs: "no other axiom about the defined functions",
    holds: () => left.every((one) => defined.every((f) => openUses(one, f).length === 0)),
  };
  const parts = [{ problem: new Problem(steps), outcome }];
  return {
    status: "sat",
    certificate: theorem("solving for defined functions", [hypothesis], { parts }),
    model: outcome.model && new PartialModel(registry, outcome.model, steps),
  };
}
