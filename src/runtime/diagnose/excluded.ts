// The `excludeNested` option, with which a caller names the embedded code that should not be checked.

import type { Parser } from "@lezer/common";
import { tablesKey } from "../../core/automaton/lezer/decode.js";
import { isLRParser } from "../../core/automaton/lezer/internals.js";
import { parserOf } from "./check-options.js";
import type { Exclusion } from "./check-options.js";
import { regionsAround } from "./regions.js";
import type { Region } from "./regions.js";

/**
 * Returns a value that is the same for all copies of a parser. An outer language embeds its own copy, made with
 * `configure`, which a caller cannot reach. But all copies share their tables.
 */
const identityOf = (parser: Parser): object => (isLRParser(parser) ? tablesKey(parser) : parser);

/** Whether one of `exclusions` names the region, or a region around it. */
export function isExcluded(region: Region, exclusions: readonly Exclusion[] = []): boolean {
  return regionsAround(region).some(({ parser, host }) =>
    exclusions.some((each) =>
      typeof each === "string" ? each === host.type.name : identityOf(parserOf(each)) === identityOf(parser),
    ),
  );
}
