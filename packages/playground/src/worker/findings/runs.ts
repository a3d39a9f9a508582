/**
 * Watches the given-clause loops of one check. It notes how each ends, but only a page of its turns,
 * so that memory stays bounded however long they run.
 */
import { ancestors } from "@satura/kernel";
import type { Saturation, Step } from "@satura/kernel";
import type { Clause, Observer } from "@satura/kernel/calculus";
import type { CheckResult } from "@satura/kernel/query";
import type { Place, Remark, Run, Turn } from "../../protocol.js";
import { Writer, type Glossary } from "./names.js";

/** A page ends with the turn in which it reaches this many. */
const EVENTS_PER_PAGE = 1500;
const EVENTS_PER_CHECK = 6000;

type Removal = Parameters<NonNullable<Observer["removed"]>>;

interface Events {
  readonly opening: Removal[];
  readonly chosen: Clause;
  readonly activated: Clause[];
  readonly generated: Clause[];
  readonly removed: Removal[];
}

/** What all the loops of a check share. */
interface Account {
  events: number;
  /** Counts turns and endings, to tell which loop ran last. */
  time: number;
}

class Loop implements Observer {
  readonly page: Events[] = [];
  length = 0;
  lastActive = 0;
  ending: Run["ending"] = "unfinished";
  /** The empty clause, or the last one that held only in a case. */
  contradiction: Clause | undefined;
  isPageFull = false;
  private readonly opening: Removal[] = [];
  private current: Events | undefined;
  private events = 0;

  constructor(
    readonly method: string,
    private readonly firstTurn: number,
    private readonly account: Account,
  ) {}

  chosen(clause: Clause): void {
    const index = this.length++;
    this.ending = "unfinished";
    this.lastActive = ++this.account.time;
    this.isPageFull ||= this.events >= EVENTS_PER_PAGE || this.account.events >= EVENTS_PER_CHECK;
    this.current = undefined;
    if (index < this.firstTurn || this.isPageFull) return;
    const opening = index === 0 ? this.opening : [];
    this.current = { opening, chosen: clause, activated: [], generated: [], removed: [] };
    this.note(this.page, this.current);
  }

  activated(clause: Clause): void {
    this.note(this.current?.activated, clause);
  }

  generated(clause: Clause): void {
    this.note(this.current?.generated, clause);
    this.inspect(clause);
  }

  removed(...[clause, rule, replacements, reasons]: Removal): void {
    if (this.current !== undefined)
      this.note(this.current.removed, [clause, rule, [...replacements], [...reasons]]);
    else if (this.length === 0 && this.firstTurn === 0)
      this.opening.push([clause, rule, [...replacements], [...reasons]]);
    for (const replacement of replacements) this.inspect(replacement);
  }

  ended({ contradiction, ledger }: Saturation): void {
    this.lastActive = ++this.account.time;
    this.contradiction = contradiction ?? this.contradiction;
    if (contradiction !== undefined) this.ending = "refuted";
    else if (this.ending !== "case") this.ending = ledger.isComplete ? "saturated" : "incomplete";
  }

  private inspect(clause: Clause): void {
    if (clause.literals.length > 0) return;
    this.contradiction = clause;
    this.ending = clause.assumptions.length > 0 ? "case" : "refuted";
  }

  private note<Event>(list: Event[] | undefined, event: Event): void {
    if (list === undefined) return;
    list.push(event);
    this.events++;
    this.account.events++;
  }
}

/** The clauses that opened the cases in which `clause` holds. */
function casesOf(clause: Clause): Set<Clause> {
  const openers = clause.assumptions.map((assumption) => {
    let opener = clause;
    for (let next: Clause | undefined = clause; next !== undefined;) {
      opener = next;
      next = opener.parents.find(({ assumptions }) => assumptions.includes(assumption));
    }
    return opener;
  });
  return new Set(openers.filter((opener) => opener !== clause));
}

class Narrator extends Writer {
  /** A clause, with the cases that it depends on. */
  readonly show = (clause: Clause): string => {
    const cases = [...casesOf(clause)].map(({ literals }) => this.clause(literals));
    return (
      this.clause(clause.literals) +
      (cases.length === 0 ? "" : ` — in the case ${cases.join("; ")}`)
    );
  };

  readonly origin = (clause: Clause): Remark => ({
    clause: this.show(clause),
    why: clause.parents.length === 0 ? this.source(clause) : `by ${clause.rule}`,
    premises: clause.parents.map(this.show),
  });

  readonly removal = ([clause, rule, replacements, reasons]: Removal): Remark => ({
    clause: this.show(clause),
    why: `by ${rule}`,
    premises: reasons.map(this.show),
    replacements: replacements.map(this.show),
  });

  private source({ step, rule, assumptions }: Clause): string {
    if (assumptions.length > 0 || rule === "hypothesis") return "assumed, as a case";
    const steps = step === undefined ? [] : ancestors(step);
    this.glossary.learn(steps);
    const has = (name: string): boolean => steps.some((one) => one.rule === name);
    if (has("discharge")) return "the cases are exhausted";
    if (has("hypothesis")) return "assumed, as a case";
    const inputs = new Set(steps.flatMap((one) => this.glossary.inputName(one) ?? []));
    if (inputs.size > 0) return `from ${[...inputs].join(", ")}`;
    const theory = steps.find((one) => one.theory !== "")?.theory;
    if (theory !== undefined) return `from the theory of ${theory}`;
    return has("definition") ? "the definition of a name" : `by ${rule}`;
  }
}

function turnOf(
  { opening, chosen, activated, generated, removed }: Events,
  glossary: Glossary,
): Turn {
  const narrator = new Narrator(glossary);
  return {
    chosen: narrator.origin(chosen),
    opening: opening.map(narrator.removal),
    activated: activated.map(narrator.show),
    generated: generated.map(narrator.origin),
    redundant: removed.map(narrator.removal),
    key: narrator.key(),
  };
}

export class Recorder {
  private readonly loops: Loop[] = [];
  private readonly account: Account = { events: 0, time: 0 };

  /** A replay records one page of one loop. Otherwise it is the first page of each. */
  constructor(private readonly wanted?: Place | "nothing") {}

  get hasReplayed(): boolean {
    return this.replayedLoop?.isPageFull === true;
  }

  observe(method = "a plugin"): Observer {
    const { wanted, loops } = this;
    const isWanted = typeof wanted === "object" && wanted.run === loops.length;
    const firstTurn = wanted === undefined ? 0 : isWanted ? wanted.turn : Infinity;
    loops.push(new Loop(method, firstTurn, this.account));
    return loops[loops.length - 1];
  }

  replayed(glossary: Glossary): Turn[] {
    return this.replayedLoop?.page.map((events) => turnOf(events, glossary)) ?? [];
  }

  /** `proof` lists the steps of the result's refutation, if it has one. */
  runs(result: CheckResult, proof: readonly Step[], glossary: Glossary): Run[] {
    const decisive = this.decisive(result, new Set(proof));
    return this.loops.map((loop) => {
      const { method, ending, length, contradiction } = loop;
      const turns = loop.page.map((events) => turnOf(events, glossary));
      const narrator = new Narrator(glossary);
      const isRefuted = contradiction !== undefined && (ending === "refuted" || ending === "case");
      const last = isRefuted ? narrator.origin(contradiction) : undefined;
      return {
        method,
        ending,
        length,
        turns,
        isDecisive: loop === decisive,
        contradiction: last,
        key: narrator.key(),
      };
    });
  }

  private get replayedLoop(): Loop | undefined {
    return typeof this.wanted === "object" ? this.loops.at(this.wanted.run) : undefined;
  }

  private decisive({ status, method }: CheckResult, proof: ReadonlySet<Step>): Loop | undefined {
    const fits = (loop: Loop): boolean => {
      const { ending, contradiction } = loop;
      if (status === "sat") return loop.method === method && ending === "saturated";
      if (status === "unknown" || (ending !== "refuted" && ending !== "case")) return false;
      return (
        loop.method === method ||
        (contradiction?.step !== undefined && proof.has(contradiction.step))
      );
    };
    return this.loops.filter(fits).sort((a, b) => b.lastActive - a.lastActive)[0];
  }
}
