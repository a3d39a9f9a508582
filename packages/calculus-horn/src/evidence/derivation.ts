/** Turns the facts that reach the goal into a derivation of ground atoms, from the goal down. */
import { GroundEngine, type Simplifier } from "@satura/ground";
import { derive, InputError, withArgs } from "@satura/kernel";
import type { Host, Search, Step, Term } from "@satura/kernel";
import type { Fact } from "../reachability/system.js";
import { replacer, zip } from "@satura/projection";
import { followsByInstance, HORN, HYPERRESOLUTION } from "./check-step.js";

/** A point of a fact, and the values at which its rule derives it. */
interface Point {
  readonly fact: Fact;
  readonly atom: Term;
  instance?: { readonly premises: readonly Point[]; readonly certificate: readonly Term[] };
}

function failure(): InputError {
  return new InputError("a derivation from the Horn clauses could not be confirmed", "unsupported");
}

function* instanceOf(
  host: Host,
  simplifier: Simplifier,
  { fact, atom }: Point,
): Search<Point["instance"]> {
  const { bank, budget } = host;
  const { clause, premises } = fact.rule;
  const formulas = [
    ...clause.constraints,
    ...zip(clause.head?.args ?? [], atom.args).map(([arg, value]) => bank.equal(arg, value)),
    ...fact.premises.map(({ formula }, i) =>
      replacer(bank, zip(premises[i].predicate.formals, clause.premises[i].args))(formula),
    ),
  ];
  const engine = new GroundEngine(host);
  for (const formula of formulas) engine.assert(derive(simplifier.term(formula), "given"));
  if ((yield* engine.solve()) === "unsat") throw failure();
  const { model } = engine.candidate();
  const valueOf = (term: Term): Term => model.evaluate(term, budget) ?? term;
  const constants = clause.openings.flatMap((opening) => opening.constants);
  const ground = replacer(bank, zip(constants, constants.map(valueOf)));
  return {
    premises: clause.premises.map((premise, i) => ({
      fact: fact.premises[i],
      atom: withArgs(bank, premise, premise.args.map(valueOf)),
    })),
    certificate: clause.openings.flatMap((one) => [one.quantifier, ...one.constants].map(ground)),
  };
}

export function* derivationOf(host: Host, simplifier: Simplifier, goal: Fact): Search<Step> {
  const { bank, registry } = host;
  const steps = new Map<Term, Step>();
  for (const pending: Point[] = [{ fact: goal, atom: bank.false }]; pending.length > 0;) {
    const point = pending[pending.length - 1];
    const { atom, fact, instance } = point;
    if (instance === undefined && !steps.has(atom)) {
      point.instance = yield* instanceOf(host, simplifier, point);
      pending.push(...(point.instance?.premises.toReversed() ?? []));
      continue;
    }
    pending.pop();
    if (instance === undefined || steps.has(atom)) continue;
    const parents = instance.premises.map((premise) => steps.get(premise.atom) as Step);
    const { source } = fact.rule.clause;
    const step = derive(atom, HYPERRESOLUTION, [source, ...parents], HORN, instance.certificate);
    // A constraint may have held only by a model's choice, as for a division by zero.
    if (!followsByInstance(step, registry)) throw failure();
    steps.set(atom, step);
  }
  return steps.get(bank.false) as Step;
}
