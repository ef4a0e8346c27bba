// The workspace as the page sees it.

import { dirname, join } from "node:path";
import { printSentence } from "../../src/automaton/grammar.js";
import type { Grammar } from "../../src/automaton/grammar.js";
import type { State } from "../../src/automaton/tables.js";
import { spellSentence } from "../../src/errors/spell.js";
import { faultsOf } from "../../src/messages/check.js";
import { slotOf } from "../../src/messages/compiled.js";
import { messageOf } from "../../src/messages/file.js";
import { readTextIfPresent } from "../files/read.js";
import { bundledLanguages, locateGrammar } from "../load/locate.js";
import type { Overview, StateSummary } from "./api.js";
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
export function storedMessage({ project }: Current, state: State): string | null {
  const owner = project.analysis.owners.get(slotOf(state));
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
      example: examples.get(state)?.text ?? spellSentence(grammar, analysis.examples, sentence),
      message: storedMessage(current, state),
      entry: owner?.written ? owner.entry.lines[0].number : null,
      share: (frequencies?.byState.get(state) ?? 0) / (frequencies?.mistakes || 1),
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
    corpusShare:
      frequencies && states.reduce((sum, { message, share }) => sum + (message === null ? 0 : share), 0),
    sample: sampleOf(workspace),
    busy,
    errors: [...workspace.errors.values()],
    warnings: [...[...workspace.warnings.values()].flat(), ...faults],
  };
}
