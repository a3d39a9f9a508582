/** Holds a plugin to its contract, so that its mistakes are reported as its own. */
import { describeValue } from "../errors/mistakes.js";
import { isExhaustion, isLimitReached, type Search } from "../control/index.js";
import { didYouMean } from "../errors/suggestion.js";
import { THEORY, type Contract, type Kind } from "./contracts.js";
import { isInputError } from "../errors/input-error.js";
import type { Theory } from "./theory.js";

type Members = Record<PropertyKey, unknown>;
type Hook = ((...args: unknown[]) => unknown) & { [GUARDED]?: true };

const GUARDED = Symbol("guarded");
const NONE: readonly never[] = [];

/** A plugin is malformed, or one of its hooks has thrown the `cause`. */
export class PluginError extends Error {
  override readonly name = "PluginError";

  constructor(
    readonly plugin: string,
    message: string,
    options?: ErrorOptions,
  ) {
    super(`plugin ${plugin}: ${message}`, options);
  }
}

export function isPluginError(error: unknown): error is PluginError {
  return error instanceof Error && error.name === "PluginError";
}

function isSearch(value: unknown): value is Search<unknown> {
  return typeof (value as Partial<Search<unknown>> | null | undefined)?.next === "function";
}

function isPlain(value: object): boolean {
  return Object.getPrototypeOf(value) === Object.prototype;
}

/** The same object anew, with its prototype and its getters, but not frozen. */
function copyOf(value: object): Members {
  const descriptors = Object.entries(Object.getOwnPropertyDescriptors(value));
  const copy = Object.create(Object.getPrototypeOf(value) as object | null) as Members;
  for (const [key, descriptor] of descriptors)
    Object.defineProperty(copy, key, { ...descriptor, configurable: true });
  return copy;
}

class Guard {
  constructor(private readonly plugin: string) {}

  /**
   * Guards the hooks of `owner`. What the plugin declares is shared between solvers and is copied.
   * What a hook returns may have state, and is changed in place.
   */
  members(owner: object, contract: Contract, path: string, isDeclared: boolean): Members {
    this.rejectMisspelt(owner as Members, contract, path);
    const target = isDeclared || Object.isFrozen(owner) ? copyOf(owner) : (owner as Members);
    for (const key in contract) {
      const kind = contract[key];
      const member = (owner as Members)[key];
      if (member === undefined && kind.optional) continue;
      if (member === undefined) this.fail(`${path}${key} is missing; it must be ${kind.name}`);
      const value = this.value(member, kind, path + key, isDeclared, owner);
      if (value === member) continue;
      Object.defineProperty(target, key, {
        value,
        writable: true,
        enumerable: true,
        configurable: true,
      });
    }
    return target;
  }

  /** `args` is set for the result of a call. */
  private value(
    value: unknown,
    kind: Kind,
    path: string,
    isDeclared: boolean,
    owner?: object,
    args?: readonly unknown[],
  ): unknown {
    if (value === undefined && kind.optional) return value;
    const { accepts, members, items, returns, ends } = kind;
    if (ends !== undefined && isSearch(value)) return this.search(value, ends, path);
    if (ends !== undefined && kind.immediate)
      return this.value(value, ends, path, false, owner, args);
    if (ends !== undefined || accepts?.(value, args ?? NONE) === false) {
      const wanted = `${kind.name}${kind.optional && args ? " or undefined" : ""}`;
      const [must, did] = args ? ["return", "returned"] : ["be", "is"];
      this.fail(`${path} must ${must} ${wanted}, but ${did} ${describeValue(value)}`);
    }
    if (returns !== undefined) return this.hook(value as Hook, returns, path, owner);
    if (members !== undefined)
      return this.members(value as object, members, `${path}.`, isDeclared);
    if (items === undefined) return value;
    const list = value as readonly unknown[];
    if (items.members === undefined && list.every((item) => items.accepts?.(item, NONE)))
      return list;
    return list.map((item, i) => this.value(item, items, `${path}[${i}]`, isDeclared));
  }

  private hook(call: Hook, returns: Kind, path: string, owner: object | undefined): Hook {
    if (call[GUARDED]) return call;
    const isFree = returns.accepts === undefined && returns.ends === undefined;
    const guarded: Hook = (...args) => {
      let result: unknown;
      try {
        result = call.apply(owner, args);
      } catch (error) {
        throw this.blame(error, path);
      }
      return isFree ? result : this.value(result, returns, path, false, undefined, args);
    };
    guarded[GUARDED] = true;
    return guarded;
  }

  private *search(search: Search<unknown>, ends: Kind, path: string): Search<unknown> {
    try {
      return this.value(yield* search, ends, path, false, undefined, NONE);
    } catch (error) {
      throw this.blame(error, path);
    }
  }

  /** A class has helpers of its own, so there only a hook in the wrong case is taken as misspelt. */
  private rejectMisspelt(owner: Members, contract: Contract, path: string): void {
    const plain = isPlain(owner);
    const keys = plain
      ? Object.keys(owner)
      : Object.getOwnPropertyNames(Object.getPrototypeOf(owner) ?? {});
    for (const key of keys) {
      if (key in contract || key.startsWith("_")) continue;
      const isHook = typeof Object.getOwnPropertyDescriptor(owner, key)?.value === "function";
      const isStrict = plain && contract === THEORY;
      if (plain && !isHook && !isStrict) continue;
      const meant = Object.keys(contract).filter(
        (name) => owner[name] === undefined && (plain || name.toLowerCase() === key.toLowerCase()),
      );
      const hint = didYouMean(key, meant);
      if (hint !== "") this.fail(`there is no hook ${path}${key}${hint}`);
      if (isStrict && isHook)
        this.fail(`there is no hook ${key}; a helper's name must begin with _`);
    }
  }

  private blame(error: unknown, path: string): unknown {
    if (isInputError(error) || isPluginError(error)) return error;
    if (isLimitReached(error) || isExhaustion(error)) return error;
    return new PluginError(this.plugin, `${path} threw ${String(error)}`, { cause: error });
  }

  private fail(message: string): never {
    throw new PluginError(this.plugin, message);
  }
}

/** A copy of `theory` whose hooks throw a `PluginError` if they fail, or return the wrong thing. */
export function guard(theory: Theory): Theory {
  if (Object.hasOwn(theory, GUARDED)) return theory;
  const copy = new Guard(theory.name).members(theory, THEORY, "", true);
  return Object.defineProperty(copy, GUARDED, { value: true }) as unknown as Theory;
}
