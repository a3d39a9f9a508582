/**
 * Lemmas on two applications of one operator: equal operands give equal results, and greater ones
 * no lesser result. Circuits know this too, but a search through them takes very long to see it.
 */
import { append, type GroundHost, type Term } from "@satura/kernel";
import { floatsOf, formatOf, operatorOf, type Floats } from "../language/floats.js";

type Read = (term: Term) => bigint;

/** Each application is compared with so many others for each operand that they share. */
const MAX_PARTNERS = 8;

/** That `low` is at most `high`, in value or in magnitude, if their operands are so ordered. */
export function ordering(f: Floats, low: Term, high: Term, crossed: boolean): Term | undefined {
  const { bank } = f;
  const operator = operatorOf(low);
  if (operator === "fp.rem" || operator === "fp.fma") return undefined;
  const bySize = operator === "fp.mul" || operator === "fp.div";
  const measure = (x: Term): Term => (bySize ? f.operation("fp.abs", x) : x);
  const premises = operandPairs(low, high, crossed).map((pair) =>
    f.test("fp.leq", ...pair.map(measure)),
  );
  premises.push(bank.equal(low.args[0], high.args[0]));
  // A directed mode treats the magnitudes of the two signs differently.
  if (bySize)
    premises.push(bank.equal(f.test("fp.isNegative", low), f.test("fp.isNegative", high)));
  return bank.not(bank.and([...premises, f.test("fp.lt", measure(high), measure(low))]));
}

/** The operands of two applications, paired so that the result grows from the first to the second. */
function operandPairs(low: Term, high: Term, crossed: boolean): Term[][] {
  const others = crossed ? high.args.slice(1).reverse() : high.args.slice(1);
  const isDivisor = (i: number): boolean => i === 1 && operatorOf(low) === "fp.div";
  return low.args.slice(1).map((x, i) => (isDivisor(i) ? [others[i], x] : [x, others[i]]));
}

function isOutOfOrder(low: Term, high: Term, crossed: boolean, read: Read): boolean {
  const format = formatOf(low);
  const bySize = operatorOf(low) === "fp.mul" || operatorOf(low) === "fp.div";
  const measure = (x: Term): bigint => (bySize ? format.magnitude(read(x)) : format.rank(read(x)));
  if ([low, high].some((term) => read(term) === format.nan)) return false;
  if (bySize && format.isNegative(read(low) ^ read(high))) return false;
  return (
    read(low.args[0]) === read(high.args[0]) &&
    measure(high) < measure(low) &&
    operandPairs(low, high, crossed).every(([x, y]) => measure(x) <= measure(y))
  );
}

function congruence({ bank }: Floats, left: Term, right: Term): Term {
  const premises = left.args.map((arg, i) => bank.equal(arg, right.args[i]));
  return bank.implies(bank.and(premises), bank.equal(left, right));
}

/** The lemmas of this kind that the values break. */
export function monotonicity(host: GroundHost, terms: Iterable<Term>, readWires: Read): Term[] {
  const f = floatsOf(host.bank);
  const values = new Map<Term, bigint>();
  const read: Read = (term) =>
    values.get(term) ?? (values.set(term, readWires(term)).get(term) as bigint);
  const lemmas: Term[] = [];
  const byArguments = new Map<string, Term>();
  const byOperand = new Map<string, Term[]>();
  for (const term of terms) {
    const { symbol, args } = term;
    const key = [symbol.id, ...args.map(read)].join();
    const twin = byArguments.get(key);
    if (twin === undefined) byArguments.set(key, term);
    else if (read(twin) !== read(term)) lemmas.push(congruence(f, twin, term));

    const commutes = operatorOf(term) === "fp.add" || operatorOf(term) === "fp.mul";
    const keys = args.map((arg) => `${symbol.id},${arg.id}`);
    const partners = new Set(keys.flatMap((it) => byOperand.get(it)?.slice(-MAX_PARTNERS) ?? []));
    for (const it of new Set(keys)) append(byOperand, it, term);
    host.budget.spend(20 + 20 * partners.size);
    for (const other of partners) {
      for (const [low, high] of [
        [term, other],
        [other, term],
      ]) {
        const crossed = (commutes ? [false, true] : [false]).find((it) =>
          isOutOfOrder(low, high, it, read),
        );
        const lemma = crossed === undefined ? undefined : ordering(f, low, high, crossed);
        if (lemma !== undefined) lemmas.push(lemma);
      }
    }
  }
  return lemmas;
}
