/** What a caller without types may get wrong, put into words. */
import { InputError, isInputError } from "./input-error.js";
import { showSort, showTerm, type Sort, type Term } from "../terms/index.js";

export function isTerm(value: unknown): value is Term {
  return typeof value === "object" && value !== null && "symbol" in value && "sort" in value;
}

export function isSort(value: unknown): value is Sort {
  return typeof value === "object" && value !== null && "indices" in value && "args" in value;
}

/** Any JavaScript value, for a message. */
export function describeValue(value: unknown): string {
  if (isTerm(value)) return `the term ${showTerm(value, 60)}`;
  if (isSort(value)) return `the sort ${showSort(value)}`;
  if (Array.isArray(value)) return "an array";
  if (typeof value === "function") return "a function";
  if (typeof value === "object" && value !== null) return "an object";
  return typeof value === "string" ? JSON.stringify(value) : String(value);
}

export function expected(what: string, found: unknown): InputError {
  return new InputError(`expected ${what}, but got ${describeValue(found)}`);
}

export function expectName(name: unknown): string {
  if (typeof name === "string") return name;
  throw expected("a name", name);
}

export function expectList<T>(what: string, list: readonly T[]): readonly T[] {
  if (Array.isArray(list)) return list as readonly T[];
  throw expected(`an array of ${what}`, list);
}

/** With `member`, an object that has it. */
export function expectRecord<T extends object>(what: string, record: T, member?: keyof T): T {
  const isObject = typeof record === "object" && (record as unknown) !== null;
  const isRecord = isObject && !Array.isArray(record) && !isTerm(record) && !isSort(record);
  if (isRecord && (member === undefined || member in record)) return record;
  throw expected(what, record);
}

export function requireArity(name: string, arity: number, given: number): void {
  if (given === arity) return;
  throw new InputError(
    `${name} takes ${arity} argument${arity === 1 ? "" : "s"}, but is given ${given}`,
  );
}

/**
 * Makes each function among `constructors` refuse more arguments than it declares, and name
 * itself in its errors. One that takes any number must declare a rest parameter alone.
 */
export function strict<Constructors extends object>(constructors: Constructors): Constructors {
  const guard =
    (name: string, build: (...args: unknown[]) => unknown) =>
    (...args: unknown[]): unknown => {
      if (build.length > 0 && args.length > build.length)
        requireArity(name, build.length, args.length);
      try {
        return build(...args);
      } catch (error) {
        if (!isInputError(error) || error.message.startsWith(`${name} `)) throw error;
        throw new InputError(`${name}: ${error.message}`, error.kind);
      }
    };
  const entries = Object.entries(constructors).map(([name, member]: [string, unknown]) => [
    name,
    typeof member === "function" ? guard(name, member as () => unknown) : member,
  ]);
  return Object.fromEntries(entries) as Constructors;
}
