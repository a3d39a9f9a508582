/**
 * Evaluates an instance in the current classes without building it. One that is true already can
 * wait, and one that is false is a conflict.
 * Reynolds, Tinelli and de Moura, "Finding conflicting instances of quantified formulas in SMT",
 * 2014.
 */
import { isGround, isQuantifier, isVariable, postorder } from "@satura/kernel";
import type { Registry, Term, TermBank } from "@satura/kernel";
import type { Rule } from "../rules/normalise.js";
import type { TermIndex } from "./term-index.js";

/** `familiar`: its truth is open, but it brings no new application of a free function. */
export type Standing = "satisfied" | "conflicting" | "familiar" | "novel";

type Value = Term | undefined;

export class Evaluator {
  /** The open disjuncts of the last instance that was not satisfied. */
  branches = 0;
  private newTerms = 0;
  /** The subterms of the rule, its variables first and each after its arguments. */
  private readonly nodes: Term[];
  private readonly operands: number[][] = [];
  /** Where each disjunct is among the nodes. */
  private readonly disjuncts: number[];
  private readonly values: Value[];
  private readonly arity: number;
  private readonly bank: TermBank;
  private readonly scratch: Value[][];

  constructor(
    private readonly registry: Registry,
    simplify: (term: Term) => Term,
    rule: Rule,
  ) {
    this.bank = registry.bank;
    this.arity = rule.variables.length;
    const positions = new Map(rule.variables.map((variable, i) => [variable, i]));
    this.nodes = [...rule.variables];
    const isLeaf = (term: Term): boolean => isGround(term) || isQuantifier(term);
    const place = (term: Term): number => {
      let position = positions.get(term);
      if (position === undefined) {
        const operands = isLeaf(term) ? [] : term.args.map(place);
        position = this.nodes.push(isGround(term) ? simplify(term) : term) - 1;
        this.operands[position] = operands;
        positions.set(term, position);
      }
      return position;
    };
    this.disjuncts = rule.disjuncts.map((disjunct) => {
      postorder(disjunct, (term) => isLeaf(term) || isVariable(term) || positions.has(term), place);
      return place(disjunct);
    });
    this.values = this.nodes.map(() => undefined);
    this.scratch = this.operands.map((operands) => operands.map(() => undefined));
  }

  get size(): number {
    return this.nodes.length;
  }

  standing(binding: readonly Term[], index: TermIndex): Standing {
    const { values, bank } = this;
    let next = 0;
    for (; next < this.arity; next++) values[next] = index.classOf(binding[next]);
    this.branches = this.newTerms = 0;
    for (const disjunct of this.disjuncts) {
      for (; next <= disjunct; next++) values[next] = this.evaluate(next, index);
      if (values[disjunct] === bank.true) return "satisfied";
      if (values[disjunct] !== bank.false) this.branches++;
    }
    if (this.branches === 0) return "conflicting";
    return this.newTerms > 0 ? "novel" : "familiar";
  }

  private evaluate(position: number, index: TermIndex): Value {
    const term = this.nodes[position];
    const operands = this.operands[position];
    if (operands.length === 0) {
      if (term.quantified) this.newTerms++;
      const isKnown = term.sort !== this.bank.bool || index.state.isRelevant(term);
      return isKnown || term.symbol.kind === "value" ? index.classOf(term) : undefined;
    }
    const args = this.scratch[position];
    for (let i = 0; i < operands.length; i++) args[i] = this.values[operands[i]];
    if (term.symbol.kind === "logical") return this.connect(term, args, index);
    if (!args.includes(undefined)) {
      const known = index.lookup(term.symbol, args as Term[]);
      if (known !== undefined) return index.classOf(known);
      if (term.symbol.kind === "interpreted" && args.every((arg) => arg?.symbol.kind === "value")) {
        const { registry } = this;
        const value = registry
          .theory(term.symbol.theory)
          ?.evaluate?.(term, args as Term[], registry);
        if (value?.symbol.kind === "value") return index.classOf(value);
      }
    }
    if (term.symbol.kind === "free" || term.sort !== this.bank.bool) this.newTerms++;
    return undefined;
  }

  private connect(term: Term, args: readonly Value[], index: TermIndex): Value {
    const { bank } = this;
    const [first, second] = args;
    switch (term.symbol.connective) {
      case "not":
        return first?.symbol.kind === "value" ? bank.negate(first) : undefined;
      case "and":
      case "or": {
        const decisive = bank.truth(term.symbol.connective === "or");
        if (args.includes(decisive)) return decisive;
        return args.every((arg) => arg === bank.negate(decisive)) ? first : undefined;
      }
      case "ite":
        if (first === bank.true || second === args[2]) return second;
        return first === bank.false ? args[2] : undefined;
      case "=":
        if (first === undefined || second === undefined) return undefined;
        if (first === second) return bank.true;
        return index.state.engine.congruence.areDistinct(first, second) ? bank.false : undefined;
      default:
        return undefined;
    }
  }
}
