// Times the walks of views.ts on the real files of one language, and prints the times as JSON. The search for errors
// in `validView` runs once for a tree, however often the tree is walked, so it is timed apart from the walks.

import { pathToFileURL } from "node:url";
import type { SyntaxNode, Tree } from "@lezer/common";
import { sum, timeSideBySide } from "./measure.js";
import { realFiles } from "./real-files.js";
import type { RealLanguage } from "./real-files.js";

export interface WalkTimes {
  readonly work: string;
  readonly views: number;
  readonly plain: number;
}

interface View {
  readonly name: string;
  readonly from: number;
  readonly children: readonly View[];
  readonly firstChild: View | null;
  readonly nextSibling: View | null;
}

interface ViewModule {
  readonly SHAPES: readonly {
    name: string;
    accessors?: [name: string, count: string][];
    steps?: [accessor: number, names: string[]][];
  }[];
  view(tree: Tree): View;
  validView(tree: Tree): View;
  walk(root: View, visitor: Record<string, (node: View) => void>): void;
}

/** Small sets of files are walked several times in a round, until a round has this much text. */
const MIN_TEXT_LENGTH = 1_000_000;
/** V8 needs many rounds to optimise the large `switch` of a walk. */
const [ROUNDS, WARM_UP_ROUNDS] = [41, 15];

const [language, modulePath] = process.argv.slice(2);
const { SHAPES, validView, view, walk } = (await import(pathToFileURL(modulePath).href)) as ViewModule;
const files = realFiles(language as RealLanguage);
const parsed = files.map(({ parser, text }) => parser.parse(text));
const copies = Math.ceil(MIN_TEXT_LENGTH / sum(parsed.map(({ length }) => length)));
const trees = Array.from({ length: copies }, () => parsed).flat();

// Each walk reads the name and the start of every node, and adds them to this total.
let total = 0;

function plainWalk(node: SyntaxNode): void {
  total += node.name.length + node.from;
  for (let child = node.firstChild; child; child = child.nextSibling) plainWalk(child);
}

function siblingWalk(node: View): void {
  total += node.name.length + node.from;
  for (let child = node.firstChild; child; child = child.nextSibling) siblingWalk(child);
}

function childrenWalk(node: View): void {
  total += node.name.length + node.from;
  for (const child of node.children) childrenWalk(child);
}

const note = (node: View): void => void (total += node.name.length + node.from);
const visitor = Object.fromEntries(SHAPES.map(({ name }) => [name, note]));

/** The compiled walks know this list as `sets`. */
const nameSets: Set<string>[] = [];

/**
 * Compiles a walk as a user writes it: a `switch` on the name, in which each case reads its node's accessors. `code`
 * gives the statements of a case.
 */
function switchWalk<T>(code: (shape: ViewModule["SHAPES"][number]) => string[]): (node: T) => number {
  const cases = SHAPES.filter(({ accessors }) => accessors?.length).map(
    (shape) => `case ${JSON.stringify(shape.name)}: ${code(shape).join(" ")} break;`,
  );
  const body = `let total = node.name.length + node.from, child; switch (node.name) { ${cases.join("\n")} }`;
  return new Function("sets", `return function visit(node) { ${body} return total; }`)(nameSets);
}

const accessorWalk = switchWalk<View>(({ accessors = [] }) =>
  accessors.map(([name, count]) =>
    count === "many"
      ? `for (const each of node[${JSON.stringify(name)}]) total += visit(each);`
      : `if ((child = node[${JSON.stringify(name)}])) total += visit(child);`,
  ),
);

/** This is the cheapest plain walk with the same `switch`. It does not find out which child is which. */
const plainSwitchWalk = switchWalk<SyntaxNode>(() => [
  "for (child = node.firstChild; child; child = child.nextSibling) total += visit(child);",
]);

/**
 * This is the plain walk that the accessors replace. It asks for each kind of child with `getChildren`, or filters the
 * children if a kind has several names.
 */
const getChildrenWalk = switchWalk<SyntaxNode>(({ accessors = [], steps = [] }) => {
  const kinds = accessors.map(
    (_, i) => new Set(steps.flatMap(([accessor, names]) => (accessor === i ? names : []))),
  );
  // Two accessors can return the same kind of node, which must be visited only once.
  const seen = new Set<string>();
  return kinds.flatMap((kind) => {
    const names = [...kind].filter((name) => !seen.has(name) && seen.add(name));
    if (names.length === 1)
      return `for (const each of node.getChildren(${JSON.stringify(names[0])})) total += visit(each);`;
    if (!names.length) return [];
    const test = `sets[${nameSets.push(new Set(names)) - 1}].has(child.name)`;
    return `for (child = node.firstChild; child; child = child.nextSibling) if (${test}) total += visit(child);`;
  });
});

function compare(
  work: string,
  views: (root: View, tree: Tree) => unknown,
  plain: (root: SyntaxNode) => unknown,
): WalkTimes {
  const times = timeSideBySide(
    [
      () => trees.forEach((tree) => views(view(tree), tree)),
      () => trees.forEach((tree) => plain(tree.topNode)),
    ],
    ROUNDS,
    WARM_UP_ROUNDS,
  );
  return { work, views: times[0], plain: times[1] };
}

function totalOf(run: (tree: Tree) => void): number {
  total = 0;
  parsed.forEach(run);
  return total;
}

const WALKS: Record<string, (root: View) => void> = {
  "`firstChild` and `nextSibling`": siblingWalk,
  "`children`": childrenWalk,
  "`walk`": (root) => walk(root, visitor),
};

for (const [work, views] of Object.entries(WALKS))
  if (totalOf((tree) => views(validView(tree))) !== totalOf((tree) => plainWalk(tree.topNode)))
    throw new Error(`The walk with ${work} meets other nodes than the plain walk.`);

console.log(
  JSON.stringify([
    ...Object.entries(WALKS).map(([work, views]) => compare(work, views, plainWalk)),
    compare("`validView` alone", (_, tree) => validView(tree), plainWalk),
    compare("all accessors, against `getChildren`", accessorWalk, getChildrenWalk),
    compare("all accessors, against `firstChild` and `nextSibling`", accessorWalk, plainSwitchWalk),
  ]),
);
