// The workspace as the page sees it.

import { dirname, join } from "node:path";
import type { Grammar } from "../../src/automaton/grammar.js";
import type { State } from "../../src/automaton/tables.js";
import type { Claim } from "../../src/messages/analysis.js";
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

function summaries({ examples, frequencies }: Workspace, { project, states }: Current): StateSummary[] {
  return states.map(({ state, key, sentence }) => {
    const owner = project.claimFor(state);
    return {
      state,
      key,
      sentence: project.printSentence(sentence),
      rule: ruleOf(project.grammar, state),
      example: examples.get(state)?.text ?? project.spell(sentence),
      message: project.messageFor(state),
      entry: owner?.written ? owner.entry.lines[0].number : null,
      share: (frequencies?.byState.get(state) ?? 0) / (frequencies?.mistakes || 1),
    };
  });
}

function onlySummaries({ project }: Current): StateSummary[] {
  const { grammar, analysis } = project;
  const print = ({ sentence }: Claim): string =>
    project.printSentence(sentence) + (sentence.only ? " @only" : "");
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
      example: project.spell(claim.sentence),
      message: project.messageFor(state, token),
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
    ? project.faults().map(({ line, message }) => `${messagesPath}:${line}: ${message}`)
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
