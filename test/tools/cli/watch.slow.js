import assert from "node:assert/strict";
import { renameSync, rmSync, utimesSync } from "node:fs";
import { folder } from "../../support/cli.js";
import { watching } from "../../support/watching.js";

const SOUND = '@top P { "a" "b" }\n';
const AMBIGUOUS = '@top P { e }\ne { "a" | e "+" e }\n';
const EXTERNAL = '@top P { Word ";" }\n@external tokens words from "./words.js" { Word }\n';
const tokenizer = (body) => `import { ExternalTokenizer } from "@lezer/lr";
import { Word } from "./g.grammar.terms";
export const words = new ExternalTokenizer((input) => { ${body} });`;
const READS_WORD = "if (input.next === 97) input.acceptToken(Word, 1);";

describe("--watch", () => {
  let watcher;
  /** Saves as editors do, by a rename, and waits for the run. */
  const save = (work, name, text, pattern) => {
    work.write("saving", text);
    renameSync(work.path("saving"), work.path(name));
    return watcher.next(pattern);
  };
  afterEach(async () => {
    if (watcher) assert.equal(await watcher.stop(), 130);
    watcher = undefined;
  });

  it("checks a grammar that breaks, is deleted and is mended", async () => {
    const work = folder({ "g.grammar": SOUND });
    watcher = watching(work, ["check-grammar", "g.grammar"]);
    assert.match(await watcher.next(), /has no problems\.\nDone\. /);
    assert.match(
      await save(work, "g.grammar", AMBIGUOUS),
      /\] g\.grammar changed\.\n[^]*a\+a\+a[^]*with findings/,
    );
    rmSync(work.path("g.grammar"));
    assert.match(await watcher.next(), /Cannot find the grammar g\.grammar.*\nFailed\./);
    assert.match(await save(work, "g.grammar", SOUND), /has no problems\.\nDone\. /);
  });

  it("sees a change that keeps the file's size and mtime", async () => {
    const work = folder({ "g.grammar": SOUND });
    const setDate = () => utimesSync(work.path("g.grammar"), 1000, 1000);
    setDate();
    watcher = watching(work, ["check-grammar", "g.grammar"]);
    await watcher.next();
    work.write("g.grammar", SOUND.replace('"b"', "Bee"));
    setDate();
    assert.match(await watcher.next(), /g\.grammar changed\.\n[^]*Bee/);
  });

  it("generates what a single run does, and keeps the last good parser", async () => {
    const work = folder({ "g.grammar": AMBIGUOUS });
    watcher = watching(work, ["generate", "g.grammar", "-o", "parser.js"]);
    assert.match(await watcher.next(), /Failed\./);
    assert.match(await save(work, "g.grammar", SOUND), /Wrote parser\.js/);
    await save(work, "g.grammar", "@top P {");
    assert.equal(
      `${work.read("parser.js")}\n`,
      work.run(["generate", folder({ g: SOUND }).path("g")]).stdout,
    );
  });

  it("sees a messages file that appears, in either place", async () => {
    const work = folder({ "g.grammar": SOUND, "package.json": "{}", "messages/other": "" });
    watcher = watching(work, ["check-errors", "g.grammar"]);
    assert.match(await watcher.next(), /^0 of 3 error states/m);
    const entry = 'P: "b"\n\nStart with `a`.\n\n';
    assert.match(await save(work, "messages/g.messages", entry), /^1 of 3 error states/m);
    assert.match(await save(work, "g.messages", `${entry}P: "a" "a"\n\nGo on.\n`), /^2 of 3 error states/m);
  });

  it("builds again for the messages and for the grammar's code", async () => {
    const work = folder({ "g.grammar": EXTERNAL });
    watcher = watching(work, ["build", "g.grammar", "--out", "out"]);
    assert.match(await watcher.next(), /Could not resolve "\.\/words\.js"/);
    assert.match(
      await save(work, "words.js", tokenizer(READS_WORD)),
      /words\.js changed\.\nWrote parser\.js/,
    );
    await save(work, "g.messages", 'P: ";"\n\nA word comes first.\n');
    assert.match(work.read("out/messages.js"), /A word comes first/);
  });

  it("stops a run that never ends, once its cause is mended", async () => {
    const work = folder({
      "g.grammar": EXTERNAL,
      "g.messages": 'P: ";"\n@test ";"\n\nA word comes first.\n',
      "words.js": tokenizer(READS_WORD),
    });
    watcher = watching(work, ["check-errors", "g.grammar"]);
    await watcher.next();
    const hangs = `import { writeSync } from "node:fs";\n${tokenizer('writeSync(1, "hanging"); for (;;);')}`;
    await save(work, "words.js", hangs, /hanging/);
    assert.match(await save(work, "words.js", tokenizer(READS_WORD)), /^Stopped[^]*^1 of 3 error states/m);
    await save(work, "words.js", hangs, /hanging/);
  });

  it("refuses what no change of a file would mend", () => {
    const work = folder({ "g.grammar": SOUND });
    for (const [args, message] of [
      [["check-grammar", "g.grammar", "--fix"], /Leave one of them out/],
      [["check-errors", "nothing.grammar"], /Cannot find the grammar/],
    ]) {
      const { status, stderr } = work.run([...args, "--watch"]);
      assert.equal(status, 2);
      assert.match(stderr, message);
    }
  });
});
