// Rewrites iteration over arrays as indexing, for the bundles. Much of a short run is spent before V8 has optimised the
// code, and there each `for…of` or `[first, second] = items` makes an iterator and calls it for every item.
import { resolve } from 'node:path';
import type { Plugin } from 'esbuild';
import ts from 'typescript';

const { factory } = ts;

export function lowerIteration(configPath: string): Plugin {
  const { config } = ts.readConfigFile(configPath, (path) => ts.sys.readFile(path)) as { config: unknown };
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, resolve(configPath, '..'));
  const program = ts.createProgram(fileNames, options);
  return {
    name: 'lower-iteration',
    setup(build) {
      build.onLoad({ filter: /\.ts$/ }, ({ path }) => {
        const file = program.getSourceFile(path);
        return file && { contents: lowered(file, program.getTypeChecker()), loader: 'ts' };
      });
    },
  };
}

export function lowered(file: ts.SourceFile, checker: ts.TypeChecker): string {
  const isArrayType = (type: ts.Type): boolean =>
    type.isUnion() ? type.types.every(isArrayType) : checker.isArrayType(type) || checker.isTupleType(type);
  const isArray = (node: ts.Node): boolean => isArrayType(checker.getNonNullableType(checker.getTypeAtLocation(node)));
  const transformer: ts.TransformerFactory<ts.SourceFile> = (context) => {
    const visit = (original: ts.Node): ts.Node => {
      const node = ts.visitEachChild(original, visit, context);
      if (ts.isArrayBindingPattern(node) && isArray(original)) return byIndex(node) ?? node;
      if (ts.isForOfStatement(node) && ts.isForOfStatement(original) && isArray(original.expression))
        return countingLoop(node, original.getStart()) ?? node;
      return node;
    };
    return (source) => ts.visitEachChild(source, visit, context);
  };
  const [result = file] = ts.transform(file, [transformer]).transformed;
  return ts.createPrinter().printFile(result);
}

/** `[a, , b]` becomes `{ 0: a, 2: b }`. */
function byIndex({ elements }: ts.ArrayBindingPattern): ts.Node | undefined {
  if (elements.some((each) => ts.isBindingElement(each) && each.dotDotDotToken)) return undefined;
  return factory.createObjectBindingPattern(
    elements.flatMap((each, index) =>
      ts.isBindingElement(each)
        ? factory.createBindingElement(undefined, factory.createNumericLiteral(index), each.name, each.initializer)
        : [],
    ),
  );
}

/** Like an array's iterator, it reads the length anew for each item. */
function countingLoop(loop: ts.ForOfStatement, serial: number): ts.Node | undefined {
  const { initializer, expression, statement, awaitModifier } = loop;
  if (awaitModifier || !ts.isVariableDeclarationList(initializer) || !initializer.declarations[0]) return undefined;
  const [items, index] = [factory.createIdentifier(`$items${serial}`), factory.createIdentifier(`$index${serial}`)];
  const declare = (name: ts.BindingName, value: ts.Expression): ts.VariableDeclaration =>
    factory.createVariableDeclaration(name, undefined, undefined, value);
  const item = declare(initializer.declarations[0].name, factory.createElementAccessExpression(items, index));
  return factory.createForStatement(
    factory.createVariableDeclarationList(
      [declare(items, expression), declare(index, factory.createNumericLiteral(0))],
      ts.NodeFlags.Let,
    ),
    factory.createLessThan(index, factory.createPropertyAccessExpression(items, 'length')),
    factory.createPostfixIncrement(index),
    factory.createBlock([
      factory.createVariableStatement(undefined, factory.updateVariableDeclarationList(initializer, [item])),
      statement,
    ]),
  );
}
