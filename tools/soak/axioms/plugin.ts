import type { Theory } from "@satura/kernel";

/** A commutative `meet` with no evaluator, so that only its ground solver knows its law. */
export const meets: Theory = {
  name: "meets",
  signature: {
    names: ["meet"],
    term(bank, { name }, args) {
      if (name !== "meet") return undefined;
      const domain = args.map(({ sort }) => sort);
      const meet = bank.operator({ theory: "meets", operator: name, domain, range: domain[0] });
      return bank.apply(meet, args);
    },
  },
  evaluate: () => undefined,
  groundSolver: (host) => ({
    usesCongruence: true,
    addTerm(term) {
      const swapped = host.bank.apply(term.symbol, term.args.toReversed());
      host.addClause([host.literal(host.bank.equal(term, swapped))]);
    },
    finalCheck: () => "consistent",
  }),
};
