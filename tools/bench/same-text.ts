// Decides whether a repaired text is the original text again. Only Lezer's own parser is asked.

import type { Tree } from "@lezer/common";
import { isValid } from "./corpus.js";
import type { Sample } from "./corpus.js";

/** Lists the nodes of a tree and their text in order, without comments and without the white space between tokens. */
function outlineOf(tree: Tree, text: string): string {
  const parts: string[] = [];
  let position = 0;
  const addTextUpTo = (end: number): void => {
    const tokens = text.slice(position, end).replace(/\s+/g, "");
    if (tokens) parts.push(tokens);
    position = end;
  };
  tree.iterate({
    enter({ type, from, to, node }) {
      addTextUpTo(from);
      if (!type.isSkipped && node.firstChild) return void parts.push(`<${type.name}`);
      // White space inside a token, such as a string, is a part of its text.
      const token = text.slice(from, to).trim();
      if (token && !type.isSkipped) parts.push(`${type.name} ${token}`);
      position = to;
      return false;
    },
    leave({ to }) {
      addTextUpTo(to);
      parts.push(">");
    },
  });
  return JSON.stringify(parts);
}

/**
 * Whether `repaired` is valid, and has the same tokens in the same tree as the original. So white space counts where it
 * changes the tree, as indentation does in YAML. Comments do not count.
 */
export function isSameText({ parser, text }: Sample, repaired: string): boolean {
  if (repaired === text) return true;
  if (!isValid({ parser, text: repaired })) return false;
  return outlineOf(parser.parse(repaired), repaired) === outlineOf(parser.parse(text), text);
}
