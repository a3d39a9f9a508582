/** Turns the disequations between all pairs of many constants into one `distinct`. */
import { append, derive, type Sort, type Step, type Term, type TermBank } from "@satura/kernel";
import { TermNumbers } from "@satura/kernel/calculus";
import { isNegation } from "./connectives.js";

/** Among fewer constants, an atom for each pair costs little and propagates better. */
const MIN_MEMBERS = 64;

/** The sides of a disequation between two constants of a declared sort. */
function sidesOf(bank: TermBank, { formula }: Step): readonly Term[] | undefined {
  if (!isNegation(formula) || formula.args[0].symbol.connective !== "=") return undefined;
  const { args } = formula.args[0];
  const { sort } = args[0];
  const isPair = args[0] !== args[1] && args[0].args.length + args[1].args.length === 0;
  return isPair && sort.theory === "" && sort !== bank.bool ? args : undefined;
}

/** No formula may occur twice among `steps`. */
export function gatherCliques(bank: TermBank, steps: Step[]): Step[] {
  const degrees = new TermNumbers();
  const candidates = new Map<Sort, Term[]>();
  const count = (side: Term): void => {
    degrees.set(side, degrees.get(side) + 1);
    if (degrees.get(side) === MIN_MEMBERS - 1) append(candidates, side.sort, side);
  };
  for (const step of steps) sidesOf(bank, step)?.forEach(count);

  for (const [sort, members] of candidates) {
    const isMember = (side: Term): boolean =>
      side.sort === sort && degrees.get(side) >= MIN_MEMBERS - 1;
    const pairs: Step[] = [];
    const rest: Step[] = [];
    for (const step of steps) (sidesOf(bank, step)?.every(isMember) ? pairs : rest).push(step);
    const { length } = members;
    if (length < MIN_MEMBERS || 2 * pairs.length < length * (length - 1)) continue;
    steps = [derive(bank.distinct(members), "distinct", pairs), ...rest];
  }
  return steps;
}
