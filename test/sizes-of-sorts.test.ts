// Axioms that embed one sort in another, where counting shows that there is no room.
import { expect, it } from "vitest";
import { expectNotSat } from "./support/not-sat.js";
import { verdictOn } from "./support/verdict.js";

const SORTS = `(declare-sort U 0) (declare-sort V 0)
  (declare-datatype List ((nil) (cons (head U) (tail List))))
  (declare-datatype Box ((box (content U))))
  (declare-datatype Wide ((wide (low (_ BitVec 1000)) (high (_ BitVec 1000)))))
  (declare-datatype Tree ((leaf) (node (children (Array Int Tree)))))`;
const OPTIONS = { steps: 2e6, check: false, methods: ["rewriting", "saturation-in-cdcl"] };

/** `A < B; …` says that each left sort has an injection into the right one. */
function embeddings(chain: string): string {
  const axioms = chain.split("; ").map((link, i) => {
    const [from, to] = link.split(" < ");
    return `(declare-fun f${i} (${from}) ${to}) (declare-fun g${i} (${to}) ${from})
      (assert (forall ((x ${from})) (= (g${i} (f${i} x)) x)))`;
  });
  return SORTS + axioms.join("\n");
}

it.each([
  "Real < Int",
  "Real < U; U < Int",
  "Real < U; List < Int",
  "Real < Box; U < Int",
  "(Array U Int) < U",
  "(Array List Int) < U",
  "(Array U Int) < V; (Array V Int) < U",
  "Int < (Array (_ BitVec 16) (_ BitVec 8))",
  "Int < Wide",
  "Tree < Int",
])("does not find room for %s", async (chain) => {
  expectNotSat(await verdictOn(embeddings(chain), OPTIONS));
});

it("refutes an infinite sort whose boxes are only two", async () => {
  const options = { steps: 3e6, check: false };
  expect((await verdictOn(embeddings("Int < U; Box < Bool"), options)).status).toBe("unsat");
});

it.each(["Real < U", "Real < List", "Real < U; V < Int", "(Array U Int) < V"])(
  "finds room for %s",
  async (chain) => {
    expect((await verdictOn(embeddings(chain), OPTIONS)).status).toBe("sat");
  },
);
