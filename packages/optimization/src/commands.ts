/** Z3's commands for optimisation, and the `check-sat` that honours them. */
import { Budget, InputError } from "@satura/kernel";
import type { Search, Step, Term } from "@satura/kernel";
import type { Command, Conclusion, Inquiry, Scoped } from "@satura/kernel/query";
import { arithmeticOf, numberOf, numberText } from "@satura/numbers";
import { Simplifier } from "@satura/ground";
import { isOptimisable } from "./extremum.js";
import type { Objective, Preference, Progress } from "./objective.js";
import { solve, type Priority } from "./priorities.js";
import { OPTIMIZER } from "./service.js";

export const NAME = OPTIMIZER.theory;
export const PRIORITY = ":opt.priority";

/** `label` is a term's text, or the name of a group of soft constraints. */
type Entry = { readonly label: string } & (Exclude<Objective, { kind: "soft" }> | Soft);
type Soft = { readonly kind: "soft" } & Preference;
type Labelled = Objective & { readonly label: string };

/** The Pareto points that `check-sat` has given since the problem last changed. */
interface Front {
  readonly formulas: readonly Step[];
  readonly entries: readonly Entry[];
  readonly elsewhere: Term[];
}

interface Findings {
  readonly objectives: readonly Labelled[];
  readonly progress: readonly Progress[];
}

const ENTRIES: Scoped<Entry> = { name: "objectives" };
const FRONTS: Scoped<Front> = { name: "Pareto fronts" };

/** A group of soft constraints stands where its first member does. */
function objectivesOf(entries: readonly Entry[]): Labelled[] {
  const groups = new Map<string, Preference[]>();
  return entries.flatMap((entry): Labelled[] => {
    if (entry.kind !== "soft") return [entry];
    const preferences = groups.get(entry.label) ?? [];
    groups.set(entry.label, preferences);
    return preferences.push(entry) > 1 ? [] : [{ kind: "soft", label: entry.label, preferences }];
  });
}

function frontOf(inquiry: Inquiry, entries: readonly Entry[]): Front {
  const { formulas } = inquiry.problem;
  const fronts = inquiry.scoped(FRONTS);
  const last = fronts.items.at(-1);
  const isSame = <T>(old: readonly T[], now: readonly T[]): boolean =>
    old.length === now.length && old.every((item, i) => item === now[i]);
  const formulasOf = (steps: readonly Step[]): Term[] => steps.map(({ formula }) => formula);
  if (
    last &&
    isSame(formulasOf(last.formulas), formulasOf(formulas)) &&
    isSame(last.entries, entries)
  ) {
    return last;
  }
  const front = { formulas, entries: [...entries], elsewhere: [] };
  fronts.add(front);
  return front;
}

function* conclude(inquiry: Inquiry, entries: readonly Entry[]): Search<Conclusion> {
  const priority = inquiry.option(PRIORITY) as Priority;
  if (!["lex", "box", "pareto"].includes(priority)) {
    throw new InputError(`${PRIORITY} must be lex, box or pareto`, "unsupported");
  }
  const objectives = objectivesOf(entries);
  const visited = priority === "pareto" ? frontOf(inquiry, entries).elsewhere : [];
  const supposed = [...visited];
  const { result, best, progress, elsewhere } = yield* solve(
    inquiry,
    objectives,
    priority,
    supposed,
  );
  if (elsewhere !== undefined) visited.push(elsewhere);
  // As in Z3, the end of the front is `unsat`, and the next check begins it again.
  if (result.status === "unsat") return { result, supposed: visited.splice(0) };
  const findings: Findings = { objectives, progress };
  if (result.status === "sat") {
    return { result, findings, exclusions: progress.flatMap(({ exclusion }) => exclusion ?? []) };
  }
  if (best?.model === undefined) return { result, findings };
  const reasons = ["the best model so far is not proved optimal", ...result.reasons];
  const candidate = { assignment: best.model, unverified: [] };
  return { result: { ...result, reasons, candidate }, findings };
}

export function check(inquiry: Inquiry): Search<Conclusion> | undefined {
  const { items } = inquiry.scoped(ENTRIES);
  return items.length === 0 ? undefined : conclude(inquiry, items);
}

function valueText({ kind }: Objective, { status, value, bound }: Progress): string {
  const isUp = kind === "maximize";
  const far = bound === undefined ? (isUp ? "oo" : "(* (- 1) oo)") : numberText(bound);
  const epsilon = isUp ? "(* (- 1.0) epsilon)" : "epsilon";
  if (status === "approached") return bound === 0 ? epsilon : `(+ ${far} ${epsilon})`;
  if (status !== "unproved") return far;
  return `(interval ${(isUp ? [numberText(value), far] : [far, numberText(value)]).join(" ")})`;
}

function extremum(kind: "minimize" | "maximize"): Command {
  return {
    changesProblem: true,
    read(args) {
      const [term, text] = args.quoted(() => args.term());
      const label = args.keyword() === undefined ? text : args.name();
      if (!isOptimisable(term.sort)) {
        throw new InputError(`${kind} takes a number or a bit-vector`);
      }
      return ({ prover }) => void prover.scoped(ENTRIES).add({ kind, term, label });
    },
  };
}

const assertSoft: Command = {
  changesProblem: true,
  read(args) {
    const formula = args.formula();
    let [label, given]: [string, Term | undefined] = ["", undefined];
    for (let key = args.keyword(); key !== undefined; key = args.keyword()) {
      if (key === ":id") label = args.text();
      else if (key === ":weight" || key === ":dweight") given = args.term();
      else throw new InputError(`assert-soft takes :weight and :id, not ${key}`);
    }
    return ({ prover }) => {
      const { registry, bank } = prover;
      const simplifier = new Simplifier({ registry, budget: new Budget() });
      const weight = numberOf(simplifier.term(given ?? arithmeticOf(bank).numeral(1)));
      if (weight === undefined) throw new InputError("a weight must be a number");
      prover.scoped(ENTRIES).add({ kind: "soft", label, formula, weight });
      return undefined;
    };
  },
};

const getObjectives: Command = {
  changesProblem: false,
  read:
    () =>
    ({ last }) => {
      if (last === undefined) throw new InputError("there are no objectives before a check-sat");
      const { objectives = [], progress = [] } = (last.findings?.[NAME] ?? {}) as Partial<Findings>;
      const rows = progress.map(
        (one, i) => ` (${objectives[i].label} ${valueText(objectives[i], one)})`,
      );
      return ["(objectives", ...rows, ")"].join("\n");
    },
};

export const commands: Readonly<Record<string, Command>> = {
  minimize: extremum("minimize"),
  maximize: extremum("maximize"),
  "assert-soft": assertSoft,
  "get-objectives": getObjectives,
};
