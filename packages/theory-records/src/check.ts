/** Checks the axioms of a datatype with one constructor. */
import { binderOf, type Registry, type Step, type Term, type TermBank } from "@satura/kernel";
import { constructorsOf, datatypeRole } from "@satura/theory-datatypes";

function isRecord(term: Term): boolean {
  return constructorsOf(term.sort).length === 1;
}

function fieldsOf(bank: TermBank, record: Term): Term[] {
  return constructorsOf(record.sort)[0].selectors.map((field) => bank.apply(field, [record]));
}

function eitherWay(equation: Term, holds: (left: Term, right: Term) => boolean): boolean {
  const [left, right] = equation.args;
  return equation.symbol.connective === "=" && (holds(left, right) || holds(right, left));
}

export function checkStep({ rule, formula }: Step, { bank }: Registry): boolean | undefined {
  const body = formula.symbol.connective === "forall" ? binderOf(formula).body : formula;
  switch (rule) {
    case "tester":
      return datatypeRole(body.symbol)?.kind === "tester" && isRecord(body.args[0]);
    case "projection":
      return eitherWay(body, ({ symbol, args: [record] }, field) => {
        const role = datatypeRole(symbol);
        if (role?.kind !== "selector") return false;
        return record.symbol === role.owner.symbol && record.args[role.field] === field;
      });
    case "construction":
      return eitherWay(
        body,
        (built, record) =>
          isRecord(record) &&
          built === bank.apply(constructorsOf(record.sort)[0].symbol, fieldsOf(bank, record)),
      );
    case "extensionality": {
      const equation = body.symbol.connective === "or" ? body.args[0] : body;
      return eitherWay(equation, (left, right) => {
        if (!isRecord(left)) return false;
        const others = fieldsOf(bank, right);
        const differences = fieldsOf(bank, left).map((own, i) => bank.distinct([own, others[i]]));
        return body === bank.or([equation, ...differences]);
      });
    }
  }
  return undefined;
}
