/** Random terms over whatever a script declares. */
import type { Random } from "@satura/kernel";
import { isCommand, parseScript, show, type Expression } from "../expression.js";
import { INTERPRETED } from "./sorts.js";

interface Declared {
  readonly name: Expression;
  readonly domain: readonly string[];
  readonly range: string;
}

export class Terms {
  readonly functions: Declared[] = INTERPRETED.flatMap(({ text, literals }) =>
    literals.map((literal) => ({ name: parseScript(literal)[0], domain: [], range: text })),
  );
  readonly declared: Declared[] = [];

  constructor(
    script: readonly Expression[],
    private readonly random: Random,
  ) {
    for (const command of script) {
      if (!isCommand(command, "declare-fun") && !isCommand(command, "declare-const")) continue;
      const [domain, range] = command.length > 3 ? [command[2], command[3]] : [[], command[2]];
      const sorts = (domain as readonly Expression[]).map(show);
      this.declared.push({ name: command[1], domain: sorts, range: show(range) });
    }
    this.functions.push(...this.declared);
  }

  /** `variables` maps names to sorts. The result is `undefined` if the sort has no such term. */
  of(
    sort: string,
    depth: number,
    variables: ReadonlyMap<string, string> = new Map(),
  ): Expression | undefined {
    const { random } = this;
    const own = [...variables].flatMap(([name, its]) => (its === sort ? name : []));
    if (own.length > 0 && random.chance(depth === 0 ? 0.85 : 0.2)) return random.pick(own);
    const fitting = this.functions.filter(({ range }) => range === sort);
    const proper = fitting.filter(({ domain }) => domain.length > 0 === depth > 0);
    for (const one of random.shuffled(proper)) {
      const term = this.application(one, depth, variables);
      if (term !== undefined) return term;
    }
    return depth > 0 ? this.of(sort, 0, variables) : own.at(0);
  }

  application(
    { name, domain }: Declared,
    depth: number,
    variables?: ReadonlyMap<string, string>,
  ): Expression | undefined {
    const args = domain.flatMap((sort) => {
      const term = this.of(sort, this.random.below(depth), variables);
      return term === undefined ? [] : [term];
    });
    if (args.length < domain.length) return undefined;
    return args.length === 0 ? name : [name, ...args];
  }

  /** An equation or its negation, one side of which applies a declared function. */
  literal(variables?: ReadonlyMap<string, string>): Expression {
    const { random, declared } = this;
    const proper = declared.filter(({ domain }) => domain.length > 0);
    const head = random.pick(proper.length > 0 && random.chance(0.85) ? proper : declared);
    const left = this.application(head, 2, variables);
    const right = this.of(head.range, random.below(2), variables);
    if (left === undefined || right === undefined) return "true";
    const isOrdered = /^(?:Int|Real)$/.test(head.range) && random.chance(0.3);
    const atom = [isOrdered ? "<" : "=", left, right];
    return random.chance(0.35) ? ["not", atom] : atom;
  }

  /** A quantifier-free consequence of `formula`, made with new terms, if it has a simple one. */
  instance(formula: Expression): Expression | undefined {
    if (!/\((?:forall|exists) /.test(show(formula))) return formula;
    if (isCommand(formula, "!")) return this.instance(formula[1]);
    if (isCommand(formula, "and"))
      return this.instance(this.random.pick((formula as Expression[]).slice(1)));
    if (!isCommand(formula, "forall")) return undefined;
    const bindings = (formula[1] as readonly Expression[]).map(([name, sort]) => [
      name,
      this.of(show(sort), this.random.below(3)),
    ]);
    const body = this.instance(formula[2]);
    const isWhole = body !== undefined && bindings.every(([, term]) => term !== undefined);
    return isWhole ? ["let", bindings as Expression[], body] : undefined;
  }
}
