import { join } from "node:path";
import { wholeSurvey } from "#src/messages/error-states/enumerate.js";
import { analyse } from "#src/messages/file/analysis.js";
import { checkMessages } from "#src/messages/file/check.js";
import { parseMessages, printMessages } from "#src/messages/file/file.js";
import { updateMessages } from "#src/messages/file/update.js";
import { Project } from "#tools/project/project.js";
import { folder, ROOT } from "./cli.js";

export const LIST = `
@top List { "[" items? "]" }
items { item | items "," item }
item { Number | Name }
@skip { " " }
@tokens { Number { @digit+ } Name { @asciiLetter+ } }
`;

export const published = (name) =>
  name === "promql"
    ? join(ROOT, "node_modules/@prometheus-io/lezer-promql/src/promql.grammar")
    : join(ROOT, `node_modules/@lezer/${name}/src/${name}.grammar`);

export const load = (grammar, options) => Project.open({ grammar, warn() {}, ...options });

/** A project from the text of its grammar, and of other files beside it. */
export const projectOf = (text, files, options) =>
  load(folder({ "x.grammar": text, ...files }).path("x.grammar"), options);

export const analysisOf = (grammar, text) =>
  analyse(
    grammar,
    parseMessages(
      text,
      grammar.automaton.tops.map(({ name }) => name),
    ),
  );

export function check(grammar, text) {
  const analysis = analysisOf(grammar, text);
  return checkMessages(analysis, wholeSurvey(analysis.automaton));
}

export function update(grammar, text) {
  const analysis = analysisOf(grammar, text);
  return printMessages(updateMessages(analysis, wholeSurvey(analysis.automaton)).file);
}
