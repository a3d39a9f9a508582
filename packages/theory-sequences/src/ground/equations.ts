/**
 * Arithmetic picks lengths blindly, so where layouts keep clashing, the equations alone are solved
 * on the side, with as much effort as the search has had. A solution's lengths are tried first.
 */
import type { Budget, Term } from "@satura/kernel";
import { piecesOf } from "../words/rewrite.js";
import type { Words } from "../words/words.js";
import type { Fact, Lemmas } from "./lemmas.js";
import { NielsenSearch, type Equation } from "./nielsen.js";

/** The clashes that a set of equations is allowed before the search on it starts. */
const PATIENCE = 2;
const MAX_GUESSES = 100;
const MAX_SYSTEMS = 8;
const EFFORT_RATIO = 2;

interface Attempt {
  readonly variables: readonly Term[];
  readonly search: NielsenSearch;
  readonly guesses: Set<string>;
}

export class EquationSolver {
  private readonly clashes = new Map<string, number>();
  private readonly attempts = new Map<string, Attempt>();
  private lastTurn: number;

  constructor(
    private readonly words: Words,
    private readonly lemmas: Lemmas,
    private readonly budget: Budget,
  ) {
    this.lastTurn = budget.steps;
  }

  /** Takes a turn on the true equations of a layout with a clash. */
  advance(all: readonly Fact[]): void {
    const { words, lemmas, budget } = this;
    const isPlain = (side: Term): boolean =>
      piecesOf(words, side).every(
        (piece) => typeof piece === "number" || words.operatorOf(piece) === "",
      );
    const facts = all.filter(({ atom }) => atom.args.every(isPlain));
    const key = facts.map(({ lit }) => lit).join();
    const clashes = (this.clashes.get(key) ?? 0) + 1;
    const effort = EFFORT_RATIO * (budget.steps - this.lastTurn);
    this.clashes.set(key, clashes);
    const attempt = clashes > PATIENCE && facts.length > 0 ? this.attemptOn(key, facts) : undefined;
    const found =
      attempt && attempt.guesses.size < MAX_GUESSES ? attempt.search.next(effort) : undefined;
    this.lastTurn = budget.steps;
    if (found === "none")
      lemmas.add(
        "word-equations",
        facts.map(({ lit }) => lit),
        [],
        facts.map(({ atom }) => atom),
      );
    else if (attempt && found && !attempt.guesses.has(found.join())) {
      attempt.guesses.add(found.join());
      lemmas.steer(
        attempt.variables.flatMap((word, i) => words.same(words.length(word), found[i])),
      );
    }
  }

  private attemptOn(key: string, facts: readonly Fact[]): Attempt {
    let attempt = this.attempts.get(key);
    if (attempt !== undefined) return attempt;
    const indices = new Map<Term, number>();
    const encode = (side: Term): number[] =>
      piecesOf(this.words, side).map((piece) => {
        if (typeof piece === "number") return piece;
        if (!indices.has(piece)) indices.set(piece, indices.size);
        return ~(indices.get(piece) as number);
      });
    const equations = facts.map(({ atom }): Equation => [
      encode(atom.args[0]),
      encode(atom.args[1]),
    ]);
    const search = new NielsenSearch(equations, indices.size, this.budget);
    attempt = { variables: [...indices.keys()], search, guesses: new Set() };
    if (this.attempts.size === MAX_SYSTEMS) this.attempts.clear();
    this.attempts.set(key, attempt);
    return attempt;
  }
}
