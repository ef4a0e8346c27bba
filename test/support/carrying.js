// Judges a carried file by texts. What an edit does to a text is known from the edit, not from the code under test.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expectedTokens } from "#src/core/automaton/interpreter.js";
import { allClosedSteps, runSentence } from "#src/core/automaton/sentence.js";
import { pop } from "#src/core/automaton/stack.js";
import { printItems } from "#src/core/automaton/item-ranking.js";
import { INVALID } from "#src/core/automaton/tables.js";
import { seededRandom } from "#src/messages/error-states/mutate.js";
import { ownerOf } from "#src/messages/file/analysis.js";
import { entriesOf, linesOf, messageOf, printMessages } from "#src/messages/file/file.js";
import { reviewOf } from "#src/messages/file/review.js";
import { minimumStackDepths } from "#src/messages/file/variables.js";
import { withNumberedMessages } from "#tools/bench/history.js";
import { fullUpdate } from "#tools/project/full-update.js";
import { UserError } from "#tools/user-error.js";
import { EDITS } from "./grammar-edits.js";
import { load, projectOf } from "./grammars.js";
import { RULE_EDITS } from "./rule-edits.js";

const WALKS = 150;
const LONGEST_WALK = 14;
const MOST_TRIES = 12;

/** A grammar, or a bundled language under its own directives. Every error state has another message, with `$found` and some `$n`. */
export async function numbered(language) {
  const project = withNumberedMessages(await load(language));
  const [depths, random] = [minimumStackDepths(project.automaton), seededRandom(1)];
  const text = project.analysis.claims.reduce((all, { entry, closed }) => {
    const depth = Math.min(...[...closed.keys()].map((state) => depths.get(state)));
    return all.replace(
      messageOf(entry),
      (message) => `${message} $found${depth ? ` $${random(depth)}` : ""}`,
    );
  }, printMessages(project.file));
  return project.withText(text);
}

/** As the first release wrote them: every item in alphabetical order, and no places. */
export function inFormat1({ file, grammar, analysis }) {
  const commentsOf = (line) => {
    const [state] = analysis.claims.find((claim) => claim.line === line).closed.keys();
    return printItems(grammar, state)
      .sort()
      .map((item) => `## ${item}`);
  };
  const lines = linesOf(file).flatMap((line) => {
    if (line.kind === "sentence") return [line.text, "##", ...commentsOf(line)];
    return line.kind !== "generated" || /^## (Closing|Example)/.test(line.text) ? line.text : [];
  });
  return `${lines.join("\n")}\n`;
}

export const nameOf = (entry) => /^Message \d+\./.exec(messageOf(entry))?.[0];

/** Valid tokens by name: the way to each error state and to each of its places, and every start of some random walks. */
export function textsOf({ automaton, survey, grammar }, random) {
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

/** Undefined where the edit has made the tokens invalid. `inserted` has the indexes of tokens that the old text lacked. */
export function outcomeOf({ automaton, grammar, analysis }, [top, ...names], inserted = []) {
  const tokens = [...names.map(grammar.findToken), INVALID];
  const run = runSentence(automaton, { top: automaton.tops.find(({ name }) => name === top), tokens });
  if (run.read < names.length) return undefined;
  const steps = allClosedSteps(automaton, run);
  const owner = ownerOf(analysis, steps);
  const { stack } = steps[0];
  const n = owner && +/\$(\d+)/.exec(messageOf(owner.entry))?.[1];
  // Counted from the end, which a prefix does not move.
  const distance = (start) => names.length - start - inserted.filter((at) => at >= start).length;
  const startOf = (depth) => (depth < 0 ? 0 : distance(pop(stack, depth)?.start));
  const cell = n >= 0 ? [startOf(n), startOf(n - 1)].join() : "";
  return {
    state: stack.state,
    message: owner && nameOf(owner.entry),
    cell,
    isWarned: owner && !!reviewOf(owner.entry),
  };
}

function translate(text, edits) {
  return edits.reduce(([top, ...tokens], { renames = [], prefixes = [] }) => {
    const prefix = new Map(prefixes).get(top) ?? [];
    return [top, ...prefix, ...tokens].map((name) => new Map(renames).get(name) ?? name);
  }, text);
}

/** Tries other edits until the generator takes them. Each edit gets the projects before and after it. */
export async function edited(before, kinds, random) {
  const edits = [];
  let [source, project] = [readFileSync(before.loaded.grammarPath, "utf8"), before];
  for (const kind of kinds)
    for (let left = MOST_TRIES; left; left--) {
      const input = project;
      const edit = (EDITS[kind] ?? RULE_EDITS[kind])(source, project.grammar, random);
      try {
        if (!edit) continue;
        project = await projectOf(edit.source, {}, { cache: false });
      } catch (error) {
        if (error instanceof UserError) continue;
        throw error;
      }
      edits.push({ ...edit, kind, input, output: project });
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
  const after = project.withText(printMessages(fullUpdate(stale, {}).file));

  const cases = textsOf(before, random).flatMap((text) => {
    const [old, now] = [outcomeOf(before, text), outcomeOf(after, translate(text, edits))];
    return old.message && now ? { text: text.join(" "), old, now } : [];
  });
  const messages = entriesOf(before.file).map(nameOf);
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
    misnumbered: cases.filter(
      ({ old, now }) => old.message === now.message && old.cell !== now.cell && !now.isWarned,
    ),
    texts: cases.length,
    same: cases.filter(({ old, now }) => old.message === now.message).length,
  };
}

/** Each kind of edit alone, and then several at once. Every third file has the comments of format 1. */
export async function assertCarries(language, count, seed) {
  const before = await numbered(language);
  const kinds = Object.keys(EDITS);
  const several = fc.array(fc.constantFrom(...kinds), { minLength: 2, maxLength: 4 });
  const plans = [
    ...kinds.map((kind) => [kind]),
    ...fc.sample(several, { numRuns: count - kinds.length, seed }),
  ];
  const total = { alive: 0, dropped: 0 };
  for (const [i, plan] of plans.entries()) {
    const result = await carryAcross(before, plan, seed + i, i % 3 ? undefined : inFormat1);
    const { what, lost, wrong, misnumbered, stale, after } = result;
    assert.ok(what, `no edit for ${plan}`);
    assert.deepEqual({ lost, wrong, misnumbered }, { lost: [], wrong: [], misnumbered: [] }, what);
    if (plan.every((kind) => kind.startsWith("rename"))) {
      assert.deepEqual(
        [...after.check().problems, ...stale.carrying.entries.filter(({ review }) => review)],
        [],
        what,
      );
      assert.deepEqual(entriesOf(after.file).map(messageOf), entriesOf(before.file).map(messageOf), what);
    }
    total.alive += result.alive;
    total.dropped += result.dropped.length;
  }
  assert.ok(total.dropped <= total.alive * 0.02, JSON.stringify(total));
  return total;
}
