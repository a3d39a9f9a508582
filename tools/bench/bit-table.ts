/**
 * Table 5.1 of Hillenbrand's thesis: seven facts about unsigned comparison and subtraction, proved
 * by superposition in three encodings of bits.
 *
 *     node tools/bootstrap/run.js tools/bench/bit-table.ts [SECONDS] [WIDTH]
 */
import { runSmtlib } from "satura";

const PRESETS = ["standard", "transformed", "solving"];

/** Each conjecture, with the seconds that the thesis reports for SPASS at width 8. */
const ROWS = [
  ["x≠0 → (1<x ↔ 0<x−1)", "(=> (distinct x o) (= (bvult i x) (bvult o (bvsub x i))))", 4.9, 0.3],
  ["x≠0 → (1≤x ↔ 0≤x−1)", "(=> (distinct x o) (= (bvule i x) (bvule o (bvsub x i))))", 5.0, 0.3],
  ["x<x−z ↔ x<z", "(= (bvult x (bvsub x z)) (bvult x z))", 656.7, 2.8],
  ["y−x<z−x ∧ x≤z → y<z", "(=> (bvult yx zx) (bvule x z) (bvult y z))", 20663.7, 3.4],
  ["y<z ∧ x≤y → y−x<z−x", "(=> (bvult y z) (bvule x y) (bvult yx zx))", 8303.4, 3.8],
  ["y−x≤z−x ∧ x≤z → y≤z", "(=> (bvule yx zx) (bvule x z) (bvule y z))", 14267.3, 3.0],
  ["y≤z ∧ x≤y → y−x≤z−x", "(=> (bvule y z) (bvule x y) (bvule yx zx))", 11088.5, 2.7],
] as const;

const [seconds = 10, width = 8] = process.argv.slice(2).map(Number);

async function cpuSeconds(conjecture: string, preset: string): Promise<string> {
  const script = `
    (define-sort V () (_ BitVec ${width}))
    (declare-const x V) (declare-const y V) (declare-const z V)
    (assert (let ((o (_ bv0 ${width})) (i (_ bv1 ${width})) (yx (bvsub y x)) (zx (bvsub z x)))
      (not ${conjecture})))
    (check-sat)`;
  const start = process.cpuUsage();
  const verdict = (await runSmtlib(script, { calculus: `bits:${preset}`, seconds })).trim();
  const { user, system } = process.cpuUsage(start);
  if (verdict === "unknown") return `>${seconds}`;
  if (verdict !== "unsat") throw new Error(`${conjecture} is valid, but the answer is ${verdict}`);
  return ((user + system) / 1e6).toFixed(2);
}

const header = ["Conjecture", ...PRESETS, ...PRESETS.map((preset) => `SPASS ${preset}`)];
const print = (cells: readonly unknown[]): void => console.log(`| ${cells.join(" | ")} |`);
print(header);
print(header.map(() => "---"));
for (const [name, conjecture, transformed, solving] of ROWS) {
  const times: string[] = [];
  for (const preset of PRESETS) times.push(await cpuSeconds(conjecture, preset));
  print([name, ...times, ">100000", transformed, solving]);
}
