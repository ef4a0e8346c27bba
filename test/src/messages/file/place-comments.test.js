import assert from "node:assert/strict";
import { entriesOf, PLACEHOLDER } from "#src/messages/file/file.js";
import { projectOf, update } from "../../../support/grammars.js";

/** A language with blocks, in which each of `words` starts a statement that has a list of names. */
const grammarWith = (words) => `
@top Script { statement* }
statement { Loop { "loop" statement* "end" } | ${words.map((word) => `S${word} { "${word}" names ";" }`).join(" | ")} }
names { Name | names "," Name }
@skip { " " }
@tokens { Name { $[A-Z]+ } }`;

/** Returns the comments about places that an update writes under a sentence. */
function placeComments(project, sentence) {
  const { file } = project.withText(update(project.grammar, `Script: ${sentence}\n\nNo.\n`));
  return entriesOf(file)[0].lines.flatMap(({ text }) => (/^## (In \w+|Places):/.test(text) ? text : []));
}

describe("the comments about places", () => {
  let project;
  before(async () => (project = await projectOf(grammarWith(["get", "put"]))));

  it("are left out where the items name the construct", () => {
    const [state] = project.withText('Script: "get" ";"\n\nNo.\n').analysis.claims[0].closed.keys();
    assert.deepEqual([...project.survey.waysTo(state).keys()], ["Script", "Loop"]);
    assert.deepEqual(placeComments(project, '"get" ";"'), []);
  });

  it("give an example of each construct that shares a helper rule", () =>
    assert.deepEqual(placeComments(project, '"get" Name "," ";"'), [
      "## In Sget: get A, …",
      "## In Sput: put A, …",
    ]));

  it("only name the places for a sentence with @only", () =>
    assert.deepEqual(placeComments(project, '"get" Name "," ";" @only'), ["## Places: Sget, Sput"]));

  it("only name the places if there are many", async () =>
    assert.deepEqual(placeComments(await projectOf(grammarWith([..."abcdef"])), '"a" Name "," ";"'), [
      "## Places: Sa, Sb, Sc, Sd, Se, Sf",
    ]));

  it("cause no finding where an earlier release has written longer lists", () => {
    const text = update(project.grammar, "")
      .replaceAll(PLACEHOLDER, "No.")
      .replaceAll("## Example:", "## In Script: get …\n## More places: Loop, …\n## Example:");
    const old = project.withText(text);
    assert.deepEqual([old.check().problems, old.allWarnings(), old.carrying.isPending], [[], [], false]);
  });
});
