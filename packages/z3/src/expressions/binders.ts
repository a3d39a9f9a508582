/** Quantifiers and lambdas. They have the same methods, though one is a formula and the other an array. */
import type { Node } from "../graph/node.js";
import { SMTArray } from "./arrays.js";
import type { Expr, Sort } from "./ast.js";
import { Bool } from "./bool.js";
import type { Factory } from "./factory.js";

export interface Binder<Body extends Expr> {
  is_forall(): boolean;
  is_exists(): boolean;
  is_lambda(): boolean;
  /** Weights and patterns are Satura's own choice, so a binder shows none. */
  weight(): number;
  num_patterns(): number;
  num_no_patterns(): number;
  num_vars(): number;
  var_name(index: number): string;
  var_sort(index: number): Sort;
  /** Its variables are de Bruijn indices. */
  body(): Body;
}

type ClassOf<E> = new (factory: Factory, node: Node) => E;

function binding<E extends Expr, Body extends Expr>(base: ClassOf<E>): ClassOf<E & Binder<Body>> {
  class Binding extends (base as ClassOf<Expr>) implements Binder<Body> {
    is_forall = (): boolean => this.node.head.name === "forall";
    is_exists = (): boolean => this.node.head.name === "exists";
    is_lambda = (): boolean => this.node.head.name === "lambda";
    weight = (): number => 1;
    num_patterns = (): number => 0;
    num_no_patterns = (): number => 0;
    num_vars = (): number => this.variables.length;
    var_name = (index: number): string => this.variables[index].head.name;
    var_sort = (index: number): Sort => this.factory.sort(this.variables[index].sort);

    body(): Body {
      const { factory, variables, ctx } = this;
      const indexed = (leaf: Node, depth: number): Node | undefined => {
        const index = variables.toReversed().indexOf(leaf);
        return index < 0 ? undefined : ctx.Var(depth + index, factory.sort(leaf.sort)).node;
      };
      return factory.wrap(factory.graph.replaceLeaves(this.node.args[0], indexed));
    }

    override children(): Expr[] {
      return [this.body()];
    }

    private get variables(): readonly Node[] {
      return this.node.head.variables ?? [];
    }
  }
  return Binding as ClassOf<Expr> as ClassOf<E & Binder<Body>>;
}

export type Quantifier = Bool & Binder<Bool>;
export const Quantifier: ClassOf<Quantifier> = binding<Bool, Bool>(Bool);

export type Lambda<Element extends Expr = Expr> = SMTArray<Element> & Binder<Element>;
export const Lambda: ClassOf<Lambda> = binding<SMTArray, Expr>(SMTArray);
