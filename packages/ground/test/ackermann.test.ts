import { TermBank, type Lit, type Term } from "@satura/kernel";
import { describe, expect, it } from "vitest";
import { Ackermann } from "../src/closure/ackermann.js";
import { Nodes } from "../src/closure/nodes.js";

function setUp() {
  const bank = new TermBank();
  const sort = bank.declareSort("U");
  const nodes = new Nodes(bank);
  for (const truth of [bank.true, bank.false]) nodes.add(truth, -1, false);
  const atoms: Term[] = [];
  const lemmas: Lit[][] = [];
  const sink = {
    isEarlier: true,
    equation(left: Term, right: Term): Lit {
      const atom = bank.equal(left, right);
      return 2 * (atoms.includes(atom) ? atoms.indexOf(atom) : atoms.push(atom) - 1);
    },
    addLemma: (clause: readonly Lit[]) => void lemmas.push([...clause]),
    precedes: () => sink.isEarlier,
  };
  const constant = () => bank.freshConstant("c", sort);
  const node = (term: Term) => nodes.add(term, -1, false);
  return { bank, sort, nodes, sink, lemmas, constant, node, ackermann: new Ackermann(nodes, sink) };
}

function repeat(times: number, action: () => void): void {
  for (let i = 0; i < times; i++) action();
}

describe("dynamic Ackermann reduction", () => {
  it("makes a lemma of a transitivity step at its tenth use, and then takes the short cut", () => {
    const { sink, lemmas, constant, node, ackermann } = setUp();
    const [a, b, c] = [constant(), constant(), constant()];
    const [from, middle, to] = [a, b, c].map(node);
    const [ab, bc] = [sink.equation(a, b), sink.equation(b, c)];
    const use = () => ackermann.bridge(from, middle, to, ab, bc);
    repeat(9, use);
    ackermann.flush(0);
    expect(lemmas).toEqual([]);
    expect(use()).toBe(-1);
    ackermann.flush(0);
    expect(lemmas).toEqual([[ab ^ 1, bc ^ 1, sink.equation(a, c)]]);
    expect(use()).toBe(sink.equation(a, c));
    sink.isEarlier = false;
    expect(use()).toBe(-1);
  });

  it("gives a congruence a premise for each argument that differs", () => {
    const { bank, sort, nodes, sink, lemmas, constant, node, ackermann } = setUp();
    const g = bank.declare("g", [sort, sort], sort);
    const [a, b, c] = [constant(), constant(), constant()];
    const terms = [bank.apply(g, [a, c]), bank.apply(g, [b, c])];
    const [left, right] = terms.map(node);
    nodes.heads[left] = nodes.heads[right] = g.id;
    repeat(30, () => ackermann.congruence(left, right));
    ackermann.flush(0);
    expect(lemmas).toEqual([[sink.equation(a, b) ^ 1, sink.equation(terms[0], terms[1])]]);
  });

  it("adds no more lemmas than the conflicts so far warrant", () => {
    const { lemmas, constant, node, ackermann } = setUp();
    const chain = Array.from({ length: 52 }, () => node(constant()));
    const counts = [0, 100].map((conflicts) => {
      for (let i = 0; i < 50; i++)
        repeat(10, () => ackermann.bridge(chain[i], chain[i + 1], chain[i + 2], 0, 2));
      ackermann.flush(conflicts);
      return lemmas.length;
    });
    expect(counts).toEqual([20, 30]);
  });
});
