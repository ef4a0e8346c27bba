// Turns a text into a sentence: the top rule, and the tokens that the real parser reads in the text. The REPL and the
// web page then step through that sentence with the interpreter.
//
// In an ambiguous parse, different stacks can read the same text as different tokens, and the parser reports them all
// in one list. So this file replays that list on the interpreter, to find one sequence of tokens that belong together.

import { close, feed, applyDefaultReductions, stepAt } from "../../core/automaton/interpreter.js";
import { LiveParse, strictParser } from "../engine/live-parse.js";
import type { SeenToken } from "../engine/live-parse.js";
import type { Sentence } from "../../core/automaton/sentence.js";
import { distinctStacks, push, sameStates } from "../../core/automaton/stack.js";
import type { Stack } from "../../core/automaton/stack.js";
import { INVALID } from "../../core/automaton/tables.js";
import type { State, Token } from "../../core/automaton/tables.js";
import { EditedText } from "./edited-text.js";
import { lexemeAt } from "./lexeme.js";
import type { Lexicon } from "./lexicon.js";

/** We follow at most this many paths at a time. Lezer keeps only twelve stacks, but they can be any of the paths. */
const MAX_PATHS = 64;

/** A sequence of tokens, as a linked list that starts at the last token. */
interface TokenPath {
  /** The stack after all the tokens. */
  readonly stack: Stack;
  /** The last token, and the path before it. Both are null in the empty path. */
  readonly lastToken: SeenToken | null;
  readonly before: TokenPath | null;
}

const endOf = ({ lastToken }: TokenPath): number => lastToken?.to ?? 0;

/**
 * Finds the sequences of `tokens` that `start` can read without leaving out text. The longest come first. In a very
 * ambiguous text, all the paths that we follow may end early. The result then has only the paths up to that point.
 */
function pathsThrough({ automaton }: Lexicon, start: Stack, tokens: readonly SeenToken[]): TokenPath[] {
  let paths: TokenPath[] = [{ stack: start, lastToken: null, before: null }];
  // This is where the last token starts that the parser has left behind. A path that ends there has missed text.
  let passedOffset = -1;
  for (const [i, seen] of tokens.entries()) {
    const previous = tokens[i - 1];
    const hasPassedPrevious = previous && previous.from < previous.to && previous.to <= seen.from;
    if (hasPassedPrevious) passedOffset = previous.from;
    if (paths.every((path) => endOf(path) <= passedOffset)) break;
    paths = paths.filter((path) => endOf(path) > passedOffset);
    const extended = paths
      .filter((path) => endOf(path) <= seen.from)
      .flatMap((before) => {
        const steps = feed(automaton, stepAt(before.stack), seen.token);
        return steps.map(({ stack }) => ({ stack, lastToken: seen, before }));
      });
    // Several stacks report the same token, and the copies of one path must not push the other paths out.
    const isNew = (path: TokenPath): boolean =>
      !paths.some((old) => endOf(old) === endOf(path) && sameStates(old.stack, path.stack));
    paths = [...distinctStacks(extended).filter(isNew), ...paths].slice(0, MAX_PATHS);
  }
  return paths.sort((a, b) => endOf(b) - endOf(a));
}

/** Returns the tokens of a path in order. With `test`, it goes back from the end only while the path passes it. */
function tokensOf(path: TokenPath, test: (path: TokenPath) => boolean = () => true): SeenToken[] {
  const tokens: SeenToken[] = [];
  for (let rest = path; rest.lastToken && test(rest); rest = rest.before!) tokens.push(rest.lastToken);
  return tokens.reverse();
}

/** What the real parser did with a text. */
interface TokenLog {
  /** The parse. It is still running if it was stopped at the limit of tokens. */
  readonly parse: LiveParse;
  /** The tokens that any stack shifted. */
  readonly shifted: readonly SeenToken[];
  /** The tokens that were skipped after the last shifted token. */
  readonly skippedAtEnd: readonly SeenToken[];
  /** The tokens that the parser met in its last step. */
  readonly lastStep: readonly SeenToken[];
}

/** Runs the real parser until it accepts the text, gets stuck, or has shifted more than `maxTokens` tokens. */
function logTokens({ parser }: Lexicon, source: EditedText, maxTokens: number): TokenLog {
  const parse = new LiveParse(strictParser(parser), source, 0);
  const lastStep = parse.watch();
  const shifted: SeenToken[] = [];
  let skippedAtEnd: SeenToken[] = [];
  let isRunning = true;
  while (isRunning && shifted.length <= maxTokens) {
    lastStep.length = 0;
    isRunning = parse.run(1);
    if (parse.status === "stuck") break;
    if (lastStep.some(({ use }) => use === "shifted")) skippedAtEnd = [];
    shifted.push(...lastStep.filter(({ use }) => use === "shifted"));
    skippedAtEnd.push(...lastStep.filter(({ use }) => use === "skipped"));
  }
  return { parse, shifted, skippedAtEnd, lastStep };
}

/** The sentence that the parser reads in a text. */
export interface SentenceOfText {
  /**
   * If the text has an error, the sentence ends in the token that the parser refuses, or in `@invalid` if the text
   * there is no such token. Skipped tokens are left out, unless the error lies inside their skip rule, as it does in a
   * comment that is never closed.
   */
  readonly sentence: Sentence;
  /** The offset at which each token ends, except for the refused token. */
  readonly ends: readonly number[];
  /** Whether the sentence was cut short, because the text has more than `maxTokens` tokens or too many readings. */
  readonly cut: boolean;
}

/** Reads the sentence of `text`. Of several possible sentences, it prefers those that fail in `errorState`. */
export function readSentenceOf(
  lexicon: Lexicon,
  text: string,
  maxTokens = Infinity,
  errorState?: State,
): SentenceOfText {
  const { automaton, parser } = lexicon;
  const source = new EditedText(text);
  const { parse, shifted, skippedAtEnd, lastStep } = logTokens(lexicon, source, maxTokens);
  const canRead = ({ stack }: TokenPath, token: Token): boolean =>
    feed(automaton, stepAt(stack), token).length > 0;
  const isInSkipRule = ({ stack }: TokenPath): boolean =>
    automaton.rows[applyDefaultReductions(automaton, stack).state].inSkipRule;

  const top = automaton.tops.find(({ rule }) => rule === parser.topNode.id)!;
  const paths = pathsThrough(lexicon, push(null, top.start, 0), shifted);
  const longestPaths = paths.filter((path) => endOf(path) === endOf(paths[0]));
  const preferredPath =
    parse.status === "accepted"
      ? paths.find((path) => canRead(path, automaton.eof))
      : longestPaths.find(({ stack }) => close(automaton, stepAt(stack)).stack.state === errorState);
  const path = preferredPath ?? paths[0];
  const hasLostParser =
    parse.status === "accepted"
      ? !preferredPath
      : shifted.some(({ from, to }) => endOf(path) <= from && from < to);
  const hasError = parse.status === "stuck" && !hasLostParser;

  const [skippedPath] = pathsThrough(lexicon, path.stack, hasError ? skippedAtEnd : []);
  const inOpenSkipRule = tokensOf(skippedPath, isInSkipRule);
  const tokensRead = [...tokensOf(path), ...inOpenSkipRule];

  const tokens = tokensRead.map(({ token }) => token);
  if (hasError) {
    const refused = lastStep.flatMap(({ token, from, to, use }) =>
      use === "refused" && from < to ? token : [],
    );
    const [badToken = INVALID] = [...lexemeAt(lexicon, source, parse.pos).tokens, ...refused];
    const stuckPaths = inOpenSkipRule.length ? [skippedPath] : longestPaths;
    // The sentence must fail as the text does, so it cannot end in a token that the tables would accept.
    const wouldBeAccepted = stuckPaths.some((stuckPath) => canRead(stuckPath, badToken));
    tokens.push(wouldBeAccepted ? INVALID : badToken);
  }
  const cut = parse.status === "running" || hasLostParser;
  return { sentence: { top, tokens }, ends: tokensRead.map(({ to }) => to), cut };
}
