/** `z3-solver`'s type names. Their parameters are accepted, and checked only at run time. */
import type * as arith from "./expressions/arith.js";
import type * as ast from "./expressions/ast.js";
import type * as vectors from "./expressions/bit-vectors.js";
import type * as bool from "./expressions/bool.js";
import type * as models from "./solving/model.js";
import type * as optimizers from "./solving/optimize.js";
import type * as solvers from "./solving/solver.js";

type Tagged<T, Tag> = T & { readonly "~tag"?: Tag };

export type Ast<Name = "main"> = Tagged<ast.Ast, Name>;
export type Expr<Name = "main"> = Tagged<ast.Expr, Name>;
export type AnyExpr<Name = "main"> = Expr<Name>;
export type Sort<Name = "main"> = Tagged<ast.Sort, Name>;
export type FuncDecl<Name = "main"> = Tagged<ast.FuncDecl, Name>;
export type Bool<Name = "main"> = Tagged<bool.Bool, Name>;
export type Arith<Name = "main"> = Tagged<arith.Arith, Name>;
export type IntNum<Name = "main"> = Tagged<arith.IntNum, Name>;
export type RatNum<Name = "main"> = Tagged<arith.RatNum, Name>;
export type BitVec<Bits = number, Name = "main"> = Tagged<vectors.BitVec, [Bits, Name]>;
export type BitVecNum<Bits = number, Name = "main"> = Tagged<vectors.BitVecNum, [Bits, Name]>;
export type Model<Name = "main"> = Tagged<models.Model, Name>;
export type Solver<Name = "main"> = Tagged<solvers.Solver, Name>;
export type Optimize<Name = "main"> = Tagged<optimizers.Optimize, Name>;
