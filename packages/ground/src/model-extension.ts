/**
 * A client that declares, asserts and checks again and again mostly constrains its new constants.
 * The last model is then extended to them, so that a check costs what is new and not what there is.
 * Cadar, Dunbar and Engler, "KLEE", 2008, section 3.3, on constraint independence.
 */
import { assertion, postorder, Random, transform, withArgs } from "@satura/kernel";
import type { FunctionSymbol, Host, Model, Request, Search, Step, Term } from "@satura/kernel";
import { Session } from "./session.js";

/** With fewer old formulas for each new one, a new model costs little more. */
const MIN_RATIO = 30;
const FIRST_VALUES = 4;
const MAX_GUESSES = 24;

type Values = readonly (readonly [FunctionSymbol, Term])[];

/** What new steps say of the symbols that a model has not met. */
interface Residue {
  /** `undefined` if that depends on a function's table, or on a value that the model lacks. */
  readonly formulas: readonly Step[] | undefined;
  readonly unknowns: readonly Term[];
  /** The values of their other subterms. */
  readonly known: readonly Term[];
}

export class ModelExtension {
  private last: { readonly formulas: readonly Step[]; readonly model: Model } | undefined;
  /** After each failure in a row, twice as many occasions are let pass. */
  private failures = 0;
  private pause = 0;
  private readonly random = new Random(0);

  constructor(private readonly host: Host) {}

  remember(formulas: readonly Step[], model: Model): void {
    this.last = { formulas, model };
  }

  /** The last model, and one that extends it to `formulas`. */
  *extend(formulas: readonly Step[], request: Request): Search<[Model, Model] | undefined> {
    const { last, host } = this;
    if (last === undefined || formulas.length <= MIN_RATIO) return undefined;
    let common = 0;
    while (common < formulas.length && last.formulas[common] === formulas[common]) common++;
    const added = formulas.slice(common);
    if (common < MIN_RATIO * added.length || this.pause-- > 0) return undefined;
    const residue = this.residue(added, last.model);
    if (residue.unknowns.length === 0) return undefined;
    const values = residue.formulas
      ? yield* this.solve(residue.formulas, residue.unknowns, request)
      : this.guess(added, residue, last.model);
    const model = values && last.model.extendedBy(values);
    const holds = ({ formula }: Step): boolean =>
      model?.evaluate(formula, host.budget) === host.bank.true;
    if (model === undefined || !added.every(holds)) {
      this.pause = 2 ** this.failures++;
      return undefined;
    }
    this.failures = 0;
    host.statistics.add("extendedModels");
    return [last.model, model];
  }

  private *solve(
    formulas: readonly Step[],
    unknowns: readonly Term[],
    request: Request,
  ): Search<Values | undefined> {
    const session = new Session(this.host, { ...request, proof: false, core: false });
    const outcome = yield* session.check(formulas, []);
    const found = outcome.status === "sat" ? outcome.model : undefined;
    if (found === undefined) return undefined;
    return unknowns.flatMap((unknown) => {
      const value = found.evaluate(unknown, this.host.budget);
      return value === undefined ? [] : [[unknown.symbol, value] as const];
    });
  }

  /**
   * The tables of functions stay as they are, so constants under those are not solved for. They are
   * given values that the steps have already, and the first few of their sorts.
   */
  private guess(
    steps: readonly Step[],
    { unknowns, known }: Residue,
    model: Model,
  ): Values | undefined {
    const { bank, budget } = this.host;
    if (unknowns.some(({ args }) => args.length > 0)) return undefined;
    const choices = unknowns.map(({ sort }) => {
      const length = Math.min(FIRST_VALUES, model.cardinality(sort));
      const first = Array.from({ length }, (_, i) => model.valueAt(sort, i));
      return [...new Set([...first, ...known.filter((value) => value.sort === sort)])];
    });
    for (let attempt = 0; attempt < MAX_GUESSES; attempt++) {
      const images = new Map(unknowns.map((one, i) => [one, this.random.pick(choices[i])]));
      const values = [...images].map(([{ symbol }, value]) => [symbol, value] as const);
      const holds = ({ formula }: Step): boolean =>
        model.evaluate(
          transform(bank, formula, (term) => term, images),
          budget,
        ) === bank.true;
      if (steps.every(holds)) return values;
    }
    return undefined;
  }

  private residue(steps: readonly Step[], model: Model): Residue {
    const { bank, budget } = this.host;
    const unknowns: Term[] = [];
    const open = new Set<Term>();
    const images = new Map<Term, Term | undefined>();
    const visit = (term: Term): void => {
      const { symbol, args } = term;
      const isUnknown = symbol.kind === "free" && !model.hasMet(symbol);
      if (!isUnknown && !args.some((arg) => open.has(arg))) {
        return void images.set(term, model.evaluate(term, budget));
      }
      open.add(term);
      if (isUnknown) unknowns.push(term);
      const parts = args.flatMap((arg) => images.get(arg) ?? []);
      const isKept = parts.length === args.length && (symbol.kind !== "free" || args.length === 0);
      images.set(term, isKept ? withArgs(bank, term, parts) : undefined);
    };
    const formulas: Step[] = [];
    for (const { formula } of steps) {
      postorder(formula, (term) => images.has(term), visit);
      const image = images.get(formula);
      if (image !== undefined) formulas.push(assertion(image));
    }
    const known = [...images].flatMap(([term, value]) => (value && !open.has(term) ? value : []));
    return { formulas: formulas.length === steps.length ? formulas : undefined, unknowns, known };
  }
}
