/**
 * When a model of the instances (see `descendants.ts`) extends to a model of the axioms.
 *
 * Keep the model's constructors on the tuples that the instances mention. Give every other tuple
 * a new element, layer by layer, and observe a new element as its definition says. An indexed
 * observer takes one default value wherever an index is not the value of a ground index term.
 * Each check below rules out one way in which that construction fails.
 */
import { isGround, isVariable, showTerm, substitute, subterms } from "@satura/kernel";
import type { PlainClause, PlainLiteral, Registry, Sort, Term, TermBank } from "@satura/kernel";
import { isIndexSort, type Shape } from "@satura/kernel/calculus";
import { linearize } from "@satura/theory-arithmetic";
import { bodyOf, isAtom } from "./axioms.js";
import type { Definition, Extensionality, Generation } from "./axioms.js";
import type { Presentation } from "./presentation.js";

function show({ step }: PlainClause): string {
  return showTerm(step.formula, 120);
}

/** The observed value depends on the constructor's arguments alone, so the layers are finite. */
function isWellFounded(definition: Definition, presentation: Presentation): boolean {
  const { constructors, observers } = presentation;
  const { head, pattern, indices } = definition;
  const position = observers.get(head.symbol);
  if (constructors.has(head.symbol) || head.args.indexOf(pattern) !== position) return false;
  const indexMask = indices.reduce((mask, index) => mask | index.variableMask, 0);
  return [...bodyOf(definition)].every((term) => {
    if (isGround(term)) return true;
    const observed = observers.get(term.symbol);
    if (observed === undefined) return !constructors.has(term.symbol);
    const flat = presentation.indicesOf(term).every((arg) => isVariable(arg) || isGround(arg));
    return flat && (term.args[observed].variableMask & indexMask) === 0;
  });
}

/** The clause holds wherever an index lies outside the instances and observers take defaults. */
function isShallow({ clause, indices }: Definition, presentation: Presentation): boolean {
  return indices.every((index) => {
    const defaults = (term: Term): boolean => presentation.indicesOf(term).includes(index);
    return clause.literals.some((literal) =>
      isAtom(literal)
        ? !literal.positive && defaults(literal.left)
        : literal.positive && defaults(literal.left) && defaults(literal.right),
    );
  });
}

/** Two definitions of one observer on one constructor never ask for different values. */
function areCompatible(bank: TermBank, first: Definition, second: Definition): boolean {
  if (first.head.symbol !== second.head.symbol) return true;
  if (first.pattern.symbol !== second.pattern.symbol) return true;
  // The heads unify by merging places: each variable becomes a placeholder for its class.
  const placesOf = ({ head, pattern }: Definition): Term[] => [
    ...pattern.args,
    ...head.args.filter(isVariable),
  ];
  const places = [placesOf(first), placesOf(second)];
  let classes = places[0].map((_, place) => place);
  for (const variables of places) {
    variables.forEach((variable, place) => {
      const [from, to] = [classes[place], classes[variables.indexOf(variable)]];
      classes = classes.map((current) => (current === from ? to : current));
    });
  }
  const [one, other] = [first, second].map(({ literal, guards }, side) => {
    const placeholder = (v: Term, i: number): [Term, Term] => [
      v,
      bank.variable(classes[i], v.sort),
    ];
    const bindings = new Map(places[side].map(placeholder));
    const rename = ({
      positive,
      left,
      right,
    }: PlainLiteral): { positive: boolean; atom: Term } => ({
      positive,
      atom: substitute(bank, bank.equal(left, right), bindings),
    });
    return [literal, ...guards].map(rename);
  });
  if (one[0].atom === other[0].atom && one[0].positive === other[0].positive) return true;
  const guards = [...one.slice(1), ...other.slice(1)];
  return guards.some(
    ({ positive, atom }) =>
      positive &&
      (atom.args[0] === atom.args[1] ||
        guards.some((rival) => !rival.positive && rival.atom === atom)),
  );
}

/** `g(c(x̄)) = g(xi) + t`, so that any element can be given an endless chain of parts. */
function isInvertible({ head, pattern, literal, guards }: Definition, sorts: Set<Sort>): boolean {
  if (guards.length > 0 || head.args.length > 1 || isAtom(literal)) return false;
  const summands = [...linearize(literal.right).coefficients];
  const [recursive, ...others] = summands.filter(([term]) =>
    [...subterms([term])].some((part) => isVariable(part) && sorts.has(part.sort)),
  ) as ((typeof summands)[number] | undefined)[];
  if (recursive === undefined || others.length > 0) return false;
  const [call, coefficient] = recursive;
  return coefficient === 1 && call.symbol === head.symbol && pattern.args.includes(call.args[0]);
}

/** Elements that the instances leave out can be made atoms, or else be taken apart for ever. */
function canGenerate(generation: Generation, presentation: Presentation): boolean {
  const { rebuilt, variable, predicate } = generation;
  const { constructors, definitions, generations, invariants, sorts } = presentation;
  const own = definitions.filter(({ pattern }) => pattern.symbol === rebuilt.symbol);
  const projects = ({ head, pattern, literal, guards }: Definition, position: number): boolean =>
    guards.length === 0 &&
    head.symbol === rebuilt.args[position].symbol &&
    literal.right === pattern.args[position];
  const isAlone =
    [...constructors].every((c) => c === rebuilt.symbol || c.range !== variable.sort) &&
    generations.every((other) => other === generation || other.variable.sort !== variable.sort);
  if (!isAlone || !rebuilt.args.every((_, i) => own.some((d) => projects(d, i)))) return false;

  const reserved = predicate === undefined ? rebuilt.args.map((arg) => arg.symbol) : [predicate];
  const bodies = [
    ...definitions.flatMap((definition) => [...bodyOf(definition)]),
    ...subterms(invariants.map(({ clause }) => clause.step.formula)),
  ];
  if (bodies.some((term) => !isGround(term) && reserved.includes(term.symbol))) return false;
  return (
    predicate !== undefined ||
    (rebuilt.symbol.domain.includes(variable.sort) &&
      invariants.every((invariant) => invariant.variable.sort !== variable.sort) &&
      own.every((d) => rebuilt.args.some((_, i) => projects(d, i)) || isInvertible(d, sorts)))
  );
}

/** The sort can be taken to be the product of its fields, on which nothing else is asked. */
function isProduct(extensionality: Extensionality, presentation: Presentation): boolean {
  const { definitions, freeness, generations, invariants, extensionalities } = presentation;
  const { fields, variables } = extensionality;
  const isOwn = (term: Term): boolean => term.sort === variables[0].sort;
  const isAdmitted = ({ head, pattern }: Definition): boolean =>
    isOwn(pattern) ? fields.includes(head.symbol) : !presentation.indicesOf(head).some(isOwn);
  return (
    fields.every((field) => !presentation.sorts.has(field.range)) &&
    definitions.every(isAdmitted) &&
    !freeness.some(({ patterns }) => patterns.some(isOwn)) &&
    ![...generations, ...invariants].some(({ variable }) => isOwn(variable)) &&
    extensionalities.every((other) => other === extensionality || !isOwn(other.variables[0]))
  );
}

/** Why a model of the instances may not extend, apart from whether the invariants are inductive. */
export function obstacleTo(
  registry: Registry,
  presentation: Presentation,
  shape: Shape,
): string | undefined {
  const { definitions, generations, extensionalities, invariants, sorts } = presentation;
  const holdsStructure = (sort: Sort): boolean =>
    [...registry.withParts([sort])].some((part) => sorts.has(part));
  for (const { formula } of presentation.rest) {
    const interferes = (term: Term): boolean =>
      !isGround(term) && (holdsStructure(term.sort) || presentation.observers.has(term.symbol));
    if ([...subterms([formula])].some(interferes)) {
      return `${showTerm(formula, 120)} constrains a data structure but defines no observer`;
    }
  }
  for (const [index, definition] of definitions.entries()) {
    const { clause } = definition;
    if (!isWellFounded(definition, presentation)) return `${show(clause)} is not well-founded`;
    if (!isShallow(definition, presentation)) return `${show(clause)} is not shallow`;
    const rival = definitions.find(
      (d, i) => i < index && !areCompatible(registry.bank, d, definition),
    );
    if (rival !== undefined) return `${show(clause)} overlaps ${show(rival.clause)}`;
  }
  const unmet =
    generations.find((generation) => !canGenerate(generation, presentation)) ??
    extensionalities.find((extensionality) => !isProduct(extensionality, presentation));
  if (unmet !== undefined) return `${show(unmet.clause)} may clash with the other axioms`;

  const isPlain = (sort: Sort): boolean =>
    sort === registry.bank.bool ||
    (registry.partsOf(sort).length === 0 &&
      (registry.size(sort) === "countable" || registry.size(sort) === "uncountable"));
  // A container such as an array can count its indices, and can hold elements that no term names.
  const holdsElements = [...shape.symbols].some(
    ({ theory, domain, range }) =>
      (theory !== "" || range.theory !== "") &&
      !(theory === "" ? [range] : [...domain, range]).every(isPlain),
  );

  if (
    [...sorts].some((sort) => isIndexSort(registry, shape, sort)) ||
    (holdsElements && extensionalities.length + invariants.length > 0)
  ) {
    return "a data structure given by axioms may lie inside a sort of another theory";
  }
  return undefined;
}
