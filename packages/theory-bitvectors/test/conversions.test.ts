import { Model, Random, Registry, subterms } from "@satura/kernel";
import { arithmetic, runSmtlib } from "satura";
import { expect, it } from "vitest";
import { inIntegers, sumOfBits, unfolding } from "../src/language/integers.js";
import { isVectorSort, operatorOf } from "../src/language/vectors.js";
import { Workbench } from "./workbench.js";

it("the lemmas on conversions hold of random terms in random models", () => {
  const bench = new Workbench();
  const { bank, v } = bench;
  const registry = new Registry(bank, [bench.theory, arithmetic()]);
  const random = new Random(8);
  const terms = [...subterms(Array.from({ length: 60 }, () => bench.randomFormula(random, 2)))];
  const lemmas = terms.flatMap((term) => {
    if (isVectorSort(term.sort)) return [unfolding(v, term) ?? [], sumOfBits(v, term)].flat();
    const isAtom = term.symbol.connective === "=" || operatorOf(term) !== undefined;
    return isAtom && isVectorSort(term.args[0].sort) ? inIntegers(v, term) : [];
  });
  for (let i = 0; i < 12; i++) {
    const model = new Model(registry);
    for (const { symbol, sort } of bench.declared) {
      model.set(symbol, [], v.value(BigInt(random.below(1024)), sort.data as number));
    }
    expect(lemmas.filter((lemma) => model.evaluate(lemma) !== bank.true).map(String)).toEqual([]);
  }
});

it.each([
  ["unsat", "(bvule x y) (distinct (- (bv2nat y) (bv2nat x)) (bv2nat (bvsub y x)))"],
  ["unsat", "(distinct (bvslt x y) (< (sbv_to_int x) (sbv_to_int y)))"],
  ["unsat", "(distinct ((_ int2bv 64) (+ n 1)) (bvadd ((_ int2bv 64) n) (_ bv1 64)))"],
  ["unsat", "(distinct (bv2nat (bvurem x (_ bv10 64))) (mod (bv2nat x) 10))"],
  ["sat", "(= (+ (bv2nat x) (* 3 (bv2nat y))) 12345678901234567891) (bvult x y)"],
])("answers %s without summing bits: %s", async (expected, assertions) => {
  const script = `(declare-const x (_ BitVec 64)) (declare-const y (_ BitVec 64))
    (declare-const n Int) (assert (and ${assertions})) (check-sat)`;
  const { status, stats } = JSON.parse(await runSmtlib(script, { json: true, steps: 3_000_000 }));
  expect([status, stats["bitvectors.summedConversions"]]).toEqual([expected, undefined]);
});

it.each([
  ["every bit", "unsat", true, [0, 1, 2, 3, 4], [1, 2, 4, 8, 16]],
  ["the bits in another order", "unsat", true, [4, 0, 2, 1, 3], [16, 1, 4, 2, 8]],
  ["a bit too few", "sat", false, [0, 1, 2, 3], [1, 2, 4, 8]],
  ["a bit twice", "sat", false, [0, 0, 1, 2, 3, 4], [1, 1, 2, 4, 8, 16]],
  ["a wrong weight", "sat", false, [0, 1, 2, 3, 4], [1, 2, 4, 8, -16]],
])("compares the conversion with a sum of %s", async (_, expected, isRead, bits, weights) => {
  const summands = bits.map((bit, i) => {
    const weight = weights[i] < 0 ? `(- ${-weights[i]})` : weights[i];
    const test = `(= ((_ extract ${bit} ${bit}) x) #b${i % 2})`;
    return i % 2 === 1 ? `(ite ${test} ${weight} 0)` : `(ite ${test} 0 ${weight})`;
  });
  const sum = summands.reduce((left, right) => `(+ ${left} ${right})`);
  const script = `(declare-const x (_ BitVec 5)) (assert (distinct (bv2nat x) ${sum})) (check-sat)`;
  const { status, stats } = JSON.parse(await runSmtlib(script, { json: true, steps: 3_000_000 }));
  expect([status, "pass.bit-sums" in stats]).toEqual([expected, isRead]);
});
