import { Random } from "@satura/kernel";
import { init } from "@satura/z3";
import { describe, expect, it } from "vitest";

const { Context } = await init();

/** Random formulas over integers, reals, bit-vectors and truth values. */
function formulasOf(Z3, seed) {
  const random = new Random(seed);
  const pick = (...makers) => makers[random.below(makers.length)]();
  const one = (items) => items[random.below(items.length)];
  const number = (kind, depth) => {
    const leaf = () =>
      random.below(3) === 0 ? kind.val(random.below(7) - 3) : one(kind.constants);
    const part = () => number(kind, depth - 1);
    if (depth <= 0) return leaf();
    return pick(
      leaf,
      () => part().add(part()),
      () => part().sub(part()),
      () => part().neg(),
      () => part().mul(kind.val(random.below(7) - 3)),
      () => Z3.If(formula(depth - 2), part(), part()),
    );
  };
  const orders = ["eq", "neq", "lt", "le", "gt", "ge"];
  const kinds = [
    { constants: Z3.Int.consts("x y z"), val: Z3.Int.val, relations: orders },
    { constants: Z3.Real.consts("s t"), val: Z3.Real.val, relations: orders },
    {
      constants: Z3.BitVec.consts("u v", 3),
      val: (value) => Z3.BitVec.val(value, 3),
      relations: ["eq", "ult", "uge", "sgt", "sle"],
    },
  ];
  const atom = (depth) => {
    const kind = one(kinds);
    return number(kind, depth)[one(kind.relations)](number(kind, depth));
  };
  const formula = (depth) => {
    const part = () => formula(depth - 1);
    if (depth <= 0)
      return pick(
        () => one(Z3.Bool.consts("p q")),
        () => atom(0),
      );
    return pick(
      () => atom(2),
      () => kinds[0].constants[random.below(3)].eq(number(kinds[0], 2)),
      () => part().not(),
      () => part()[one(["and", "or", "xor", "implies", "eq"])](part()),
      () => Z3.If(part(), part(), part()),
    );
  };
  return () => formula(3);
}

describe("on random formulas", () => {
  it("simplify keeps the meaning", async () => {
    const Z3 = Context("main");
    const next = formulasOf(Z3, 1);
    for (let round = 0; round < 150; round++) {
      const formula = next();
      expect(await Z3.solve(formula.neq(await Z3.simplify(formula))), `${formula}`).toBe("unsat");
    }
  });

  it.each([
    "solve-eqs",
    "propagate-values",
    "nnf",
    "tseitin-cnf",
    "elim-and",
    "ctx-solver-simplify",
  ])("%s keeps the verdict, and models lead back", async (name) => {
    const Z3 = Context("main");
    const next = formulasOf(Z3, 2);
    for (let round = 0; round < 25; round++) {
      const formula = Z3.And(next(), next(), next());
      const subgoal = (await new Z3.Tactic(name).apply(formula)).getSubgoal(0);
      const model = await Z3.solve(subgoal.asExpr());
      if (typeof model === "string") expect(await Z3.solve(formula), `${formula}`).toBe("unsat");
      else expect(`${subgoal.convertModel(model).eval(formula, true)}`, `${formula}`).toBe("true");
    }
  });
});

describe("simplify", () => {
  it("does not take a constructor for the operator of its name", async () => {
    const Z3 = Context("main");
    const declared = Z3.Datatype("Formula");
    const Formula = declared.declare("not", ["inner", declared]).declare("atom").create();
    const twice = Formula.not.call(Formula.not.call(Z3.Const("f", Formula)));
    expect(await Z3.simplify(twice)).toBe(twice);
  });

  it("captures no variable when a lambda is applied inside its own operand", async () => {
    const Z3 = Context("main");
    const [x, y] = Z3.Int.consts("x y");
    const test = Z3.Array.const("test", Z3.Int.sort(), Z3.Bool.sort());
    const all = Z3.Lambda([test], Z3.ForAll([y], test.select(y)));
    const areAllEqual = all.select(Z3.Lambda([x], all.select(Z3.Lambda([y], x.eq(y)))));
    expect(await Z3.solve(await Z3.simplify(areAllEqual))).toBe("unsat");
  });

  it("keeps the variables apart when a quantifier is put into itself", () => {
    const Z3 = Context("main");
    const [p, y] = [Z3.Bool.const("p"), Z3.Int.const("y")];
    const formula = Z3.ForAll([y], Z3.Or(p, y.gt(0)));
    expect(Z3.substitute(formula, [p, formula]).body().arg(0)).toBe(formula);
  });

  it("prints and translates a formula without hiding a constant", async () => {
    const Z3 = Context("main");
    const [x, y, a] = Z3.Int.consts("x y a!1");
    const differs = Z3.substitute(Z3.Exists([y], x.lt(y)), [x, y]);
    expect(`${differs}`).toBe("(exists ((y!1 Int)) (< y y!1))");
    const solver = new Z3.Solver();
    solver.add(differs, x.neg().neg().neg().neg().lt(a));
    expect(await solver.translate(Context("other")).check()).toBe("sat");
  });

  it("takes a sum of twenty thousand terms", async () => {
    const Z3 = Context("main");
    const x = Z3.Int.const("x");
    let sum = x;
    for (let i = 1; i < 20_000; i++) sum = sum.add(x);
    expect(`${await Z3.simplify(sum)}`).toBe("(* 20000 x)");
  });
});
