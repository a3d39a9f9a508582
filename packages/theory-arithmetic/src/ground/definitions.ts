/** The clauses that define the operators which the simplex sees as unknowns. */
import type { Term } from "@satura/kernel";
import {
  compareToZero,
  expand,
  isMonomial,
  LinearForm,
  linearize,
  multiply,
  operatorOf,
} from "@satura/numbers";
import type { Arithmetic } from "@satura/numbers";

function minus(left: LinearForm, right: LinearForm): LinearForm {
  return left.clone().addForm(right, -1);
}

export function definitionOf(terms: Arithmetic, term: Term): Term[][] {
  const { bank } = terms;
  const zero = new LinearForm();
  const self = new LinearForm().add(term);
  const [a, b] = term.args.map((arg) => linearize(arg));
  const le = (x: LinearForm, y: LinearForm): Term => compareToZero(terms, minus(x, y), "<=");
  const lt = (x: LinearForm, y: LinearForm): Term => compareToZero(terms, minus(x, y), "<");
  const eq = (x: LinearForm, y: LinearForm): Term => compareToZero(terms, minus(x, y), "=");
  const isRemainder = (rest: LinearForm): Term[][] => [
    [eq(b, zero), le(zero, rest)],
    [le(b, zero), lt(rest, b)],
    [le(zero, b), lt(rest, minus(zero, b))],
  ];
  const timesDivisor = (quotient: Term): LinearForm | undefined =>
    multiply(terms, b, new LinearForm().add(quotient));

  switch (operatorOf(term)) {
    case "abs":
      return [
        [lt(a, zero), eq(self, a)],
        [le(zero, a), eq(self, minus(zero, a))],
        [le(zero, self)],
      ];
    case "to_int":
      return [[le(self, a)], [lt(a, self.clone().addConstant(1))]];
    case "is_int": {
      const whole = eq(new LinearForm().add(terms.apply("to_int", term.args)), a);
      return [
        [bank.not(term), whole],
        [term, bank.negate(whole)],
      ];
    }
    case "/": {
      const product = timesDivisor(term);
      return product === undefined ? [] : [[eq(b, zero), eq(product, a)]];
    }
    case "div": {
      const product = timesDivisor(term);
      return product === undefined ? [] : isRemainder(minus(a, product));
    }
    case "mod": {
      const product = timesDivisor(terms.apply("div", term.args));
      if (product === undefined) return isRemainder(self);
      return [[eq(b, zero), eq(self, minus(a, product))], ...isRemainder(self)];
    }
    case "*": {
      const product = isMonomial(term) ? undefined : expand(terms, term);
      return product === undefined ? [] : [[eq(self, product)]];
    }
    default:
      return [];
  }
}
