// Rewrites loops over arrays, and array patterns, to read by index. Until V8 has optimised a function,
// each of them makes an iterator and an object for each item, and most of a run of under a second is
// such code. docs/benchmarks.md has what this saves. Only the types tell an array from a Set.
import { resolve } from "node:path";
import ts from "typescript";

const { factory: f } = ts;

function declare(flags, ...bindings) {
  const declarations = bindings.map(([name, value]) =>
    f.createVariableDeclaration(name, undefined, undefined, value),
  );
  return f.createVariableDeclarationList(declarations, flags);
}

/** For `[i, item] of list.entries()`: the list, and the two names. */
function entriesIn({ expression: call }, pattern) {
  if (!ts.isCallExpression(call) || !ts.isPropertyAccessExpression(call.expression)) return;
  if (call.expression.name.text !== "entries" || !ts.isArrayBindingPattern(pattern)) return;
  const isPlain = (one) => ts.isBindingElement(one) && !one.dotDotDotToken && !one.initializer;
  if (pattern.elements.length !== 2 || !pattern.elements.every(isPlain)) return;
  return { list: call.expression.expression, names: pattern.elements.map(({ name }) => name) };
}

function indexing(checker) {
  const isArrayType = (type) =>
    type.isUnion()
      ? type.types.every(isArrayType)
      : checker.isArrayType(type) || checker.isTupleType(type);
  const isArray = (node) => isArrayType(checker.getTypeAtLocation(node));

  return (context) => {
    const visit = (node) => {
      if (ts.isForOfStatement(node)) return loop(node) ?? ts.visitEachChild(node, visit, context);
      const visited = ts.visitEachChild(node, visit, context);
      if (!ts.isArrayBindingPattern(node) || !isArray(node)) return visited;
      if (visited.elements.some((element) => element.dotDotDotToken)) return visited;
      const fields = visited.elements.flatMap(({ name, initializer }, i) =>
        name ? f.createBindingElement(undefined, f.createNumericLiteral(i), name, initializer) : [],
      );
      return f.createObjectBindingPattern(fields);
    };

    const loop = (node) => {
      const { initializer, awaitModifier } = node;
      if (awaitModifier || !ts.isVariableDeclarationList(initializer)) return undefined;
      const pattern = initializer.declarations[0].name;
      const entries = entriesIn(node, pattern);
      const source = entries?.list ?? node.expression;
      if (!isArray(source)) return undefined;
      const [list, index] = [f.createUniqueName("list"), f.createUniqueName("index")];
      const item = f.createElementAccessExpression(list, index);
      const values = entries ? [index, item] : [item];
      const bindings = (entries?.names ?? [pattern]).map((name, i) => [visit(name), values[i]]);
      const kind = initializer.flags & ts.NodeFlags.BlockScoped;
      return f.createForStatement(
        declare(
          ts.NodeFlags.Let,
          [list, f.createParenthesizedExpression(visit(source))],
          [index, f.createNumericLiteral(0)],
        ),
        f.createLessThan(index, f.createPropertyAccessExpression(list, "length")),
        f.createPostfixIncrement(index),
        f.createBlock([
          f.createVariableStatement(undefined, declare(kind, ...bindings)),
          visit(node.statement),
        ]),
      );
    };
    return visit;
  };
}

/** An esbuild plugin for the TypeScript files that `entry` imports. */
export function indexArrays(entry, tsconfig) {
  const { options } = ts.getParsedCommandLineOfConfigFile(tsconfig, {}, ts.sys);
  const program = ts.createProgram([entry], options);
  const transformer = indexing(program.getTypeChecker());
  const printer = ts.createPrinter();
  return {
    name: "index-arrays",
    setup({ onLoad }) {
      onLoad({ filter: /\.ts$/ }, ({ path }) => {
        const file = program.getSourceFile(resolve(path));
        if (file === undefined) return undefined;
        const [rewritten] = ts.transform(file, [transformer], options).transformed;
        return { contents: printer.printFile(rewritten), loader: "ts" };
      });
    },
  };
}
