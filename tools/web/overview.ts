// Builds the `Overview`: the rows of the page's list, and the project's status, errors and warnings.

import { dirname, join } from "node:path";
import { readSlot, slotOf } from "../../src/runtime/diagnose/compiled.js";
import { printWrittenSentence } from "../../src/messages/file/analysis.js";
import { editableLines } from "../../src/messages/file/edit-lines.js";
import { isSubject, isWritten, messageOf } from "../../src/messages/file/file.js";
import type { Entry } from "../../src/messages/file/file.js";
import { constructOf } from "../../src/messages/file/sort.js";
import type { Problem } from "../../src/messages/file/problem.js";
import { readTextIfPresent } from "../files/read.js";
import { bundledLanguages, locateGrammar } from "../files/locate.js";
import { hasRewrites } from "../project/describe-carry-over.js";
import type { Project } from "../project/project.js";
import type { FailedTest, Overview, ReviewDetails, ListRow } from "./api.js";
import { reviewsOf } from "./entry-warnings.js";
import type { EntryWarnings } from "./entry-warnings.js";
import { entriesById, isNarrow, unusedEntries } from "./row-ids.js";
import type { ShownProject, Workspace } from "./workspace.js";

const MAX_SAMPLE_LENGTH = 20000;

/** What is wrong with the entries, or may be. */
interface EntryChecks {
  readonly problems: readonly Problem[];
  readonly entryWarnings: EntryWarnings;
  readonly reviews: ReadonlyMap<Entry, ReviewDetails>;
}

/** Returns the fields of a row that come from its entry. */
function entryFields(
  entry: Entry | undefined,
  { problems, entryWarnings, reviews }: EntryChecks,
): Pick<ListRow, "message" | "gap" | "lines" | "entry" | "share" | "warnings" | "review"> {
  const message = entry && isWritten(entry) ? messageOf(entry) : null;
  const lines = (entry ? editableLines(entry) : []).map(({ kind, text, number }) => ({
    kind,
    text,
    problems: problems.flatMap((problem) => (problem.line === number ? problem.message : [])),
  }));
  const [warnings, review] = entry ? [entryWarnings.warningsOf(entry), reviews.get(entry)] : [[]];
  return { message, gap: message === null, lines, entry: null, share: 0, warnings, review };
}

function stateRows(workspace: Workspace, { project, keys }: ShownProject, checks: EntryChecks): ListRow[] {
  const { examples, frequencies } = workspace;
  return project.errorStates.map(({ state, sentence }) => {
    const owner = project.claimFor(state);
    return {
      ...entryFields(owner?.entry, checks),
      state,
      source: slotOf(state),
      key: keys.get(slotOf(state))!,
      sentence: project.printSentence(sentence),
      rule: constructOf(project.grammar, project.survey, state),
      example: examples.get(state)?.text ?? project.spell(sentence),
      gap: !project.isCovered(state),
      entry: owner?.written ? owner.entry.lines.find(({ number }) => number > 0)!.number : null,
      share: (frequencies?.byState.get(state) ?? 0) / (frequencies?.mistakes || 1),
    };
  });
}

/** Returns the rows that are not whole error states: `@only`, `@in`, `@mistake` and `@node` lines, and unused entries. */
function narrowRows({ project, keys }: ShownProject, checks: EntryChecks): ListRow[] {
  const { grammar, analysis, survey } = project;
  const sentences = [...analysis.owners].flatMap(([source, claim]): ListRow | [] => {
    if (!isNarrow(source)) return [];
    const { state, token, place } = readSlot(source);
    const sentence = printWrittenSentence(grammar, claim.sentence);
    return {
      ...entryFields(claim.entry, checks),
      state,
      source,
      key: keys.get(source)!,
      sentence,
      rule: place ?? constructOf(grammar, survey, state),
      example: project.spell(claim.sentence),
      tag: token === undefined ? "@in" : "@only",
      token: token === undefined ? undefined : grammar.names[token],
      place,
    };
  });
  const rowWithoutState = (
    source: string,
    entry: Entry,
    sentence: string,
    rule: string,
    tag: string,
  ): ListRow => ({
    ...entryFields(entry, checks),
    ...{ state: null, source, key: keys.get(source) ?? source, sentence, rule, tag },
    example: sentence.replace(/^@(mistake|node) /, ""),
  });
  return [
    ...sentences,
    ...analysis.mistakes.map(({ key, entry }) =>
      rowWithoutState(key, entry, key, "Known mistakes", "@mistake"),
    ),
    ...analysis.nodes.map(({ key, entry }) => rowWithoutState(key, entry, key, "Error nodes", "@node")),
    ...[...unusedEntries(analysis)].map(([source, entry]) =>
      rowWithoutState(source, entry, entry.lines.find(isSubject)!.text, "Not in use", "unused"),
    ),
  ];
}

/** Returns the text that the Try view starts with: a short corpus file, or the sample of a bundled language. */
function sampleOf({ corpus, grammarPath }: Workspace): string {
  const isBundled = bundledLanguages().some((name) => locateGrammar(name) === grammarPath);
  const bundled = isBundled ? readTextIfPresent(join(dirname(grammarPath), "sample.txt"))?.text : undefined;
  return corpus.find((text) => text.length < MAX_SAMPLE_LENGTH) ?? bundled ?? "";
}

function describeProblem({ messagesPath }: Workspace, { line, message }: Problem): string {
  return `${messagesPath}:${line}: ${message}`;
}

function failedTestsOf(workspace: Workspace, { analysis }: Project): FailedTest[] {
  const entries = [...entriesById(analysis)];
  return workspace.failedTests.map((problem) => {
    const test = analysis.tests.find(({ line }) => line.number === problem.line)!;
    const [source] = entries.find(([, entry]) => entry === test.entry)!;
    return { warning: describeProblem(workspace, problem), line: test.line.text, source };
  });
}

export function overviewOf(workspace: Workspace): Overview {
  const { current, version, grammarPath, messagesPath, busy, frequencies, entryWarnings } = workspace;
  const project = current?.project;
  const problems = [...(project?.faults() ?? []), ...workspace.failedTests];
  const checks = { problems, entryWarnings, reviews: project ? reviewsOf(project) : new Map() };
  const states = current ? stateRows(workspace, current, checks) : [];
  const faults = problems.map((problem) => describeProblem(workspace, problem));
  return {
    version,
    parserVersion: workspace.parserVersion,
    grammarPath,
    messagesPath,
    fingerprint: project?.grammar.fingerprint ?? "",
    tops: project?.automaton.tops.map(({ name }) => name) ?? [],
    dialects: [...(project?.automaton.dialects.keys() ?? [])],
    chosen: { top: project?.tops[0].name ?? "", dialects: project?.dialects ?? [] },
    stateCount: project?.automaton.rows.length ?? 0,
    states,
    narrow: current ? narrowRows(current, checks) : [],
    stale: project?.analysis.stale.length ?? 0,
    movable: current?.stored.carrying.entries.filter(hasRewrites).length ?? 0,
    corpusShare: frequencies && states.reduce((sum, { gap, share }) => sum + (gap ? 0 : share), 0),
    sample: sampleOf(workspace),
    busy,
    errors: [...workspace.errors.values()],
    explained: workspace.explained,
    warnings: [...[...workspace.warnings.values()].flat(), ...faults],
    failedTests: project ? failedTestsOf(workspace, project) : [],
    isTesting: workspace.isTesting,
  };
}
