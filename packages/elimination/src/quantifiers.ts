/**
 * Quantifier elimination from the inside out. The models of a body are covered by cubes over the other
 * symbols, each the projection of one model that the cubes so far miss. Monniaux, "A quantifier
 * elimination algorithm for linear real arithmetic", 2008, with model-based projection.
 */
import { Simplifier } from "@satura/ground";
import { binderOf, InputError, instantiate, isGround, isQuantifier } from "@satura/kernel";
import { isVariable, showTerm, subterms, withArgs } from "@satura/kernel";
import type { Search, Term } from "@satura/kernel";
import type { Inquiry } from "@satura/kernel/query";
import { isLinearOperation, isNumeric, numberOf, operatorOf } from "@satura/numbers";
import { contains, isFreeConstant, Projector, type Cube } from "@satura/projection";
import { eliminateOrderQuantifiers } from "@satura/theory-dense-orders";
import { GroundSolver } from "./ground-solver.js";

function isLinear(term: Term, bool: Term["sort"]): boolean {
  if (isGround(term) || term.symbol.connective === "pattern") return true;
  if (term.sort !== bool && !isNumeric(term.sort)) return false;
  const operator = operatorOf(term);
  if (operator === "div" || operator === "mod") return (numberOf(term.args[1]) ?? 0) !== 0;
  if (operator === undefined) return isVariable(term) || term.symbol.kind === "logical";
  return isLinearOperation(term) || ["<", "<=", "abs"].includes(operator);
}

function* projection(
  host: Inquiry,
  simplifier: Simplifier,
  body: Term,
  constants: readonly Term[],
): Search<Term> {
  const { bank } = host;
  const formula = simplifier.term(body);
  const solver = new GroundSolver(host, simplifier);
  const kept = new Set([...subterms([formula])].filter(isFreeConstant));
  for (const constant of constants) kept.delete(constant);
  let cubes: Cube[] = [];
  solver.assert(formula);
  for (let model = yield* solver.model(); model !== undefined; model = yield* solver.model()) {
    const cube = new Projector(host, simplifier, model, kept).project([formula]);
    cubes = [...cubes.filter((old) => !contains(cube, old)), cube];
    solver.assert(bank.not(bank.and(cube)));
  }
  // The cubes may cover everything between them.
  const outside = new GroundSolver(host, simplifier);
  const result = bank.or(cubes.map((cube) => bank.and(cube)));
  outside.assert(bank.not(result));
  return (yield* outside.coreOf([])) === undefined ? result : bank.true;
}

/** A formula without quantifiers that is equivalent to `root`. */
export function* withoutQuantifiers(host: Inquiry, root: Term): Search<Term> {
  const { bank } = host;
  const simplifier = new Simplifier(host);
  const done = new Map<Term, Term>();
  const opened = new Map<Term, { constants: Term[]; body: Term }>();
  const resultOf = (term: Term): Term => done.get(term) ?? term;
  for (const pending = [root]; pending.length > 0;) {
    const term = pending[pending.length - 1];
    if (isQuantifier(term) && !opened.has(term) && !done.has(term)) {
      const stray = [...subterms([term])].find((part) => !isLinear(part, bank.bool));
      if (stray === undefined) {
        const constants = binderOf(term).variables.map(({ sort }) => bank.freshConstant("q", sort));
        opened.set(term, { constants, body: instantiate(bank, term, constants) });
      } else done.set(term, eliminateOrderQuantifiers(host, host.problem, term) ?? refuse(stray));
    }
    const opening = opened.get(term);
    const parts = done.has(term) ? [] : opening ? [opening.body] : term.args;
    const missing = parts.filter((part) => part.quantified && !done.has(part));
    for (const part of missing) pending.push(part);
    if (missing.length > 0) continue;
    pending.pop();
    if (done.has(term)) continue;
    if (opening === undefined) done.set(term, withArgs(bank, term, parts.map(resultOf)));
    else {
      const signed = (part: Term): Term =>
        term.symbol.connective === "forall" ? bank.negate(part) : part;
      const body = signed(resultOf(opening.body));
      done.set(term, signed(yield* projection(host, simplifier, body, opening.constants)));
    }
  }
  return simplifier.term(resultOf(root));
}

function refuse(term: Term): never {
  const message = `no quantifier can be eliminated around ${showTerm(term, 60)}`;
  throw new InputError(`${message}: only linear arithmetic and dense orders have a procedure`);
}
