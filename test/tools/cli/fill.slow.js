import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { entriesOf, messageOf, parseMessages, PLACEHOLDER } from "#src/messages/file/file.js";
import { reviewOf } from "#src/messages/file/review.js";
import { folder } from "../../support/cli.js";
import { SMALL } from "../../support/small-grammars.js";

const BLOCKS = `
@top Chunk { Block }
Block { statement+ }
statement { DoStatement { kw<"do"> Block kw<"end"> } | Return { kw<"return"> "!"? } | Show { ("<" | ">") Name } }
kw<word> { @specialize[@name={word}]<Name, word> }
@skip { " " }
@tokens { Name { @asciiLetter+ } }
`;

/** Makes a folder with a grammar, and with a messages file if `messages` is given. */
function projectWith(grammar, messages) {
  const files = folder({ "x.grammar": grammar, ...(messages !== undefined && { "x.messages": messages }) });
  const entries = () => entriesOf(parseMessages(files.read("x.messages"), ["Script", "Chunk"]));
  return {
    ...files,
    entries,
    update: (...flags) => files.run(["update-errors", "x.grammar", ...flags]),
    check: () => JSON.parse(files.run(["check-errors", "x.grammar", "--format", "json"]).stdout),
    messageAt: (start) =>
      messageOf(entries().find(({ lines }) => lines.some(({ text }) => text.startsWith(start)))),
  };
}

describe("update-errors --fill", () => {
  it("fills a new file, and leaves only review marks until they are accepted", () => {
    const { update, check, read, run } = projectWith(SMALL);
    const { status, stdout, stderr } = update("--fill");
    const { total, covered, problems, warnings } = check();
    assert.deepEqual([status, covered, problems], [0, total, []]);
    assert.deepEqual(
      warnings.map(({ kind }) => kind),
      Array(total).fill("review"),
    );
    assert.match(stdout, /^Created x\.messages with \d+ entries, filled with automatic messages\./);
    assert.match(stderr, /^\d+ filled messages are marked ## REVIEW\..*--accept.*\n$/);

    const filled = read("x.messages");
    for (const flags of [["--fill"], []]) {
      assert.match(update(...flags).stdout, /is up to date/);
      assert.equal(read("x.messages"), filled);
    }
    update("--accept", "all");
    assert.equal(run(["check-errors", "x.grammar", "--strict"]).status, 0);
  });

  it("quotes only a single token, and lists only what is the same in every place", () => {
    const { update, messageAt } = projectWith(BLOCKS, "");
    assert.match(update("--fill").stdout, /(\d+) entries added, \1 placeholders filled/);
    assert.match(messageAt('## DoStatement -> "do" · Block'), / after `do`, but/);
    assert.match(messageAt('## Show -> "<" · Name'), / after `\$0`, but/);
    assert.doesNotMatch(messageAt('## DoStatement -> "do" Block ·'), /\$0/);
    assert.match(messageAt('## Return -> "return" · "!"'), /^Expected \$expected/);
  });

  it("changes no written message, and takes no error state from one", () => {
    const partly = `Write ${PLACEHOLDER} here.`;
    const { update, entries, messageAt } = projectWith(
      SMALL,
      `# Mine\nScript: "let" "]"\n\n${PLACEHOLDER}\n\nScript: "let" ")"\n\nName it.\n\nScript: "print" ")"\n\n${partly}\n`,
    );
    const { stderr } = update("--fill");
    assert.deepEqual(entries().slice(0, 3).map(messageOf), [PLACEHOLDER, "Name it.", partly]);
    assert.deepEqual(entries().slice(0, 3).filter(reviewOf), []);
    assert.match(stderr, /"print" "\)"` has only the placeholder/);
    assert.match(messageAt('Script: "if" ")"'), /^Expected `\(`/);
  });

  it("fills entries for a place, a token, a known mistake, a node and several states", () => {
    const heads = [
      'Script: "while" "(" Name "]" @in WhileStatement',
      'Script: "let" "if" @only',
      '@mistake "==" -> "="',
      'Script: "if" ")"\nScript: "print" ")"',
      "@node Label",
      "@mistake Name",
    ];
    const { update, check, entries } = projectWith(
      SMALL,
      heads.map((head) => `${head}\n\n${PLACEHOLDER}\n`).join("\n"),
    );
    update("--fill");
    const [inPlace, forToken, ...others] = entries().slice(0, heads.length).map(messageOf);
    assert.match(inPlace, /of the while statement/);
    assert.match(forToken, /^Expected a name after `let`/);
    const unexpected = "Did not expect $found here.";
    assert.deepEqual(others, [unexpected, "Expected $expected, but found $found.", unexpected, unexpected]);
    const { problems, warnings } = check();
    assert.deepEqual([...problems, ...warnings.filter(({ kind }) => kind !== "review")], []);
  });

  it("marks only the new entries when it also accepts, prunes and sorts after a change", () => {
    const { update, write, check, entries } = projectWith(SMALL);
    update("--fill");
    write("x.grammar", SMALL.replace("PrintStatement {", 'Stop { kw<"stop"> ";" } | PrintStatement {'));
    assert.match(update("--fill", "--accept", "all", "--prune", "--sort").stdout, /1 placeholder filled/);
    assert.deepEqual(entries().filter(reviewOf).map(messageOf), [
      "Expected `;` to finish the `stop`, but found $found.",
    ]);
    assert.equal(check().warnings.length, 1);
    assert.match(update("--fill", "--sort").stdout, /is up to date/);
  });

  it("renews the comments of a placeholder that is older than the grammar", () => {
    const { update, write, check } = projectWith(SMALL);
    update();
    write("x.grammar", SMALL.replace("Name | Label |", 'Name | Label | "?" |'));
    update("--fill");
    const reasons = new Set(check().warnings.map(({ message }) => message.replace(/ See if .*/, "")));
    assert.deepEqual([...reasons], ["This is an automatic message, from update-errors --fill."]);
  });

  it("writes nothing in a dry run, or if the grammar's code cannot be loaded", () => {
    const dry = projectWith(SMALL);
    assert.match(dry.update("--fill", "--dry-run").stdout, /^Would create .*, filled with/);
    const broken = projectWith(`${SMALL}\n@external tokens more from "./missing.js" { Other }`);
    const { status, stderr } = broken.update("--fill");
    assert.equal(status, 2);
    assert.match(stderr, /missing\.js/);
    assert.deepEqual(
      [dry, broken].filter(({ path }) => existsSync(path("x.messages"))),
      [],
    );
  });
});
