/** Functions whose declarations mention a sort parameter. Each use infers the actual sorts. */
import { substitute, type Sort, type Term } from "@satura/kernel";
import type { Environment } from "./environment.js";
import type { Meaning } from "./meaning.js";

/** The parameters of a function of this rank; none if it is an ordinary one. */
export function parametersOf(
  { schemes }: Environment,
  domain: readonly Sort[],
  range: Sort,
): Sort[] {
  return schemes.parametersOf([...domain, range]);
}

export function declaredScheme(
  environment: Environment,
  name: string,
  domain: readonly Sort[],
  range: Sort,
): Meaning {
  const { bank, schemes, vocabulary } = environment;
  const scheme = schemes.declareFunction(
    name,
    parametersOf(environment, domain, range),
    domain,
    range,
  );
  return {
    rank: scheme,
    apply(id, args) {
      const bindings = schemes.infer(scheme, args, id.as);
      const symbol = scheme.at(
        scheme.parameters.map((parameter) => bindings.get(parameter) as Sort),
      );
      return bank.apply(symbol, vocabulary.conform(name, args, symbol.domain));
    },
  };
}

/** A `define-fun`, which is written out at the sorts of each use. */
export function definedScheme(
  environment: Environment,
  name: string,
  variables: readonly Term[],
  body: Term,
): Meaning {
  const { bank, budget, schemes, vocabulary } = environment;
  const domain = variables.map(({ sort }) => sort);
  const rank = {
    name,
    parameters: parametersOf(environment, domain, body.sort),
    domain,
    range: body.sort,
  };
  return {
    rank,
    apply(id, args) {
      budget.spend(10 * Math.min(body.size, 10_000));
      const [instance, ...formal] = schemes.termsAt(
        [body, ...variables],
        schemes.infer(rank, args, id.as),
      );
      const actual = vocabulary.conform(
        name,
        args,
        formal.map(({ sort }) => sort),
      );
      return substitute(
        bank,
        instance,
        new Map(formal.map((variable, i) => [variable, actual[i]])),
      );
    },
  };
}
