// Turns a text into the sentence that the real parser reads in it, for the interpreter to step through.

import { feed, stepAt } from "../automaton/interpreter.js";
import { LiveParse, strictParser } from "../automaton/lezer/live.js";
import type { SeenToken } from "../automaton/lezer/live.js";
import type { Sentence } from "../automaton/sentence.js";
import { distinctStacks, push } from "../automaton/stack.js";
import type { Stack } from "../automaton/stack.js";
import { INVALID } from "../automaton/tables.js";
import type { Token } from "../automaton/tables.js";
import { EditedText } from "./edited-text.js";
import { lexemeAt } from "./lexeme.js";
import type { Lexicon } from "./lexicon.js";

/** Lezer itself keeps twelve stacks. */
const MAX_PATHS = 64;

/** Some tokens, by their last, and the stack after them. The stacks of an ambiguous parse may read different ones. */
interface Path {
  readonly stack: Stack;
  readonly last: SeenToken | null;
  readonly before: Path | null;
}

const endOf = ({ last }: Path): number => last?.to ?? 0;

/** The ways through `tokens` that leave out no text, the longest first. */
function pathsThrough({ automaton }: Lexicon, start: Stack, tokens: readonly SeenToken[]): Path[] {
  let paths: Path[] = [{ stack: start, last: null, before: null }];
  let lastStart = -1;
  for (const [i, last] of tokens.entries()) {
    const previous = tokens[i - 1];
    if (previous && previous.from < previous.to && previous.to <= last.from) lastStart = previous.from;
    paths = paths.filter((path) => endOf(path) > lastStart);
    const longer = paths
      .filter((path) => endOf(path) <= last.from)
      .flatMap((before) =>
        feed(automaton, stepAt(before.stack), last.token).map(({ stack }) => ({ stack, last, before })),
      );
    paths = [...distinctStacks(longer), ...paths].slice(0, MAX_PATHS);
  }
  return paths.sort((a, b) => endOf(b) - endOf(a));
}

export interface ReadSentence {
  /** A broken text ends in the token that is refused, or in `@invalid` for text that is no token there. */
  readonly sentence: Sentence;
  /** Where each token before that ends. */
  readonly ends: readonly number[];
  /** Whether the text has more than `maxTokens`. */
  readonly cut: boolean;
}

export function readSentenceOf(lexicon: Lexicon, text: string, maxTokens = Infinity): ReadSentence {
  const { automaton, parser } = lexicon;
  const source = new EditedText(text);
  const parse = new LiveParse(strictParser(parser), source, 0);
  const seen = parse.watch();
  const shifted: SeenToken[] = [];
  let running = true;
  while (running && shifted.length <= maxTokens) {
    seen.length = 0;
    running = parse.run(1);
    if (running || parse.status === "accepted") shifted.push(...seen.filter(({ use }) => use === "shifted"));
  }

  const top = automaton.tops.find(({ rule }) => rule === parser.topNode.id)!;
  const paths = pathsThrough(lexicon, push(null, top.start, 0), shifted);
  const takes = ({ stack }: Path, token: Token): boolean => feed(automaton, stepAt(stack), token).length > 0;
  const best = (parse.status === "accepted" && paths.find((path) => takes(path, automaton.eof))) || paths[0];
  const read: SeenToken[] = [];
  for (let path = best; path.last; path = path.before!) read.push(path.last);

  const tokens = read.reverse().map(({ token }) => token);
  if (parse.status === "stuck") {
    const refused = seen.flatMap(({ token, from, to, use }) => (use === "refused" && from < to ? token : []));
    const [bad = INVALID] = [...lexemeAt(lexicon, source, parse.pos).tokens, ...refused];
    tokens.push(paths.some((path) => endOf(path) === endOf(best) && takes(path, bad)) ? INVALID : bad);
  }
  return { sentence: { top, tokens }, ends: read.map(({ to }) => to), cut: running };
}
