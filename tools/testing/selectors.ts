// Gathers the selectors of a grammar's node props, and checks them. They come from the grammar's
// `@external propSource`s, and from the modules beside the grammar that import its parser and configure it.

import { readdirSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { codeDeclarations } from "../../src/grammar/testing/declarations.js";
import { placeIn, placeInGrammar } from "../../src/grammar/testing/finding.js";
import type { Finding } from "../../src/grammar/testing/finding.js";
import { findSelectorFaults } from "../../src/grammar/testing/selectors/check.js";
import { configuredSets, locatedSet } from "../../src/grammar/testing/selectors/selector-sets.js";
import type { ScriptFile, SelectorSet } from "../../src/grammar/testing/selectors/selector-sets.js";
import { folderOf } from "../code/bundle.js";
import { isPath } from "../code/terms-imports.js";
import { withoutEnding } from "../code/terms-owner.js";
import { grammarsIn } from "../files/folders.js";
import { shortPath } from "../files/locate.js";
import { textOf } from "../files/read.js";
import type { TestedProject } from "./load.js";
import { recordPropSources } from "./prop-sources.js";

const scriptAt = (path: string): ScriptFile => ({ file: shortPath(path), text: textOf(path) });

async function setsOfPropSources({ project, path, source }: TestedProject): Promise<SelectorSet[]> {
  const { sources, files } = await recordPropSources(project.loaded);
  const isDependency = (file: string): boolean =>
    relative(folderOf(path), file).split(sep).includes("node_modules");
  const scripts = files.filter((file) => !isDependency(file)).map(scriptAt);
  const declarations = codeDeclarations(source.text, "propSource");
  return sources.map((recorded) => {
    const declaration = declarations.find(({ name }) => name === recorded.name) ?? { from: 0, to: 0 };
    return locatedSet(recorded, scripts, placeIn(path, source.text, declaration));
  });
}

/** These modules are only read. They are no part of the grammar, so running them could do anything. */
function setsOfNeighbours(grammarPath: string): SelectorSet[] {
  const folder = folderOf(grammarPath);
  const own = [basename(grammarPath), basename(grammarPath, ".grammar")];
  // A generated parser is usually called `parser.js`, which says whose it is only if there is a single grammar.
  if (grammarsIn(folder).length === 1) own.push("parser");
  function isOwnParser(module: string): boolean {
    const path = withoutEnding(resolve(folder, module));
    return isPath(module) && dirname(path) === folder && own.includes(basename(path));
  }
  const modules = readdirSync(folder).filter((name) => withoutEnding(name) !== name);
  const scripts = modules.sort().map((name) => scriptAt(join(folder, name)));
  return scripts
    .filter(({ text }) => text.includes("configure"))
    .flatMap((script) => configuredSets(script, isOwnParser));
}

/** Reports that the node props did not load, so that `--strict` fails. The loader has already printed the reason. */
function unloadedProps(tested: TestedProject): Finding {
  const [declaration] = codeDeclarations(tested.source.text, "propSource");
  return {
    kind: "selector",
    severity: "warning",
    place: placeInGrammar(tested, declaration),
    message: "The grammar's node props could not be loaded, so their selectors were not checked.",
    count: 1,
    notes: [],
  };
}

export async function checkSelectors(tested: TestedProject): Promise<Finding[]> {
  const { hasProps } = tested.language;
  const imported = hasProps ? await setsOfPropSources(tested) : [];
  const faults = findSelectorFaults(tested, [...imported, ...setsOfNeighbours(tested.path)]);
  return hasProps ? faults : [unloadedProps(tested), ...faults];
}
