// Finds the objects of selectors in the author's modules, and where each selector is written.

import type { Range } from "../../../core/text/change.js";
import { placeIn } from "../finding.js";
import type { FilePlace } from "../finding.js";
import { objectLiterals, parserImports, scriptTokens } from "./script.js";
import type { ObjectLiteral, ScriptToken } from "./script.js";
import { selectorsIn } from "./selector.js";
import type { SelectorSyntax } from "./selector.js";

export interface ScriptFile {
  readonly file: string;
  readonly text: string;
}

/** The keys of one object that is given to `styleTags` or to a prop's `add`. */
export interface SelectorKeys {
  readonly syntax: SelectorSyntax;
  readonly keys: readonly string[];
}

export interface SelectorSet extends SelectorKeys {
  placeOf(selector: string): FilePlace;
}

function syntaxOf({ calls, isArgument }: ObjectLiteral): SelectorSyntax | null {
  const callee = isArgument ? calls.at(-1)! : "";
  if (callee === "styleTags" || callee.endsWith(".styleTags")) return "styleTags";
  return callee.endsWith(".add") ? "add" : null;
}

/** Returns the range of a selector in a key. If the key has escapes, this may be the whole key. */
function rangeIn(text: string, key: ScriptToken, selector: string): Range {
  const offset = ` ${text.slice(key.from, key.to)} `.indexOf(` ${selector} `);
  return offset < 0 ? key : { from: key.from + offset, to: key.from + offset + selector.length };
}

function placeAmong(
  { file, text }: ScriptFile,
  tokens: readonly ScriptToken[],
  selector: string,
): FilePlace | null {
  const token = tokens.find((each) => selectorsIn(each.text).includes(selector));
  return token ? placeIn(file, text, rangeIn(text, token, selector)) : null;
}

/**
 * Returns the sets that a module adds with `parser.configure({props: […]})`, where `parser` is imported from a module
 * that `isOwnParser` accepts. Only keys that are written out are found, since the module is not run.
 */
export function configuredSets(script: ScriptFile, isOwnParser: (module: string) => boolean): SelectorSet[] {
  const tokens = scriptTokens(script.text);
  const own = parserImports(tokens).filter(({ module }) => isOwnParser(module));
  return objectLiterals(tokens).flatMap((object) => {
    const syntax = syntaxOf(object);
    if (!syntax || !own.some(({ local }) => object.calls.at(-2) === `${local}.configure`)) return [];
    const keys = object.keys.map(({ text }) => text);
    return { syntax, keys, placeOf: (selector) => placeAmong(script, object.keys, selector)! };
  });
}

/**
 * Adds places to keys that were recorded by running `scripts`. Several objects can have the same key, so a selector is
 * looked for in the most similar object first, and then in any string. `fallback` is for a selector that is computed.
 */
export function locatedSet(
  recorded: SelectorKeys,
  scripts: readonly ScriptFile[],
  fallback: FilePlace,
): SelectorSet {
  const keys = new Set(recorded.keys);
  const similarity = (object: ObjectLiteral): number => {
    const shared = object.keys.filter(({ text }) => keys.has(text)).length;
    const isSameCall = syntaxOf(object) === recorded.syntax;
    return shared && (shared + Number(isSameCall)) / (keys.size + object.keys.length);
  };
  const candidates = scripts.flatMap((script) => {
    const tokens = scriptTokens(script.text);
    const objects = objectLiterals(tokens).filter(similarity);
    return [
      ...objects.map((object) => ({ script, tokens: object.keys, score: similarity(object) })),
      { script, tokens: tokens.filter(({ kind }) => kind === "string"), score: 0 },
    ];
  });
  candidates.sort((a, b) => b.score - a.score);
  function placeOf(selector: string): FilePlace {
    for (const { script, tokens } of candidates) {
      const place = placeAmong(script, tokens, selector);
      if (place) return place;
    }
    return fallback;
  }
  return { ...recorded, placeOf };
}
