/** Checks the facts about constructors that saturation starts from. */
import { binderOf, type Registry, type Step, type Term, type TermBank } from "@satura/kernel";
import { asConstructor, constructorsOf, datatypeRole } from "@satura/theory-datatypes";

function disjuncts(formula: Term): readonly Term[] {
  return formula.symbol.connective === "or" ? formula.args : [formula];
}

/** The two ways to read an equation from left to right. */
function readings(formula: Term): (readonly Term[])[] {
  return formula.symbol.connective === "=" ? [formula.args, [...formula.args].reverse()] : [];
}

function isAxiom(formula: Term): boolean {
  const body = formula.symbol.connective === "forall" ? binderOf(formula).body : formula;
  const positive = body.symbol.connective !== "not";
  const atom = positive ? body : body.args[0];
  const test = datatypeRole(atom.symbol);
  if (test?.kind === "tester") {
    const built = asConstructor(atom.args[0].symbol);
    return built !== undefined && (built === test.owner) === positive;
  }
  return readings(atom).some(([left, right]) => {
    const role = datatypeRole(left.symbol);
    if (!positive) {
      const other = asConstructor(right.symbol);
      return role?.kind === "constructor" && other !== undefined && other !== role.owner;
    }
    if (role?.kind !== "selector") return false;
    return left.args[0].symbol === role.owner.symbol && left.args[0].args[role.field] === right;
  });
}

function coversAllCases(bank: TermBank, formula: Term): boolean {
  const cases = disjuncts(formula);
  return readings(cases[0]).some(([term]) => {
    const constructors = constructorsOf(term.sort);
    const covered = constructors.every(({ symbol, selectors }) => {
      const fields = selectors.map((selector) => bank.apply(selector, [term]));
      return cases.includes(bank.equal(term, bank.apply(symbol, fields)));
    });
    return constructors.length > 0 && covered;
  });
}

/** Each equation that the clause denies says that an argument of the one before is constructed. */
function breaksCycle(formula: Term): boolean {
  const links = disjuncts(formula).map((literal) =>
    literal.symbol.connective === "not"
      ? readings(literal.args[0]).find(([, built]) => built.args.length > 0)
      : undefined,
  );
  return links.every((link, i) => {
    const next = links[(i + 1) % links.length];
    if (link === undefined || next === undefined) return false;
    return asConstructor(link[1].symbol) !== undefined && link[1].args.includes(next[0]);
  });
}

export function checkStep({ rule, formula }: Step, { bank }: Registry): boolean | undefined {
  if (rule === "constructor-axiom") return isAxiom(formula);
  if (rule === "cases") return coversAllCases(bank, formula);
  return rule === "acyclicity" ? breaksCycle(formula) : undefined;
}
