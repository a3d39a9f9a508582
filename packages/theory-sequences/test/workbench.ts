import { Random, subterms, Model, ancestors, finish } from "@satura/kernel";
import { checkStoredProof, runSmtlib, Session } from "satura";
import { expect } from "vitest";

/** The answer with its evidence checked. */
export async function solve(script, options = {}) {
  const settings = { json: true, check: true, steps: 10_000_000, ...options };
  return JSON.parse(await runSmtlib(`${script} (check-sat)`, settings));
}

/** Refutes a script, prints the proof, and checks it as it is read back. */
export async function storedProofOf(script) {
  const problem = `${script} (check-sat)`;
  return checkStoredProof(problem, await runSmtlib(problem, { proof: true, steps: 10_000_000 }));
}

/** Every word over `letters` up to a length. */
export function wordsUpTo(length, letters = [0, 1]) {
  const words = [[]];
  for (const word of words)
    if (word.length < length) words.push(...letters.map((letter) => [...word, letter]));
  return words;
}

function isTrueAtRandom(registry, formula, random) {
  const constants = [...subterms([formula])].filter(
    ({ symbol, args }) => symbol.kind === "free" && args.length === 0,
  );
  return Array.from({ length: 12 }).every(() => {
    const model = new Model(registry);
    for (const { symbol, sort } of constants) {
      const index = random.pick([0, 1, 2, 3, 4, 27, 28, 53, 54, 729]) % registry.cardinality(sort);
      model.set(symbol, [], registry.valueAt(sort, index));
    }
    return model.evaluate(formula) !== registry.bank.false;
  });
}

/**
 * Refutes a script, and then drops or flips literals in the theory's steps. Every step, and every
 * changed one that the checker accepts, must be true in random models. Gives the rules of the
 * changed steps that were rejected.
 */
export function rulesThatRejectForgeries(script, theory) {
  let proof;
  const session = new Session({
    proof: true,
    steps: 10_000_000,
    onOutput() {},
    onAnswer: ({ result }) => (proof = result.proof),
  });
  finish(session.run(`${script} (check-sat)`, "smt2"));
  const { registry } = session.prover;
  const { bank } = registry;
  const random = new Random(1);
  const rules = new Set();
  for (const step of random
    .shuffled(ancestors(proof).filter((each) => each.theory === theory))
    .slice(0, 12)) {
    expect(isTrueAtRandom(registry, step.formula, random), `${step.formula}`).toBe(true);
    const literals = step.formula.symbol.connective === "or" ? step.formula.args : [step.formula];
    const i = random.below(literals.length);
    for (const forged of [literals.toSpliced(i, 1), literals.with(i, bank.negate(literals[i]))]) {
      const formula = bank.or(forged);
      if (registry.theory(theory).checkStep({ ...step, formula }, registry) === false)
        rules.add(step.rule);
      else expect(isTrueAtRandom(registry, formula, random), `${formula}`).toBe(true);
    }
  }
  return rules;
}
