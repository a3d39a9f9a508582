/**
 * Symmetry breaking for problems over a finite domain of interchangeable constants. If a term
 * must equal one of them, it may as well equal one that is already in use, or the next.
 * Déharbe, Fontaine, Merz and Woltzenlogel Paleo, "Exploiting symmetry in SMT problems", 2011.
 */
import { subterms, transform, type Budget, type Term, type TermBank } from "@satura/kernel";

const MAX_DOMAINS_TRIED = 6;
const MAX_FLATTENED = 256;
const MAX_TERM_SIZE = 32;

/** Constants, and the terms that must equal one of them. */
interface Domain {
  readonly constants: readonly Term[];
  readonly terms: Term[];
}

/** Clauses that keep the formulas satisfiable if they are, though they do not follow from them. */
export function symmetryBreakers(
  bank: TermBank,
  budget: Budget,
  formulas: readonly Term[],
): Term[] {
  const domains = domainsOf(formulas).slice(0, MAX_DOMAINS_TRIED);
  const clauses: Term[] = [];
  for (const domain of domains) {
    // The clauses so far are part of the problem whose symmetry the next ones rely on.
    const whole = bank.and(formulas.concat(clauses));
    if (!isSymmetric(bank, budget, whole, domain.constants)) continue;
    for (const clause of breakers(bank, domain, occurrences(whole))) clauses.push(clause);
  }
  return clauses;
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
    const constants = byId(equations.map(({ args }) => args[args[0] === term ? 1 : 0]));
    if (!constants.every(isFreeConstant)) continue;
    const key = constants.map((constant) => constant.id).join();
    const domain = domains.get(key);
    if (domain === undefined) domains.set(key, { constants, terms: [term] });
    else domain.terms.push(term);
  }
  return [...domains.values()].sort((a, b) => b.terms.length - a.terms.length);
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

/** One swap and one rotation generate every permutation. */
function isSymmetric(
  bank: TermBank,
  budget: Budget,
  formula: Term,
  constants: readonly Term[],
): boolean {
  const normalise = (term: Term): Term => {
    const { symbol, args } = term;
    budget.spend(8 + 2 * args.length);
    if (symbol.connective === "distinct") return bank.apply(symbol, byId(args));
    if (symbol.connective !== "and" && symbol.connective !== "or") return term;
    const flat = args.flatMap((arg) =>
      arg.symbol === symbol && arg.args.length <= MAX_FLATTENED ? arg.args : arg,
    );
    return bank.apply(symbol, byId(new Set(flat)));
  };
  const original = transform(bank, formula, normalise);
  const isInvariant = (cycle: readonly Term[]): boolean => {
    const images = new Map(cycle.map((constant, i) => [constant, cycle[(i + 1) % cycle.length]]));
    return transform(bank, original, normalise, images) === original;
  };
  return isInvariant(constants.slice(0, 2)) && (constants.length === 2 || isInvariant(constants));
}

function occurrences(formula: Term): Map<Term, number> {
  const counts = new Map<Term, number>();
  for (const term of subterms([formula])) {
    for (const arg of term.args) counts.set(arg, (counts.get(arg) ?? 0) + 1);
  }
  return counts;
}

function breakers(bank: TermBank, domain: Domain, counts: ReadonlyMap<Term, number>): Term[] {
  const unused = new Set(domain.constants);
  const candidates = new Map(domain.terms.map((term) => [term, [...subterms([term])]]));
  const clauses: Term[] = [];
  while (unused.size > 1 && candidates.size > 0) {
    // A term that mentions no new constant costs no symmetry.
    let best = { term: domain.terms[0], cost: Infinity, count: 0 };
    for (const [term, parts] of candidates) {
      const cost = parts.filter((part) => unused.has(part)).length;
      const count = counts.get(term) ?? 0;
      if (cost < best.cost || (cost === best.cost && count > best.count))
        best = { term, cost, count };
    }
    for (const part of candidates.get(best.term) ?? []) unused.delete(part);
    candidates.delete(best.term);
    if (unused.size < 2) break;
    unused.delete([...unused][0]);
    const allowed = domain.constants.filter((constant) => !unused.has(constant));
    clauses.push(bank.or(allowed.map((constant) => bank.equal(best.term, constant))));
  }
  return clauses;
}
