/** The names that a text shares with a solver's builder, and with the texts before it. */
import { expectRecord, InputError } from "@satura/kernel";
import type { FunctionSymbol, Prover, Registry, Sort } from "@satura/kernel";
import { PROTECTED_NAME } from "../read/core-theory.js";
import { bindFunctions } from "../read/datatypes.js";
import { Environment } from "../read/environment.js";
import { sameSorts, type Datatype } from "../read/meaning.js";

export class SharedNames extends Environment {
  /** How many of the bank's symbols have been looked at. */
  private seen = 0;

  /** A declaration that repeats a name and its sorts stands for the same symbol. */
  override declare(name: string, domain: readonly Sort[], range: Sort): FunctionSymbol {
    const known = this.meanings(name).find(
      ({ symbol }) => symbol?.range === range && sameSorts(symbol.domain, domain),
    )?.symbol;
    if (known !== undefined) this.release();
    return known ?? super.declare(name, domain, range);
  }

  /** Runs `read` with the builder's names in scope. If it fails, it leaves no name behind. */
  reading<T>(read: () => T): T {
    for (const symbol of this.bank.symbolsFrom(this.seen)) this.adopt(symbol);
    const { mark } = this;
    try {
      return read();
    } catch (error) {
      this.restore(mark);
      this.locals.restore(0);
      throw error;
    } finally {
      this.seen = this.bank.symbolCount;
    }
  }

  /** The latest declaration of a name wins. Each sort has one symbol for its variables. */
  private adopt(symbol: FunctionSymbol): void {
    const { name, kind, range } = symbol;
    if (kind === "variable" && range.args.length === 0) this.adoptSort(range);
    if (kind !== "free" || symbol.fresh || PROTECTED_NAME.test(name)) return;
    const rivals = this.meanings(name).some((meaning) => meaning.domain !== undefined);
    if (rivals) this.release();
    this.bindSymbol(name, symbol);
  }

  private adoptSort(sort: Sort): void {
    const { bank, registry, vocabulary } = this;
    const plugin = registry.theory(sort.theory);
    const declaration = plugin?.declarationOf?.(sort);
    const isDeclared = sort.theory === "" || declaration !== undefined;
    if (!isDeclared || sort.name === "Bool" || this.sortMeaning(sort.name) !== undefined) return;
    const signature = declaration && plugin?.declareDatatypes?.(bank, [declaration]).signature;
    const datatype: Datatype | undefined = signature && {
      ...declaration,
      apply(id, args) {
        const term = vocabulary.apply(signature, id, args);
        if (term !== undefined) return term;
        throw new InputError(`${id.name} does not apply to these arguments`);
      },
    };
    this.bindSort(sort.name, { arity: 0, datatype, apply: () => sort });
    if (datatype !== undefined) bindFunctions(this, datatype);
  }
}

const slot = (): { names?: SharedNames } => ({});

export function registryOf(solver: Pick<Prover, "registry">): Registry {
  return expectRecord("a solver", solver, "registry").registry;
}

export function sharedNames(registry: Registry): SharedNames {
  return (registry.bank.memo(slot).names ??= new SharedNames(registry));
}
