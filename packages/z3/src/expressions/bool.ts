import type { Node } from "../graph/node.js";
import { Expr, type Sort } from "./ast.js";

export class Bool extends Expr {
  not(): Bool {
    return this.with("not");
  }

  and(other: Bool | boolean): Bool {
    return this.with("and", other);
  }

  or(other: Bool | boolean): Bool {
    return this.with("or", other);
  }

  xor(other: Bool | boolean): Bool {
    return this.with("xor", other);
  }

  implies(other: Bool | boolean): Bool {
    return this.with("=>", other);
  }
}

export class Quantifier extends Bool {
  is_forall(): boolean {
    return this.node.head.name === "forall";
  }

  is_exists(): boolean {
    return this.node.head.name === "exists";
  }

  is_lambda(): boolean {
    return false;
  }

  num_vars(): number {
    return this.variables.length;
  }

  var_name(index: number): string {
    return this.variables[index].head.name;
  }

  var_sort(index: number): Sort {
    return this.factory.sort(this.variables[index].sort);
  }

  /** Its variables are de Bruijn indices. */
  body(): Bool {
    const { factory, variables, ctx } = this;
    const indexed = variables.map((variable, i): [Node, Node] => [
      variable,
      ctx.Var(variables.length - 1 - i, factory.sort(variable.sort)).node,
    ]);
    return factory.wrap(factory.graph.replace(this.node.args[0], new Map(indexed)));
  }

  override children(): Expr[] {
    return [this.body()];
  }

  private get variables(): readonly Node[] {
    return this.node.head.variables ?? [];
  }
}
