import { assertion } from "@satura/kernel";
import type { FunctionSymbol, Step, TermBank } from "@satura/kernel";
import { Likeness } from "./definitions/cases.js";
import type { Definition } from "./definitions/definition.js";
import { lawsOf, type Law } from "./definitions/laws.js";
import type { DefinitionByCases } from "./definitions/recognise.js";

/** What is known before the first claim. `laws` are those of `axioms`. */
export interface Theory {
  readonly axioms: readonly Step[];
  readonly laws: readonly Law[];
  readonly definitions: ReadonlyMap<FunctionSymbol, DefinitionByCases>;
}

/** The theory that assumes the definitions' own equations, and `others`. */
export function theoryOf(
  bank: TermBank,
  given: readonly Definition[],
  others: readonly Step[],
): Theory {
  const definitions = new Map<FunctionSymbol, DefinitionByCases>();
  const equations = given.map((definition) => {
    const { symbol, parameters, body } = definition;
    const call = bank.apply(symbol, parameters);
    const axiom = assertion(
      bank.quantifier("forall", parameters, bank.equal(call, body), [[call]]),
    );
    const [law] = lawsOf(bank, axiom);
    const head = law.disjuncts[0].args.find((side) => side.symbol === symbol) ?? call;
    const binding = new Map(head.args.map((variable, i) => [variable, parameters[i]]));
    const whole = {
      symbol,
      guard: bank.true,
      value: body,
      likeness: Likeness.Equation,
      law,
      binding,
    };
    definitions.set(symbol, { ...definition, cases: [whole], isExhaustive: true });
    return axiom;
  });
  const laws = others.flatMap((step) => lawsOf(bank, step));
  return { axioms: [...equations, ...others], laws, definitions };
}
