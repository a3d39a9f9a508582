/** The expressions of one context. As in Z3, a name and its sorts identify a symbol. */
import { substitute, subterms, TermContext } from "@satura/kernel";
import type { FunctionSymbol, Registry, Sort, Term, TermBank } from "@satura/kernel";
import { Environment, parseTerm, Printer } from "@satura/smtlib";
import { isDatatypeSort } from "@satura/theory-datatypes";
import { lambda } from "@satura/theory-lambdas";
import { fold, foldOver, partsOf, type Head, type Node } from "./node.js";

export type BinderKind = "forall" | "exists" | "lambda";

export function quoted(name: string): string {
  return /^[a-z~!@$%^&*_+=<>.?/-][\w~!@$%^&*+=<>.?/-]*$/i.test(name) ? name : `|${name}|`;
}

function keyOf(name: string, domain: readonly Sort[], range: Sort): string {
  return `${domain.map(({ id }) => id).join()}>${range.id} ${name}`;
}

export class Graph {
  readonly bank: TermBank;
  readonly context: TermContext;
  readonly printer: Printer;
  private readonly environment: Environment;
  private readonly nodes: Map<string, Node>;
  private readonly symbols: Map<string, FunctionSymbol>;
  private readonly sorts = new Map<string, Sort>();
  private seen = 0;
  private made = 0;

  /** `decimalPlaces` says how reals are printed: with 0, as fractions. */
  constructor(
    readonly registry: Registry,
    readonly decimalPlaces: () => number,
  ) {
    this.bank = registry.bank;
    // A program may hold any of them, so no sweep of the bank must free their terms.
    this.nodes = this.bank.memo(() => new Map());
    this.symbols = this.bank.memo(() => new Map());
    this.context = new TermContext(registry);
    this.environment = new Environment(registry);
    this.printer = new Printer(this.environment);
  }

  freshName(prefix: string): string {
    return `${prefix}!${this.made++}`;
  }

  declareSort(name: string): Sort {
    this.catchUp();
    return this.sorts.get(name) ?? this.bank.declareSort(name);
  }

  declare(name: string, domain: readonly Sort[], range: Sort): Head {
    this.catchUp();
    const known = this.symbols.get(keyOf(name, domain, range));
    return this.headOf(known ?? this.bank.declare(name, domain, range));
  }

  headOf(symbol: FunctionSymbol, text = quoted(symbol.name)): Head {
    const { id, name, indices } = symbol;
    const sorts = [symbol.range, ...symbol.domain];
    const isMember = sorts.some((sort) => isDatatypeSort(sort) && sort.theory === symbol.theory);
    const isPlain = symbol.kind === "free" || symbol.kind === "value";
    const kind = isPlain ? symbol.kind : isMember ? "datatype" : "operator";
    const build = (args: readonly Term[]): Term => this.bank.apply(symbol, args);
    return { key: `#${id}`, name, text, indices, kind, symbol, build };
  }

  /** An operator by its SMT-LIB name. With `as`, that is its sort. */
  operator(name: string, indices: readonly (number | string)[] = [], as?: Sort): Head {
    const plain = indices.length === 0 ? name : `(_ ${name} ${indices.join(" ")})`;
    const text = as === undefined ? plain : `(as ${plain} ${this.printer.sort(as)})`;
    const id = { name, indices: indices.map(String), as };
    const build = (args: readonly Term[]): Term => this.environment.apply(id, args);
    return { key: text, name, text, indices, kind: "operator", build };
  }

  /** An operator whose index is a function, as `(_ transitive-closure R)`. */
  operatorOn(
    name: string,
    { key, name: index, text: shown, build: apply }: Head,
    domain: readonly Sort[],
  ): Head {
    const id = { name, indices: [index], as: undefined, named: { domain, apply } };
    const build = (args: readonly Term[]): Term => this.environment.apply(id, args);
    const text = `(_ ${name} ${shown})`;
    return { key: `${name} ${key}`, name, text, indices: [index], kind: "operator", build };
  }

  apply(name: string, args: readonly Node[]): Node {
    return this.node(this.operator(name), args);
  }

  /** Whether the definition of a recursive function mentions `symbol`. */
  isInDefinition(symbol: FunctionSymbol): boolean {
    const definitions = [...this.context.definitions.values()].map(({ formula }) => formula);
    return [...subterms(definitions)].some((part) => part.symbol === symbol);
  }

  /** The leaf that stands for `term`, whatever Satura builds that from. */
  leaf(kind: Head["kind"], term: Term, text: string, name = text): Node {
    const key = `${kind} ${term.id} ${kind === "value" ? "" : text}`;
    return this.node({ key, name, text, indices: [], kind, build: () => term });
  }

  /** A closed term from its SMT-LIB text. */
  read(text: string): Term {
    return parseTerm(this, text);
  }

  node(head: Head, args: readonly Node[] = []): Node {
    const key = `${args.map(({ id }) => id).join()} ${head.key}`;
    let node = this.nodes.get(key);
    if (node === undefined) {
      const term = head.build(args.map((arg) => arg.term));
      node = { id: this.nodes.size, head, args, term, sort: term.sort };
      this.nodes.set(key, node);
    }
    return node;
  }

  replace(root: Node, replacements: ReadonlyMap<Node, Node>): Node {
    return this.replaceAll([root], replacements)[0];
  }

  replaceAll(roots: readonly Node[], replacements: ReadonlyMap<Node, Node>): Node[] {
    const done = new Map(replacements);
    return this.renamedApart(roots, replacements).map((root) =>
      fold(root, (node, args) => this.node(node.head, args), done),
    );
  }

  /** Replaces each leaf by its image, which may depend on how many variables are bound around it. */
  replaceLeaves(root: Node, imageOf: (leaf: Node, depth: number) => Node | undefined): Node {
    interface Place {
      readonly node: Node;
      readonly depth: number;
    }
    const places = new Map<string, Place>();
    const below = ({ node, depth: outer }: Place): Place[] =>
      node.args.map((arg) => {
        const depth = outer + (node.head.variables?.length ?? 0);
        const key = `${arg.id} ${depth}`;
        if (!places.has(key)) places.set(key, { node: arg, depth });
        return places.get(key) as Place;
      });
    const combine = ({ node, depth }: Place, args: Node[]): Node =>
      args.length === 0 ? (imageOf(node, depth) ?? node) : this.node(node.head, args);
    return foldOver({ node: root, depth: 0 }, below, combine);
  }

  /** Binds `constants` in `body`. They become variables of their own, so nothing is captured. */
  bind(kind: BinderKind, constants: readonly Node[], body: Node, suffix = ""): Node {
    const variables = constants.map(({ head, sort }) => {
      const name = head.name + suffix;
      return this.leaf(
        "bound",
        this.bank.freshVariable(sort),
        suffix ? quoted(name) : head.text,
        name,
      );
    });
    const matrix = this.replace(body, new Map(constants.map((old, i) => [old, variables[i]])));
    return this.node(this.binder(kind, variables), [matrix]);
  }

  binder(kind: BinderKind, variables: readonly Node[]): Head {
    const list = variables.map(({ head, sort }) => `(${head.text} ${this.printer.sort(sort)})`);
    const terms = variables.map(({ term }) => term);
    const build = ([body]: readonly Term[]): Term => {
      // Rebuilding must not bind one variable twice, one binder inside the other.
      const own = terms.map(({ sort }) => this.bank.freshVariable(sort));
      const matrix = substitute(this.bank, body, new Map(terms.map((old, i) => [old, own[i]])));
      return kind === "lambda"
        ? lambda(this.bank, own, matrix)
        : this.bank.quantifier(kind, own, this.context.operand(matrix, this.bank.bool));
    };
    const key = `${kind} ${variables.map(({ id }) => id).join()}`;
    const text = `${kind} (${list.join(" ")})`;
    return { key, name: kind, text, indices: [], kind: "binder", variables, build };
  }

  /** Gives new variables to each binder that would capture or shadow one in a replacement. */
  private renamedApart(
    roots: readonly Node[],
    replacements: ReadonlyMap<Node, Node>,
  ): readonly Node[] {
    const brought = partsOf([...replacements.values()]);
    const clashes = ({ head }: Node): boolean =>
      head.variables?.some((variable) => brought.has(variable)) === true;
    if (![...partsOf(roots)].some(clashes)) return roots;
    const rename = (node: Node, args: Node[]): Node => {
      if (!clashes(node)) return this.node(node.head, args);
      const { name, variables = [] } = node.head;
      return this.bind(name as BinderKind, variables, args[0]);
    };
    const done = new Map([...replacements.keys()].map((old) => [old, old]));
    return roots.map((root) => fold(root, rename, done));
  }

  /** Notes the sorts and symbols made since the last call, those of SMT-LIB texts too. */
  private catchUp(): void {
    const { bool } = this.bank;
    for (const symbol of this.bank.symbolsFrom(this.seen)) {
      this.seen = symbol.id + 1;
      const { name, domain, range, kind } = symbol;
      const key = keyOf(name, domain, range);
      if (kind === "free" && !symbol.fresh && !this.symbols.has(key)) this.symbols.set(key, symbol);
      const isDeclared = kind === "variable" && range.theory === "" && range !== bool;
      if (isDeclared && !this.sorts.has(range.name)) this.sorts.set(range.name, range);
    }
  }
}
