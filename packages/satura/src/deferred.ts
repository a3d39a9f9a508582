/**
 * The plugins that a run loads only when its problem needs them. The command's build makes a file
 * of its own from each package that is imported here.
 */
import { horn } from "@satura/calculus-horn";
import { induction } from "@satura/calculus-induction";
import type { Deferral, Problem, Theory } from "@satura/kernel";
import { floats } from "@satura/theory-floats";
import { sequences } from "@satura/theory-sequences";
import { strings } from "@satura/theory-strings";
import { lambdas } from "@satura/theory-lambdas";
import { relations } from "@satura/theory-relations";

function isAboutPredicates({ shape }: Problem): boolean {
  if (!shape.quantified || shape.theories.size === 0) return false;
  return [...shape.symbols].every(({ kind, range }) => kind !== "free" || range.name === "Bool");
}

function hasAxiomsOverTheories({ shape }: Problem): boolean {
  return shape.quantified && shape.theories.size > 0;
}

const DEFERRALS: Readonly<Record<string, Deferral>> = {
  floats: {
    names:
      /^(?:Float(?:ingPoint|\d+)|RoundingMode|fp|fp\..+|to_fp\w*|R(?:N[EA]|T[PNZ])|round[NT]\w+|[+-](?:oo|zero)|NaN|float-search)$/,
    load: () => floats(),
  },
  induction: { names: /^induction$/, helps: hasAxiomsOverTheories, load: () => induction() },
  lambdas: {
    names: /^(?:lambda|map|as-array|union|intersection|complement|setminus|subset)$/,
    load: () => lambdas(),
  },
  relations: {
    names: /^(?:(?:partial|linear|tree|piecewise-linear)-order|transitive-closure)$/,
    load: () => relations(),
  },
  horn: {
    names: /^(?:declare-rel|declare-var|rule|query|reachability)$/,
    helps: isAboutPredicates,
    load: () => horn(),
  },
  sequences: { names: /^(?:Seq$|seq\.)/, load: () => sequences() },
  strings: {
    names: /^(?:(?:String|RegLan|RegEx|Unicode|[cC]har|int\.to\.str)$|(?:str|re|char)\.|")/,
    load: () => strings(),
  },
};

/** A placeholder for each of them. */
export function deferredTheories(): Theory[] {
  return Object.entries(DEFERRALS).map(([name, deferred]) => ({ name, deferred }));
}
