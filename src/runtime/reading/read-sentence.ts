// Turns a text into the sentence that the real parser reads in it, for the interpreter to step through.

import { close, feed, settle, stepAt } from "../../core/automaton/interpreter.js";
import { LiveParse, strictParser } from "../../core/automaton/lezer/live.js";
import type { SeenToken } from "../../core/automaton/lezer/live.js";
import type { Sentence } from "../../core/automaton/sentence.js";
import { distinctStacks, push } from "../../core/automaton/stack.js";
import type { Stack } from "../../core/automaton/stack.js";
import { INVALID } from "../../core/automaton/tables.js";
import type { State, Token } from "../../core/automaton/tables.js";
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

/** The last tokens of a path, as far back as `holds` is true. */
function tokensOf(path: Path, holds: (path: Path) => boolean = () => true): SeenToken[] {
  const tokens: SeenToken[] = [];
  for (let at = path; at.last && holds(at); at = at.before!) tokens.push(at.last);
  return tokens.reverse();
}

export interface ReadSentence {
  /**
   * A broken text ends in the token that is refused, or in `@invalid` for text that is no token there. Skipped tokens
   * are left out, except those of a skip rule in which the error lies, such as a comment that is never closed.
   */
  readonly sentence: Sentence;
  /** Where each token before that ends. */
  readonly ends: readonly number[];
  /** Whether the text has more than `maxTokens`. */
  readonly cut: boolean;
}

/** If an ambiguous text can be read as different tokens, this prefers the tokens that fail in `errorState`. */
export function readSentenceOf(
  lexicon: Lexicon,
  text: string,
  maxTokens = Infinity,
  errorState?: State,
): ReadSentence {
  const { automaton, parser } = lexicon;
  const source = new EditedText(text);
  const parse = new LiveParse(strictParser(parser), source, 0);
  const seen = parse.watch();
  const shifted: SeenToken[] = [];
  /** The tokens that were skipped since the last one that was shifted. */
  let skipped: SeenToken[] = [];
  let running = true;
  while (running && shifted.length <= maxTokens) {
    seen.length = 0;
    running = parse.run(1);
    if (parse.status === "stuck") break;
    if (seen.some(({ use }) => use === "shifted")) skipped = [];
    shifted.push(...seen.filter(({ use }) => use === "shifted"));
    skipped.push(...seen.filter(({ use }) => use === "skipped"));
  }

  const top = automaton.tops.find(({ rule }) => rule === parser.topNode.id)!;
  const paths = pathsThrough(lexicon, push(null, top.start, 0), shifted);
  const takes = ({ stack }: Path, token: Token): boolean => feed(automaton, stepAt(stack), token).length > 0;
  const longest = paths.filter((path) => endOf(path) === endOf(paths[0]));
  const preferred =
    parse.status === "accepted"
      ? paths.find((path) => takes(path, automaton.eof))
      : longest.find(({ stack }) => close(automaton, stepAt(stack)).stack.state === errorState);
  const best = preferred ?? paths[0];
  const [afterSkips] = pathsThrough(lexicon, best.stack, parse.status === "stuck" ? skipped : []);
  const isInSkipRule = ({ stack }: Path): boolean =>
    automaton.rows[settle(automaton, stack).state].inSkipRule;
  const unfinished = tokensOf(afterSkips, isInSkipRule);
  const read = [...tokensOf(best), ...unfinished];

  const tokens = read.map(({ token }) => token);
  if (parse.status === "stuck") {
    const refused = seen.flatMap(({ token, from, to, use }) => (use === "refused" && from < to ? token : []));
    const [bad = INVALID] = [...lexemeAt(lexicon, source, parse.pos).tokens, ...refused];
    const stuck = unfinished.length ? [afterSkips] : longest;
    tokens.push(stuck.some((path) => takes(path, bad)) ? INVALID : bad);
  }
  return { sentence: { top, tokens }, ends: read.map(({ to }) => to), cut: running };
}
