/**
 * A client that declares, asserts and checks again and again mostly constrains its new constants.
 * The last model is then extended to them, so that a check costs what is new and not what there is.
 * Cadar, Dunbar and Engler, "KLEE", 2008, section 3.3, on constraint independence.
 */
import { assertion, postorder, withArgs } from "@satura/kernel";
import type { Host, Model, Request, Search, Step, Term } from "@satura/kernel";
import { Session } from "./session.js";

/** With fewer old formulas for each new one, a new model costs little more. */
const MIN_RATIO = 30;

interface Residue {
  readonly formulas: readonly Step[];
  readonly unknowns: readonly Term[];
}

export class ModelExtension {
  private last: { readonly formulas: readonly Step[]; readonly model: Model } | undefined;
  /** After each failure in a row, twice as many occasions are let pass. */
  private failures = 0;
  private pause = 0;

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
    if (residue?.unknowns.length === 0) return undefined;
    const model = residue && (yield* this.solve(residue, last.model, request));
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
    { formulas, unknowns }: Residue,
    base: Model,
    request: Request,
  ): Search<Model | undefined> {
    const session = new Session(this.host, { ...request, proof: false, core: false });
    const outcome = yield* session.check(formulas, []);
    const found = outcome.status === "sat" ? outcome.model : undefined;
    if (found === undefined) return undefined;
    const values = unknowns.flatMap((unknown) => {
      const value = found.evaluate(unknown, this.host.budget);
      return value === undefined ? [] : [[unknown.symbol, value] as const];
    });
    return base.extendedBy(values);
  }

  /** What the steps say of the constants that the model has not met; nothing if it cannot tell. */
  private residue(steps: readonly Step[], model: Model): Residue | undefined {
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
      if (args.length === 0) unknowns.push(term);
      const parts = args.flatMap((arg) => images.get(arg) ?? []);
      const isKept = parts.length === args.length && (symbol.kind !== "free" || args.length === 0);
      images.set(term, isKept ? withArgs(bank, term, parts) : undefined);
    };
    const formulas: Step[] = [];
    for (const { formula } of steps) {
      postorder(formula, (term) => images.has(term), visit);
      const image = images.get(formula);
      if (image === undefined) return undefined;
      formulas.push(assertion(image));
    }
    return { formulas, unknowns };
  }
}
