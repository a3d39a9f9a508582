import type { ValueBuilder } from "../model/semantics.js";
import type { Sort, Term, TermBank } from "../terms/index.js";
import type { TermContext } from "./term-context.js";

/** What a theory adds to `solver.terms`, and how its values look in JavaScript. */
export interface Builder<Constructors extends object = object> extends ValueBuilder {
  constructors(context: TermContext): Constructors;
  fromJavaScript?(
    literal: unknown,
    sort: Sort,
    bank: TermBank,
    context: TermContext,
  ): Term | undefined;
  /** The sort of a JavaScript value where no term beside it shows one. */
  sortOf?(literal: unknown, context: TermContext): Sort | undefined;
}
