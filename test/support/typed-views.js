// Generates, compiles and loads the modules of `types`, and compares their declared types with real trees.

import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { IterMode, NodeProp } from "@lezer/common";
import { buildParser } from "@lezer/generator";
import { transformSync } from "esbuild";
import { typesModuleOf } from "#tools/cli/types-run.js";
import { folder, ROOT } from "./cli.js";

const STRICTEST = {
  strict: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  noImplicitReturns: true,
  noImplicitOverride: true,
  noUncheckedIndexedAccess: true,
  noPropertyAccessFromIndexSignature: true,
  exactOptionalPropertyTypes: true,
  verbatimModuleSyntax: true,
  erasableSyntaxOnly: true,
  isolatedModules: true,
  declaration: true,
  skipLibCheck: true,
  target: "es2020",
  module: "nodenext",
  lib: ["es2020"],
  types: [],
};

/** Runs the code of a module. It may import only the two values that it gets here. */
export function viewsIn(moduleText) {
  const module = {};
  const require = (name) => (assert.equal(name, "@lezer/common"), { IterMode, NodeProp });
  new Function("module", "require", transformSync(moduleText, { loader: "ts", format: "cjs" }).code)(
    module,
    require,
  );
  return module.exports;
}

/** Returns the views and the parser of a grammar. The parser comes from the plain generator. */
export const typedGrammar = (text, options) => ({
  ...viewsIn(typesModuleOf(text)),
  parser: buildParser(text, { warn() {}, ...options }),
});

/** Compiles TypeScript files with the strictest options. Returns the errors, and a way to read a module's types. */
export async function compile(files) {
  const { default: ts } = await import("typescript");
  const work = folder({ ...files, "package.json": '{"type": "module"}' });
  symlinkSync(join(ROOT, "node_modules"), work.path("node_modules"), "junction");
  const { options } = ts.convertCompilerOptionsFromJson(STRICTEST, work.dir);
  const program = ts.createProgram(Object.keys(files).map(work.path), options);
  const errors = ts.getPreEmitDiagnostics(program).map(({ file, start, messageText }) => {
    const line = file?.text.split("\n")[file.getLineAndCharacterOfPosition(start).line];
    return `${file?.fileName}: ${line}\n${ts.flattenDiagnosticMessageText(messageText, "\n")}`;
  });
  return { errors, declaredIn: (name) => declaredTypes(program, work.path(name)) };
}

/** Asks the compiler what a module declares: by node name, the type of each accessor and of `children` in a valid tree. */
function declaredTypes(program, path) {
  const checker = program.getTypeChecker();
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path)));
  const typeNamed = (name) =>
    checker.getDeclaredTypeOfSymbol(exported.find((symbol) => symbol.name === name));
  const membersOf = (type) => (type.isUnion() ? type.types : [type]);
  const nameOf = (type) => checker.getTypeOfSymbol(type.getProperty("name")).value;
  const namesIn = (type) =>
    new Set(membersOf(type).flatMap((each) => (each.getProperty("name") ? nameOf(each) : [])));
  function describe(type) {
    const isMany = checker.isArrayType(type);
    const present = isMany ? checker.getTypeArguments(type)[0] : type.getNonNullableType();
    return { isMany, isOptional: !isMany && present !== type, names: namesIn(present) };
  }
  const common = typeNamed("View")
    .getProperties()
    .map(({ name }) => name);
  const views = membersOf(checker.getTypeOfSymbol(typeNamed("ValidNodes").getProperty("any")));
  const nodes = views.map((view) => {
    const own = view.getProperties().filter(({ name }) => !common.includes(name));
    return [
      nameOf(view),
      new Map(own.map((symbol) => [symbol.name, describe(checker.getTypeOfSymbol(symbol))])),
    ];
  });
  return { nodes: new Map(nodes), names: membersOf(typeNamed("NodeName")).map(({ value }) => value) };
}

/** `declaredIn` needs this after a module, because the compiler's API cannot fill in a type parameter. */
export const PROBE = "export interface ValidNodes { any: AnyNode }\n";

const placeOf = ({ name, from, to }) => `${name} ${from}-${to}`;

/** Lists a node's children with Lezer's own cursor. */
function realChildren(node) {
  const children = [];
  const cursor = node.cursor(IterMode.IgnoreMounts);
  if (cursor.firstChild())
    do children.push({ place: placeOf(cursor), type: cursor.type });
    while (cursor.nextSibling());
  return children;
}

/**
 * Asserts that every node below `root` has the children and accessors that are declared. No child may come from two
 * accessors. In a valid tree, every child must come from some accessor, unless it is skipped or punctuation.
 */
export function assertAgrees({ is }, declared, root, text) {
  for (const pending = [root]; pending.length;) {
    const node = pending.pop();
    const check = (holds, what) =>
      holds || assert.fail(`${node.node} in ${JSON.stringify(text.slice(0, 300))}: ${what}`);
    const { children, treeIsValid } = node;
    pending.push(...children);
    const left = realChildren(node.node);
    assert.deepEqual(
      children.map(placeOf),
      left.map(({ place }) => place),
    );
    if (!treeIsValid && node.name === "⚠") continue;
    for (const [key, { isMany, isOptional, names }] of declared.nodes.get(node.name)) {
      if (key === "children") {
        if (treeIsValid)
          for (const { name } of children) check(names.has(name), `${name} is not a declared child`);
        continue;
      }
      const value = node[key];
      check(
        isMany ? Array.isArray(value) : value === null ? isOptional || !treeIsValid : value?.node,
        `${key} is amiss`,
      );
      for (const child of [value ?? []].flat()) {
        check(names.has(child.name), `${key} gives a ${child.name}`);
        const index = left.findIndex(({ place }) => place === placeOf(child));
        check(index >= 0, `${key} gives a node that is not a child, or that another accessor gives`);
        left.splice(index, 1);
      }
    }
    if (treeIsValid)
      for (const { type } of left)
        check(is(type, "SkippedNode") || !/\p{L}/u.test(type.name), `no accessor gives ${type.name}`);
  }
}
