/** Strings, sequences and regular expressions. */
import { Z3Error } from "../errors.js";
import type { Node } from "../graph/node.js";
import type { Arith } from "./arith.js";
import { Expr, Sort } from "./ast.js";
import type { Bool } from "./bool.js";

type Index = Arith | number | bigint;
type Text = Seq | string;

export class SeqSort extends Sort<Seq> {
  isString(): boolean {
    return this.own.args.length === 0;
  }

  basis(): Sort {
    const { factory } = this;
    return this.isString() ? factory.sortNamed("Unicode") : factory.sort(this.own.args[0]);
  }
}

export class ReSort extends Sort<Re> {
  basis(): SeqSort {
    return this.factory.sortNamed("String");
  }
}

export class Seq extends Expr {
  isString(): boolean {
    return this.node.sort.args.length === 0;
  }

  /** Characters outside ASCII stay escaped. */
  asString(): string {
    const { kind, text } = this.node.head;
    if (kind === "value" && this.isString()) return text.slice(1, -1).replaceAll('""', '"');
    throw new Z3Error(`${this.sexpr()} is not a string value`);
  }

  concat(other: Text): Seq {
    return this.either("++", this.text(other));
  }

  length(): Arith {
    return this.either("len");
  }

  at(index: Index): Seq {
    return this.either("at", this.index(index));
  }

  nth(index: Index): Expr {
    return this.factory.apply("seq.nth", [this.node, this.index(index)]);
  }

  extract(offset: Index, length: Index): Seq {
    const name = this.isString() ? "substr" : "extract";
    return this.either(name, this.index(offset), this.index(length));
  }

  indexOf(part: Text, offset?: Index): Arith {
    return this.either("indexof", this.text(part), this.index(offset ?? 0));
  }

  lastIndexOf(part: Text): Arith {
    return this.with("seq.last_indexof", part);
  }

  contains(part: Text): Bool {
    return this.either("contains", this.text(part));
  }

  prefixOf(whole: Text): Bool {
    return this.either("prefixof", this.text(whole));
  }

  suffixOf(whole: Text): Bool {
    return this.either("suffixof", this.text(whole));
  }

  replace(part: Text, by: Text): Seq {
    return this.either("replace", this.text(part), this.text(by));
  }

  replaceAll(part: Text, by: Text): Seq {
    return this.either("replace_all", this.text(part), this.text(by));
  }

  replaceRe(pattern: Re, by: Text): Seq {
    return this.either("replace_re", this.factory.from(pattern), this.text(by));
  }

  replaceReAll(pattern: Re, by: Text): Seq {
    return this.either("replace_re_all", this.factory.from(pattern), this.text(by));
  }

  toInt(): Arith {
    return this.with("str.to_int");
  }

  toCode(): Arith {
    return this.with("str.to_code");
  }

  lt(other: Text): Bool {
    return this.with("str.<", other);
  }

  le(other: Text): Bool {
    return this.with("str.<=", other);
  }

  map(f: Expr): Seq {
    return this.traversal("map", f);
  }

  mapi(f: Expr, start: Index): Seq {
    return this.traversal("mapi", f, this.index(start));
  }

  foldl(f: Expr, initial: Expr): Expr {
    return this.traversal("foldl", f, this.factory.from(initial));
  }

  foldli(f: Expr, start: Index, initial: Expr): Expr {
    return this.traversal("foldli", f, this.index(start), this.factory.from(initial));
  }

  private traversal<E extends Expr>(name: string, f: Expr, ...others: Node[]): E {
    return this.factory.apply(`seq.${name}`, [this.factory.from(f), ...others, this.node]);
  }

  private text(value: Text): Node {
    return this.factory.cast(value, this.node.sort);
  }

  private index(value: Index): Node {
    return this.factory.cast(value, this.factory.int);
  }

  /** Applies the operator of strings or that of sequences. */
  private either<E extends Expr>(name: string, ...others: Node[]): E {
    return this.factory.apply(`${this.isString() ? "str" : "seq"}.${name}`, [this.node, ...others]);
  }
}

export class Re extends Expr {
  plus(): Re {
    return this.with("re.+");
  }

  star(): Re {
    return this.with("re.*");
  }

  option(): Re {
    return this.with("re.opt");
  }

  complement(): Re {
    return this.with("re.comp");
  }

  union(other: Re): Re {
    return this.with("re.union", other);
  }

  intersect(other: Re): Re {
    return this.with("re.inter", other);
  }

  diff(other: Re): Re {
    return this.with("re.diff", other);
  }

  concat(other: Re): Re {
    return this.with("re.++", other);
  }

  /** Without `most`, or with 0, there is no upper bound. */
  loop(least: number, most = 0): Re {
    return this.factory.apply("re.loop", [this.node], most === 0 ? [least] : [least, most]);
  }

  power(count: number): Re {
    return this.factory.apply("re.^", [this.node], [count]);
  }
}
