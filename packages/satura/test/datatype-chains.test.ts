import { runSmtlib } from "../src/index.js";
import { expect, it } from "vitest";

function chain(length, field) {
  const links = Array.from(
    { length },
    (_, i) => `(declare-datatype D${i + 1} ((c${i + 1} (f${i + 1} ${field(`D${i}`)}))))`,
  );
  return `(declare-datatype D0 ((a) (b))) ${links.join(" ")}
    (declare-const x D${length}) (declare-const y D${length})
    (assert (distinct x y)) (check-sat)`;
}

it("decides a problem over 1,300 datatypes that each hold the one before", async () => {
  const script = chain(1300, (sort) => sort);
  expect(await runSmtlib(script, { steps: 50_000_000 })).toBe("sat\n");
});

it("refuses a chain that nests more arrays than sorts may", async () => {
  const output = await runSmtlib(chain(501, (sort) => `(Array Int ${sort})`));
  expect(output).toContain("sorts may nest at most 500 deep");
});
