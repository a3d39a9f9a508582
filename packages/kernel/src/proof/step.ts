import type { Term, TermBank } from "../terms/index.js";

/**
 * A formula and how it was obtained. Free variables are universally quantified. A refutation is
 * a step whose formula is `false`. docs/proofs.md lists the rules.
 */
export interface Step {
  readonly formula: Term;
  readonly rule: string;
  readonly parents: readonly Step[];
  /** The plugin that vouches for the step; empty for the rules of pure logic. */
  readonly theory: string;
  /** What a checker needs besides the parents: a substitution, coefficients, a new symbol. */
  readonly certificate: readonly Term[];
  /** The rewrite rule that gave it. It is for the reader, and no checker relies on it. */
  readonly by?: string;
}

/** A `goal` is a negated conjecture. An `assumption` holds for one check only. */
export type Role = "axiom" | "goal" | "assumption";

/** A step with a place on the assertion stack: an assertion, or what a pass made of some. */
export interface Placed extends Step {
  readonly role: Role;
  /** How many scopes were open when it was asserted. */
  readonly level: number;
}

export interface Assertion extends Placed {
  readonly rule: "input";
  readonly name: string | undefined;
}

const NONE: readonly never[] = [];

export function derive(
  formula: Term,
  rule: string,
  parents: readonly Step[] = NONE,
  theory = "",
  certificate: readonly Term[] = NONE,
): Step {
  return { formula, rule, parents, theory, certificate };
}

export function assertion(
  formula: Term,
  role: Role = "axiom",
  name?: string,
  level = 0,
): Assertion {
  return {
    formula,
    rule: "input",
    parents: NONE,
    theory: "",
    certificate: NONE,
    name,
    role,
    level,
  };
}

export function isAssertion(step: Step): step is Assertion {
  return step.rule === "input";
}

export function levelOf(step: Step): number {
  return (step as Partial<Placed>).level ?? 0;
}

export function roleOf(step: Step): Role {
  return (step as Partial<Placed>).role ?? "axiom";
}

/** The steps that `root` rests on, each after its parents, and `root` last. */
export function ancestors(root: Step): Step[] {
  const order: Step[] = [];
  const seen = new Set([root]);
  const stack = [{ step: root, next: 0 }];
  while (stack.length > 0) {
    const top = stack[stack.length - 1];
    if (top.next === top.step.parents.length) {
      order.push(top.step);
      stack.pop();
      continue;
    }
    const parent = top.step.parents[top.next++];
    if (seen.has(parent)) continue;
    seen.add(parent);
    stack.push({ step: parent, next: 0 });
  }
  return order;
}

/** A derivation from an earlier check, over the bank's present terms; see `TermBank.current`. */
export function currentProof(bank: TermBank, root: Step): Step {
  if (bank.sweeps === 0) return root;
  const copies = new Map<Step, Step>();
  for (const step of ancestors(root)) {
    copies.set(step, {
      ...step,
      formula: bank.current(step.formula),
      parents: step.parents.map((parent) => copies.get(parent) as Step),
      certificate: step.certificate.map((term) => bank.current(term)),
    });
  }
  return copies.get(root) as Step;
}
