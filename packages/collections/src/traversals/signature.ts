/** cvc5's operators that take a function, by what follows `set.` or `bag.` in their names. */
import { InputError, showSort, type Identifier, type Sort, type Term } from "@satura/kernel";
import { readEmbedded, resultSort } from "@satura/theory-lambdas";
import type { Collections } from "../collections.js";
import { checkArguments, conform, type Reader } from "../signature.js";
import { filter, fold, map, preimage } from "./terms.js";

function read(
  c: Collections,
  id: Identifier,
  args: readonly Term[],
  count: number | undefined,
): [fun: Term, source: Term, ...others: Term[]] {
  const { fun, operands } = readEmbedded(c.bank, id, args, count);
  const [source] = checkArguments(c, id, operands.slice(0, 1), "c");
  return [fun, source, ...operands.slice(1)];
}

function expectResult(
  { name }: Identifier,
  fun: Term,
  parameters: readonly Sort[],
  sort: Sort,
): void {
  const result = resultSort(name, fun, parameters);
  if (result !== sort)
    throw new InputError(
      `${name} expects a function to ${showSort(sort)}, not to ${showSort(result)}`,
    );
}

const readFilter: Reader<Collections> = (c, id, args) => {
  const [test, source] = read(c, id, args, 1);
  expectResult(id, test, source.sort.args, c.bank.bool);
  return filter(c, test, source);
};

const READERS: Readonly<Record<string, Reader<Collections>>> = {
  filter: readFilter,
  all(c, id, args) {
    const passing = readFilter(c, id, args);
    return c.bank.equal(passing, passing.args[0]);
  },
  some: (c, id, args) => c.bank.not(c.isEmpty(readFilter(c, id, args))),
  map(c, id, args) {
    const [fun, source] = read(c, id, args, 1);
    return map(c, fun, source);
  },
  fold(c, id, args) {
    const [step, source, given] = read(c, id, args, 2);
    const sofar = resultSort(id.name, step, source.sort.args).args.at(0) ?? given.sort;
    const initial = conform(c, id, given, sofar);
    expectResult(id, step, [source.sort.args[0], sofar], sofar);
    return fold(c, step, initial, source);
  },
  preimage(c, id, args) {
    const [fun, source, ...others] = read(c, id, args, undefined);
    if (others.length === 0) throw new InputError(`${id.name} is for proofs`);
    const [image, ...known] = others;
    expectResult(id, fun, source.sort.args, image.sort);
    const elements = known.map((element) => conform(c, id, element, source.sort.args[0]));
    return preimage(c, fun, source, image, elements);
  },
};

/** A proof gives them an index. */
export function traversalReaders(prefix: string): Record<string, Reader<Collections>> {
  return Object.fromEntries(Object.entries(READERS).map(([name, it]) => [`${prefix}.${name}`, it]));
}
