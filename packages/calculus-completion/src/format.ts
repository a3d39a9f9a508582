/** The stored form of a saturated set; docs/saturated-sets.md describes it. */
import {
  InputError,
  isVariable,
  type FunctionSymbol,
  type Prover,
  type Sort,
  type Term,
} from "@satura/kernel";
import { completeAxioms, type CompletionOptions } from "./completion.js";

const FORMAT = "satura-saturated-set";
const VERSION = 1;
/** The format shares no subterms, so small axioms can take exponentially many tokens. */
const MAX_TOKENS = 5_000_000;

/** In prefix notation: a symbol's key, or the index of one of the clause's variables. */
export type StoredTerm = readonly (string | number)[];

export interface StoredSymbol {
  readonly key: string;
  /** Absent for the symbols that clausification made. */
  readonly name?: string;
  readonly domain: readonly string[];
  readonly range: string;
}

export interface StoredClause {
  readonly variables: readonly string[];
  readonly literals: readonly (readonly [positive: boolean, left: StoredTerm, right: StoredTerm])[];
  readonly selected: readonly number[];
}

export interface Stored {
  readonly ordering: "kbo" | "lpo";
  readonly weightless: string | null;
  /** The least first. */
  readonly symbols: readonly StoredSymbol[];
  readonly clauses: readonly StoredClause[];
}

/** 64-bit FNV-1a. It shows that a file was changed, and not who wrote it. */
function checksumOf({ ordering, weightless, symbols, clauses }: Stored): string {
  const text = JSON.stringify([ordering, weightless, symbols, clauses]);
  let hash = 0xcbf29ce484222325n;
  for (let i = 0; i < text.length; i++)
    hash = BigInt.asUintN(64, (hash ^ BigInt(text.charCodeAt(i))) * 0x100000001b3n);
  return hash.toString(16);
}

/** Gives each thing its own name, with a number added if that is taken. */
function namer<T>(
  reserved: readonly (readonly [T, string])[],
  nameOf: (thing: T) => string,
): (thing: T) => string {
  const names = new Map(reserved);
  const taken = new Set(names.values());
  return (thing) => {
    let name = names.get(thing);
    if (name !== undefined) return name;
    name = nameOf(thing);
    for (let i = 2; taken.has(name); i++) name = `${nameOf(thing)}#${i}`;
    names.set(thing, name);
    taken.add(name);
    return name;
  };
}

/** Saturates what has been asserted in `solver`, without its goals, and gives the text to store. */
export function saturate(solver: Prover, options: CompletionOptions = {}): string {
  const { saturation, spec, stopped } = completeAxioms(solver, options);
  const { bank } = solver;
  if (saturation.contradiction !== undefined)
    throw new InputError("the axioms contradict each other");
  if (stopped !== undefined) {
    throw new InputError(
      `the axioms are not saturated: ${stopped}; try another precedence or a higher limit`,
      "unsupported",
    );
  }
  if ([...saturation.active].reduce((sum, { size }) => sum + size, 0) > MAX_TOKENS) {
    throw new InputError(
      `the saturated clauses have more than ${MAX_TOKENS} symbols, and cannot be stored`,
      "unsupported",
    );
  }
  const sortName = namer<Sort>([[bank.bool, "$o"]], ({ name, args }) => {
    if (args.length === 0) return name;
    throw new InputError(`the sort ${name} has parameters, and cannot be stored`, "unsupported");
  });
  const keyOf = namer<FunctionSymbol>(
    [
      [bank.true.symbol, "$true"],
      [bank.false.symbol, "$false"],
    ],
    ({ name }) => name,
  );
  const symbols = spec.symbols
    .filter(({ kind }) => kind === "free")
    .map((symbol) => ({
      key: keyOf(symbol),
      name: symbol.fresh ? undefined : symbol.name,
      domain: symbol.domain.map(sortName),
      range: sortName(symbol.range),
    }));
  const clauses = [...saturation.active].map(
    ({ literals, hasSelection, eligible }): StoredClause => {
      const variables = new Map<Term, number>();
      const flat = (root: Term): StoredTerm => {
        const tokens: (string | number)[] = [];
        for (const pending = [root]; pending.length > 0;) {
          const term = pending.pop() as Term;
          if (isVariable(term) && !variables.has(term)) variables.set(term, variables.size);
          tokens.push(variables.get(term) ?? keyOf(term.symbol));
          for (const arg of term.args.toReversed()) pending.push(arg);
        }
        return tokens;
      };
      return {
        literals: literals.map(({ positive, left, right }) => [positive, flat(left), flat(right)]),
        variables: [...variables.keys()].map(({ sort }) => sortName(sort)),
        selected: hasSelection ? eligible : [],
      };
    },
  );
  const stored = {
    ordering: spec.kind,
    weightless: spec.weightless === undefined ? null : keyOf(spec.weightless),
    symbols,
    clauses,
  };
  const fields = Object.entries({
    format: FORMAT,
    version: VERSION,
    checksum: checksumOf(stored),
    ...stored,
  }).map(([key, value]) => {
    const rows = Array.isArray(value)
      ? `[${value.map((row) => `\n    ${JSON.stringify(row)}`).join()}\n  ]`
      : JSON.stringify(value);
    return `  "${key}": ${rows}`;
  });
  return `{\n${fields.join(",\n")}\n}\n`;
}

type Test = (value: unknown) => boolean;

const isString: Test = (value) => typeof value === "string";
const isIndex: Test = (value) => Number.isInteger(value);
const listOf =
  (test: Test): Test =>
  (value) =>
    Array.isArray(value) && value.every(test);
const tupleOf =
  (...tests: Test[]): Test =>
  (value) =>
    Array.isArray(value) &&
    value.length === tests.length &&
    tests.every((test, i) => test(value[i]));
const recordOf =
  (fields: Record<string, Test>): Test =>
  (value) =>
    value !== null &&
    Object.entries(fields).every(([key, test]) => test((value as Record<string, unknown>)[key]));

/** Checks the layout. `intact` says whether the file is as it was written. */
export function parseStored(
  text: string,
  fail: (message: string) => never,
): Stored & { intact: boolean } {
  let file: Record<string, unknown> | null;
  try {
    file = JSON.parse(text) as typeof file;
  } catch (error) {
    return fail((error as Error).message);
  }
  if (file?.format !== FORMAT) return fail("it was not written by satura saturate");
  if (file.version !== VERSION)
    fail(
      `it has version ${JSON.stringify(file.version)}, but this Satura reads version ${VERSION}`,
    );
  const isTerm = listOf((token) => isString(token) || isIndex(token));
  const layout: Record<keyof Stored, Test> = {
    ordering: (kind) => kind === "kbo" || kind === "lpo",
    weightless: (key) => key === null || isString(key),
    symbols: listOf(
      recordOf({
        key: isString,
        name: (name) => isString(name ?? ""),
        domain: listOf(isString),
        range: isString,
      }),
    ),
    clauses: listOf(
      recordOf({
        variables: listOf((sort) => isString(sort) && sort !== "$o"),
        literals: listOf(tupleOf((sign) => typeof sign === "boolean", isTerm, isTerm)),
        selected: listOf(isIndex),
      }),
    ),
  };
  for (const [field, test] of Object.entries(layout))
    if (!test(file[field])) fail(`its field "${field}" is malformed`);
  const stored = file as unknown as Stored;
  return { ...stored, intact: file.checksum === checksumOf(stored) };
}
