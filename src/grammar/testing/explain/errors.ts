// Explains to a grammar's author why the grammar refuses a text. docs/explain.md describes the method.
//
// This file finds the errors of a text, and reasons.ts explains each error.

import { catchUserError, UserError } from "../../../core/text/user-error.js";
import { isFromTree } from "../../../runtime/diagnose/diagnostic.js";
import type { Diagnostic } from "../../../runtime/diagnose/diagnostic.js";
import { Reading } from "../../../runtime/reading/reading.js";
import { Site } from "../../../runtime/reading/site.js";
import { finish } from "../../../runtime/reading/work.js";
import { ErrorCursor } from "../../../runtime/repair/error-cursor.js";
import type { TestedGrammar } from "../tested-grammar.js";
import { depthRemarks } from "./causes/depth.js";
import { explanationOf } from "./explanation.js";
import type { Explanation } from "./explanation.js";
import { Inquiry } from "./inquiry.js";
import { reasonsFor } from "./reasons.js";
import { Subject } from "./subject.js";

export type ErrorToExplain = Pick<Diagnostic, "from"> & Partial<Pick<Diagnostic, "state">>;

/** Explains one error. The site's reading must not have continued past it. */
export function explainSite(tested: TestedGrammar, site: Site): Explanation {
  const isTooDeep = site.reading.tooDeepAt !== undefined;
  return explanationOf(
    tested,
    isTooDeep ? depthRemarks(new Subject(tested, ""), site) : reasonsFor(new Inquiry(tested, site)),
  );
}

/** Returns the sites that `diagnose` finds in a text. A site is valid only until the next site is asked for. */
function* sitesIn({ parser, lexicon }: TestedGrammar, text: string): Generator<Site> {
  const reading = new Reading(parser, text);
  const { status, pos } = finish(reading.advance());
  if (reading.tooDeepAt !== undefined) yield new Site(reading, lexicon, pos);
  else if (status === "stuck") {
    const errors = new ErrorCursor(reading, lexicon, pos);
    for (let site; (site = finish(errors.next()));) yield site;
  }
}

/**
 * Returns an explanation for each diagnostic that `diagnose` has given for a text. As in `diagnose`, the parser gets to
 * a later error by repairing the earlier ones. A diagnostic from `@node` or from a check gets an empty explanation,
 * because the grammar refuses nothing there.
 */
export function explainErrors(
  tested: TestedGrammar,
  text: string,
  diagnostics: readonly ErrorToExplain[],
): Explanation[] {
  const sites = sitesIn(tested, text);
  const offsetOf = ({ reading, found }: Site): number => reading.text.toBase(found.from);
  // A site that lies past one diagnostic is kept for the next diagnostic.
  let kept: Site | undefined;
  function explainAt(from: number): Explanation {
    let site: Site | undefined = kept ?? sites.next().value;
    while (site && offsetOf(site) < from) site = sites.next().value;
    kept = site && offsetOf(site) > from ? site : undefined;
    if (!site || kept)
      throw new UserError("This error can be explained once the errors before it are fixed.");
    const explanation = explainSite(tested, site);
    const followsRepair = site.reading.text.lastEditEnd !== 0;
    if (!followsRepair) return explanation;
    const message =
      "The parser got here by repairing an earlier error, and this error may be a result of that repair.";
    return [...explanation, { message, place: { file: tested.path, line: explanation[0].place.line } }];
  }
  return diagnostics.map((diagnostic) => {
    if (isFromTree(diagnostic)) return [];
    const result = catchUserError(() => explainAt(diagnostic.from));
    return result instanceof UserError
      ? explanationOf(tested, [{ message: result.message, range: undefined }])
      : result;
  });
}
