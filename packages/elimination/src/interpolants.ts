/**
 * Craig interpolants without proofs. Each model of the first part is projected onto the shared
 * symbols, the second part says which literals of that cube it contradicts, and these cubes cover the
 * first part. Chockler, Ivrii and Matsliah, "Computing interpolants without proofs", 2012.
 */
import { Simplifier } from "@satura/ground";
import { InputError, subterms } from "@satura/kernel";
import type { FunctionSymbol, Host, Search, Term } from "@satura/kernel";
import { contains, implicantOf, isFreeConstant, Projector, type Cube } from "@satura/projection";
import { FunctionElimination } from "./functions.js";
import { GroundSolver } from "./ground-solver.js";

function isOver(shared: ReadonlySet<FunctionSymbol>, literal: Term, { bank }: Host): boolean {
  return [...subterms([literal])].every(({ symbol, sort }) =>
    symbol.kind === "value"
      ? sort.theory !== "" || sort === bank.bool
      : symbol.kind !== "free" || shared.has(symbol),
  );
}

function* interpolant(host: Host, simplifier: Simplifier, first: Term, second: Term): Search<Term> {
  const { bank } = host;
  const parts = [...subterms([second])];
  const shared = new Set(parts.map(({ symbol }) => symbol));
  const kept = new Set(parts.filter(isFreeConstant));
  const [left, right] = [new GroundSolver(host, simplifier), new GroundSolver(host, simplifier)];
  const formula = simplifier.term(first);
  left.assert(formula);
  right.assert(second);
  let cubes: Cube[] = [];
  for (let model = yield* left.model(); model !== undefined; model = yield* left.model()) {
    const projector = new Projector(host, simplifier, model, kept);
    const literals = implicantOf(bank, [formula], projector.valueOf);
    let core: Cube | undefined;
    for (const isExact of [false, true]) {
      const cube = projector.project(
        new FunctionElimination(projector, shared, isExact).run(literals),
      );
      core ??= yield* right.coreOf(cube.filter((literal) => isOver(shared, literal, host)));
      if (core !== undefined) break;
    }
    if (core === undefined) throw new InputError("no interpolant was found for these theories");
    const cube = core;
    cubes = [...cubes.filter((old) => !contains(cube, old)), cube];
    left.assert(bank.not(bank.and(cube)));
  }
  return bank.or(cubes.map((cube) => bank.and(cube)));
}

/** One formula for each gap between `parts`; `undefined` if they can all hold together. */
export function* interpolantsOf(host: Host, parts: readonly Term[]): Search<Term[] | undefined> {
  const { bank } = host;
  if (parts.length < 2) throw new InputError("interpolation needs at least two formulas");
  if (!parts.every(({ variableMask }) => variableMask === 0)) {
    throw new InputError("interpolation needs formulas without quantifiers");
  }
  const simplifier = new Simplifier(host);
  const whole = new GroundSolver(host, simplifier);
  for (const part of parts) whole.assert(part);
  if ((yield* whole.coreOf([])) === undefined) return undefined;
  const found: Term[] = [];
  for (let gap = 1; gap < parts.length; gap++) {
    const before = bank.and([...found.slice(-1), parts[gap - 1]]);
    found.push(yield* interpolant(host, simplifier, before, bank.and(parts.slice(gap))));
  }
  return found;
}
