/** The key under which Node's `console.log` looks for a value's text. */
export const INSPECT: unique symbol = Symbol.for("nodejs.util.inspect.custom");

/** Gives `target` one text in templates, `console.log` and JSON, and leaves its keys as they are. */
export function printable<T extends object>(
  target: T,
  toString: (this: T) => string,
  toJSON: (this: T) => unknown = toString,
): T {
  const hidden = (value: unknown): PropertyDescriptor => ({ value, configurable: true });
  return Object.defineProperties(target, {
    toString: hidden(toString),
    toJSON: hidden(toJSON),
    [INSPECT]: hidden(toString),
  });
}
