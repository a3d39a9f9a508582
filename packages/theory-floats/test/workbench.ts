import { Budget, finish, Registry, TermBank, type Term } from "@satura/kernel";
import { Gate, GateGraph, vectorsOf, type Word } from "@satura/theory-bitvectors";
import { floats } from "@satura/theory-floats";
import { Logic } from "../src/circuits/logic.js";
import type { Format } from "../src/ieee/format.js";
import { patternAt, sizeOf } from "../src/language/evaluate.js";
import { floatsOf, THEORY } from "../src/language/floats.js";

export const bank = new TermBank();
export const registry = new Registry(bank, [floats()]);
export const f = floatsOf(bank);
export const v = vectorsOf(bank);

export const unknown = (sort) => bank.freshConstant("x", sort);
export const widthOf = (term: Term): number =>
  (term.sort.theory === THEORY ? f.bits(term) : term).sort.data as number;

export function apply(name: string, args: Term[], ...indices: number[]): Term {
  const id = { name, indices: indices.map(String), as: undefined };
  return floats().signature?.term?.(bank, id, args) as Term;
}

export function allPatterns(term: Term): bigint[] {
  const isOurs = term.sort.theory === THEORY;
  const length = isOurs ? Number(sizeOf(term.sort)) : 2 ** widthOf(term);
  return Array.from({ length }, (_, i) => (isOurs ? patternAt(term.sort, BigInt(i)) : BigInt(i)));
}

/** Zeros, ones, the ends of each range, their neighbours, and patterns with long runs. */
export function edgePattern(format: Format, random): bigint {
  const { minNormal, one, infinity, width } = format;
  let magnitude = random.pick([
    0n,
    minNormal,
    one,
    one,
    infinity,
    one + minNormal * format.fractionBits,
  ]);
  for (let i = random.below(4); i > 0; i--) {
    magnitude += BigInt(random.pick([1, -1])) << BigInt(random.below(width - 1));
  }
  if (random.chance(0.3)) magnitude ^= (BigInt(random.below(2 ** 31)) * 0x100001n) % minNormal;
  return format.canonical(
    BigInt.asUintN(width, magnitude) ^ (random.chance(0.5) ? format.signBit : 0n),
  );
}

/** Builds a circuit on free wires for `terms`, and gives its output on each row of their values. */
export function simulate(
  terms: readonly Term[],
  rows: readonly (readonly bigint[])[],
  build,
): bigint[] {
  const gates = new GateGraph(new Budget());
  const inputs = terms.map((term) => Array.from({ length: widthOf(term) }, () => gates.input()));
  const built = build(new Logic(gates), inputs);
  const output: Word = Array.isArray(built) ? built : finish(built);
  const results: bigint[] = [];
  const lanes = new Int32Array(gates.size);
  const on = (wire: number): number => lanes[wire >> 1] ^ -(wire & 1);
  for (let start = 0; start < rows.length; start += 32) {
    const batch = rows.slice(start, start + 32);
    inputs.forEach((word, i) =>
      word.forEach((wire, bit) => {
        const mask = 1n << BigInt(bit);
        lanes[wire >> 1] = batch.reduce(
          (sum, row, lane) => (row[i] & mask ? sum | (1 << lane) : sum),
          0,
        );
      }),
    );
    for (let node = 1; node < gates.size; node++) {
      const gate = gates.gate(node);
      const a = on(gates.operand(node, 0));
      const b = on(gates.operand(node, 1));
      const c = on(gates.operand(node, 2));
      if (gate === Gate.and) lanes[node] = a & b;
      else if (gate === Gate.xor || gate === Gate.parity) lanes[node] = a ^ b ^ c;
      else if (gate === Gate.choice) lanes[node] = (a & b) | (~a & c);
      else if (gate === Gate.majority) lanes[node] = (a & b) | (c & (a | b));
    }
    const digits = output.map(on).reverse();
    batch.forEach((_, lane) =>
      results.push(BigInt(`0b${digits.map((it) => (it >>> lane) & 1).join("")}`)),
    );
  }
  return results;
}
