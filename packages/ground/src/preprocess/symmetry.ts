/**
 * Symmetry breaking for problems over a finite domain of interchangeable constants. If a term
 * must equal one of them, it may as well equal one that is already in use, or the next.
 * Déharbe, Fontaine, Merz and Woltzenlogel Paleo, "Exploiting symmetry in SMT problems", 2011.
 */
import { subterms, type Budget, type Term, type TermBank } from "@satura/kernel";
import { TermMap } from "../term-map.js";

const MAX_DOMAINS_TRIED = 6;
const MAX_FLATTENED = 256;
const MAX_TERM_SIZE = 32;

/** Constants, and the terms that must equal one of them, each with the formula that says so. */
interface Domain {
  readonly constants: readonly Term[];
  readonly terms: Map<Term, Term>;
}

/** `source` without some of its disjuncts. The last one that is left stands in for them. */
export interface Breaker {
  readonly clause: Term;
  readonly source: Term;
  readonly constants: readonly Term[];
}

/** Clauses that keep the formulas satisfiable if they are, though they do not follow from them. */
export function symmetryBreakers(
  bank: TermBank,
  budget: Budget,
  formulas: readonly Term[],
): Breaker[] {
  const domains = domainsOf(formulas).slice(0, MAX_DOMAINS_TRIED);
  const found: Breaker[] = [];
  let problem: Term[] | undefined;
  for (const domain of domains) {
    // A breaker singles out its constants.
    if (found.some(({ constants }) => constants.some((one) => domain.constants.includes(one))))
      continue;
    // The clauses so far are part of the problem whose symmetry the next ones rely on.
    problem ??= normalised(
      bank,
      budget,
      bank.and(formulas.concat(found.map(({ clause }) => clause))),
    );
    if (!isSymmetric(bank, budget, problem, domain.constants)) continue;
    found.push(...breakers(bank, domain, occurrences(problem)));
    problem = undefined;
  }
  return found;
}

function isFreeConstant({ symbol, args, sort }: Term): boolean {
  return symbol.kind === "free" && args.length === 0 && sort.theory === "";
}

function byId(terms: Iterable<Term>): Term[] {
  return [...terms].sort((a, b) => a.id - b.id);
}

/** The domains named by clauses `t = c₁ ∨ … ∨ t = cₙ`, those with the most terms first. */
function domainsOf(formulas: readonly Term[]): Domain[] {
  const domains = new Map<string, Domain>();
  for (const formula of formulas) {
    const equations = equationsOf(formula);
    if (equations.length < 2) continue;
    const term = equations[0].args.find((side) => equations[1].args.includes(side));
    if (term === undefined || term.size > MAX_TERM_SIZE || term.sort === formula.sort) continue;
    if (!equations.every(({ args }) => args.includes(term))) continue;
    const constants = byId(new Set(equations.map(({ args }) => args[args[0] === term ? 1 : 0])));
    if (constants.length < 2 || !constants.every(isFreeConstant)) continue;
    const key = constants.map((constant) => constant.id).join();
    const domain = domains.get(key);
    if (domain === undefined) domains.set(key, { constants, terms: new Map([[term, formula]]) });
    else domain.terms.set(term, formula);
  }
  return [...domains.values()].sort((a, b) => b.terms.size - a.terms.size);
}

/** The disjuncts of a formula if all are equations. */
function equationsOf(formula: Term): Term[] {
  const equations: Term[] = [];
  const parts = new Set([formula]);
  for (const part of parts) {
    if (part.symbol.connective === "=") equations.push(part);
    else if (part.symbol.connective !== "or") return [];
    else for (const arg of part.args) parts.add(arg);
  }
  return equations;
}

function isJunction({ symbol }: Term): boolean {
  return symbol.connective === "and" || symbol.connective === "or";
}

function isCommutative(term: Term): boolean {
  return isJunction(term) || term.symbol.connective === "distinct";
}

/** The arguments, and in place of a nested junction of the same kind its own, while they are few. */
function operandsOf(term: Term): readonly Term[] {
  if (!isJunction(term)) return term.args;
  const operands = new Set(term.args);
  let opened = 0;
  for (const operand of operands) {
    if (operand.symbol !== term.symbol || (opened += operand.args.length) > MAX_FLATTENED) continue;
    operands.delete(operand);
    for (const arg of operand.args) operands.add(arg);
  }
  return [...operands];
}

/** The subterms, itself last, of a formula with its junctions flattened and sorted. */
function normalised(bank: TermBank, budget: Budget, formula: Term): Term[] {
  const images = new TermMap<Term>();
  for (const stack = [formula]; stack.length > 0;) {
    const height = stack.length;
    const term = stack[height - 1];
    if (images.get(term) === undefined) {
      const operands = operandsOf(term);
      for (const operand of operands) if (images.get(operand) === undefined) stack.push(operand);
      if (stack.length > height) continue;
      budget.spend(8 + 3 * operands.length);
      const args = operands.map((operand) => images.get(operand) as Term);
      const sorted = isCommutative(term) ? byId(isJunction(term) ? new Set(args) : args) : args;
      images.set(term, bank.apply(term.symbol, sorted));
    }
    stack.pop();
  }
  return [...subterms([images.get(formula) as Term])];
}

/** One swap and one rotation generate every permutation. */
function isSymmetric(
  bank: TermBank,
  budget: Budget,
  terms: readonly Term[],
  constants: readonly Term[],
): boolean {
  const root = terms[terms.length - 1];
  const isInvariant = (cycle: readonly Term[]): boolean => {
    const images = new TermMap<Term>();
    const termCount = bank.termCount;
    cycle.forEach((constant, i) => images.set(constant, cycle[(i + 1) % cycle.length]));
    for (const term of terms) {
      if (term.args.length === 0) continue;
      budget.spend(8 + 2 * term.args.length);
      const args = term.args.map((arg) => images.get(arg) ?? arg);
      images.set(term, bank.apply(term.symbol, isCommutative(term) ? byId(args) : args));
      // A symmetry maps the subterms to each other, so it makes no new term.
      if (bank.termCount > termCount) return false;
    }
    return images.get(root) === root;
  };
  return isInvariant(constants.slice(0, 2)) && (constants.length === 2 || isInvariant(constants));
}

function occurrences(terms: readonly Term[]): TermMap<number> {
  const counts = new TermMap<number>();
  for (const term of terms) {
    for (const arg of term.args) counts.set(arg, (counts.get(arg) ?? 0) + 1);
  }
  return counts;
}

function breakers(
  bank: TermBank,
  { constants, terms }: Domain,
  counts: TermMap<number>,
): Breaker[] {
  const unused = new Set(constants);
  const candidates = new Map([...terms.keys()].map((term) => [term, [...subterms([term])]]));
  const found: Breaker[] = [];
  while (unused.size > 1 && candidates.size > 0) {
    // A term that mentions no new constant costs no symmetry.
    let best = { term: constants[0], cost: Infinity, count: 0 };
    for (const [term, parts] of candidates) {
      const cost = parts.filter((part) => unused.has(part)).length;
      const count = counts.get(term) ?? 0;
      if (cost < best.cost || (cost === best.cost && count > best.count))
        best = { term, cost, count };
    }
    for (const part of candidates.get(best.term) ?? []) unused.delete(part);
    candidates.delete(best.term);
    if (unused.size < 2) break;
    const [next] = unused;
    const allowed = [...constants.filter((constant) => !unused.has(constant)), next];
    unused.delete(next);
    const clause = bank.or(allowed.map((constant) => bank.equal(best.term, constant)));
    found.push({ clause, source: terms.get(best.term) as Term, constants });
  }
  return found;
}
