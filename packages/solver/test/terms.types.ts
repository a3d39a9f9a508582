// Never run: terms.test.ts compiles this file, and each marked line must fail to compile.
import { createSolver } from "@satura/solver";
import { arithmetic } from "@satura/theory-arithmetic";
import { arrays } from "@satura/theory-arrays";
import { bitvectors } from "@satura/theory-bitvectors";
import { datatypes } from "@satura/theory-datatypes";
import { allTheories } from "satura";

const solver = createSolver({
  theories: [arithmetic(), arrays(), bitvectors(), datatypes(), { name: "plain" }],
});
const t = solver.terms;
const [U, V] = [t.declareSort("U"), t.declareSort("V")];
const [n, x, u] = [t.constant("n", t.Int), t.constant("x", t.Real), t.constant("u", U)];
const [byte, word] = [t.constant("b", t.bitVector(8)), t.constant("w", t.bitVector(16))];
const a = t.constant("a", t.arrayOf(t.Int, U));
const f = t.declareFunction("f", [U, t.Int], t.Real);
const List = t.declareDatatype("List", { nil: {}, cons: { head: t.Int, tail: "self" } });
const list = List.make("cons", { head: 1, tail: List.make("nil", {}) });

solver.assert(t.forall([U, t.Int], (v, i) => t.lt(f(v, t.add(2, i)), t.mul(x, 0.5))));
solver.assert(t.and(t.eq(t.select(t.store(a, 1, u), n), u), t.bvult(byte, 3)));
solver.assert(t.eq(List.get("cons", "head", List.get("cons", "tail", list)), n));

const p = t.constant("p", t.Bool);
solver.assert(t.eq(3, n), t.distinct(n, 3), t.eq(t.add(t.ite(p, 1, 0), n), 1), t.bvult(3, byte));
solver.assert(t.lt(t.ite(p, 0.5, 1), x), t.eq(t.ite(p, 1, n), n, 2), t.ite(p, true, false));
t.define(f, (_, i) => t.toReal(i));

const result = solver.check();
if (result.status === "sat" && result.model !== undefined) {
  result.model.get(n) satisfies bigint;
  result.model.get(a).entries satisfies ReadonlyMap<bigint, string>;
  result.model.get(f)(u, 1).numerator satisfies bigint;
  t.add(result.model.term(n), n);
  const value = result.model.get(list);
  if (value.kind === "cons") value.head satisfies bigint;
  // @ts-expect-error an integer is read as a bigint
  result.model.get(n) satisfies number;
}

createSolver({ theories: allTheories() }).terms.add(n, 1) satisfies typeof n;

// @ts-expect-error only sat has a model
void result.model;
// @ts-expect-error a number is not a formula
solver.assert(n);
// @ts-expect-error a number is not a formula
t.and(n);
// @ts-expect-error the sides differ in sort
t.eq(n, u);
// @ts-expect-error two declared sorts differ
t.eq(u, t.constant("v", V));
// @ts-expect-error integers and reals do not mix
t.add(n, x);
// @ts-expect-error the index is an integer
t.select(a, u);
// @ts-expect-error the arguments are swapped
f(n, u);
// @ts-expect-error the widths differ
t.bvadd(byte, word);
// @ts-expect-error a field is missing
List.make("cons", { head: 1 });
// @ts-expect-error arithmetic is not loaded
void createSolver({ theories: [arrays()] }).terms.add;
