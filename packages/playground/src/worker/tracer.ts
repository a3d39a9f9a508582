import { clauseFormula, notation, type Clause, type Observer, type TermBank } from "@satura/kernel";
import type { Remark, Trace, Turn } from "../protocol.js";

const MAX_TURNS = 300;
const MAX_EVENTS_PER_TURN = 40;

/** Writes down the first turns of a given-clause loop. */
export function tracer(bank: TermBank, trace: Trace): Observer {
  const show = (clause: Clause): string => notation(clauseFormula(bank, clause.literals), 200);
  const using = (clauses: readonly Clause[], word: string): string =>
    clauses.length === 0 ? "" : ` ${word} ${clauses.slice(0, 3).map(show).join("  and  ")}`;
  const origin = (clause: Clause): Remark => ({
    clause: show(clause),
    why:
      clause.parents.length === 0 ? "given" : `by ${clause.rule}${using(clause.parents, "from")}`,
  });
  let turn: Turn | undefined;
  const note = (list: "generated" | "redundant", remark: () => Remark): void => {
    if (turn === undefined) return;
    if (turn[list].length < MAX_EVENTS_PER_TURN) turn[list].push(remark());
    else turn.omitted++;
  };

  return {
    chosen(clause) {
      const listed = ++trace.total <= MAX_TURNS;
      turn = listed
        ? { chosen: origin(clause), generated: [], redundant: [], omitted: 0 }
        : undefined;
      if (turn !== undefined) trace.turns.push(turn);
    },
    activated(clause) {
      if (turn !== undefined) turn.activated = show(clause);
    },
    generated: (clause) => note("generated", () => origin(clause)),
    removed: (clause, rule, replacements, reasons) =>
      note("redundant", () => ({
        clause: show(clause),
        why: `by ${rule}${using(reasons, "with")}${using(replacements, "leaving")}`,
      })),
  };
}
