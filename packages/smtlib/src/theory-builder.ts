/** The names of a theory that is given as text, as constructors for `solver.terms`. */
import { InputError, isTerm, strict } from "@satura/kernel";
import type { Builder, Sort, Term, TermContext } from "@satura/kernel";
import type { Environment } from "./read/environment.js";
import type { Meaning } from "./read/meaning.js";

function countedAs(name: string, wanted: number, given: readonly unknown[]): void {
  if (given.length !== wanted)
    throw new InputError(`${name} takes ${wanted} arguments, but is given ${given.length}`);
}

/** A polymorphic constant is a function of its sort. A literal takes the sort that its place has. */
function functionOf(
  context: TermContext,
  { schemes }: Environment,
  name: string,
  meaning: Meaning,
): unknown {
  const { rank } = meaning;
  const domain = rank?.domain ?? meaning.domain;
  if (domain === undefined) return (...args: Term[]) => context.apply(name, args);
  if (domain.length === 0)
    return rank
      ? (sort: Sort) => context.apply(name, [], [], context.own(sort))
      : context.apply(name, []);
  return (...args: unknown[]): Term => {
    countedAs(name, domain.length, args);
    const bindings = new Map<Sort, Sort>();
    const places = [...domain.keys()].sort((i, j) => domain[j].args.length - domain[i].args.length);
    for (const i of places)
      if (isTerm(args[i])) schemes.match(domain[i], context.operand(args[i]).sort, bindings);
    const operand = (arg: unknown, i: number): Term => {
      const isKnown = schemes
        .parametersOf([domain[i]])
        .every((parameter) => bindings.has(parameter));
      return isKnown
        ? context.operand(arg, schemes.sortAt(domain[i], bindings))
        : context.alike([arg])[0];
    };
    return context.apply(name, args.map(operand));
  };
}

export function builderFor(
  names: readonly string[],
  environmentIn: (context: TermContext) => Environment,
): Builder {
  const constructorOf = (context: TermContext, name: string): unknown => {
    const environment = environmentIn(context);
    const arity = environment.sortMeaning(name)?.arity;
    if (arity !== undefined)
      return arity === 0 ? context.sort(name) : (...args: Sort[]) => context.sort(name, args);
    const meaning = environment.meanings(name).at(0);
    if (meaning === undefined)
      throw new InputError(`the theory lists ${name} among its terms, but does not declare it`);
    return functionOf(context, environment, name, meaning);
  };
  return {
    constructors: (context) =>
      strict(Object.fromEntries(names.map((name) => [name, constructorOf(context, name)]))),
    toJavaScript: (value) => value.symbol.name,
  };
}
