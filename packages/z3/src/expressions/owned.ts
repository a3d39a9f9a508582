import type { Context } from "../context/context.js";
import type { Factory } from "./factory.js";

/** Whatever belongs to one context. */
export abstract class Owned {
  /** @internal */
  declare readonly factory: Factory;

  constructor(factory: Factory) {
    Object.defineProperty(this, "factory", { value: factory });
  }

  get ctx(): Context {
    return this.factory.context;
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }
}
