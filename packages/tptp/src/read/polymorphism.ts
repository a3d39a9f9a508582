/** The type variables, type constructors and polymorphic symbols of TF1. */
import { InputError } from "@satura/kernel";
import { Schemes, type Scheme } from "@satura/kernel/reader";
import type { Registry, Sort } from "@satura/kernel";
import type { Vocabulary } from "@satura/kernel/reader";

interface Constructor {
  readonly arity: number;
  readonly at: (args: readonly Sort[]) => Sort;
}

export class Polymorphism {
  readonly schemes: Schemes;
  readonly constructors = new Map<string, Constructor>();
  readonly functions = new Map<string, Scheme>();
  /** A name is the same parameter in every statement, since each is generalised by itself. */
  private readonly parameters = new Map<string, Sort>();
  private readonly inScope = new Map<string, Sort>();

  constructor(registry: Registry, vocabulary: Vocabulary) {
    this.schemes = new Schemes(registry, vocabulary);
  }

  forgetVariables(): void {
    this.inScope.clear();
  }

  /** Binds a type variable: to `sort`, or else to the parameter of its name. */
  bind(name: string, sort?: Sort): Sort {
    if (this.inScope.has(name))
      throw new InputError(`binding ${name} twice is not supported`, "unsupported");
    if (sort === undefined)
      this.parameters.set(
        name,
        (sort = this.parameters.get(name) ?? this.schemes.declareParameter(name)),
      );
    this.inScope.set(name, sort);
    return sort;
  }

  /** In a derivation, a parameter may stand without a quantifier. */
  variable(name: string, mayBeFree: boolean): Sort {
    const sort = this.inScope.get(name) ?? (mayBeFree ? this.parameters.get(name) : undefined);
    if (sort === undefined) throw new InputError(`no quantifier binds the type variable ${name}`);
    return sort;
  }

  declareConstructor(name: string, arity: number): void {
    const known = this.constructors.get(name);
    if (known === undefined)
      this.constructors.set(name, { arity, at: this.schemes.declareSort(name).at });
    else if (known.arity !== arity) throw new InputError(`${name} already has another type`);
  }

  isConstructor(name: string): boolean {
    return this.constructors.has(name);
  }

  construct(name: string, args: readonly Sort[]): Sort {
    const { arity, at } = this.constructors.get(name) as Constructor;
    if (arity === args.length) return at(args);
    throw new InputError(`the type ${name} takes ${arity} types, but is given ${args.length}`);
  }

  /** A declaration may be repeated, but not changed. */
  declareScheme(
    name: string,
    parameters: readonly Sort[],
    domain: readonly Sort[],
    range: Sort,
  ): void {
    const known = this.functions.get(name);
    if (known === undefined)
      return void this.functions.set(
        name,
        this.schemes.declareFunction(name, parameters, domain, range),
      );
    const symbol = known.parameters.length === parameters.length ? known.at(parameters) : undefined;
    const isSame =
      symbol?.range === range &&
      symbol.domain.length === domain.length &&
      symbol.domain.every((sort, i) => sort === domain[i]);
    if (!isSame) throw new InputError(`${name} already has another type`);
  }

  scheme(name: string): Scheme | undefined {
    return this.functions.get(name);
  }
}
