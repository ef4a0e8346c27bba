// Turns "put these words here" into a change that is spaced as a person would space it.

import type { Change } from "../diagnose/diagnostic.js";
import type { EditedText } from "../reading/edited-text.js";
import { isTight } from "../text/spacing.js";

const CONTEXT = 200;

export function lineStartOf(text: EditedText, offset: number): number {
  return offset - /[^\r\n]*$/.exec(text.read(offset - CONTEXT, offset))![0].length;
}

export function indentationAt(text: EditedText, offset: number): string {
  const start = lineStartOf(text, offset);
  return /^[ \t]*/.exec(text.read(start, start + CONTEXT))![0];
}

/** Replaces `from`..`to` by `words`, and sets the blanks around them. Indentation is left as it is. */
export function respace(
  text: EditedText,
  from: number,
  to: number,
  words: readonly string[],
  isKeyword: (word: string) => boolean,
): Change {
  const left = text.read(from - CONTEXT, from);
  const before = left.replace(/[ \t]+$/, "");
  const startsLine = /(^|[\r\n])$/.test(before);
  const lead = startsLine ? "" : left.slice(before.length);
  const [, trail, after] = /^([ \t]*)([^]*)/.exec(text.read(to, to + CONTEXT))!;

  const parts = [startsLine ? "" : /\w*$/.exec(before)![0] || before.at(-1)!, ...words, after];
  const gaps = parts.slice(1).map((part, i): string => {
    const tight = isTight(parts[i], part) && !(/^[([]/.test(part) && isKeyword(parts[i]));
    // Where the writer had no blank beside a token that goes, only two words need one.
    const braced = parts[i] === "{" || (part[0] === "}" && !/[;}]/.test(parts[i]));
    const had =
      (from === to && !braced) ||
      (i === 0 && lead) ||
      (i === words.length && trail) ||
      (i > 0 && i < words.length && !braced);
    return tight || !(had || /^\w\w$/.test(parts[i].slice(-1) + part[0])) ? "" : " ";
  });
  if (gaps[0] && lead) gaps[0] = lead;
  if (words.length && trail && (gaps.at(-1) || /^([\r\n]|$)/.test(after))) gaps[words.length] = trail;

  const change = {
    from: from - lead.length,
    to: to + trail.length,
    insert: gaps.map((gap, i) => gap + (words[i] ?? "")).join(""),
  };
  const keepsTrail = trail && change.insert.endsWith(trail);
  if (keepsTrail) Object.assign(change, { to, insert: change.insert.slice(0, -trail.length) });
  if (lead && change.insert.startsWith(lead))
    Object.assign(change, { from, insert: change.insert.slice(lead.length) });
  return change;
}
