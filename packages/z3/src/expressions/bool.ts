import { Expr } from "./ast.js";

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
