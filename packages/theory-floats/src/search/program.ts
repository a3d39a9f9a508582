/** A problem as a straight-line program over patterns, for trying many values quickly. */
import { flattenJunction, Model, postorder, subterms } from "@satura/kernel";
import type { Budget, Registry, Sort, Term } from "@satura/kernel";
import { computeVector, isVectorSort, widthOf } from "@satura/theory-bitvectors";
import { MODE_NAMES } from "../ieee/format.js";
import { compute, rationalFor, roundReal } from "../language/evaluate.js";
import { formatOf, operatorOf, THEORY } from "../language/floats.js";
import { nativeOperation } from "./native.js";

export interface Instruction {
  readonly term: Term;
  /** The positions of the instructions that it reads, all before its own. */
  readonly inputs: readonly number[];
  /** `undefined` for a variable. A truth value is 0 or 1. */
  readonly run: ((args: readonly bigint[]) => bigint) | undefined;
}

export interface Program {
  readonly instructions: readonly Instruction[];
  /** The positions of the formulas that must hold. */
  readonly goals: readonly number[];
}

const isVariable = ({ symbol, args }: Term): boolean => symbol.kind === "free" && args.length === 0;

/** The variables that the conjuncts equate with terms, as far as that makes no cycle. */
function definitionsIn(conjuncts: readonly Term[], budget: Budget): Map<Term, Term> {
  const definitions = new Map<Term, Term>();
  const mentioned = new Set<Term>();
  const dependsOn = (root: Term, variable: Term): boolean => {
    postorder(
      root,
      (term) => mentioned.has(term),
      (term) => mentioned.add(term),
    );
    if (!mentioned.has(variable)) return false;
    const reached = new Set([root]);
    for (const term of reached) {
      const body = definitions.get(term);
      for (const next of body === undefined ? term.args : [body]) reached.add(next);
    }
    budget.spend(reached.size);
    return reached.has(variable);
  };
  for (const atom of conjuncts) {
    if (atom.symbol.connective !== "=" && operatorOf(atom) !== "fp.eq") continue;
    const pair = [atom.args, atom.args.toReversed()].find(
      ([x, body]) => isVariable(x) && !definitions.has(x) && !dependsOn(body, x),
    );
    if (pair !== undefined) definitions.set(pair[0], pair[1]);
  }
  return definitions;
}

const CONNECTIVES: Readonly<Record<string, Instruction["run"]>> = {
  not: ([x]) => 1n - x,
  and: (args) => (args.includes(0n) ? 0n : 1n),
  or: (args) => (args.includes(1n) ? 1n : 0n),
  "=": ([x, y]) => (x === y ? 1n : 0n),
  distinct: (args) => (new Set(args).size === args.length ? 1n : 0n),
  ite: ([condition, then, otherwise]) => (condition === 1n ? then : otherwise),
};

/** The arguments that a program computes. It rounds only constant reals. */
const operandsOf = (term: Term): readonly Term[] =>
  operatorOf(term) === "from_real" ? term.args.slice(0, 1) : term.args;

/** Whether the formulas have only variables and the operators of floats, vectors and formulas. */
export function isComputable(formulas: readonly Term[], { bank }: Registry): boolean {
  const isPattern = (sort: Sort): boolean =>
    sort === bank.bool || sort.theory === THEORY || isVectorSort(sort);
  const isKnown = (term: Term): boolean => {
    const { symbol, args } = term;
    if (symbol.kind === "free") return args.length === 0;
    if (operatorOf(term) === "from_real")
      return [...subterms([args[1]])].every((it) => it.symbol.kind !== "free");
    return (
      symbol.kind !== "interpreted" ||
      symbol.theory === THEORY ||
      symbol.theory === args.at(0)?.sort.theory
    );
  };
  const all = new Set(formulas);
  for (const term of all) {
    if (term.variableMask !== 0 || !isPattern(term.sort) || !isKnown(term)) return false;
    for (const operand of operandsOf(term)) all.add(operand);
  }
  return true;
}

function routine(term: Term, registry: Registry): Instruction["run"] {
  const { symbol, sort } = term;
  if (symbol.kind === "free") return undefined;
  if (symbol.kind === "logical") return CONNECTIVES[symbol.connective as string];
  if (symbol.kind === "value") {
    const pattern = BigInt(symbol.data as bigint | boolean);
    return () => pattern;
  }
  if (operatorOf(term) === "from_real") {
    const value = new Model(registry).evaluate(term.args[1]) ?? term;
    const real = rationalFor(registry.bank, formatOf(term), value) ?? 0;
    const results = MODE_NAMES.map((_, mode) => roundReal(formatOf(term), BigInt(mode), real));
    return ([mode]) => results[Number(mode)];
  }
  // What is left open is 0 in a model that does not say otherwise.
  if (symbol.theory === THEORY)
    return nativeOperation(term) ?? ((args) => compute(term, args) ?? 0n);
  const width = isVectorSort(sort) ? widthOf(term) : 1;
  return (args) => BigInt.asUintN(width, computeVector(term, args));
}

export function compile(formulas: readonly Term[], registry: Registry, budget: Budget): Program {
  const conjuncts = flattenJunction(registry.bank, formulas, "and");
  const definitions = definitionsIn(conjuncts, budget);
  const instructions: Instruction[] = [];
  const positions = new Map<Term, number>();
  for (const stack = [...conjuncts]; stack.length > 0;) {
    const term = stack[stack.length - 1];
    const body = definitions.get(term);
    const operands = body === undefined ? operandsOf(term) : [body];
    const missing = operands.filter((it) => !positions.has(it));
    budget.spend(10 + operands.length);
    for (const operand of missing) stack.push(operand);
    if (missing.length > 0) continue;
    stack.pop();
    if (positions.has(term)) continue;
    const inputs = operands.map((it) => positions.get(it) as number);
    const run = body === undefined ? routine(term, registry) : ([x]: readonly bigint[]) => x;
    positions.set(term, instructions.push({ term, inputs, run }) - 1);
  }
  return { instructions, goals: conjuncts.map((it) => positions.get(it) as number) };
}
