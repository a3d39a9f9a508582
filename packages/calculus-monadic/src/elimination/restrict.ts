/**
 * Removes an innermost quantifier. Its body is partitioned until every part reads
 *
 *   R ∨ ∀x. ¬T(x) ∨ x = y1 ∨ … ∨ x = ym
 *
 * where R does not have x, and T has no other variable. Restrict then names elements of T by
 * constants w0, …, wm, as many of them different as T allows. The part holds if R does, or if the
 * y's have at least as many different elements of T as the constants have.
 * Bachmair, Ganzinger and Waldmann, "Superposition with simplification as a decision procedure for
 * the monadic class with equality", 1993; the normal form is Behmann's, 1922.
 */
import { derive, isGround, isVariable } from "@satura/kernel";
import type { Host, Search, Step, Term } from "@satura/kernel";
import { openQuantifier } from "@satura/kernel/calculus";
import type { Formulas } from "./formulas.js";

/** A constant that is in its class, and differs from the earlier ones, if any element does. */
export interface Witness {
  readonly constant: Term;
  /** A ground formula: this witness and the earlier ones all do. */
  readonly exists: Term;
  /** Says so, with one free variable. */
  readonly axiom: Step;
}

export interface Elimination {
  readonly formula: Term;
  readonly witnesses: ReadonlySet<Witness>;
}

export class Restriction {
  private readonly classes = new Map<Term, Witness[]>();

  constructor(
    private readonly host: Host,
    private readonly formulas: Formulas,
  ) {}

  /** A formula without quantifiers that, given the witnesses' axioms, means `∀x. body`. */
  *eliminate(x: Term, body: Term): Search<Elimination> {
    const { formulas } = this;
    const { bank } = this.host;
    const witnesses = new Set<Witness>();
    const conjuncts: Term[] = [];
    for (const part of formulas.parts("and", formulas.replace(body, x, []))) {
      const connections = formulas
        .atomsOn(part, x)
        .filter(({ args }) => args.some((arg) => arg !== x && isVariable(arg)));
      const ys = connections.map(({ args }) => args[args[0] === x ? 1 : 0]);
      for (const y of ys) conjuncts.push(formulas.replace(part, x, [[x, y]]));
      const apart = formulas.replace(
        part,
        x,
        connections.map((equation) => [equation, bank.false]),
      );
      for (const [rest, cells] of yield* this.partition(x, apart)) {
        const covered = this.restrict(x, formulas.join("or", cells), ys, witnesses);
        conjuncts.push(formulas.join("or", [rest, covered]));
      }
    }
    return { formula: formulas.join("and", conjuncts), witnesses };
  }

  /** For each formula without `x`, the conditions on `x` alone under which `root` requires it. */
  private *partition(x: Term, root: Term): Search<Map<Term, Term[]>> {
    const { formulas } = this;
    const { bank, budget } = this.host;
    const groups = new Map<Term, Term[]>();
    const pending = [{ cell: bank.true, formula: root }];
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      if (budget.shouldYield) yield;
      const { cell } = next;
      for (const formula of formulas.parts("and", next.formula)) {
        const disjuncts = formulas.parts("or", formula);
        const own = disjuncts.filter((part) => formulas.mentions(part, x));
        const mixed = own.find((part) => formulas.free(part).length > 1);
        if (mixed === undefined) {
          const others = disjuncts.filter((part) => !formulas.mentions(part, x));
          const rest = formulas.join("or", others);
          if (rest === bank.true) continue;
          if (!groups.has(rest)) groups.set(rest, []);
          groups.get(rest)?.push(formulas.join("and", [cell, ...own.map((d) => bank.negate(d))]));
          continue;
        }
        const [atom] = formulas.atomsOn(mixed, x);
        const name = atom.symbol.connective === "=" ? atom.args.find(isGround) : undefined;
        for (const holds of [true, false]) {
          pending.push({
            cell: formulas.join("and", [cell, holds ? atom : bank.not(atom)]),
            formula: formulas.replace(formula, x, [
              holds && name ? [x, name] : [atom, bank.truth(holds)],
            ]),
          });
        }
      }
    }
    return groups;
  }

  /** That every `x` with `condition` is one of `ys`. */
  private restrict(x: Term, condition: Term, ys: readonly Term[], used: Set<Witness>): Term {
    const { formulas } = this;
    const { bank } = this.host;
    if (condition === bank.false) return bank.true;
    // By j: that more than j of the y's so far are different and meet the condition.
    let counts = Array.from({ length: ys.length + 1 }, () => bank.false);
    for (const [i, y] of ys.entries()) {
      const isNew = this.isNew(x, condition, y, ys.slice(0, i));
      counts = counts.map((count, j, before) =>
        formulas.join("or", [count, formulas.join("and", [isNew, before[j - 1] ?? bank.true])]),
      );
    }
    const witnesses = this.witnesses(x, condition, counts.length);
    for (const witness of witnesses) used.add(witness);
    return formulas.join(
      "and",
      witnesses.map(({ exists }, j) => formulas.join("or", [bank.negate(exists), counts[j]])),
    );
  }

  private isNew(x: Term, condition: Term, term: Term, earlier: readonly Term[]): Term {
    const { bank } = this.host;
    return this.formulas.join("and", [
      this.formulas.replace(condition, x, [[x, term]]),
      ...earlier.map((other) => bank.not(bank.equal(term, other))),
    ]);
  }

  /** A class that has been restricted before keeps its constants. */
  private witnesses(x: Term, condition: Term, count: number): Witness[] {
    const { formulas } = this;
    const { bank } = this.host;
    const z = bank.variable(0, x.sort);
    const own = formulas.replace(condition, x, [[x, z]]);
    // The quantifier tells apart the sorts of conditions that do not mention their variable.
    const key = bank.exists([z], own);
    const chain = this.classes.get(key) ?? [];
    this.classes.set(key, chain);
    while (chain.length < count) {
      const earlier = chain.map(({ constant }) => constant);
      const wanted = bank.exists([z], this.isNew(z, own, z, earlier));
      const constant = bank.freshConstant("w", x.sort);
      const found = openQuantifier(bank, "skolem", wanted, [constant]);
      const any = openQuantifier(bank, "instance", wanted, [z]);
      const axiom = bank.implies(any.body, found.body);
      chain.push({
        constant,
        exists: formulas.join("and", [chain.at(-1)?.exists ?? bank.true, found.body]),
        axiom: derive(axiom, "propositional", [found.step, any.step]),
      });
    }
    return chain.slice(0, count);
  }
}
