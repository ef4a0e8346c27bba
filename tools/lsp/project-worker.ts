// The thread that holds a grammar's projects, so that no search for error states keeps an answer waiting.
// None of the grammar's code runs here.

import { fromData } from "../generator/grammar.js";
import type { GrammarData, LoadedGrammar } from "../generator/grammar.js";
import type { Attributed } from "../code/attribution.js";
import { compileProject } from "../project/language.js";
import { Project } from "../project/project.js";
import type { ProjectOptions } from "../project/project.js";
import { answerTasks } from "../threads/protocol.js";
import { Draft } from "./messages/draft.js";
import { Findings } from "./messages/findings.js";
import { fixesAt } from "./messages/fixes.js";
import { describeRule } from "./messages/rule-states.js";
import { placesFor, sentenceFacts, readerSection } from "./messages/sentence.js";

/** A messages file as the editor has it. */
export interface Text {
  readonly path: string;
  readonly text: string;
}

let loaded: LoadedGrammar;
/** By path, for the last text that was asked about. */
const drafts = new Map<string, Draft>();
const findings = new Map<string, Findings>();

function draftOf({ path, text }: Text): Draft {
  const last = drafts.get(path);
  if (last?.text !== text) drafts.set(path, new Draft(loaded, path, text, last));
  return drafts.get(path)!;
}

function findingsOf(file: Text): Findings {
  const [draft, last] = [draftOf(file), findings.get(file.path)];
  if (last?.draft !== draft) findings.set(file.path, new Findings(draft, last));
  return findings.get(file.path)!;
}

const tasks = {
  load(data: GrammarData) {
    loaded = fromData(data);
    drafts.clear();
    findings.clear();
  },

  /** Compiles the messages file on disk. */
  languageSetup(options: ProjectOptions) {
    const project = Project.of(loaded, options);
    const warnings: string[] = [];
    const messages = compileProject(project, (warning) => warnings.push(warning));
    return {
      setup: { messages, top: project.tops[0].name, dialect: project.dialects?.join(" ") ?? "" },
      warnings,
    };
  },

  findings: (file: Text) => findingsOf(file).all(),
  judgeSome: (file: Text) => findingsOf(file).judgeSome(),
  tests: (file: Text) => findingsOf(file).tests(),
  takeResults: (file: Text, results: readonly (Attributed | undefined)[]) =>
    findingsOf(file).takeResults(results),
  fixes: (file: Text, first: number, last: number) => fixesAt(findingsOf(file), first, last),
  rule: (file: Text, name: string) => describeRule(draftOf(file).project, name),
  sentence: (file: Text, line: number, column: number) => sentenceFacts(draftOf(file), line, column),
  reading: (file: Text, line: number, column: number, got?: Attributed) =>
    readerSection(draftOf(file), line, column, got),
  places: (file: Text, sentence: string) => placesFor(draftOf(file).project, sentence),
};

export type ProjectTasks = typeof tasks;

answerTasks(tasks);
