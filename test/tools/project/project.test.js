import assert from "node:assert/strict";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { LIST, projectOf } from "../../support/grammars.js";

const ENTRY = 'List: "]"\n\nStart with `[`.\n';

describe("an open project", () => {
  it("checks an unsaved text, and leaves itself and the disk as they are", async () => {
    const project = await projectOf(LIST);
    const [{ state }] = project.errorStates;
    const edited = project.withText(ENTRY);
    assert.deepEqual([edited.check().covered, edited.messageFor(state)], [1, "Start with `[`."]);
    assert.deepEqual([project.check().covered, project.messageFor(state)], [0, null]);
    assert.ok(!existsSync(project.messagesPath));
    assert.throws(() => project.withText("Oops"), /x\.messages:1: Expected a sentence/);
  });

  it("enumerates again only when a directive changes the error states", async () => {
    const project = await projectOf(
      '@top T { a ";" } a { "x" "y" b } b { N | N "z" } @tokens { N { @digit+ } }',
    );
    const { errorStates } = project;
    assert.equal(project.withText('@label a "an a"\n').errorStates, errorStates);
    assert.equal(project.withText("@keep b\n").errorStates.length, errorStates.length + 1);
  });

  it("saves again from what it has saved, but not over another's change", async () => {
    const project = await projectOf(LIST, { "x.messages": ENTRY.replaceAll("\n", "\r\n") });
    const { saved, changed } = project.save(project.update().file);
    assert.deepEqual([changed, saved.save(saved.file).changed], [true, false]);
    const { saved: again } = saved.save(project.file);
    assert.equal(readFileSync(project.messagesPath, "utf8"), ENTRY.replaceAll("\n", "\r\n"));
    writeFileSync(project.messagesPath, "# Mine.\n");
    assert.throws(() => again.save(saved.file), /changed while it was being updated/);
  });
});
