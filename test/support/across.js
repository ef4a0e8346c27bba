// Updates a messages file across an edit of its grammar.

import assert from "node:assert/strict";
import { printMessages } from "#src/messages/file/file.js";
import { fullUpdate } from "#tools/project/full-update.js";
import { projectOf } from "./grammars.js";

export const updated = (project, options = {}) =>
  project.withText(printMessages(fullUpdate(project, options).file));
export const textOf = ({ file }) => printMessages(file);
export const bare = (project) => textOf(project).replace(/^## (?!REVIEW).*\n/gm, "");
export const warningsOf = (project) =>
  project.allWarnings().map(({ kind, message }) => `${kind}: ${message}`);

/** `text` is first brought up to date with `source`. A second update must change nothing. */
export async function across(source, text, ...edits) {
  const old = textOf(updated((await projectOf(source)).withText(text)));
  const changed = edits.reduce(
    (all, [from, to]) => (assert.ok(all.includes(from), from), all.replaceAll(from, to)),
    source,
  );
  const stale = (await projectOf(changed)).withText(old);
  const after = updated(stale);
  assert.equal(textOf(updated(after)), textOf(after));
  return { old, stale, after };
}
