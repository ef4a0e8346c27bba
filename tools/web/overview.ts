// The workspace as the page sees it.

import { dirname, join } from "node:path";
import { printSentence } from "../../src/automaton/grammar.js";
import type { Grammar } from "../../src/automaton/grammar.js";
import type { State, Token } from "../../src/automaton/tables.js";
import { spellMistake } from "../../src/errors/spell.js";
import type { Claim } from "../../src/messages/analysis.js";
import { faultsOf } from "../../src/messages/check.js";
import { slotOf } from "../../src/diagnose/compiled.js";
import { messageOf } from "../../src/messages/file.js";
import { readTextIfPresent } from "../files/read.js";
import { bundledLanguages, locateGrammar } from "../load/locate.js";
import type { Overview, StateSummary } from "./api.js";
import { claimsOf, onlyClaims } from "./only-entries.js";
import type { Current, Workspace } from "./workspace.js";

const MAX_SAMPLE = 20000;

/** The rule that a state is furthest into, preferring one with a plain name. */
function ruleOf({ items, names }: Grammar, state: State): string {
  const rank = ({ rule, dot, parts }: ReturnType<typeof items.of>[number]): number =>
    dot + (/^[\w-]+$/.test(names[rule]) ? 100 : 0) - parts.length / 100 - +(parts[0] === rule);
  const [best] = items.of(state).toSorted((a, b) => rank(b) - rank(a));
  return best ? names[best.rule] : "(start)";
}

/** Null for a gap. */
export function storedMessage({ project }: Current, state: State, token?: Token): string | null {
  const owner = project.analysis.owners.get(slotOf(state, token));
  return owner?.written ? messageOf(owner.entry) : null;
}

function summaries({ examples, frequencies }: Workspace, current: Current): StateSummary[] {
  const { grammar, analysis } = current.project;
  return current.states.map(({ state, key, sentence }) => {
    const owner = analysis.owners.get(slotOf(state));
    return {
      state,
      key,
      sentence: printSentence(grammar, sentence),
      rule: ruleOf(grammar, state),
      example: examples.get(state)?.text ?? spellMistake(grammar, analysis.examples, sentence),
      message: storedMessage(current, state),
      entry: owner?.written ? owner.entry.lines[0].number : null,
      share: (frequencies?.byState.get(state) ?? 0) / (frequencies?.mistakes || 1),
    };
  });
}

function onlySummaries(current: Current): StateSummary[] {
  const { grammar, analysis } = current.project;
  const print = ({ sentence }: Claim): string =>
    printSentence(grammar, sentence) + (sentence.only ? " @only" : "");
  return onlyClaims(analysis).map(({ state, token, claim }) => {
    const sentence = print(claim);
    // In an ambiguous grammar, one sentence can speak for several states.
    const rank = [...claim.closed.keys()].indexOf(state);
    const others = claimsOf(analysis, claim.entry).filter((other) => other !== claim);
    return {
      state,
      key: rank ? `${sentence} (${rank + 1})` : sentence,
      sentence,
      rule: ruleOf(grammar, state),
      example: spellMistake(grammar, analysis.examples, claim.sentence),
      message: storedMessage(current, state, token),
      entry: null,
      share: 0,
      only: { token, name: grammar.names[token], others: others.map(print) },
    };
  });
}

function sampleOf({ corpus, grammarPath }: Workspace): string {
  const isBundled = bundledLanguages().some((name) => locateGrammar(name) === grammarPath);
  const bundled = isBundled ? readTextIfPresent(join(dirname(grammarPath), "sample.txt"))?.text : undefined;
  return corpus.find((text) => text.length < MAX_SAMPLE) ?? bundled ?? "";
}

export function overviewOf(workspace: Workspace): Overview {
  const { current, version, grammarPath, messagesPath, busy, frequencies } = workspace;
  const project = current?.project;
  const states = current ? summaries(workspace, current) : [];
  const faults = project
    ? faultsOf(project.analysis).map(({ line, message }) => `${messagesPath}:${line}: ${message}`)
    : [];
  return {
    version,
    grammarPath,
    messagesPath,
    fingerprint: project?.grammar.fingerprint ?? "",
    tops: project?.automaton.tops.map(({ name }) => name) ?? [],
    dialects: [...(project?.automaton.dialects.keys() ?? [])],
    chosen: { top: project?.tops[0].name ?? "", dialects: project?.dialects ?? [] },
    stateCount: project?.automaton.rows.length ?? 0,
    states,
    only: current ? onlySummaries(current) : [],
    corpusShare:
      frequencies && states.reduce((sum, { message, share }) => sum + (message === null ? 0 : share), 0),
    sample: sampleOf(workspace),
    busy,
    errors: [...workspace.errors.values()],
    warnings: [...[...workspace.warnings.values()].flat(), ...faults],
  };
}
