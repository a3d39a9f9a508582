/** The package's own sorts, for problems that would rather not state the axioms. */
import type { FunctionSymbol, Sort, Term } from "@satura/kernel";
import type { FamilyInstance, SortFamily } from "@satura/kernel/calculus";
import { arithmeticOf, isNumeric } from "@satura/theory-arithmetic";

/** Short ways to write one instance's axioms. */
function notation({ bank }: FamilyInstance) {
  const numbers = arithmeticOf(bank);
  return {
    int: numbers.int,
    zero: numbers.numeral(0),
    variables: (...sorts: Sort[]): Term[] => sorts.map((sort, i) => bank.variable(i, sort)),
    call: (symbol: FunctionSymbol, ...args: Term[]): Term => bank.apply(symbol, args),
    next: (term: Term): Term => numbers.apply("+", [term, numbers.numeral(1, term.sort)]),
  };
}

/** An injective successor that never gives zero. It has no cycle because `value` grows along it. */
const increment: SortFamily = {
  name: "Counter",
  usage: "Counter, without parameters",
  prefix: "counter.",
  accepts: (parameters, indices) => parameters.length + indices.length === 0,
  present(instance) {
    const { bank, sort, declare } = instance;
    const { int, zero, variables, call, next } = notation(instance);
    const [x] = variables(sort);
    const start = call(declare("zero", [], sort));
    const successor = call(declare("succ", [sort], sort), x);
    const value = declare("value", [sort], int);
    return [
      bank.equal(call(declare("pred", [sort], sort), successor), x),
      bank.distinct([successor, start]),
      bank.equal(call(value, start), zero),
      bank.equal(call(value, successor), next(call(value, x))),
    ];
  },
};

const listsWithLength: SortFamily = {
  name: "CountedList",
  usage: "(CountedList ELEMENT)",
  prefix: "list.",
  accepts: (parameters, indices) => parameters.length === 1 && indices.length === 0,
  present(instance) {
    const { bank, sort: list, declare } = instance;
    const { int, zero, variables, call, next } = notation(instance);
    const [element] = list.args;
    const [x, y] = variables(element, list);
    const nil = call(declare("nil", [], list));
    const cons = declare("cons", [element, list], list);
    const car = declare("car", [list], element);
    const cdr = declare("cdr", [list], list);
    const atom = declare("atom", [list], bank.bool);
    const length = declare("length", [list], int);
    const built = call(cons, x, y);
    return [
      bank.equal(call(car, built), x),
      bank.equal(call(cdr, built), y),
      bank.not(call(atom, built)),
      bank.or([call(atom, y), bank.equal(call(cons, call(car, y), call(cdr, y)), y)]),
      call(atom, nil),
      bank.equal(call(length, nil), zero),
      bank.equal(call(length, built), next(call(length, y))),
    ];
  },
};

const treesWithSize: SortFamily = {
  name: "SizedTree",
  usage: "(SizedTree ELEMENT)",
  prefix: "tree.",
  accepts: listsWithLength.accepts,
  present(instance) {
    const { bank, sort: tree, declare } = instance;
    const { int, zero, variables, call, next } = notation(instance);
    const [label, ...children] = variables(tree.args[0], tree, tree);
    const empty = call(declare("null", [], tree));
    const built = call(declare("bin", [label.sort, tree, tree], tree), label, ...children);
    return ["left-size", "right-size"].flatMap((name, side) => {
      const size = declare(name, [tree], int);
      return [
        bank.equal(call(size, empty), zero),
        bank.equal(call(size, built), next(call(size, children[side]))),
      ];
    });
  },
};

/** A record `x` with one field for each parameter of the sort, and each way to write to it. */
function record(instance: FamilyInstance) {
  const { bank, sort, declare } = instance;
  const { call } = notation(instance);
  const x = bank.variable(0, sort);
  const getters = sort.args.map((field, i) => declare(`get${i + 1}`, [sort], field));
  const writes = sort.args.map((field, i) =>
    call(declare(`set${i + 1}`, [sort, field], sort), x, bank.variable(1, field)),
  );
  const axioms = writes.flatMap((write, i) =>
    getters.map((get, j) => bank.equal(call(get, write), i === j ? write.args[1] : call(get, x))),
  );
  return { x, getters, writes, axioms };
}

const MAX_FIELDS = 16;

const versionedRecords: SortFamily = {
  name: "VersionedRecord",
  usage: `(VersionedRecord FIELD …), with at most ${MAX_FIELDS} fields`,
  prefix: "versioned.",
  accepts: ({ length }, indices) => length > 0 && length <= MAX_FIELDS && indices.length === 0,
  present(instance) {
    const { bank, sort, declare } = instance;
    const { int, call, next } = notation(instance);
    const { x, writes, axioms } = record(instance);
    const count = declare("count", [sort], int);
    const counted = writes.map((write) => bank.equal(call(count, write), next(call(count, x))));
    return [...axioms, ...counted];
  },
};

const recordsWithIncrement: SortFamily = {
  name: "CounterRecord",
  usage: `(CounterRecord FIELD …), with at most ${MAX_FIELDS} fields`,
  prefix: "counters.",
  accepts: versionedRecords.accepts,
  present(instance) {
    const { bank, sort, declare } = instance;
    const { call, next } = notation(instance);
    const { x, getters, axioms } = record(instance);
    const y = bank.variable(1, sort);
    const incremented = call(declare("increment", [sort], sort), x);
    const increments = getters.map((get) =>
      bank.equal(call(get, incremented), isNumeric(get.range) ? next(call(get, x)) : call(get, x)),
    );
    const differences = getters.map((get) => bank.distinct([call(get, x), call(get, y)]));
    return [...axioms, ...increments, bank.or([...differences, bank.equal(x, y)])];
  },
};

export const FAMILIES = [
  increment,
  listsWithLength,
  treesWithSize,
  versionedRecords,
  recordsWithIncrement,
];
