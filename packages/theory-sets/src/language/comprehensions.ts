/**
 * cvc5's `(set.comprehension ((x Sort) …) condition term)`, which comes as two lambdas. If the
 * condition takes each variable from a set, it is made of filters and maps. Any other is a set that
 * the model chooses, with an axiom that says what it holds.
 */
import { checkCount, filter, map } from "@satura/collections";
import { flattenJunction, freeVariables, InputError, subterms } from "@satura/kernel";
import type { Identifier, Sort, Term } from "@satura/kernel";
import { isArraySort } from "@satura/theory-arrays";
import {
  embed,
  embedded,
  lambda,
  readEmbedded,
  resultAt,
  resultSort,
} from "@satura/theory-lambdas";
import { withHiddenSymbols } from "@satura/theory-lambdas";
import { THEORY, type Sets } from "./sets.js";

const OPERATOR = "comprehension";

/** The set of all that pass the test `fun`. It ignores `operand`, which keeps it from being a constant. */
function opaque(c: Sets, fun: Term, operand?: Term): Term {
  const range = c.sort(fun.sort.args[0]);
  const spec = { theory: THEORY, operator: OPERATOR, name: `set.${OPERATOR}`, range };
  return embed(c.bank, spec, fun, [operand ?? c.empty(range)]);
}

/** For each variable a set that the condition puts it in, if all have one that none of them is in. */
function rangesOf(c: Sets, variables: readonly Term[], condition: Term): Term[] | undefined {
  const memberships = flattenJunction(c.bank, [condition], "and").filter(
    (it) =>
      c.operatorOf(it) === "at" && !freeVariables(it.args[1]).some((x) => variables.includes(x)),
  );
  const ranges = variables.map((x) => memberships.find(({ args }) => args[0] === x)?.args[1]);
  return ranges.every((range) => range !== undefined) ? ranges : undefined;
}

export function readComprehension(c: Sets, id: Identifier, args: readonly Term[]): Term {
  const { bank, tuples } = c;
  if (id.indices.length > 0) {
    const { fun, operands } = readEmbedded(bank, id, args, 1);
    if (fun.sort.args[1] === bank.bool) return opaque(c, fun, operands[0]);
    throw new InputError(`${id.name} takes no index`);
  }
  checkCount(id, args, 2);
  const [test, form] = args;
  const sorts: Sort[] = [];
  let rest = test.sort;
  for (; isArraySort(rest); rest = rest.args[1]) sorts.push(rest.args[0]);
  if (rest !== bank.bool || sorts.length === 0)
    throw new InputError(`write (${id.name} ((x Sort) …) condition term)`);
  const member = bank.freshVariable(resultSort(id.name, form, sorts));
  const variables = sorts.map((sort) => bank.freshVariable(sort));
  const [condition, term] = args.map((fun) => resultAt(bank, fun, variables));

  const ranges = rangesOf(c, variables, condition);
  if (ranges?.length === 1) {
    const passing = filter(c, test, ranges[0]);
    return term === variables[0] ? passing : map(c, form, passing);
  }
  if (ranges !== undefined) {
    const rows = ranges
      .map((range) => map(c, (x) => tuples.make([x]), range))
      .reduce((left, right) => c.product(left, right));
    const at = (fun: Term) => (row: Term) => resultAt(bank, fun, tuples.componentsOf(row));
    return map(c, at(form), filter(c, at(test), rows));
  }
  if (variables.length === 1 && term === variables[0])
    return opaque(c, lambda(bank, variables, condition));
  const isMember = bank.quantifier(
    "exists",
    variables,
    bank.and([condition, bank.equal(member, term)]),
  );
  return opaque(c, lambda(bank, [member], isMember));
}

/** The axiom of each comprehension among `terms`, and of those that the axioms bring. */
export function comprehensionAxioms(c: Sets, terms: Iterable<Term>): Term[] {
  const { bank } = c;
  const isOpaque = ({ theory, operator }: Term["symbol"]): boolean =>
    theory === THEORY && operator === OPERATOR;
  const all = new Set(terms);
  const axioms: Term[] = [];
  for (const set of all) {
    if (!isOpaque(set.symbol)) continue;
    if (freeVariables(set).length > 0) throw unsupported();
    const member = bank.freshVariable(set.sort.args[0]);
    const [isIn, passes] = [c.at(member, set), resultAt(bank, embedded(bank, set).fun, [member])];
    axioms.push(bank.forall([member], bank.equal(isIn, passes)));
    for (const part of subterms([passes])) all.add(part);
  }
  const others = [...all].map(({ symbol }) => symbol).filter((symbol) => !isOpaque(symbol));
  if ([...withHiddenSymbols(others)].some(isOpaque)) throw unsupported();
  return axioms;
}

function unsupported(): InputError {
  const message = "under a binder, set.comprehension must take each of its variables from a set";
  return new InputError(message, "unsupported");
}
