// Each program has one right output, so any correct solver prints the same.
const range = (count) => Array.from({ length: count }, (_, i) => i);

async function valid({ Solver, Not }, claim) {
  const solver = new Solver();
  solver.add(Not(claim));
  return (await solver.check()) === "unsat";
}

export const programs = {
  async "linear equations"({ Int, solve }, print) {
    const [x, y] = Int.consts("x y");
    const model = await solve(x.add(y).eq(1), x.sub(y.mul(2)).eq(-8));
    print(model.get(x), model.get(y).value(), model.eval(x.mul(y)), model.length());
    print(await solve(x.gt(9), x.lt(10)));
  },

  async "a model's text"({ Int, solve }, print) {
    const x = Int.const("x");
    const model = await solve(x.mul(3).eq(-12));
    print(model, model.sexpr(), model.decls()[0].name(), model.get(model.get(0)));
  },

  async fractions({ Real, Int, ToReal, ToInt, IsInt, solve }, print) {
    const [r, n] = [Real.const("r"), Int.const("n")];
    const model = await solve(r.mul(3).eq(-7), n.eq(ToInt(r)));
    const value = model.eval(r);
    print(value, value.asString(), value.asDecimal(4), value.asNumber(), value.numerator());
    print(model.eval(ToReal(n).div(2)), model.eval(IsInt(r)), Real.val("0.25").asDecimal(5));
  },

  async "propositional laws"(Z3, print) {
    const { Bool, And, Or, Not, Implies, Iff, Xor } = Z3;
    const [p, q] = Bool.consts("p q");
    print(await valid(Z3, Not(And(p, q)).eq(Or(Not(p), Not(q)))));
    print(await valid(Z3, Iff(Xor(p, q), p.neq(q))), await valid(Z3, Implies(p.or(q), p)));
  },

  async "a Latin square"({ Int, Solver, Distinct }, print) {
    const cells = range(3).map((row) => Int.vector(`r${row}`, 3));
    const solver = new Solver();
    for (const cell of cells.flat()) solver.add(cell.ge(1), cell.le(3));
    for (const i of range(3))
      solver.add(Distinct(...cells[i]), Distinct(...cells.map((r) => r[i])));
    solver.add(cells[0][0].eq(2), cells[1][1].eq(1));
    print(await solver.check(), ...cells.flat().map((cell) => solver.model().eval(cell)));
  },

  async "all placements of five queens"({ Int, Solver, Distinct, Or }, print) {
    const rows = Int.vector("q", 5);
    const solver = new Solver();
    for (const row of rows) solver.add(row.ge(0), row.lt(5));
    for (const slope of [-1, 0, 1]) solver.add(Distinct(...rows.map((q, i) => q.add(slope * i))));
    const found = [];
    while ((await solver.check()) === "sat") {
      const values = rows.map((row) => solver.model().eval(row));
      found.push(values.join(""));
      solver.add(Or(...rows.map((row, i) => row.neq(values[i]))));
    }
    print(...found.sort());
  },

  async scopes({ Int, Solver }, print) {
    const [x, first, second] = [Int.const("x"), new Solver(), new Solver()];
    first.add(x.gt(0));
    second.add(x.lt(0));
    first.push();
    first.add(Int.const("x").lt(0));
    print(first.numScopes(), ...(await Promise.all([first.check(), second.check()])));
    first.pop();
    print(await first.check(), first.assertions().length(), await first.check(x.eq(0)));
    first.reset();
    print(await first.check(x.eq(0)));
  },

  async cores({ Int, Bool, Solver }, print) {
    const [x, solver, [a, b]] = [Int.const("x"), new Solver(), Bool.consts("a b")];
    solver.addAndTrack(x.gt(5), "large");
    solver.add(a.implies(x.lt(3)));
    print(await solver.check(b), await solver.check(a, b), ...[...solver.unsatCore()].sort());
  },

  async "bit tricks"(Z3, print) {
    const { BitVec, solve, Concat, Extract, BV2Int, Int2BV } = Z3;
    const x = BitVec.const("x", 8);
    print(await valid(Z3, x.and(x.sub(1)).ule(x)), await valid(Z3, x.shr(1).eq(x.lshr(1))));
    const model = await solve(x.mul(3).eq(BitVec.val(-6, 8)));
    const value = model.eval(x);
    print(value, value.value(), value.asSignedValue(), value.asBinaryString(), x.size());
    const terms = [Concat(x, x), Extract(4, 0, x), x.signExt(4), x.rotateLeft(1), x.sdiv(2)];
    print(...[...terms, BV2Int(x, true), Int2BV(300, 8)].map((term) => model.eval(term)));
  },

  async overflows({ BitVec, solve }, print) {
    const model = await solve();
    for (const [a, b] of range(64).map((i) => [i >> 3, i & 7].map((n) => BitVec.val(n, 3)))) {
      const tests = [
        ...[true, false].flatMap((sign) => [a.addNoOverflow(b, sign), a.subNoUnderflow(b, sign)]),
        ...[a.addNoUnderflow(b), a.subNoOverflow(b), a.sdivNoOverflow(b), a.negNoOverflow()],
        a.mulNoOverflow(b, false),
      ];
      print(...tests.map((test) => model.eval(test)));
    }
  },

  async "free functions"({ Int, Function, solve }, print) {
    const [f, x] = [Function.declare("f", Int.sort(), Int.sort()), Int.const("x")];
    const model = await solve(f.call(1).eq(2), f.call(f.call(1)).eq(x), x.eq(7));
    print(f, f.arity(), f.domain(0), model.eval(f.call(2)), model.get(f).arity());
  },

  async "declared sorts"(Z3, print) {
    const { Sort, Function, Consts, solve, And } = Z3;
    const U = Sort.declare("U");
    const [f, [a, b]] = [Function.declare("f", U, U), Consts("a b", U)];
    print(await valid(Z3, And(f.call(a).eq(b), f.call(b).eq(b)).implies(f.call(f.call(a)).eq(b))));
    const model = await solve(a.neq(b));
    print(model.eval(a.eq(b)), model.get(U).length(), model.getSorts());
  },

  async arrays(Z3, print) {
    const { Array, Int, Select, Store, solve } = Z3;
    const [a, [i, j]] = [Array.const("a", Int.sort(), Int.sort()), Int.consts("i j")];
    print(await valid(Z3, i.neq(j).implies(Select(Store(a, i, 1), j).eq(a.select(j)))));
    const model = await solve(a.eq(Array.K(Int.sort(), Int.val(4)).store(1, 2)));
    print(a.sort, a.range(), model.eval(a.select(1)), model.eval(a.select(9)));
  },

  async quantifiers(Z3, print) {
    const { Int, Function, ForAll, Exists } = Z3;
    const [f, [x, y]] = [Function.declare("f", Int.sort(), Int.sort()), Int.consts("x y")];
    const growing = ForAll([x, y], x.lt(y).implies(f.call(x).lt(f.call(y))));
    print(growing, growing.body(), growing.num_vars(), growing.var_name(1), growing.is_forall());
    print(await valid(Z3, growing.implies(f.call(1).lt(f.call(3)))));
    print(await valid(Z3, ForAll([x], Exists([y], y.gt(x)))));
  },

  async datatypes({ Datatype, Int, Const, solve }, print) {
    const declared = Datatype("Chain");
    const Chain = declared
      .declare("link", ["item", Int.sort()], ["rest", declared])
      .declare("end")
      .create();
    const chain = Const("c", Chain);
    print(await solve(chain.eq(Chain.link.call(1, chain))), Chain.is_end.call(chain));
    const model = await solve(chain.eq(Chain.link.call(-2, Chain.end)));
    print(model.eval(chain), model.eval(Chain.item.call(chain)), Chain.numConstructors());
  },

  async recursion(Z3, print) {
    const { RecFunc, Int, If } = Z3;
    const [sum, n] = [RecFunc.declare("sum", Int.sort(), Int.sort()), Int.const("n")];
    RecFunc.addDefinition(sum, [n], If(n.le(0), 0, n.add(sum.call(n.sub(1)))));
    print(await valid(Z3, sum.call(4).eq(10)));
  },

  async substitution({ Int, ForAll, substitute, substituteVars, Sum }, print) {
    const [x, y] = Int.consts("x y");
    print(substitute(Sum(x, y, 1).ge(x), [x, y], [y, Int.val(2)]));
    print(substitute(ForAll([x], x.gt(y)), [x, Int.val(1)], [y, Int.val(2)]));
    print(substituteVars(ForAll([x], x.gt(y)).body(), Int.val(5)));
  },

  async inspection(Z3, print) {
    const { Int, Real, Bool, If, And } = Z3;
    const term = If(Bool.const("p"), Int.const("x").neg(), 1).add(2);
    print(term, term.sort, term.decl(), term.arg(0).name(), term.children(), term.decl().kind());
    const samples = [term, Int.val(1), Real.val(0.5), And(true, false), Int.sort()];
    for (const test of ["isInt", "isIntVal", "isReal", "isAnd", "isConst", "isSort", "isApp"]) {
      print(...samples.map((sample) => Z3[test](sample)));
    }
    print(term.eqIdentity(term.arg(0).add(2)));
    print(And(...Int.vector("wide", 6).map((v) => v.gt(1).or(v.lt(0)))));
  },

  async "SMT-LIB text"({ Int, Solver }, print) {
    const [solver, x] = [new Solver(), Int.const("x")];
    solver.add(x.gt(1));
    print(solver);
    solver.fromString("(declare-const x Int) (declare-const y Int) (assert (and (< x y) (< y 4)))");
    print(await solver.check(), solver.model().eval(x.add(Int.const("y"))));
  },

  async "partial models"({ Int, Bool, solve }, print) {
    const [x, y] = Int.consts("x y");
    const model = await solve(x.eq(2));
    print(model.eval(y), model.eval(x.add(y)), model.eval(Bool.const("p"), true));
  },

  async optimisation({ Int, Bool, BitVec, Optimize }, print) {
    const [[x, y], [p, q], optimizer] = [Int.consts("x y"), Bool.consts("p q"), new Optimize()];
    optimizer.add(x.ge(0), y.ge(0), x.add(y.mul(2)).le(9), p.xor(q));
    optimizer.addSoft(p, 2, "wishes");
    optimizer.addSoft(q, 3, "wishes");
    const first = optimizer.maximize(y);
    optimizer.push();
    optimizer.maximize(x);
    print(await optimizer.check(), ...[x, y, q].map((one) => optimizer.model().eval(one)));
    print(optimizer.getUpper(first), optimizer.getLower(0));
    optimizer.pop();
    const byte = BitVec.const("b", 8);
    optimizer.minimize(x);
    optimizer.add(byte.urem(7).eq(BitVec.val(3, 8)));
    optimizer.maximize(byte);
    print(await optimizer.check(), optimizer.model().eval(x), optimizer.model().eval(byte));
  },

  async simplification({ Int, Bool, BitVec, And, Or, simplify }, print) {
    const [[x, y], [p, q]] = [Int.consts("x y"), Bool.consts("p q")];
    const terms = [x.add(2).add(y).add(3).add(x), x.add(1).eq(3), And(p, Or(q, false), true)];
    for (const term of [...terms, BitVec.val(250, 8).add(7), Int.val(7).div(2)]) {
      print(await simplify(term));
    }
  },

  async counting({ Bool, AtMost, PbGe, solve }, print) {
    const flags = Bool.vector("f", 3);
    const model = await solve(AtMost(flags, 1), PbGe(flags, [1, 2, 3], 3));
    print(AtMost(flags, 1), ...flags.map((flag) => model.eval(flag)));
  },

  async strings({ String, Re, Range, InRe, Seq, Int, solve }, print) {
    const s = String.const("s");
    const pattern = Re.toRe("id-").concat(Range("7", "7").plus());
    const model = await solve(InRe(s, pattern), s.length().eq(5));
    print(model.eval(s), model.eval(s).asString(), model.eval(s.indexOf("-")), s.concat("a").at(1));
    print(model.eval(s.extract(3, 2).toInt()), await solve(s.prefixOf("ab"), s.contains("c")));
    print(model.eval(Seq.unit(Int.val(4)).concat(Seq.empty(Int.sort())).length()));
  },

  async floats({ Float, FloatRM, solve }, print) {
    const [sort, mode] = [Float.sort32(), FloatRM.RNE()];
    const x = Float.const("x", sort);
    const model = await solve(x.mul(mode, 2).eq(Float.val(3, sort)));
    print(sort, model.eval(x).value(), model.eval(x.neg().isNegative()), Float.NaN(sort));
    print(await solve(x.isNaN(), x.lt(1)));
  },

  async "lambdas, sets and orders"(Z3, print) {
    const { Int, Set, Array, Lambda, Sort, Consts, And, mkPartialOrder } = Z3;
    const [x, [a, b]] = [Int.const("x"), Set.consts("a b", Int.sort())];
    const double = Lambda([x], x.mul(2));
    print(double, await valid(Z3, double.select(4).eq(8)));
    print(
      await valid(Z3, a.intersect(b).subsetOf(a.union(b))),
      await valid(Z3, a.add(1).contains(1)),
    );
    const grid = Array.const("grid", Int.sort(), Int.sort(), Int.sort());
    print(await valid(Z3, grid.store(1, 2, 3).select(1, 2).eq(3)));
    const U = Sort.declare("U");
    const [le, [u, v]] = [mkPartialOrder(U, 0), Consts("u v", U)];
    print(await valid(Z3, And(le.call(u, v), le.call(v, u)).implies(u.eq(v))));
  },

  "chains, exponents and objectives as text"({ Int, Real, BitVec, Optimize }, print) {
    const [x, y] = Int.consts("x y");
    const [p, q, r] = [x.gt(0), x.gt(1), x.gt(2)];
    const v = BitVec.const("v", 8);
    print(x.add(y).add(1), x.add(y.add(1)), x.mul(y).mul(2), x.sub(y).sub(1));
    print(p.and(q).and(r), p.or(q.or(r)), p.xor(q).xor(r));
    print(v.add(1).add(2), v.and(1).and(2), v.or(1).or(2), v.xor(1).xor(2), v.mul(2).mul(3));
    print(Real.val("1e-3"), Real.val("2.5e2"));
    const optimize = new Optimize();
    optimize.add(x.le(3));
    optimize.addSoft(p, 2);
    optimize.addSoft(q, 3, "g");
    optimize.maximize(x);
    print(optimize);
  },

  async "a limit"({ Bool, Solver, Or }, print) {
    const solver = new Solver();
    const pigeons = range(13).map((i) => Bool.vector(`p${i}`, 12));
    for (const [i, holes] of pigeons.entries()) {
      solver.add(Or(...holes));
      for (const other of pigeons.slice(0, i)) {
        solver.add(...holes.map((hole, h) => Or(hole.not(), other[h].not())));
      }
    }
    solver.set("rlimit", 10_000);
    print(await solver.check());
  },
};
