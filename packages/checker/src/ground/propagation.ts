/**
 * Reverse unit propagation over formulas: assume the conclusion false, and propagate through the
 * parents and the truth tables of the connectives until something is both true and false.
 * Goldberg and Novikov, "Verification of proofs of unsatisfiability for CNF formulas", 2003.
 */
import type { Budget, Term, TermBank } from "@satura/kernel";
import { literalsOf, pairwise } from "./formulas.js";

/** A larger `distinct` is left to congruence closure. */
const MAX_EXPANDED_DISTINCT = 400;

interface Gate {
  readonly kind: "atom" | "not" | "and" | "or" | "iff" | "ite";
  readonly inputs: Gate[];
  readonly outputs: Gate[];
  value: boolean | undefined;
  /** For `and`, the inputs known to be true; for `or`, those known to be false. */
  neutral: number;
}

export class Propagator {
  private readonly gates = new Map<Term, Gate>();
  private readonly trail: Gate[] = [];
  private head = 0;
  private conflict = false;

  constructor(
    private readonly bank: TermBank,
    private readonly budget: Budget,
  ) {}

  entails(parents: readonly Term[], conclusion: Term): boolean {
    const fixed: [Gate, boolean][] = [];
    const gatesOf = (clause: Term): Gate[] => literalsOf(clause).map((l) => this.gate(l, fixed));
    const denied = gatesOf(conclusion);
    // A large formula is asserted last: often it is false by then, and need not be entered.
    let open = parents.map(gatesOf);
    const large = open.filter((clause) => clause.length === 1 && clause[0].inputs.length > 8);
    open = open.filter((clause) => !large.includes(clause));
    this.settle(fixed);

    for (const gate of denied) this.assign(gate, false);
    for (const parent of parents) {
      const whole = parent.symbol.connective === "or" ? this.gates.get(parent) : undefined;
      if (whole !== undefined) this.assign(whole, true);
    }
    this.propagate();
    this.saturate([...this.saturate(open), ...large]);
    const refuted = this.conflict;
    this.undo();
    return refuted;
  }

  /** Makes what holds without premises permanent. */
  private settle(fixed: readonly [Gate, boolean][]): void {
    for (const [gate, value] of fixed) this.assign(gate, value);
    this.propagate();
    this.trail.length = this.head = 0;
  }

  /** Propagates clauses to a fixpoint, and returns those that are still open. */
  private saturate(clauses: Gate[][]): Gate[][] {
    for (let before = Infinity; clauses.length < before && !this.conflict; clauses.reverse()) {
      before = clauses.length;
      clauses = clauses.filter((clause) => {
        if (this.conflict) return false;
        this.budget.spend(clause.length);
        const rest = clause.filter((gate) => gate.value !== false);
        if (rest.length === 0) this.conflict = true;
        else if (rest.some((gate) => gate !== rest[0])) return true;
        else this.assign(rest[0], true);
        this.propagate();
        return false;
      });
    }
    return clauses;
  }

  private inputsOf(term: Term): readonly Term[] {
    const { connective } = term.symbol;
    if (connective === "distinct") {
      return term.args.length > MAX_EXPANDED_DISTINCT ? [] : pairwise(this.bank, term).args;
    }
    if (connective === "=") return term.args[0].sort === this.bank.bool ? term.args : [];
    return connective === undefined || connective === "forall" || connective === "exists"
      ? []
      : term.args;
  }

  /** The gate of a formula. New gates whose value is known already are listed in `fixed`. */
  private gate(root: Term, fixed: [Gate, boolean][]): Gate {
    const { gates, bank } = this;
    const pending: [Term, (readonly Term[])?][] = [[root]];
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      const [term, visited] = next;
      if (gates.has(term)) continue;
      if (visited === undefined) {
        const parts = this.inputsOf(term);
        pending.push([term, parts]);
        for (const part of parts) pending.push([part]);
        continue;
      }
      const inputs = visited.map((part) => gates.get(part) as Gate);
      const gate: Gate = {
        kind: kindOf(term, inputs),
        inputs,
        outputs: [],
        value: undefined,
        neutral: 0,
      };
      gates.set(term, gate);
      for (const input of inputs) {
        input.outputs.push(gate);
        if (input.value === (gate.kind === "and")) gate.neutral++;
      }
      const value =
        constantValue(bank, term) ?? forced(gate).find(([other]) => other === gate)?.[1];
      if (value !== undefined) fixed.push([gate, value]);
    }
    return gates.get(root) as Gate;
  }

  private assign(gate: Gate, value: boolean): void {
    if (gate.value === !value) this.conflict = true;
    if (gate.value !== undefined) return;
    gate.value = value;
    this.trail.push(gate);
    for (const output of gate.outputs) if (value === (output.kind === "and")) output.neutral++;
  }

  private propagate(): void {
    while (this.head < this.trail.length && !this.conflict) {
      const gate = this.trail[this.head++];
      this.budget.spend(1 + gate.outputs.length);
      for (const [other, value] of forced(gate)) this.assign(other, value);
      for (const output of gate.outputs) {
        const junction = output.kind === "and" || output.kind === "or";
        if (junction && gate.value === (output.kind === "or")) this.assign(output, gate.value);
        else if (!junction || output.neutral >= output.inputs.length - 1) {
          for (const [other, value] of forced(output)) this.assign(other, value);
        }
      }
    }
  }

  private undo(): void {
    for (const gate of this.trail.splice(0)) {
      for (const output of gate.outputs)
        if (gate.value === (output.kind === "and")) output.neutral--;
      gate.value = undefined;
    }
    this.head = 0;
    this.conflict = false;
  }
}

function kindOf({ symbol }: Term, inputs: readonly Gate[]): Gate["kind"] {
  if (inputs.length === 0) return "atom";
  if (symbol.connective === "=") return "iff";
  return symbol.connective === "distinct" ? "and" : (symbol.connective as Gate["kind"]);
}

function constantValue(bank: TermBank, term: Term): boolean | undefined {
  if (term.symbol.kind === "value") return term === bank.true;
  if (term.symbol.connective !== "=") return undefined;
  if (term.args[0] === term.args[1]) return true;
  return term.args.every((side) => side.symbol.kind === "value") ? false : undefined;
}

/** The values that a gate's truth table forces, given those that are known. */
function forced(gate: Gate): [Gate, boolean][] {
  const { kind, inputs, value } = gate;
  const [a, b, c] = inputs;
  if (kind === "atom") return [];
  if (kind === "not") return linked(gate, a, false);
  if (kind === "iff") {
    if (a.value !== undefined) return linked(gate, b, a.value);
    return b.value === undefined ? [] : linked(gate, a, b.value);
  }
  if (kind === "ite") {
    if (a.value !== undefined) return linked(gate, a.value ? b : c, true);
    if (b.value !== undefined && b.value === c.value) return [[gate, b.value]];
    if (value === undefined) return [];
    return b.value === !value ? [[a, false]] : c.value === !value ? [[a, true]] : [];
  }
  const neutral = kind === "and";
  if (gate.neutral === inputs.length) return [[gate, neutral]];
  if (value === neutral) return inputs.map((input) => [input, neutral]);
  if (value === undefined)
    return inputs.some((input) => input.value === !neutral) ? [[gate, !neutral]] : [];
  const rest = inputs.filter((input) => input.value !== neutral);
  return rest.every((input) => input === rest[0]) ? [[rest[0], !neutral]] : [];
}

/** What follows when two gates must be the `same`, or must differ. */
function linked(one: Gate, other: Gate, same: boolean): [Gate, boolean][] {
  if (one.value !== undefined) return [[other, one.value === same]];
  return other.value === undefined ? [] : [[one, other.value === same]];
}
