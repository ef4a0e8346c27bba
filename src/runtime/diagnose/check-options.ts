// Checks the options `placeholders` and `excludeNested`. The checks are apart from the code that uses those options,
// because the lazy entry point must refuse a bad option before it has fetched that code.

import type { Parser } from "@lezer/common";
import type { Placeholder } from "./placeholders.js";

/**
 * Embedded code that should not be checked. Give its parser, a CodeMirror `Language` with that parser, or the name of
 * the outer language's node that holds the code.
 */
export type Exclusion = Parser | { readonly parser: Parser } | string;

const isPlaceholder = (value: Placeholder | undefined): boolean =>
  typeof value?.match?.source === "string" && ["string", "function"].includes(typeof value.as);

/** Throws a `TypeError` if the option is not a list of placeholders. */
export function checkPlaceholders(placeholders: readonly Placeholder[] = []): void {
  if (!Array.isArray(placeholders) || !placeholders.every(isPlaceholder))
    throw new TypeError('placeholders takes a list such as [{ match: /\\$\\w+/, as: "5m" }].');
}

export const parserOf = (language: Exclude<Exclusion, string>): Parser =>
  "parser" in language ? language.parser : language;

const isExclusion = (value: Exclusion): boolean =>
  typeof value === "string" ||
  (!!value && typeof value === "object" && typeof parserOf(value)?.startParse === "function");

/** Throws a `TypeError` if the option is not a list of exclusions. */
export function checkExclusions(exclusions: readonly Exclusion[] = []): void {
  if (!Array.isArray(exclusions) || !exclusions.every(isExclusion))
    throw new TypeError(
      'excludeNested takes a list of parsers, languages or node names, such as [cssLanguage, "ScriptText"].',
    );
}
