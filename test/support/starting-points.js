// Holds the page's starting points against the real parser, without the help of the judge that chose them.

import assert from "node:assert/strict";
import { enclosingNodes } from "#src/core/automaton/enclosing.js";
import { seededRandom } from "#src/messages/error-states/mutate.js";
import { findExamples } from "#src/messages/error-states/examples.js";
import { writeOutSentence } from "#src/messages/error-states/write-out.js";
import { diagnose } from "#src/index.js";
import { descriptionKey } from "#src/runtime/reading/description.js";
import { Lexicon } from "#src/runtime/reading/lexicon.js";
import { Reading } from "#src/runtime/reading/reading.js";
import { Site } from "#src/runtime/reading/site.js";
import { finish } from "#src/runtime/reading/work.js";
import { itemsInProgress } from "#src/messages/warnings/in-progress.js";
import { describeExpected } from "#src/runtime/wording/automatic.js";
import { shifts } from "#src/core/automaton/interpreter.js";
import { push } from "#src/core/automaton/stack.js";
import { templateFrom, withoutFalseClaims } from "#tools/project/starting-point.js";

/** The starts of valid texts, by random walks through the tables. */
function randomStems({ automaton, tops: [top] }, walks) {
  const random = seededRandom(1);
  const tokens = [...automaton.tokens.keys()].filter((token) => token !== automaton.eof);
  return Array.from({ length: walks }).flatMap(() => {
    const stems = [{ top, tokens: [] }];
    for (let stack = push(null, top.start, 0); stems.length < 20;) {
      const choices = tokens.flatMap((token) => shifts(automaton, stack, token).map((step) => [token, step]));
      if (!choices.length) break;
      const [token, step] = choices[random(choices.length)];
      stems.push({ top, tokens: [...stems.at(-1).tokens, token] });
      stack = step.stack;
    }
    return stems;
  });
}

/** For each error state that has an example: its starting point, and the errors of other texts that reach the state. */
function startingPointsOf({ project, parser: base, messages: compiled }, walks) {
  const { grammar, analysis, survey } = project;
  const messages = { ...compiled, slots: {}, mistakes: [] };
  const siteOf = (top, text) => {
    const parser = base.configure({ top });
    const reading = new Reading(parser, text);
    const { status, pos } = finish(reading.advance());
    return status === "stuck" ? new Site(reading, new Lexicon(parser, messages), pos) : undefined;
  };
  const stems = [
    ...project.errorStates.flatMap(({ state }) => [...survey.waysTo(state).values()]),
    ...randomStems(project, walks),
  ];
  const sites = stems.flatMap(
    (stem) => siteOf(stem.top.name, `${writeOutSentence(grammar, analysis.examples, stem)} \x01`) ?? [],
  );
  const examples = findExamples(new Lexicon(base, messages), project.tops, [""]);
  return project.errorStates.flatMap(({ state, sentence }) => {
    if (!examples.has(state)) return [];
    const { top, text } = examples.get(state);
    const site = siteOf(top, text);
    const [{ message }] = diagnose(base.configure({ top }), text, { messages, maxErrors: 1 }).diagnostics;
    const draft = templateFrom(message, {
      cells: [site.cellText(site.closed[0], 0)],
      found: `\`${site.found.text}\``,
    });
    const template = withoutFalseClaims(project, sentence, {
      template: draft,
      offers: describeExpected(site),
    });
    const others = sites.filter(({ closed }) => closed.length === 1 && closed[0].state === state);
    return { template, site, others };
  });
}

/** Why `template`, which was made at `example`, is false at `site`, if it is. */
function falsehoodOf({ project }, template, example, site) {
  const { lexicon, closed } = site;
  const canCome = ({ kind, continuations }) =>
    kind === "end"
      ? site.expected.includes(lexicon.automaton.eof)
      : continuations.some(({ token }) => site.expected.includes(token));
  const isOffered = (offer) => site.offers.some((other) => descriptionKey(other) === descriptionKey(offer));
  const isListed = template.startsWith(`Expected ${describeExpected(example).replaceAll("$", "$$$$")}`);
  const absent = isListed && example.offers.find((offer) => !canCome(offer) && !isOffered(offer));
  if (absent) return `${absent.text || "the end"} cannot come`;

  const rules = [
    ...itemsInProgress(project.grammar, closed[0]),
    ...enclosingNodes(lexicon.automaton, closed[0], Infinity),
  ].flatMap(({ rule }) => rule ?? []);
  const nouns = rules.map((rule) =>
    (lexicon.labelOf(rule)?.replace(/^(an?|the) /, "") ?? lexicon.nodeNoun(rule))?.replace(
      "declarator",
      "declaration",
    ),
  );
  const [, purpose] = / (?:to finish|in) the (.*), but found/.exec(template.replaceAll("`", "")) ?? [];
  // "The comment" is true of a block comment.
  const isAround = (noun) =>
    nouns.includes(noun) || (/^(string|comment)$/.test(noun) && nouns.some((own) => own?.endsWith(noun)));
  const missing = !isAround(purpose) && purpose?.split(" of the ").find((noun) => !isAround(noun));
  return missing && `there is no ${missing}`;
}

/** Asserts that no text refutes the starting point of any error state, and returns the starting points. */
export function checkStartingPoints(language, walks) {
  const all = startingPointsOf(language, walks);
  const falsehoods = all.flatMap(({ template, site, others }) =>
    others.flatMap((other) => {
      const why = falsehoodOf(language, template, site, other);
      return why ? `${template} But in ${JSON.stringify(other.reading.original)}, ${why}.` : [];
    }),
  );
  assert.deepEqual(falsehoods, []);
  const { length } = language.project.errorStates;
  assert.ok(all.filter(({ others }) => others.length).length >= length * 0.7, "Too few states were tried.");
  // Words that say nothing would be true too.
  assert.ok(all.filter(({ template }) => !template.includes("$expected")).length >= all.length * 0.7);
  return all.map(({ template }) => template);
}
