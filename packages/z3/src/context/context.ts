import type { Term } from "@satura/kernel";
import { fromSmtlib } from "@satura/smtlib";
import { lacking, Z3Error } from "../errors.js";
import type { Ast, Expr, FuncDecl } from "../expressions/ast.js";
import type { Bool } from "../expressions/bool.js";
import { AstMap, AstVector } from "../expressions/collections.js";
import { updateField } from "../expressions/datatypes.js";
import { Factory, type Coercible } from "../expressions/factory.js";
import { Graph } from "../graph/graph.js";
import { fold, type Node } from "../graph/node.js";
import { Rewriter } from "../rewriting/rewriter.js";
import { Engine, type Globals } from "../solving/engine.js";
import { Fixedpoint } from "../solving/fixedpoint.js";
import { Model } from "../solving/model.js";
import { Optimize } from "../solving/optimize.js";
import { Solver } from "../solving/solver.js";
import { tacticals, type Tacticals } from "../tactics/tactic.js";
import { operations, type Operations } from "./operations.js";
import { PREDICATES } from "./predicates.js";
import { sortMakers, type SortMakers } from "./sorts.js";

type Predicates = typeof PREDICATES;

export interface Context<Name extends string = string>
  extends SortMakers, Operations, Predicates, Tacticals {
  readonly name: Name;
  readonly Solver: new (logic?: string) => Solver;
  readonly Optimize: new () => Optimize;
  readonly Fixedpoint: new () => Fixedpoint;
  readonly Model: new () => Model;
  readonly AstVector: new <Item extends Ast = Ast>() => AstVector<Item>;
  readonly AstMap: new <Key extends Ast = Ast, Value extends Ast = Ast>() => AstMap<Key, Value>;
  /** Ends the running check with `unknown`. */
  interrupt(): void;
  from(value: Coercible): Expr;
  eqIdentity(left: Ast, right: Ast): boolean;
  getVarIndex(variable: Expr): number;
  solve(...assertions: Bool[]): Promise<Model | "unsat" | "unknown">;
  simplify<E extends Expr>(expr: E): Promise<E>;
  substitute<E extends Expr>(expr: E, ...pairs: [Expr, Expr][]): E;
  substituteVars<E extends Expr>(expr: E, ...values: Expr[]): E;
  /** Each function is replaced by a body, in which `Var(i)` is its argument `i`. */
  substituteFuns<E extends Expr>(expr: E, ...pairs: [FuncDecl, Expr][]): E;
  updateField<E extends Expr>(record: E, accessor: FuncDecl, value: Expr): E;
  ast_from_string(text: string): Bool;
}

const LACKING = "RCFNum TypeVariable Ext setPrintMode polynomialSubresultants";

export function createContext<Name extends string>(name: Name, globals: Globals): Context<Name> {
  const engine = new Engine(globals);
  const graph = new Graph(engine.solver.registry, () =>
    String(globals("pp.decimal")) === "true" ? Number(globals("pp.decimal_precision")) : 0,
  );
  const factory = new Factory(graph);
  const substitute = <E extends Expr>(expr: E, ...pairs: [Expr, Expr][]): E => {
    const nodes = pairs.map(([old, value]): [Node, Node] => {
      const node = factory.from(old);
      return [node, factory.cast(value, node.sort)];
    });
    return factory.wrap(graph.replace(factory.from(expr), new Map(nodes)));
  };
  const context: Context<Name> = {
    ...lacking(LACKING),
    ...PREDICATES,
    ...sortMakers(factory),
    ...operations(factory),
    ...tacticals(factory, engine),
    name,
    Solver: class extends Solver {
      constructor() {
        super(factory, engine);
      }
    },
    Optimize: class extends Optimize {
      constructor() {
        super(factory, engine);
      }
    },
    Fixedpoint: class extends Fixedpoint {
      constructor() {
        super(factory, engine);
      }
    },
    Model: class extends Model {
      constructor() {
        super(factory);
      }
    },
    simplify: (expr) =>
      Promise.resolve().then(() => factory.wrap(new Rewriter(graph).rewrite(factory.from(expr)))),
    AstVector,
    AstMap,
    interrupt: () => engine.interrupt(),
    from: (value) => factory.wrap(factory.from(value)),
    eqIdentity: (left, right) => left === right,
    getVarIndex: (variable) => Number(variable.node.head.name),
    async solve(...assertions) {
      const solver = new context.Solver();
      solver.add(...assertions);
      const status = await solver.check();
      return status === "sat" ? solver.model() : status;
    },
    substitute,
    substituteVars(expr, ...values) {
      const valueOf = ({ head, sort }: Node, depth: number): Node | undefined => {
        const index = head.text.startsWith("(:var ") ? Number(head.name) - depth : -1;
        return index in values ? factory.cast(values[index], sort) : undefined;
      };
      return factory.wrap(graph.replaceLeaves(factory.from(expr), valueOf));
    },
    substituteFuns(expr, ...pairs) {
      const bodies = new Map(pairs.map(([f, body]) => [factory.owned(f).head.key, body]));
      const combine = ({ head }: Node, args: Node[]): Node => {
        const [body, values] = [bodies.get(head.key), args.map((arg) => factory.wrap(arg))];
        return body ? context.substituteVars(body, ...values).node : graph.node(head, args);
      };
      return factory.wrap(fold(factory.from(expr), combine));
    },
    updateField,
    ast_from_string(text) {
      const found: Term[] = [];
      fromSmtlib({ registry: graph.registry, assert: (term) => void found.push(term) }, text);
      if (found.length === 1) return factory.fromTerm(found[0]);
      throw new Z3Error(`expected exactly one assertion, but got ${found.length}`);
    },
  };
  return (factory.context = context);
}
