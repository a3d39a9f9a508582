/**
 * The plugins that a run loads only when its problem needs them. The command's build makes a file
 * of its own from each package that is imported here.
 */
import { horn } from "@satura/calculus-horn";
import { induction } from "@satura/calculus-induction";
import { interpretation } from "@satura/calculus-interpretation";
import { elimination } from "@satura/elimination";
import type { Problem, Term, Theory } from "@satura/kernel";
import type { Deferral } from "@satura/kernel/internal";
import { isNonLinear } from "@satura/numbers";
import { optimization } from "@satura/optimization";
import { bags } from "@satura/theory-bags";
import { floats } from "@satura/theory-floats";
import { nonlinear } from "@satura/theory-nonlinear";
import { pseudoBoolean } from "@satura/theory-pseudo-boolean";
import { sequences } from "@satura/theory-sequences";
import { sets } from "@satura/theory-sets";
import { strings } from "@satura/theory-strings";
import { lambdas } from "@satura/theory-lambdas";
import { relations } from "@satura/theory-relations";
import { coverFrom, lemmasFrom, methodFrom } from "./stand-ins.js";

const MULTIPLICATIVE: ReadonlySet<unknown> = new Set(["*", "/", "div", "mod"]);

function isAboutPredicates({ shape }: Problem): boolean {
  if (!shape.quantified || shape.theories.size === 0) return false;
  return [...shape.symbols].every(({ kind, range }) => kind !== "free" || range.name === "Bool");
}

function hasSumOfChoices({ shape }: Problem): boolean {
  const isChoice = ({ symbol, args }: Term): boolean =>
    symbol.connective === "ite" &&
    args[1].symbol.kind === "value" &&
    args[2].symbol.kind === "value";
  const isSum = ({ symbol, args }: Term): boolean =>
    symbol.operator === "+" && args.some((arg) => isChoice(arg) || arg.args.some(isChoice));
  const mayHave = [...shape.operators].some(
    (one) => one.connective === "ite" && one.range.name === "Int",
  );
  return mayHave && [...shape.terms].some(isSum);
}

function isGroundAndNonLinear({ shape }: Problem): boolean {
  if (shape.quantified) return false;
  const mayBe = [...shape.operators].some(({ operator }) => MULTIPLICATIVE.has(operator));
  return mayBe && [...shape.terms].some(isNonLinear);
}

const DEFERRALS: Readonly<Record<string, Deferral>> = {
  elimination: {
    names:
      /^(?:simplify|apply|get-qe|get-interpolant|:s[am]t\.core\.minimize|:minimal-unsat-cores)$/,
    load: () => elimination(),
  },
  bags: { names: /^(?:(?:[bB]ag|Table)$|(?:bag|table)\.)/, load: () => bags() },
  floats: {
    names:
      /^(?:Float(?:ingPoint|\d+)|RoundingMode|fp|fp\..+|to_fp\w*|R(?:N[EA]|T[PNZ])|round[NT]\w+|[+-](?:oo|zero)|NaN|float-search)$/,
    load: () => floats(),
  },
  induction: { names: /^induction$/, load: () => induction() },
  lambdas: {
    names: /^(?:lambda|map|as-array|union|intersection|complement|setminus|subset)$/,
    load: () => lambdas(),
  },
  relations: {
    names: /^(?:(?:partial|linear|tree|piecewise-linear)-order|transitive-closure)$/,
    load: () => relations(),
  },
  interpretation: {
    names: /^(?:interpretation|almost-uninterpreted)$/,
    load: () => interpretation(),
  },
  horn: {
    names: /^(?:declare-rel|declare-var|rule|query|reachability)$/,
    helps: isAboutPredicates,
    load: () => horn(),
  },
  optimization: {
    names: /^(?:m(?:in|ax)imize|assert-soft|get-objectives|:opt\.priority)$/,
    load: () => optimization(),
  },
  "pseudo-boolean": {
    names: /^(?:at-most|at-least|pb(?:le|ge|eq)|cost-bound)$/,
    helps: hasSumOfChoices,
    load: () => pseudoBoolean(),
  },
  nonlinear: {
    names: /^(?:root-obj|root|\^|bounded-search)$/,
    helps: isGroundAndNonLinear,
    load: () => nonlinear(),
  },
  sequences: { names: /^(?:Seq$|seq\.)/, load: () => sequences() },
  sets: {
    names: /^(?:(?:Set|Relation|(?:Unit)?Tuple|tuple)$|(?:set|rel|tuple)\.)/,
    load: () => sets(),
  },
  strings: {
    names: /^(?:(?:String|RegLan|RegEx|Unicode|[cC]har|int\.to\.str)$|(?:str|re|char)\.|")/,
    load: () => strings(),
  },
};

const STAND_INS: Readonly<Record<string, Partial<Theory>>> = {
  induction: { methods: [methodFrom(() => induction(), "induction")] },
  interpretation: {
    methods: [methodFrom(() => interpretation(), "interpretation")],
    quantifierModules: [
      lemmasFrom(() => interpretation(), "comprehensions"),
      coverFrom(() => interpretation(), "almost-uninterpreted"),
    ],
  },
};

/** A placeholder for each of them. */
export function deferredTheories(): Theory[] {
  return Object.entries(DEFERRALS).map(([name, deferred]) => ({
    name,
    deferred,
    ...STAND_INS[name],
  }));
}
