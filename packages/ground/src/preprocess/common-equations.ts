/**
 * The equations that hold in every case of a disjunction, as at the ends of a diamond.
 * Gulwani, Tiwari and Necula, "Join algorithms for the theory of uninterpreted functions", 2004.
 */
import { derive, type Step, type Term, type TermBank } from "@satura/kernel";

const MAX_CASES = 8;
const MAX_CONJUNCTS = 32;

export function commonEquations(bank: TermBank, step: Step): Step[] {
  const { symbol, args: cases } = step.formula;
  if (symbol.connective !== "or" || cases.length > MAX_CASES) return [];
  if (!cases.every((part) => part.symbol.connective === "and")) return [];
  const partitions = cases.map((part) => classesOf(bank, part.args.slice(0, MAX_CONJUNCTS)));
  const firstByClasses = new Map<string, Term>();
  const equations: Step[] = [];
  for (const term of partitions[0].keys()) {
    const key = partitions.map((classes) => (classes.get(term)?.[0] ?? term).id).join();
    const first = firstByClasses.get(key);
    if (first === undefined) firstByClasses.set(key, term);
    else equations.push(derive(bank.equal(first, term), "congruence", [step]));
  }
  return equations;
}

/** For each side of an equation among the conjuncts, all the terms that these make equal to it. */
function classesOf(bank: TermBank, conjuncts: readonly Term[]): Map<Term, Term[]> {
  const classes = new Map<Term, Term[]>();
  for (const { symbol, args } of conjuncts) {
    if (symbol.connective !== "=" || args[0].sort === bank.bool) continue;
    const joined = [...new Set(args.flatMap((side) => classes.get(side) ?? [side]))];
    for (const member of joined) classes.set(member, joined);
  }
  return classes;
}
