// Judges a carried file by texts. What an edit does to a text is known from the edit, not from the code under test.

import { readFileSync } from "node:fs";
import { expectedTokens } from "#src/automaton/interpreter.js";
import { allClosedSteps, runSentence } from "#src/automaton/sentence.js";
import { INVALID } from "#src/automaton/tables.js";
import { seededRandom } from "#src/errors/mutate.js";
import { ownerOf } from "#src/messages/analysis.js";
import { entriesOf, messageOf, printMessages } from "#src/messages/file.js";
import { withNumberedMessages } from "#tools/bench/history.js";
import { tidy } from "#tools/project/tidy.js";
import { UserError } from "#tools/user-error.js";
import { EDITS } from "./grammar-edits.js";
import { load, projectOf } from "./grammars.js";

const WALKS = 150;
const LONGEST_WALK = 14;
const MOST_TRIES = 12;

/** A bundled language under its own directives, with another message for every error state. */
export const numbered = async (language) => withNumberedMessages(await load(language));

/** Valid tokens by name: the way to each error state and to each of its places, and every start of some random walks. */
function textsOf({ automaton, survey, grammar }, random) {
  const ways = survey.states.flatMap(({ state }) => [...survey.waysTo(state).values()]);
  for (let walk = 0; walk < WALKS; walk++) {
    let { top, tokens } = ways[random(ways.length)];
    for (let left = random(LONGEST_WALK); left; left--) {
      const stacks = runSentence(automaton, { top, tokens: [...tokens, INVALID] }).steps.map(
        ({ stack }) => stack,
      );
      const next = expectedTokens(automaton, stacks).filter((token) => token !== automaton.eof);
      if (next.length) ways.push({ top, tokens: (tokens = [...tokens, next[random(next.length)]]) });
    }
  }
  return ways.map(({ top, tokens }) => [top.name, ...tokens.map((token) => grammar.names[token])]);
}

/** Undefined where the edit has made the tokens invalid. */
function outcomeOf({ automaton, grammar, analysis }, [top, ...names]) {
  const tokens = [...names.map(grammar.findToken), INVALID];
  const run = runSentence(automaton, { top: automaton.tops.find(({ name }) => name === top), tokens });
  if (run.read < names.length) return undefined;
  const steps = allClosedSteps(automaton, run);
  const owner = ownerOf(analysis, steps);
  return { state: steps[0].stack.state, message: owner && messageOf(owner.entry) };
}

function translate(text, edits) {
  return edits.reduce(([top, ...tokens], { renames = [], prefixes = [] }) => {
    const prefix = new Map(prefixes).get(top) ?? [];
    return [top, ...prefix, ...tokens].map((name) => new Map(renames).get(name) ?? name);
  }, text);
}

/** Tries other edits until the generator takes them. */
async function edited(before, kinds, random) {
  const edits = [];
  let [source, project] = [readFileSync(before.loaded.grammarPath, "utf8"), before];
  for (const kind of kinds)
    for (let left = MOST_TRIES; left; left--) {
      const edit = EDITS[kind](source, project.grammar, random);
      try {
        if (!edit) continue;
        project = await projectOf(edit.source, {}, { cache: false });
      } catch (error) {
        if (error instanceof UserError) continue;
        throw error;
      }
      edits.push({ ...edit, kind });
      source = edit.source;
      break;
    }
  return { project, edits };
}

/** `written` may change how the old file is written, as into the comments of an earlier release. */
export async function carryAcross(before, kinds, seed, written = () => printMessages(before.file)) {
  const random = seededRandom(seed);
  const { project, edits } = await edited(before, kinds, random);
  const stale = project.withText(written(before));
  const after = project.withText(printMessages(tidy(stale, {}).file));

  const cases = textsOf(before, random).flatMap((text) => {
    const [old, now] = [outcomeOf(before, text), outcomeOf(after, translate(text, edits))];
    return old.message && now ? { text: text.join(" "), old, now } : [];
  });
  const messages = entriesOf(before.file).map(messageOf);
  // A message still has a state if some new state has only its texts.
  const isOwn = ({ old, now }) =>
    cases.every((other) => other.now.state !== now.state || other.old.message === old.message);
  const own = new Map(cases.map((one) => [`${one.old.message} ${one.now.state}`, one]));
  const alive = new Set([...own.values()].filter(isOwn).map(({ old }) => old.message));
  const kept = new Set(cases.flatMap(({ old, now }) => (old.message === now.message ? old.message : [])));
  const text = printMessages(after.file);
  return {
    what: edits.map(({ kind, what }) => `${kind}: ${what}`).join("; "),
    stale,
    after,
    alive: alive.size,
    dropped: [...alive].filter((message) => !kept.has(message)),
    lost: messages.filter((message) => !text.includes(message)),
    wrong: cases.filter(({ old, now }) => now.message && now.message !== old.message),
    texts: cases.length,
    same: cases.filter(({ old, now }) => old.message === now.message).length,
  };
}
