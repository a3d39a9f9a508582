// Programs that print rewritten formulas, goals and whole models, where Z3's forms and orders show.
const goalOf = ({ Goal }, ...formulas) => {
  const goal = new Goal();
  goal.add(...formulas);
  return goal;
};

async function simplified({ simplify }, print, terms) {
  for (const term of terms) print(term, "is", await simplify(term));
}

export const strategies = {
  async "simplified sums and bounds"(Z3, print) {
    const { Int, Real, And, If, Bool } = Z3;
    const [[x, y, z], [s, t], p] = [Int.consts("x y z"), Real.consts("s t"), Bool.const("p")];
    await simplified(Z3, print, [
      ...[x.add(y).add(x.mul(2)).add(3), y.add(x), x.sub(y), x.neg(), x.sub(x), x.add(0).mul(1)],
      ...[x.add(y).mul(x.add(y)), x.add(y).mul(2), y.mul(x).mul(3), x.mul(x).mul(x), x.div(2)],
      ...[x.lt(y.add(x).add(2)), x.gt(y), x.lt(3), x.ge(y.add(2)), x.add(1).le(y.add(3))],
      ...[x.mul(2).le(5), x.mul(-1).le(3), x.add(3).lt(2), x.add(y).gt(x.add(z)), s.mul(2).le(5)],
      ...[y.eq(x), x.add(2).eq(y), x.mul(2).eq(4), x.mul(2).eq(5), x.neq(y), Int.val(3).eq(x)],
      ...[s.div(2), s.div(t), s.mul("1/2").add(1).gt(t), If(p, 1, 2).eq(1), If(p, 1, 2).add(1)],
      And(x.add(1).ge(3), x.mul(x).add(x.mul(x)).add(y.mul(y)).add(2).ge(5)),
    ]);
  },

  async "simplified formulas, vectors and arrays"(Z3, print) {
    const { Int, Bool, BitVec, Array, And, Or, Not, If, Xor, Distinct, ForAll } = Z3;
    const [[p, q, r], [x, y], [u, v]] = [
      Bool.consts("p q r"),
      Int.consts("x y"),
      BitVec.consts("u v", 8),
    ];
    const a = Array.const("a", Int.sort(), Int.sort());
    await simplified(Z3, print, [
      ...[p.implies(q), And(p, q).implies(r), Not(Not(p)), Xor(p, q), Not(p).eq(q), p.eq(false)],
      ...[And(q, p, q, And(r, p)), Or(r, q, p), Or(p, Not(p)), If(p, q, false), If(p, q, true)],
      ...[If(Not(p), x, y), Distinct(x, y, x), ForAll([x], x.gt(y)), ForAll([x], y.gt(0))],
      ...[
        u.sub(v),
        u.neg(),
        u.xor(u),
        u.not().not(),
        u.ult(v),
        u.sge(v),
        u.mul(2),
        u.extract(7, 0),
      ],
      u.add(1).eq(BitVec.val(3, 8)),
      ...[a.store(x, y).select(x), a.store(1, y).select(2), a.store(x, 1).store(x, 2)],
    ]);
  },

  async "whole models"({ Int, Bool, Or, Not, solve }, print) {
    const [x, y, z, dog, cat, mouse] = Int.consts("x y z dog cat mouse");
    const [tie, shirt] = Bool.consts("tie shirt");
    const cost = dog.mul(1500).add(cat.mul(100)).add(mouse.mul(25));
    for (const problem of [
      [x.add(y).eq(10), x.sub(y).eq(4)],
      [x.gt(10), x.lt(12), y.eq(x.add(2))],
      [z.eq(1), y.eq(2), x.eq(3)],
      [x.gt(1), y.gt(2), z.gt(3), x.add(y).add(z).lt(10)],
      [Or(tie, shirt), tie.implies(shirt), Or(Not(tie), Not(shirt))],
      [dog.ge(1), cat.ge(1), mouse.ge(1), dog.add(cat).add(mouse).eq(100), cost.eq(10000)],
    ]) {
      print((await solve(...problem)).sexpr());
    }
  },

  "names for deep and shared parts"({ Int, Bool, And, Or, Not, ForAll, Solver }, print) {
    const [[x, y, z], [p, q]] = [Int.consts("x y z"), Bool.consts("p q")];
    const shared = x.add(y).mul(z).gt(y.mul(2).add(1));
    const formula = And(Or(shared, p), Or(shared, q), Not(Or(Not(And(x.mul(y).gt(1), p)), q)));
    const solver = new Solver();
    let tower = x;
    for (let i = 0; i < 5; i++) tower = tower.mul(2).sub(i);
    solver.add(tower.gt(0), And(...Int.vector("wide", 6).map((v) => v.gt(1).or(v.lt(0)))));
    print(formula, tower, ForAll([x], tower.gt(0)), solver);
  },

  async decimals({ Real, solve }, print, setParam) {
    const [x, y] = Real.consts("x y");
    const model = await solve(x.mul(x).eq(2), x.lt(0), y.mul(8).eq(x.mul(x)));
    setParam("pp.decimal", true);
    print(model.eval(x), model.eval(y), Real.val("1/3"), Real.val(4));
    setParam("pp.decimal_precision", 30);
    print(model.eval(x));
    setParam({ "pp.decimal": false, "pp.decimal_precision": 10 });
    print(model.eval(x), model.eval(y));
  },

  goals(Z3, print) {
    const [x, [p, q]] = [Z3.Int.const("x"), Z3.Bool.consts("p q")];
    const goal = goalOf(Z3, Z3.And(x.gt(0), x.lt(9)), p.or(q).not(), true);
    print(goal, goal.size(), goal.get(1), goal.depth(), goal.asExpr(), goal.isDecidedSat());
    print(goalOf(Z3), goalOf(Z3, p, false, q), goalOf(Z3, false).inconsistent());
    print(goalOf(Z3, p.or(q.not()), q).dimacs());
  },

  async tactics(Z3, print) {
    const { Int, Bool, Tactic, And, Or } = Z3;
    const [[x, y, z, a], [p, q]] = [Int.consts("x y z a"), Bool.consts("p q")];
    const formulas = [x.gt(0), y.gt(0), x.eq(y.add(2)), Or(p, And(q, x.lt(5))), z.eq(3), z.lt(a)];
    for (const name of ["simplify", "propagate-values", "elim-and", "nnf", "tseitin-cnf", "smt"])
      print(await new Tactic(name).apply(goalOf(Z3, ...formulas)));
    print(await new Tactic("qe").apply(Z3.Exists([x], And(x.gt(y), x.lt(y)))));
  },

  async tacticals(Z3, print) {
    const { Int, Or, AndThen, OrElse, Repeat, With, Skip, TryFor } = Z3;
    const [x, y] = Int.consts("x y");
    const goal = goalOf(Z3, Or(x.eq(0), x.eq(1)), Or(y.eq(0), y.eq(1)), x.add(y).gt(1));
    const splitAll = Repeat(OrElse("split-clause", Skip()));
    const cases = await splitAll.apply(goal);
    print(cases, cases.length(), cases.getSubgoal(1));
    print(await AndThen(splitAll, TryFor("smt", 60_000)).apply(goal));
    print(await With("simplify", { arith_lhs: true }).apply(x.ge(y.add(2))));
    const solver = AndThen("simplify", "solve-eqs", "smt").solver();
    solver.add(goal.asExpr());
    print(await solver.check(), solver.model().eval(x));
  },

  async "a model of a subgoal"(Z3, print) {
    const [x, y] = Z3.Int.consts("x y");
    const goal = goalOf(Z3, x.eq(y.add(2)), y.gt(0), y.lt(2));
    const subgoal = (await new Z3.Tactic("solve-eqs").apply(goal)).getSubgoal(0);
    const model = subgoal.convertModel(await Z3.solve(subgoal.asExpr()));
    print(subgoal.size(), model.eval(x), model.eval(y));
  },

  "a model that the program makes"({ Int, Function, Model }, print) {
    const [[x, y], model] = [Int.consts("x y"), new Model()];
    const f = Function.declare("f", Int.sort(), Int.sort());
    model.updateValue(x, Int.val(3));
    model.addFuncInterp(f, 0).addEntry([Int.val(1)], Int.val(5));
    print(model.sexpr(), model.eval(f.call(1).add(x)), model.eval(y.add(x).add(x)));
  },

  async consequences({ Int, Bool, Solver }, print) {
    const [x, [p, q, r], solver] = [Int.const("x"), Bool.consts("p q r"), new Solver()];
    solver.add(p.implies(q), q.implies(x.eq(2)), q.implies(r.not()));
    const [status, consequences] = await solver.getConsequences([p], [q, r, x]);
    print(status, ...[...consequences].sort());
  },

  async "objectives from text, and a Pareto front"({ Int, Real, Optimize }, print) {
    const [x, y] = Int.consts("x y");
    const first = new Optimize();
    first.fromString("(declare-const r Real) (assert (< r 3)) (maximize r)");
    first.add(x.ge(1));
    first.minimize(x);
    print(await first.check(), first.objectives().sexpr(), first.getUpperAsVector(0).sexpr());
    print(first.getUpper(0), Real.const("r").sort);
    const [second, points] = [new Optimize(), []];
    second.set("priority", "pareto");
    second.add(x.ge(0), y.ge(0), x.add(y).le(2));
    for (const objective of [x, y]) second.maximize(objective);
    while ((await second.check()) === "sat") points.push(`${second.model().eval(x)}`);
    print(...points.sort());
  },

  async "Horn clauses"({ BitVec, Bool, Function, Fixedpoint, ForAll, And }, print) {
    const [node, [i, j, k], rules] = [BitVec.sort(3), BitVec.consts("i j k", 3), new Fixedpoint()];
    const [edge, path] = ["edge", "path"].map((name) =>
      Function.declare(name, node, node, Bool.sort()),
    );
    for (const relation of [edge, path]) rules.registerRelation(relation);
    rules.addRule(ForAll([i, j], edge.call(i, j).implies(path.call(i, j))), "base");
    rules.addRule(
      ForAll([i, j, k], And(edge.call(i, j), path.call(j, k)).implies(path.call(i, k))),
    );
    rules.addFact(edge, 1, 2);
    rules.addFact(edge, 2, 3);
    print(await rules.query(path.call(1, 3)), await rules.query(path.call(3, 1)));
    print(await rules.queryRelations(path));
  },

  async "characters, closures, folds and records"(Z3, print) {
    const { Int, Bool, Sort, Function, Consts, Seq, Lambda, Datatype, Var, solve } = Z3;
    const [x, y] = Int.consts("x y");
    const model = await solve(x.eq(Z3.mkCharToInt(Z3.mkChar(65))));
    print(Z3.mkChar(65), model.eval(x), await solve(Z3.mkCharIsDigit(Z3.mkChar(65))));
    const U = Sort.declare("U");
    const [edge, [a, b, c]] = [Function.declare("edge", U, U, Bool.sort()), Consts("a b c", U)];
    print(
      await solve(edge.call(a, b), edge.call(b, c), Z3.mkTransitiveClosure(edge).call(a, c).not()),
    );
    const [sum, pair] = [
      Lambda([x, y], x.add(y)),
      Seq.unit(Int.val(1)).concat(Seq.unit(Int.val(2))),
    ];
    print(
      sum.is_lambda(),
      sum.num_vars(),
      sum.body(),
      await solve(pair.foldl(sum, Int.val(0)).neq(3)),
    );
    const Point = Datatype("Point").declare("point", ["u", Int.sort()], ["v", Int.sort()]).create();
    print(model.eval(Z3.updateField(Point.point.call(1, 2), Point.v, x)));
    const f = Function.declare("f", Int.sort(), Int.sort());
    print(
      Z3.substituteFuns(f.call(f.call(y)), [f, Var(0, Int.sort()).mul(2)]),
      Z3.Array.fromFunc(f),
    );
  },

  async "values that need computing"({ Int, Float, RecFunc, Lambda, If, Sqrt, simplify }, print) {
    const [[x, y, z], fac] = [Int.consts("x y z"), RecFunc.declare("fac", Int.sort(), Int.sort())];
    RecFunc.addDefinition(fac, [x], If(x.le(0), 1, x.mul(fac.call(x.sub(1)))));
    const read = Lambda([x, y], x.add(y)).select(1, z);
    for (const term of [fac.call(5), Sqrt(4), Sqrt(2).add(Sqrt(3)), read, Int.val(1).div(0)])
      print(await simplify(term));
    print(Float.val(1.5, Float.sort32()));
  },

  "nested binders, maps and kinds"(
    { Int, BitVec, Array, Exists, ForAll, AstMap, substituteVars },
    print,
  ) {
    const [x, y] = Int.consts("x y");
    const inner = Exists([x], ForAll([y], x.gt(y))).body();
    print(inner, inner.body(), substituteVars(inner, Int.val(7)));
    const map = new AstMap();
    map.set(x, y);
    print(map.size, map.get(x), map.keys().length(), map.has(y));
    const u = BitVec.const("u", 8);
    print(...[u.add(u), u.ule(u), u.shl(u), u.extract(1, 0)].map((term) => term.decl().kind()));
    print(Array.sort(Int.sort(), u.sort, Int.sort()).domain_n(1));
  },

  async "finite sets"({ Int, FiniteSet, solve }, print) {
    const [a, b] = FiniteSet.consts("a b", Int.sort());
    const one = Int.val(1);
    print(a.sort, await solve(a.contains(one), a.union(b).contains(one).not()));
    print(await solve(FiniteSet.singleton(one).subsetOf(a.intersect(b)), b.contains(one).not()));
  },
};
