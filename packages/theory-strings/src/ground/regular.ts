/**
 * Memberships. Before there are cells, each class's languages must share a word of its length.
 * Then automata choose the letters of the free cells. Where that fails, the most general lemma that
 * applies is learnt: from the languages alone, from a few letters, or from this very layout.
 */
import { append, type Term } from "@satura/kernel";
import { Argument, FREE } from "@satura/theory-sequences";
import type { Candidate, Layout, Reductions, Situation } from "@satura/theory-sequences";
import * as C from "../regex/char-set.js";
import type { CharSet } from "../regex/char-set.js";
import { languageOf } from "../regex/elimination.js";
import type { Regex } from "../regex/regex.js";
import { Approximation } from "./approximation.js";
import { mintermsOf, solveJointly, type Row } from "./joint-search.js";
import { LengthLemmas, LONG } from "./lengths.js";
import { conjoin, membershipsOf, minimise, type Membership, type Stated } from "./memberships.js";
import { outside, Windows } from "./windows.js";
import type { Context } from "./context.js";

/** In steps: for what a class states, and for what is derived for it. */
const EFFORT = { stated: 60_000_000, derived: 150_000 };
const JOINT_TRIES = { solving: 2_000_000, minimising: 5000 };
/** A cell is near an end within so many places. */
const NEAR = 3;
const MAX_SPLIT_STATES = 24;
/** Layouts are refuted one by one so often before a membership is split. */
const PATIENCE = 6;

interface Constraint extends Row, Membership {
  readonly parts: readonly Stated[];
}

/** The groups of rows that free cells connect. */
function componentsOf(rows: readonly Constraint[]): Constraint[][] {
  const freeCells = ({ cells, letters }: Row): number[] =>
    cells.filter((_, i) => letters[i] === FREE);
  const users = new Map<number, Constraint[]>();
  for (const row of rows) for (const cell of freeCells(row)) append(users, cell, row);
  const left = new Set(rows);
  return Array.from(left, (first) => {
    const component = [first];
    left.delete(first);
    for (const row of component) {
      for (const cell of freeCells(row)) {
        for (const other of users.get(cell) ?? []) if (left.delete(other)) component.push(other);
        users.delete(cell);
      }
    }
    return component;
  });
}

export class RegularConstraints {
  private stated = new Map<Term, Stated[]>();
  private readonly lengths: LengthLemmas;
  private readonly windows: Windows;
  private readonly failures = new Map<Term, number>();
  private readonly splits = new Set<string>();

  constructor(
    private readonly context: Context,
    private readonly reductions: Reductions,
  ) {
    this.lengths = new LengthLemmas(context);
    this.windows = new Windows(context);
  }

  prune(situation: Situation): void {
    const { strings } = this.context;
    const { lengths } = this;
    this.stated = membershipsOf(this.context, situation);
    for (const [word, parts] of this.stated) {
      const letters = strings.lettersOf(word);
      const length = situation.integer(strings.length(word));
      if (letters !== undefined) {
        const broken = parts.find(
          ({ regex }) => !this.context.explorer.regexes.matches(regex, letters),
        );
        if (broken !== undefined)
          this.context.lemmas.add("regular-length", broken.reasons, [], [word]);
      } else if (!lengths.bound(parts, length, EFFORT.stated, []) && length > LONG) {
        lengths.excludeGap(conjoin(this.context, word, parts), length, []);
      }
    }
  }

  /** Tries to refute the lengths of a failed candidate by the languages of its classes. */
  approximate(situation: Situation): boolean {
    const { strings } = this.context;
    const { lengths } = this;
    const approximation = new Approximation(this.context, situation, this.stated);
    const roots = situation.terms.filter(
      (term) => term.sort === strings.string && situation.classes.find(term) === term,
    );
    return roots.some((root) => {
      const parts = approximation.of(root);
      if (parts.length < 2 || parts.length === this.stated.get(root)?.length) return false;
      return lengths.bound(
        parts,
        situation.integer(strings.length(root)),
        EFFORT.derived,
        approximation.order,
      );
    });
  }

  fill(candidate: Candidate): boolean {
    const { layout } = candidate;
    const rows = Array.from(this.stated, ([word, parts]): Constraint => {
      const cells = layout.cellsOf(word);
      return {
        ...conjoin(this.context, word, parts),
        parts,
        cells,
        letters: cells.map((cell) => layout.letterAt(cell)),
      };
    });
    const alone = new Map(
      rows.map((row) => [row, this.context.explorer.complete(row.regex, row.letters)]),
    );
    const failed = rows.filter((row) => alone.get(row) === undefined);
    if (failed.length > 0) {
      if (!this.approximate(candidate)) for (const row of failed) this.refuteRow(candidate, row);
      return false;
    }
    const choices = new Map<number, CharSet>();
    for (const component of componentsOf(rows)) {
      const sets =
        this.agreement(component, alone) ??
        solveJointly(this.context.explorer, component, JOINT_TRIES.solving);
      if (typeof sets !== "object") {
        if (this.approximate(candidate)) return false;
        this.refuteComponent(candidate, component, sets === "none");
        this.readContested(component, alone);
        return false;
      }
      for (const [cell, set] of sets) choices.set(cell, set);
    }
    let variant = 0;
    for (const [cell, set] of choices) layout.write(cell, C.pick(set, variant++));
    return true;
  }

  /** The rows' own solutions, if they happen to fit together. */
  private agreement(
    rows: readonly Row[],
    alone: ReadonlyMap<Row, CharSet[] | undefined>,
  ): Map<number, CharSet> | undefined {
    const sets = new Map<number, CharSet>();
    for (const row of rows) {
      for (const [i, set] of (alone.get(row) as CharSet[]).entries()) {
        if (row.letters[i] !== FREE) continue;
        const common = C.intersect(sets.get(row.cells[i]) ?? C.ANY, set);
        if (common.length === 0) return undefined;
        sets.set(row.cells[i], common);
      }
    }
    return sets;
  }

  /**
   * Where rows want different letters in a cell near an end, a read hands the choice to arithmetic.
   * Each row can then object on its own, with a lemma for all lengths.
   */
  private readContested(
    rows: readonly Constraint[],
    alone: ReadonlyMap<Row, CharSet[] | undefined>,
  ): void {
    const { strings, lemmas } = this.context;
    const wishes = new Map<number, { set: CharSet; reads: Term[] }>();
    for (const row of rows) {
      const { word, cells } = row;
      if ((this.failures.get(word) ?? 0) < PATIENCE) return;
      for (const [i, set] of (alone.get(row) as CharSet[]).entries()) {
        const wish = wishes.get(cells[i]) ?? { set, reads: [] };
        const fromEnd = cells.length - i;
        wishes.set(cells[i], wish);
        wish.set = C.intersect(wish.set, set);
        if (i < NEAR) wish.reads.push(strings.code(word, i));
        else if (fromEnd <= NEAR)
          wish.reads.push(strings.code(word, strings.minus(strings.length(word), fromEnd)));
      }
    }
    const read = [...wishes.values()].find(({ set, reads }) => set.length === 0 && reads.length > 0)
      ?.reads[0];
    if (read !== undefined) lemmas.define(read, [], strings.le(-1, read));
  }

  private refuteRow(candidate: Candidate, row: Constraint): void {
    const { explorer } = this.context;
    const parts = minimise(
      row.parts,
      (rest) => !explorer.complete(conjoin(this.context, row.word, rest).regex, row.letters),
    );
    const membership = conjoin(this.context, row.word, parts);
    if (this.lengths.excludeGap(membership, BigInt(row.cells.length), [])) return;
    this.windows.refute(candidate.layout, membership, row.letters);
    this.noteFailure(candidate, { ...row, parts });
  }

  private refuteComponent(
    candidate: Candidate,
    component: readonly Constraint[],
    isRefuted: boolean,
  ): void {
    const rows = isRefuted
      ? minimise(
          component,
          (rest) => solveJointly(this.context.explorer, rest, JOINT_TRIES.minimising) === "none",
        )
      : component;
    for (const row of component) this.noteFailure(candidate, row, isRefuted ? 1 : PATIENCE);
    if (isRefuted) this.refuteLayout(candidate.layout, rows);
  }

  /** Memberships that keep failing are taken apart, so that the search can argue about their parts. */
  private noteFailure({ classes }: Candidate, { word, parts }: Constraint, weight = 1): void {
    const { strings } = this.context;
    const failures = (this.failures.get(word) ?? 0) + weight;
    this.failures.set(word, failures);
    if (failures < PATIENCE) return;
    for (const part of parts) {
      const { fact } = part;
      if (fact.value && strings.operatorOf(fact.atom) === "contains") this.reductions.witness(fact);
      for (const member of classes.members(word)) {
        if (strings.operatorOf(member) !== "concat") continue;
        this.split({
          ...part,
          word: member,
          reasons: [...part.reasons, ...classes.explain(word, member)],
        });
      }
    }
  }

  /**
   * If `x·y` is in a language and `x` leads its automaton to a state, then `y` is in that state.
   * Abdulla, Atig, Chen, Holík, Rezine, Rümmer and Stenman, "String constraints for verification", 2014.
   */
  private split({ word, regex, reasons }: Membership): void {
    const { strings, explorer, lemmas } = this.context;
    const key = `${word.id}:${reasons.join()}`;
    if (this.splits.size === this.splits.add(key).size) return;
    const { languages } = this.context;
    const { regexes } = languages;
    const [head, ...rest] = word.args;
    const member = (part: Term, language: Regex): Term =>
      language === regexes.all || language === regexes.none
        ? strings.bank.truth(language === regexes.all)
        : strings.member(part, languages.termOf(language));
    const letters = strings.lettersOf(head);
    const tail = strings.concat(rest);
    if (letters !== undefined)
      return lemmas.add("split", reasons, [member(tail, regexes.after(regex, letters))], [word]);
    const automaton = explorer.automaton(regex, MAX_SPLIT_STATES);
    const movesOf = (state: Regex): [Regex, Regex][] =>
      (automaton?.get(state) ?? []).map(({ set, target }) => [regexes.set(set), target]);
    for (const state of automaton?.keys() ?? []) {
      const leading = languageOf(regexes, regex, movesOf, (other) => other === state);
      if (leading === undefined) return;
      lemmas.add("split", [...reasons, member(head, leading)], [member(tail, state)], [word]);
    }
  }

  /** The last resort: rows of these lengths, with these cells shared and these pins, have no solution. */
  private refuteLayout(layout: Layout, rows: readonly Constraint[]): void {
    const { strings, languages } = this.context;
    const argument = new Argument(layout);
    const classes = mintermsOf(rows.map(({ regex }) => regex));
    const firsts = new Map<number, [Term, number]>();
    const escapes: Term[] = [];
    const claims: Term[] = [];
    const { false: none } = strings.bank;
    for (const { word, cells, letters, reasons } of rows) {
      argument.assume(reasons);
      argument.equate(strings.length(word), cells.length);
      cells.forEach((cell, position) => {
        const first = firsts.get(cell);
        const trace = letters[position] === FREE ? undefined : argument.trace(word, position);
        if (trace !== undefined) {
          const { element, letter } = trace.pin;
          argument.equate(trace.position, position);
          const set = classes.find((each) => C.has(each, letter)) as CharSet;
          claims.push(
            strings.int(position),
            element?.term ?? none,
            languages.termOf(languages.regexes.set(set)),
          );
          if (element !== undefined) escapes.push(...outside(strings, element.term, set));
        } else if (first === undefined) firsts.set(cell, [word, position]);
        else {
          const route = layout.route(...first, (other) => other === layout.cell(word, position));
          argument.equate(argument.walk(...first, route?.hops ?? [], word), position);
          claims.push(strings.int(position), none, none);
        }
      });
    }
    argument.conclude(this.context.lemmas, "layout", escapes, [
      ...rows.flatMap(({ word, cells }) => [word, strings.int(cells.length)]),
      ...claims,
    ]);
  }
}
