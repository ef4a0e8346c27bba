// The embedded code that a caller asks us to leave out.

import type { Parser } from "@lezer/common";
import { tablesKey } from "../../core/automaton/lezer/decode.js";
import { isLRParser } from "../../core/automaton/lezer/internals.js";
import { regionsAround } from "./regions.js";
import type { Region } from "./regions.js";

/** An embedded parser, a CodeMirror `Language` that has one, or the name of the host's node that holds the code. */
export type Exclusion = Parser | { readonly parser: Parser } | string;

const parserOf = (language: Exclude<Exclusion, string>): Parser =>
  "parser" in language ? language.parser : language;

const isExclusion = (value: Exclusion): boolean =>
  typeof value === "string" ||
  (!!value && typeof value === "object" && typeof parserOf(value)?.startParse === "function");

export function checkExclusions(exclusions: readonly Exclusion[] = []): void {
  if (!Array.isArray(exclusions) || !exclusions.every(isExclusion))
    throw new TypeError(
      'excludeNested takes a list of parsers, languages or node names, such as [cssLanguage, "ScriptText"].',
    );
}

/** Hosts embed their own copy of a parser, made with `configure`, which callers cannot reach. Copies share their tables. */
const grammarOf = (parser: Parser): object => (isLRParser(parser) ? tablesKey(parser) : parser);

/** Whether one of `exclusions` names the region, or a region around it. */
export function isExcluded(region: Region, exclusions: readonly Exclusion[] = []): boolean {
  return regionsAround(region).some(({ parser, host }) =>
    exclusions.some((each) =>
      typeof each === "string" ? each === host.type.name : grammarOf(parserOf(each)) === grammarOf(parser),
    ),
  );
}
