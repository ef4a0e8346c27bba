// Chooses the syntax colours of a `.messages` file.

import { PLACEHOLDER } from "../../../src/messages/file/file.js";
import type { Line } from "../../../src/messages/file/file.js";
import { OR, TOP_RULE, wordsOf } from "../../../src/messages/file/sentence-text.js";
import { MESSAGE_VARIABLE } from "../../../src/runtime/wording/template.js";
import type { Colour } from "../colours.js";
import { termColour } from "../grammar/colours.js";
import type { GrammarNames } from "../grammar/names.js";

const IN_MESSAGE = new RegExp(`${PLACEHOLDER}|${MESSAGE_VARIABLE.source}`, "g");

function wordColour(names: GrammarNames | undefined, word: string): Colour["type"] {
  if (word.startsWith("@")) return "keyword";
  if (word.startsWith('"')) return "string";
  return word === OR || word === "->" ? "operator" : termColour(names, word.replace(/[</].*/s, ""));
}

/** Returns ranges relative to the line. A message is prose, so only its variables and the placeholder are coloured. */
export function lineColours(
  names: GrammarNames | undefined,
  line: string,
  kind: Line["kind"] | undefined,
): Colour[] {
  if (kind === "comment" || kind === "generated") return [{ from: 0, to: line.length, type: "comment" }];
  if (!kind || kind === "message")
    return [...line.matchAll(IN_MESSAGE)].map(({ 0: text, index }) => ({
      from: index,
      to: index + text.length,
      type: text === PLACEHOLDER ? "macro" : "parameter",
    }));
  const head = kind === "sentence" ? TOP_RULE.exec(line) : null;
  const words = [...(head ? wordsOf(head[0].slice(0, -1)) : []), ...wordsOf(line, head?.[0].length)];
  const colours = words.map(({ from, text }) => ({
    from,
    to: from + text.length,
    type: wordColour(names, text),
  }));
  const comment = line.indexOf("#", colours.at(-1)?.to);
  return comment < 0 ? colours : [...colours, { from: comment, to: line.length, type: "comment" }];
}
