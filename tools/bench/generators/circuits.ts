/** Hard problems about circuits, which keep a solver in its propagation loop. */
import { Random } from "@satura/kernel";
import { range, Script, type Family } from "./script.js";

/** Each gate with a second way to build it. */
const GATES: readonly (readonly [plain: Gate, rebuilt: Gate])[] = [
  [(a, b) => `(xor ${a} ${b})`, (a, b) => `(and (or ${a} ${b}) (not (and ${a} ${b})))`],
  [(a, b, c) => `(ite ${a} ${b} ${c})`, (a, b, c) => `(xor ${c} (and ${a} (xor ${b} ${c})))`],
  [
    (a, b, c) => `(or (and ${a} ${b}) (and ${a} ${c}) (and ${b} ${c}))`,
    (a, b, c) => `(ite (xor ${a} ${b}) ${c} ${a})`,
  ],
];
type Gate = (a: string, b: string, c: string) => string;
const WIRES = 32;

/** A random circuit of n gates and a copy whose gates are built otherwise never differ. */
export const miter: Family = (n, seed) => {
  const random = new Random(seed);
  const script = new Script("QF_UF");
  const inputs = script.constants("x", WIRES, "Bool");
  const circuits = [[...inputs], [...inputs]];
  for (const k of range(n)) {
    const gate = GATES[random.below(GATES.length)];
    const [a, b, c] = random.shuffled(range(WIRES));
    for (const [side, wires] of circuits.entries()) {
      const target = k % WIRES;
      const output = gate[side](wires[a], wires[b], wires[c]);
      wires[target] = script.share(`(xor ${wires[target]} ${output})`);
    }
  }
  const [plain, rebuilt] = circuits;
  script.assert(`(or ${plain.map((wire, i) => `(xor ${wire} ${rebuilt[i]})`).join(" ")})`);
  return script.finish("unsat");
};

/** Shifting and adding in a random order gives the product of two words of n bits. */
export const multiplier: Family = (n, seed) => {
  const script = new Script("QF_BV");
  const [a, b] = script.constants("w", 2, `(_ BitVec ${n})`);
  const zero = `(_ bv0 ${n})`;
  const rows = new Random(seed)
    .shuffled(range(n))
    .map((i) => `(ite (= ((_ extract ${i} ${i}) ${b}) #b1) (bvshl ${a} (_ bv${i} ${n})) ${zero})`);
  script.assert(`(distinct (bvadd ${rows.join(" ")}) (bvmul ${a} ${b}))`);
  return script.finish("unsat");
};
