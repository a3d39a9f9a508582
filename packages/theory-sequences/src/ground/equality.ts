/** The lemmas of equality and congruence, which need only the classes of the words and no cells. */
import type { Lit, Term } from "@satura/kernel";
import type { Words } from "../words/words.js";
import type { Situation } from "./candidate.js";
import type { Classes } from "./classes.js";
import type { Fact, Lemmas } from "./lemmas.js";

export class Equality {
  constructor(
    private readonly words: Words,
    private readonly lemmas: Lemmas,
  ) {}

  /** No class may hold both sides of a false equation, or two values. */
  enforceEquations(equations: readonly Fact[], classes: Classes): void {
    const { lemmas } = this;
    for (const { lit, atom, value } of equations) {
      const [left, right] = atom.args;
      const root = classes.find(left);
      if (!value && root === classes.find(right)) {
        lemmas.add("equality", [lit, ...classes.explain(left, right)], []);
      }
      const rival = atom.args.find((side) => side !== root && side.symbol.kind === "value");
      if (value && rival !== undefined) lemmas.add("equality", classes.explain(root, rival), []);
    }
  }

  /** Equal arguments give equal results, in the applications of `operators`. */
  enforceCongruence(situation: Situation, operators: ReadonlySet<string>): void {
    const { words } = this;
    const { classes, terms } = situation;
    const applications = new Map<string, Term>();
    for (const term of terms) {
      if (!operators.has(words.operatorOf(term))) continue;
      const keys = term.args.map((arg) =>
        arg.sort === words.arithmetic.int ? situation.integer(arg) : classes.find(arg).id,
      );
      const key = `${term.symbol.id}:${keys.join()}`;
      const twin = applications.get(key);
      if (twin === undefined) applications.set(key, term);
      else this.identify(situation, twin, term);
    }
  }

  /** The atoms that together say that two words, or two integers, are equal. */
  atoms(left: Term, right: Term): Term[] {
    const { words } = this;
    return left.sort === words.arithmetic.int
      ? words.same(left, right)
      : [words.bank.equal(left, right)];
  }

  private identify({ classes, integer }: Situation, first: Term, second: Term): void {
    const { words } = this;
    const { int } = words.arithmetic;
    const isInteger = first.sort === int;
    if (
      isInteger ? integer(first) === integer(second) : classes.find(first) === classes.find(second)
    )
      return;
    const premises = first.args.flatMap((arg, i): (Lit | Term)[] =>
      arg.sort === int ? words.same(arg, second.args[i]) : classes.explain(arg, second.args[i]),
    );
    for (const equal of this.atoms(first, second)) {
      this.lemmas.add("congruence", premises, [equal], [first, second]);
    }
  }
}
