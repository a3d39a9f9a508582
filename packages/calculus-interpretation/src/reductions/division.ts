/**
 * An encoding of polymorphism puts numbers, lists and the rest in one sort, in bijection with each.
 * This divides the sort again, and makes each part the integers or a datatype. All countably
 * infinite sets are alike, so in a model the parts can be laid over one another.
 */
import { isVariable, Problem, withArgs } from "@satura/kernel";
import type { FunctionSymbol, Registry, Sort, Term, TermBank } from "@satura/kernel";
import { arithmeticOf } from "@satura/theory-arithmetic";
import { lawsIn, withOwnBinders } from "../formulas.js";
import { guessConstructors, openSorts } from "../representations/constructors.js";
import { termAlgebra } from "../representations/term-algebra.js";
import { residue } from "../residue.js";
import { areAll, mapping, type Image } from "./mapping.js";
import type { Reduction } from "./reduction.js";
import { InferredSorts, type Place } from "./sort-inference.js";

/** Gives each place a new sort. A term that mixes the parts has no image. */
function retyping(
  bank: TermBank,
  { shape }: Problem,
  inferred: InferredSorts,
  sortOf: (place: Place) => Sort,
): (term: Term) => Image {
  const symbols = new Map<FunctionSymbol, FunctionSymbol>();
  for (const symbol of [...shape.symbols].sort((f, g) => f.id - g.id)) {
    if (symbol.kind !== "free") continue;
    const sorts = inferred.signature(symbol).map(sortOf);
    symbols.set(symbol, bank.declare(symbol.name, sorts.slice(0, -1), sorts[sorts.length - 1]));
  }
  const agree = (terms: readonly Term[]): boolean => terms.every((t) => t.sort === terms[0].sort);
  return mapping(bank, (term, args) => {
    if (!areAll(args)) return undefined;
    if (isVariable(term)) {
      const place = inferred.placeOf(term);
      return place && bank.freshVariable(sortOf(place));
    }
    const { kind, connective } = term.symbol;
    if (connective === "ite")
      return agree(args.slice(1)) ? bank.ite(args[0], args[1], args[2]) : undefined;
    if (connective === "=" && args[0] === args[1]) return bank.true;
    if (connective === "=") return agree(args) ? bank.equal(args[0], args[1]) : undefined;
    if (connective === "distinct") return agree(args) ? bank.distinct(args) : undefined;
    if (kind !== "free") {
      const isElement = kind === "value" && term.sort.theory === "" && term.sort !== bank.bool;
      const fits = args.every((arg, i) => arg.sort === term.args[i].sort);
      return fits && !isElement ? withArgs(bank, term, args) : undefined;
    }
    const symbol = symbols.get(inferred.leaderOf(term.symbol));
    if (symbol === undefined || args.some((arg, i) => arg.sort !== symbol.domain[i]))
      return undefined;
    return inferred.identities.has(term.symbol) ? args[0] : bank.apply(symbol, args);
  });
}

/** The new sorts that each open sort is divided into. */
function partsBySort(inferred: InferredSorts, sortOf: (place: Place) => Sort): Set<Sort>[] {
  const parts = new Map<Sort, Set<Sort>>();
  for (const place of inferred.all)
    parts.set(place.sort, (parts.get(place.sort) ?? new Set<Sort>()).add(sortOf(place)));
  return [...parts.values()].filter(({ size }) => size > 1);
}

export function divided(registry: Registry, problem: Problem): Reduction | undefined {
  const { bank } = registry;
  const open = openSorts(registry, problem);
  const formulas = problem.formulas.map(({ formula }) => withOwnBinders(bank, formula));
  const inferred = new InferredSorts(formulas, lawsIn(bank, formulas), open);
  if (!inferred.isConsistent || inferred.identities.size === 0) return undefined;

  const declared = new Map<Place, Sort>();
  const declaredFor = (place: Place): Sort => {
    const root = inferred.classOf(place);
    if (!open.has(root.sort)) return root.sort;
    if (!declared.has(root))
      declared.set(root, bank.declareSort(`${root.sort.name}.${declared.size}`));
    return declared.get(root) as Sort;
  };
  const attempt = (sortOf: (place: Place) => Sort) => {
    const translate = retyping(bank, problem, inferred, sortOf);
    const images = formulas.map(translate);
    if (!areAll(images)) return undefined;
    const typed = new Problem(images.map(residue));
    const signature = guessConstructors(registry, typed, lawsIn(bank, images)).at(0);
    return {
      translate,
      images,
      typed,
      constructors: signature?.constructors ?? new Map<Sort, FunctionSymbol[]>(),
    };
  };

  // A first attempt tells which parts have constructors. The others, and their fields, are numbers.
  const first = attempt(declaredFor);
  if (first === undefined) return undefined;
  const fields = [...first.constructors.values()].flat().flatMap(({ domain }) => domain);
  const counted = new Set([
    ...fields,
    ...partsBySort(inferred, declaredFor).flatMap((s) => [...s]),
  ]);
  const { int } = arithmeticOf(bank);
  const sortOf = (place: Place): Sort => {
    const sort = declaredFor(place);
    const isNumber = counted.has(sort) && !first.constructors.has(sort);
    return isNumber && open.has(inferred.classOf(place).sort) ? int : sort;
  };
  const second = attempt(sortOf);
  const algebra = second && termAlgebra(registry, second.typed, second.constructors, new Set());
  if (second === undefined || algebra === undefined) return undefined;

  const images = second.images.map((formula) => algebra.translate(formula));
  const areAlike = (): boolean =>
    partsBySort(inferred, (place) => algebra.carrierOf(sortOf(place))).every((parts) =>
      [...parts].every((sort) => registry.size(sort) === "countable"),
    );
  if (!areAll(images) || !areAlike()) return undefined;
  return {
    name: "its sorts divided",
    formulas: images,
    hypotheses: [{ needs: "the parts of a sort to be countably infinite", holds: areAlike }],
    translate(term) {
      const image = second.translate(term);
      return image && algebra.translate(image);
    },
  };
}
