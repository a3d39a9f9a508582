import type { Term } from "../terms/index.js";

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
}

/** A `goal` is a negated conjecture. An `assumption` holds for one check only. */
export type Role = "axiom" | "goal" | "assumption";

export interface Assertion extends Step {
  readonly rule: "input";
  readonly name: string | undefined;
  readonly role: Role;
  /** How many scopes were open when it was asserted. */
  readonly level: number;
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
