// Makes random edits of a valid text. Most follow the derivation, so that the text often stays valid and the whole
// trees can be compared. The others are what a user does while typing.

import type { Change } from "../../../core/text/change.js";
import { pick } from "../random.js";
import type { RandomSource } from "../random.js";
import { addRound } from "./bases.js";
import type { TracedText } from "./bases.js";
import { PartsByTerm } from "./parts.js";
import type { PartTexts } from "./parts.js";

const WHITE_SPACE = ["", " ", "  ", "\n"];

/** Leaves out the start and the end of a change where they change nothing. */
function narrowed(text: string, { from, to, insert }: Change): Change {
  let [start, end] = [0, insert.length];
  for (; from < to && start < end && text[from] === insert[start]; from++) start++;
  for (; from < to && start < end && text[to - 1] === insert[end - 1]; to--) end--;
  return { from, to, insert: insert.slice(start, end) };
}

/** Returns a function that gives one random edit of `base` at each call. */
export function randomEdits(
  { text, root }: TracedText,
  parts: PartTexts,
  random: RandomSource,
): () => Change {
  const all = new PartsByTerm(root);
  const tokens = new PartsByTerm(root, ({ children }) => !children);
  const rounds = new PartsByTerm(root, ({ term }) => parts.repeats.has(term));

  function replace(among: PartsByTerm, textFor: (term: number) => string): Change | undefined {
    const part = among.pick(random);
    return part && { from: part.from, to: part.to, insert: textFor(part.term) };
  }

  function copyRound(): Change | undefined {
    const round = rounds.pick(random);
    return round && addRound(text, round, parts, random);
  }

  function insertWord(): Change | undefined {
    const token = tokens.pick(random);
    if (!token || !parts.words.length) return undefined;
    return { from: token.from, to: token.from, insert: `${pick(parts.words, random)} ` };
  }

  function changeSpace(): Change | undefined {
    const to = tokens.pick(random)?.from;
    if (to === undefined) return undefined;
    const from = /\s/.test(text.charAt(to - 1)) ? to - 1 : to;
    return { from, to, insert: pick(WHITE_SPACE, random) };
  }

  /** Deletes a character, or types one that the text has elsewhere. This reaches into comments and strings too. */
  function typeCharacter(): Change {
    const from = random(text.length + 1);
    if (from < text.length && random(2)) return { from, to: from + 1, insert: "" };
    return { from, to: from, insert: text.charAt(random(text.length + 1)) };
  }

  const kinds = [
    () => replace(tokens, (term) => parts.rivalText(term, random)),
    () => replace(all, (term) => parts.rivalText(term, random)),
    () => replace(all, (term) => parts.textOf(term, random)),
    () => replace(all, () => ""),
    () => replace(rounds, () => ""),
    copyRound,
    insertWord,
    changeSpace,
    typeCharacter,
  ];
  return () => narrowed(text, pick(kinds, random)() ?? typeCharacter());
}
