// Judges a carried file after the edits of rule-edits.js. Each old text is rewritten as the edit says, so the message
// that it should get is known without the code under test.

import assert from "node:assert/strict";
import fc from "fast-check";
import { parserMovesOf } from "#src/core/automaton/derivation.js";
import { runSentence } from "#src/core/automaton/sentence.js";
import { pop, push } from "#src/core/automaton/stack.js";
import { INVALID } from "#src/core/automaton/tables.js";
import { onlyExtends } from "#src/core/automaton/item-ranking.js";
import { termsOf } from "#src/core/automaton/terms.js";
import { pendingReview } from "#src/messages/carry-over/review-warnings.js";
import { seededRandom } from "#src/messages/error-states/mutate.js";
import { entriesOf, printMessages } from "#src/messages/file/file.js";
import { groupBy } from "#src/core/text/groups.js";
import { fullUpdate } from "#tools/project/full-update.js";
import { edited, inFormat1, nameOf, numbered, outcomeOf, textsOf } from "./carrying.js";
import { EDITS } from "./grammar-edits.js";
import { RULE_EDITS } from "./rule-edits.js";

const sentenceOf = ({ automaton, grammar }, top, names) => ({
  top: automaton.tops.find(({ name }) => name === top),
  tokens: names.map(grammar.findToken),
});

/** A short list of tokens that makes a valid text of the start `names`. Inside a comment there is none. */
function endingOf(project, top, names) {
  const { automaton, grammar } = project;
  const sentence = sentenceOf(project, top, [...names, grammar.names[INVALID]]);
  const work = [{ stack: runSentence(automaton, sentence).steps[0].stack, tokens: [] }];
  const seen = new Set();
  while (work.length) {
    const { stack, tokens } = work.sort((a, b) => b.tokens.length - a.tokens.length).pop();
    if (seen.has(`${stack.depth} ${stack.state}`)) continue;
    seen.add(`${stack.depth} ${stack.state}`);
    for (const { rule, parts, dot } of grammar.items.of(stack.state)) {
      const longer = [...tokens, ...termsOf(grammar).shortest(parts.slice(dot))];
      if (rule === sentence.top.rule) return longer.map((token) => grammar.names[token]);
      const base = pop(stack, dot);
      const target = base ? automaton.rows[base.state].gotos.get(rule) : undefined;
      if (target !== undefined) work.push({ stack: push(base, target, 0), tokens: longer });
    }
  }
  return undefined;
}

const knownTexts = new WeakMap();

/** Whole valid texts. The token `isLast` ends the part after which the text is broken. */
function wholeTextsOf(project) {
  if (knownTexts.has(project)) return knownTexts.get(project);
  const texts = textsOf(project, seededRandom(1)).flatMap(([top, ...names]) => {
    const ending = endingOf(project, top, names);
    if (!ending) return [];
    const tokens = [...names, ...ending].map((name, i) => ({ name, isLast: i === names.length - 1 }));
    return { top, tokens, old: outcomeOf(project, [top, ...names]) };
  });
  return knownTexts.set(project, texts).get(project);
}

/** The nodes of a text, or undefined if the text is not valid. */
function nodesOf(project, top, tokens) {
  const { automaton, grammar } = project;
  const sentence = sentenceOf(
    project,
    top,
    tokens.map(({ name }) => name),
  );
  const run = runSentence(automaton, sentence);
  if (run.verdict !== "accept") return undefined;
  return parserMovesOf(automaton, sentence, run).flatMap(({ value }) =>
    value?.children && /^\w+$/.test(grammar.names[value.term])
      ? { name: grammar.names[value.term], from: value.from }
      : [],
  );
}

/** Undefined if the new text is read in another way, as when a precedence now decides between two rules. */
function withNewStarts({ input, output, starts }, top, tokens) {
  const nodes = nodesOf(input, top, tokens);
  if (!nodes) return undefined;
  const changes = new Map(
    nodes.flatMap(({ name, from }) => (starts.has(name) ? [[from, starts.get(name)]] : [])),
  );
  const edited = tokens.flatMap((token, at) => {
    const names = changes.get(at)?.(token.name) ?? [token.name];
    const inserted = names.slice(0, -1).map((name) => ({ name, isInserted: true }));
    return [...inserted, { ...token, name: names.at(-1) }];
  });
  const namesIn = (some) => some?.flatMap(({ name }) => (/^[A-Z]/.test(name) ? name : [])).join();
  return namesIn(nodesOf(output, top, edited)) === namesIn(nodes) ? edited : undefined;
}

/** Undefined if the text is not valid at some step. */
function translate(text, edits) {
  let { top, tokens } = text;
  for (const edit of edits) {
    const now = (name) => new Map(edit.renames).get(name) ?? name;
    const prefix = new Map(edit.prefixes).get(top) ?? [];
    const isEmpty = !tokens.some(({ isLast }) => isLast);
    if (edit.starts) tokens = withNewStarts(edit, top, tokens);
    if (!tokens) return undefined;
    tokens = [
      ...prefix.map((name, i) => ({ name, isLast: isEmpty && i === prefix.length - 1 })),
      ...tokens.map((token) => ({ ...token, name: now(token.name) })),
    ];
    top = now(top);
  }
  const start = tokens.slice(0, tokens.findIndex(({ isLast }) => isLast) + 1);
  return {
    names: [top, ...start.map(({ name }) => name)],
    inserted: start.flatMap(({ isInserted }, at) => (isInserted ? at : [])),
  };
}

/** The names that `rules` have after the edits, with the rules that were factored out of them. */
function rulesAfter(rules, edits) {
  return edits.reduce(
    (all, { renames, factored = [] }) => [
      ...all.map((name) => new Map(renames).get(name) ?? name),
      ...(all.includes(factored[0]) ? [factored[1]] : []),
    ],
    rules,
  );
}

/** The same, with the rules that they were inlined into. */
function homesAfter(rules, edits) {
  return edits.reduce((all, edit) => {
    const { items, names } = edit.input.grammar;
    const uses = all.includes(edit.inlined)
      ? items.productions.filter(({ parts }) => parts.some((part) => names[part] === edit.inlined))
      : [];
    return [...rulesAfter(all, [edit]), ...uses.map(({ rule }) => names[rule])];
  }, rules);
}

/** Operators are left out, since every state after an expression has their items. */
function rulesOf({ grammar }, state) {
  const items = grammar.items.of(state);
  const own = items.filter((item) => !onlyExtends(grammar, item));
  return [...new Set((own.length ? own : items).map(({ rule }) => grammar.names[rule]))];
}

export async function carryAcrossRules(before, kinds, seed, written = () => printMessages(before.file)) {
  const { project, edits } = await edited(before, kinds, seededRandom(seed));
  const stale = project.withText(written(before));
  const after = project.withText(printMessages(fullUpdate(stale, {}).file));
  const warned = new Set(after.carrying.entries.filter(pendingReview).map(({ before }) => nameOf(before)));

  const cases = wholeTextsOf(before).flatMap(({ old, ...text }) => {
    const translated = translate(text, edits);
    const now = translated && outcomeOf(after, translated.names, translated.inserted);
    return now ? { text: translated.names.join(" "), old, now } : [];
  });
  const silent = cases.filter(({ now }) => now.message && !warned.has(now.message));
  const oldStates = new Map(
    before.analysis.claims.map(({ entry, closed }) => [nameOf(entry), [...closed.keys()][0]]),
  );
  // A text that now stops in another state may get that state's message, if the message is about the state's own rule.
  // Inlining has that effect too, where Lezer merges the copies of several states.
  const isAtHome = ({ state, message }) =>
    edits.some(({ movesStates, inlined }) => movesStates || inlined) &&
    homesAfter(rulesOf(before, oldStates.get(message)), edits).some((rule) =>
      rulesOf(after, state).includes(rule),
    );
  const newRules = edits.flatMap(({ newRule }, i) =>
    newRule ? rulesAfter([newRule], edits.slice(i + 1)) : [],
  );
  const inNewRules = after.errorStates.flatMap(({ state, sentence }) => {
    const message = after.messageFor(state) && nameOf(after.claimFor(state).entry);
    const isNew = rulesOf(after, state).every((rule) => newRules.includes(rule));
    return isNew && message && !warned.has(message)
      ? { text: after.printSentence(sentence), now: { message } }
      : [];
  });

  const hasVariableWarning = ({ message }) =>
    [...after.warnings()].some(
      ([entry, warnings]) => nameOf(entry) === message && warnings.some(({ kind }) => kind === "variable"),
    );
  // After a swap with a token that other rules have too, the start of a text can be another construct than its whole.
  const isReadAlike = !edits.some(({ kind, movesStates }) => movesStates && kind.startsWith("swap"));
  const isMisnumbered = ({ old, now }) =>
    isReadAlike && old.message === now.message && old.cell !== now.cell && !hasVariableWarning(now);

  const text = printMessages(after.file);
  const messages = entriesOf(before.file).map(nameOf);
  // A message still has a state if some new state has only its texts.
  const byState = groupBy(cases, ({ now }) => now.state);
  const alive = new Set(
    [...byState.values()].flatMap(([{ old }, ...others]) =>
      others.every((other) => other.old.message === old.message) ? old.message : [],
    ),
  );
  const kept = new Set(cases.flatMap(({ old, now }) => (old.message === now.message ? old.message : [])));
  return {
    what: edits.map(({ kind, what }) => `${kind}: ${what}`).join("; "),
    isRuleEdit: edits.some(({ kind }) => kind in RULE_EDITS),
    stale,
    after,
    alive: alive.size,
    dropped: [...alive].filter((message) => !kept.has(message)),
    warned: warned.size,
    lost: messages.filter((message) => !text.includes(message)),
    wrong: [...silent.filter(({ old, now }) => now.message !== old.message && !isAtHome(now)), ...inNewRules],
    misnumbered: silent.filter(isMisnumbered),
  };
}

/** Half of the plans are one edit of a rule. The others add one or two edits of any kind, in any order. */
export function plansFor(count, seed) {
  const [kinds, all] = [Object.keys(RULE_EDITS), Object.keys({ ...RULE_EDITS, ...EDITS })];
  const others = fc.sample(fc.array(fc.constantFrom(...all), { minLength: 1, maxLength: 2 }), {
    numRuns: count,
    seed,
  });
  return others.map((more, i) => {
    const kind = kinds[(i >> 1) % kinds.length];
    return i % 2 ? more.toSpliced(i % (more.length + 1), 0, kind) : [kind];
  });
}

/** Makes `count` runs in which the generator takes an edit of a rule. Every third file has the comments of format 1. */
export async function assertCarriesRules(grammar, count, seed) {
  const before = await numbered(grammar);
  const total = { runs: 0, alive: 0, dropped: 0, warned: 0 };
  for (const [i, plan] of plansFor(count * 3, seed).entries()) {
    if (total.runs === count) break;
    const result = await carryAcrossRules(before, plan, seed + i, i % 3 ? undefined : inFormat1);
    const { what, lost, wrong, misnumbered } = result;
    assert.deepEqual({ lost, wrong, misnumbered }, { lost: [], wrong: [], misnumbered: [] }, what);
    if (!result.isRuleEdit) continue;
    total.runs++;
    total.alive += result.alive;
    total.dropped += result.dropped.length;
    total.warned += result.warned;
  }
  assert.equal(total.runs, count);
  // Holding or marking every entry would also give no text a wrong message.
  assert.ok(total.dropped <= total.alive * 0.05 && total.warned <= total.alive * 0.2, JSON.stringify(total));
  return total;
}
