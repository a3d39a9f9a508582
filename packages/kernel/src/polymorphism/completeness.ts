/**
 * When the instances that a problem calls for are all that matter. Those left out then speak only
 * of symbols and sorts that nothing else does, so it is enough that they have models by themselves,
 * whatever the sizes of the sorts in their parameters' places. That is known in two cases.
 */
import { clausify, termsOf } from "../clausify/index.js";
import type { Budget } from "../control/index.js";
import { assertion } from "../proof/index.js";
import { binderOf, isVariable, subterms, type Term } from "../terms/index.js";
import { usesIn, type Generic } from "./instances.js";
import type { Instance, Schemes } from "./schemes.js";

function areDistinct(items: readonly unknown[], count = items.length): boolean {
  return items.length === count && new Set(items).size === count;
}

function isGeneric(schemes: Schemes, { args }: Instance, { parameters }: Generic): boolean {
  return areDistinct(args, parameters.length) && args.every((arg) => schemes.isParameter(arg));
}

/** The function that `generic` defines without recursion, at all sorts and arguments. */
function definedBy(schemes: Schemes, generic: Generic): Instance | undefined {
  const { formula } = generic;
  const { variables, body } =
    formula.symbol.connective === "forall" ? binderOf(formula) : { variables: [], body: formula };
  const defines = (call: Term, value: Term): Instance[] => {
    const use = schemes.instanceOf(call.symbol);
    const isWhole = areDistinct(call.args, variables.length) && call.args.every(isVariable);
    if (use === undefined || !isWhole || !isGeneric(schemes, use, generic)) return [];
    return usesIn(schemes, [value]).some(({ family }) => family === use.family) ? [] : [use];
  };
  if (body.symbol.connective !== "=") return undefined;
  const [left, right] = body.args;
  return [...defines(left, right), ...defines(right, left)].at(0);
}

/** The first case: definitions of functions that only later definitions use. */
export function definitionsAmong(
  schemes: Schemes,
  generics: readonly Generic[],
): Map<Generic, Instance> {
  const definitions = new Map(
    generics.flatMap((one) =>
      [definedBy(schemes, one)].flatMap((head) => (head ? [[one, head] as const] : [])),
    ),
  );
  const uses = generics.map(
    ({ formula }) => new Set(usesIn(schemes, [formula]).map(({ family }) => family)),
  );
  // Going backwards, the later ones are settled already.
  for (const [i, generic] of [...generics.entries()].reverse()) {
    const family = definitions.get(generic)?.family;
    if (family === undefined) continue;
    const isHarmless = (other: Generic, j: number): boolean =>
      j === i ||
      !uses[j].has(family) ||
      (j > i && (definitions.get(other)?.family ?? family) !== family);
    if (!generics.every(isHarmless)) definitions.delete(generic);
  }
  return definitions;
}

/**
 * The second case: laws of pure logic, in which every family has the same parameters, and which
 * never look into a result whose sort is a parameter. If such laws have a model where the
 * parameters are infinite, they have larger ones (Löwenheim and Skolem), and each parameter can
 * then shrink to any size, with those results sent into what is left.
 */
export function holdsAtEverySize(schemes: Schemes, budget: Budget, generic: Generic): boolean {
  const { bank } = schemes;
  const { formula, triggers } = generic;
  const isUniform = (use: Instance | undefined): boolean =>
    use !== undefined &&
    isGeneric(schemes, use, generic) &&
    use.args.every((arg, i) => arg === triggers[0].args[i]);
  const isPure = [...subterms([formula])].every(
    ({ symbol, sort }) =>
      (sort === bank.bool || schemes.isParameter(sort) || isUniform(schemes.instanceOf(sort))) &&
      (["variable", "logical"].includes(symbol.kind) ||
        typeof symbol.data === "boolean" ||
        isUniform(schemes.instanceOf(symbol))),
  );
  if (triggers.length === 0 || !isPure) return false;
  const clauses = clausify({ bank, budget }, [assertion(formula)]);
  const denied = clauses.flatMap(({ literals }) => literals.filter(({ positive }) => !positive));
  const inspected = [
    ...[...termsOf(clauses)].flatMap(({ args }) => args),
    ...denied.flatMap(({ left, right }) => [left, right]),
  ];
  return inspected.every((term) => isVariable(term) || !schemes.isParameter(term.sort));
}
