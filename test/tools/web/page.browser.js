import assert from "node:assert/strict";
import { BLOWUP } from "../../support/blowup.js";
import { LIST, published } from "../../support/grammars.js";
import { keys, open, page, see, server, useBrowser } from "../../support/page.js";
import { entries, SCRIPT } from "../../support/script.js";

describe("the workbench page in Chromium", () => {
  useBrowser();

  it("goes from no messages file to a written message in the editor", async () => {
    const work = await open({ "x.grammar": LIST });
    await page.fill(".cm-content", "[12 3]");
    await see(".diagnostics .message", "but found 3");
    await see(".cm-lintRange-error", "3");
    await page.click("text=Write the message of state");
    await see(".automatic", "Expected , or ]");
    await page.keyboard.type("A comma must follow `$0`.");
    await see(".preview", "A comma must follow x.");
    await keys("Control+Enter");
    await see(".coverage", "1 of 5 error states");
    assert.match(
      work.read("x.messages"),
      /^List: "\[" Number @eof\n(##.*\n)+\nA comma must follow `\$0`\.\n$/,
    );
    assert.match(work.run(["check-errors", "x.grammar"]).stdout, /1 of 5 error states/);
    assert.equal(await page.inputValue("textarea"), "");
    await keys("Alt+1");
    await see(".diagnostics .message", "A comma must follow 12.");
    await page.click(".diagnostics >> text=Insert ,");
    await see(".valid", "No syntax errors");
  });

  it("carries messages over a rename, shows old and new side by side, and accepts with one key", async () => {
    const work = await open({
      "x.grammar": LIST,
      "x.messages": entries(
        ['List: "[" Number "," "]"', "Expected an item after `,`."],
        ['List: "[" Number @eof', "Expected `,` or `;`."],
      ),
    });
    work.run(["update-errors", "x.grammar"]);
    await keys("Alt+2");
    await page.click(".state:has(.warned)");
    await see(".entry-warnings", "The message offers ;");

    work.write("x.grammar", LIST.replaceAll("Number", "Digits").replace("items?", '(items ","?)?'));
    await page.click("text=Carry messages over (2)");
    await see(".tidied", "Number is now Digits.");
    await see(".part", "Need a second look (1)");
    await see(".second-look", "Now ] can come here too.");
    const [was, now] = await page.locator(".second-look .items").allInnerTexts();
    assert.deepEqual(
      [was, now].map((items) => items.includes("List")),
      [false, true],
    );
    assert.match(work.read("x.messages"), /## REVIEW/);
    await keys("F2");
    await page.locator(".second-look").waitFor({ state: "detached" });
    assert.doesNotMatch(work.read("x.messages"), /## REVIEW|## WAS/);
  });

  it("offers no variable that can be different kinds of thing", async () => {
    await open({
      "x.grammar": LIST.replace('items { item | items "," item }', 'items { item ("," item)* }'),
    });
    await keys("Alt+2");
    await page.click('.state:has-text(",")');
    await see(".variables code", "$0");
    await page.fill("textarea", "After $2");
    await see(".preview", "$2 is not always the same kind of thing");
    assert.deepEqual(await page.locator(".variables code").allInnerTexts(), [
      "$0",
      "$line0",
      "$found",
      "$expected",
    ]);
  });

  it("leads with the cause, and can show where the parser stops", async () => {
    await open({}, ["calc"]);
    await page.fill(".cm-content", "let x = 12\nlet y = 2;");
    await see(".diagnostics .place", "1:11");
    await see(".cm-lintRange-error", "12");
    await page.click("text=The parser stops at line 2, column 1.");
    await page.keyboard.type("Z");
    await see(".cm-line", "Z y = 2;");
  });

  it("gives one message to several states, by keyboard alone", async () => {
    const work = await open({ "x.grammar": LIST });
    await see(".tree");
    await keys("Alt+2");
    await see(".automatic");
    await keys("Escape", "ArrowUp", "Space", "ArrowDown", "Enter");
    await see("h3", "for 2 states");
    await page.keyboard.type("Not $found.");
    await keys("Control+s");
    await see(".coverage", "2 of 5");
    assert.deepEqual(
      work
        .read("x.messages")
        .split("\n")
        .filter((line) => /^\w/.test(line)),
      ['List: "[" @eof', 'List: "]"', "Not $found."],
    );
  });

  it("names the states that share a message, and parts one from them", async () => {
    const work = await open({
      "x.grammar": LIST,
      "x.messages": 'List: "]"\nList: "[" @eof\n\nShared.\n\nList: "[" Number @eof\n\nOwn.\n',
    });
    await page.goto(`${server.url}#states/0`);
    await see(".sharers", "[");
    await page.click(".state:not(.gap) input:not(:checked) >> nth=-1");
    await see(".sharers", "loses its own: Own.");
    await page.fill("textarea", "");
    await keys("Control+s");
    work.write("x.messages", `${work.read("x.messages")}\nList: "[" Number "," @eof\n\nLater.\n`);
    await see(".coverage", "4 of 5");
    await see(".failure", "Write a message first");
    for (let i = 0; i < 2; i++) await page.click("text=Leave out >> nth=0");
    await page.fill("textarea", "Apart.");
    await keys("Control+s");
    await see(".notice", "Saved");
    assert.deepEqual(work.read("x.messages").match(/^\w.*/gm), [
      'List: "[" @eof',
      "Shared.",
      'List: "[" Number @eof',
      "Own.",
      'List: "[" Number "," @eof',
      "Later.",
      'List: "]"',
      "Apart.",
    ]);
  });

  it("keeps an unsaved message through Undo, Back, a reload and an edit that renames its state", async () => {
    const work = await open({ "x.grammar": '@top T { "a" "a" pair } pair { "(" "x" ")" }' });
    await page.goto(`${server.url}#states`);
    await page.click('.state >> text="aa(x"');
    await see(".automatic", ")");
    await page.focus("textarea");
    await page.keyboard.type("Mine.");
    await keys("Alt+a");
    assert.match(await page.inputValue("textarea"), /^Expected `\)`.*\$found\.$/);
    await keys("Control+z");
    await page.click(".states h2 a");
    await see(".automaton .items");
    await page.goBack();
    const asked = [];
    page.on("dialog", (dialog) => (asked.push(dialog.type()), dialog.accept()));
    await page.reload();
    await see(".state[aria-current]", "unsaved");
    assert.deepEqual([await page.inputValue("textarea"), asked], ["Mine.", ["beforeunload"]]);

    work.write("x.grammar", '@top T { ("a" "a" | "b") pair } pair { "(" "x" ")" }');
    await see(".facts", 'T: "b" "(" "x"');
    assert.equal(await page.inputValue("textarea"), "Mine.");
    work.write("x.grammar", '@top T { "b" }');
    await see(".orphan", "Mine.");
    await page.click("text=Drop it");
    await page.waitForSelector(".orphan", { state: "detached" });
  });

  it("skips a gap without writing when its field is empty", async () => {
    const work = await open({ "x.grammar": LIST });
    await page.goto(`${server.url}#states/0`);
    await see(".automatic");
    await keys("Control+Enter");
    await page.keyboard.type("Second.");
    await keys("Control+s");
    await see(".notice", "Saved");
    assert.match(work.read("x.messages"), /^List: "\[".*\n(##.*\n)+\nSecond\.\n$/);
  });

  it("links the tree to the text, steps through the parse, and walks the automaton", async () => {
    await open({}, []);
    await page.fill(".cm-content", "f(12);");
    await page.click(".tree li:has-text('Number 12')");
    await see(".cm-content .focus", "12");
    await page.click(".cm-content");
    await keys("Home", "Shift+ArrowRight");
    await see(".tree [aria-selected=true]", "Identifier f");
    await page.click("text=Steps");
    for (const button of ["Forward", "Forward", "Forward", "Back"]) await page.click(`text=${button}`);
    assert.deepEqual(await page.locator(".stack code").allTextContents(), ['"("', "Identifier", "start"]);
    await page.click(".stack a");
    await see(".automaton .items", '"(" • ")"');
    await page.click('.node:has(title:text("Identifier · Arguments"), title:text("Identifier ·")) >> nth=0');
    await see(".automaton .items", "Identifier • Arguments");
  });

  it("follows an address that changes before the first paint", async () => {
    await open({ "x.grammar": LIST });
    await page.addInitScript(() => {
      const observer = new MutationObserver(() => {
        if (!document.querySelector(".empty")) return;
        observer.disconnect();
        location.hash = "automaton";
      });
      observer.observe(document, { childList: true, subtree: true });
    });
    await page.reload();
    await see("nav [aria-current]", "Automaton");
    assert.equal(await page.isVisible(".try"), false);
  });

  it("follows the grammar on disk, and outlives a broken one", async () => {
    const work = await open({ "x.grammar": LIST });
    await page.fill(".cm-content", "[+]");
    await see(".diagnostics");
    work.write("x.grammar", LIST.replace("Number | Name", 'Number | Name | "+"'));
    await see(".valid");
    work.write("x.grammar", LIST.replace("Number | Name", "Number | item item"));
    await see(".failure", "conflict");
    assert.equal(await page.textContent(".cm-content"), "[+]");
    await page.fill(".cm-content", "[+ +]");
    await see(".diagnostics .message", "Expected , or ]");
    work.write("x.grammar", LIST);
    await page.waitForSelector(".failure", { state: "detached" });
  });

  it("draws both trees of a conflict, and copies an edit that cures it", async () => {
    const work = await open({ "x.grammar": '@top T { e }\ne { "<b>" | e "+" e }' });
    await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    await see(".grammar-problems", "<b>+<b>+<b> has two trees");
    const trees = await page.locator(".trees > ul").allTextContents();
    assert.ok(trees.length === 2 && trees[0] !== trees[1]);
    await see(".edit pre", 'e !plus "+" e');
    await page.click("text=Copy the edited grammar");
    await see("button", "Copied");
    work.write("x.grammar", await page.evaluate(() => navigator.clipboard.readText()));
    await page.waitForSelector(".failure", { state: "detached" });
    await see(".coverage", "0 of 3");
  });

  it("loses neither version when a save collides with an edit on disk", async () => {
    const work = await open({ "x.grammar": LIST });
    await page.goto(`${server.url}#states/0`);
    await page.fill("textarea", "Mine.");
    work.write("x.messages", 'List: ","\n\nTheirs.\n\nList: "[" "["\n\nAnother.\n');
    await see(".coverage", "2 of 5");
    await keys("Control+s");
    await see(".conflict", "Theirs.");
    assert.equal(await page.inputValue("textarea"), "Mine.");
    await page.click("text=Save mine");
    await see(".notice", "Saved");
    assert.match(work.read("x.messages"), /# Theirs\.\n[^]*\nMine\.\n\nList: "\[" "\["\n\nAnother\.\n$/);
  });

  it("shows HTML in a message, a token and a text as text", async () => {
    const html = "<img src=x onerror=alert(1)>";
    await open({
      "x.grammar": `@top T { "${html}" "b" }`,
      "x.messages": `T: "${html}" @eof\n\n${html} after $0\n`,
    });
    await page.fill(".cm-content", html);
    await see(".diagnostics .message", `${html} after ${html}`);
    await page.click("text=Edit the message");
    await see(".preview", `${html} after ${html}`);
    await see(".items", html);
    assert.equal(await page.locator("img[src=x]").count(), 0);
  });

  it("stops a tokenizer that never returns, and reloads it once it is mended", async () => {
    const tokenizer = (
      body,
    ) => `import { ExternalTokenizer } from "@lezer/lr"; import { A } from "./x.terms.js";
      export const t = new ExternalTokenizer((input) => { if (input.next === 97) { ${body} } });`;
    const work = await open({
      "x.grammar": '@top T { A } @external tokens t from "./t.js" { A }',
      "t.js": tokenizer("for (;;);"),
    });
    await page.fill(".cm-content", "a");
    await keys("Alt+3");
    await see(".automaton .items", "T →");
    await keys("Alt+1");
    await see(".results .failure", "was stopped");
    work.write("t.js", tokenizer("input.acceptToken(A, 1)"));
    await see(".valid");
  });

  it("edits the @only message that a diagnostic showed, and leaves the state's own", async () => {
    const general = 'List: "[" Number @eof\n\nGeneral.\n';
    const only = '# Mine.\nList: "[" Number Name @only\nList: "[" Number "[" @only\n\n';
    const work = await open({ "x.grammar": LIST, "x.messages": `${general}\n${only}No $found.\n` });
    await page.fill(".cm-content", "[1 a]");
    await see(".diagnostics .message", "No a.");
    await page.click(".diagnostics a");
    await see(".states .detail");
    assert.equal(await page.inputValue("textarea"), "No $found.");
    await see(".only-scope", "Only for Name");
    assert.equal(await page.locator(".entry-lines input").nth(2).inputValue(), 'List: "[" Number "[" @only');
    await page.reload();
    await see(".state[aria-current]", "@only");
    await page.fill("textarea", "A comma must follow `$0`.");
    await see(".preview", "A comma must follow 1.");
    await keys("Control+s");
    await see(".notice", "Saved");
    assert.equal(work.read("x.messages"), `${general}\n${only}A comma must follow \`$0\`.\n`);
    await see(".coverage", "1 of 5");
    await page.click("text=Go to the message for other tokens");
    await see(".preview", "General.");
  });

  async function write(message) {
    await page.fill("textarea", message);
    await keys("Control+s");
    await see(".notice", "Saved");
  }
  const bare = (work) => work.read("x.messages").replace(/^##.*\n/gm, "");

  it("gives a place and some tokens their own messages, with a code and a pinned test", async () => {
    const work = await open({ "x.grammar": SCRIPT });
    await page.fill(".cm-content", "while (a { }");
    await page.click("text=Write the message of state");
    await see("h2 .rule", "Condition");
    await see(".fold summary", "More items");
    await page.click('[aria-label="Give WhileStatement its own message"]');
    await see(".only-scope", "in WhileStatement");
    await write("Loop.");
    await page.selectOption('[aria-label="Kind of line"]', "Code");
    await page.fill('[aria-label="New line"]', "E1");
    await keys("Enter");
    await page.locator(`[aria-label="The entry's code"]`).waitFor();
    await page.fill('[aria-label="Bad tokens"]', "= ;");
    await keys("Enter");
    await see(".only-scope", 'for "="');
    await write("Not $found.");

    await keys("Alt+1");
    await see(".diagnostics .message", "Loop.E1");
    await page.click("text=Pin this text");
    await see(".pin", "Pinned");
    assert.match(
      bare(work),
      /^Program: "while" "\(" \w+ \S+ @in WhileStatement\n@code E1\n@test "while \(a { }"\n\nLoop\.\n\nProgram: "while" "\(" \w+ "=" \| ";" @in WhileStatement @only\n\nNot \$found\.\n$/,
    );
    assert.equal(work.run(["check-errors", "x.grammar", "--min-coverage", "0"]).status, 0);
  });

  it("adds an error node and a kind of token, and links a node's diagnostic to its entry", async () => {
    const work = await open({ "x.grammar": SCRIPT });
    await see(".tree");
    await keys("Alt+2");
    await page.click("text=New error node");
    await page.keyboard.type("Nott");
    await keys("Enter");
    await see(".file-tools .failure", "Did you mean Not?");
    await keys("Backspace", "Enter");
    await see("h2 .rule", "Error nodes");
    await write("Avoid $found.");
    assert.deepEqual(await page.locator(".variables code").allInnerTexts(), ["$found"]);

    await page.click("text=New known mistake");
    await page.keyboard.type("Number");
    await page.check('[name="token"]');
    await page.click("text=Add the mistake");
    await see("h2 .rule", "Known mistakes");
    await write("No number.");
    assert.equal(bare(work), "@node Not\n\nAvoid $found.\n\n@mistake Number\n\nNo number.\n");

    await keys("Alt+1");
    await page.fill(".cm-content", "not a;");
    await see(".diagnostics .message", "Avoid not a.");
    await page.click("text=Edit the message of this error node");
    await see("h2 .rule", "Error nodes");
  });

  it("adds, tests, changes and removes a known mistake, and refuses a wrong line", async () => {
    const work = await open({ "x.grammar": SCRIPT });
    await see(".tree");
    await keys("Alt+2");
    await page.click("text=New known mistake");
    await keys("&", "&", "Tab", "a", "n", "d", "Enter");
    await see("h2 .rule", "Known mistakes");
    await write("Write `$cure`, not $found.");
    await see(".preview", "Write and, not &&.");
    await page.fill('[aria-label="New line"]', "a || b;");
    await keys("Enter");
    await see(".line-problem", "an automatic message");

    const field = `[aria-label="The entry's mistake"]`;
    await page.fill(field, '@mistake "||" -> "and" @in Nowhere');
    await keys("Enter");
    await see(".states .failure", "Unknown place Nowhere");
    await page.fill(field, '@mistake "||" -> "and"');
    await keys("Enter");
    await see(".state[aria-current]", "||");
    await page.reload();
    await see(".preview", "not ||");
    assert.equal(await page.locator(".line-problem").count(), 0);
    await page.click('[aria-label^="Remove @mistake"]');
    await page.locator(".group", { hasText: "Known mistakes" }).waitFor({ state: "detached" });
    assert.match(bare(work), /^# REMOVED.*\n# @mistake "\|\|" -> "and"\n# @test "a \|\| b;"\n# Write/);
  });

  it("lists an entry that is not in use, prunes it, and sorts the file", async () => {
    const messages = entries(
      ['Program: "while" ";"', "While."],
      ["Program: Name", "Old."],
      ['Program: "if" ";"', "If."],
    );
    const work = await open({ "x.grammar": SCRIPT, "x.messages": messages });
    await see(".tree");
    await keys("Alt+2");
    await page.click(".state >> text=Program: Name");
    await see(".line-problem", "does not fail");
    await page.click("text=Remove stale sentences (1)");
    await page.click("text=Delete them");
    await see(".tidied", "Old.");
    await page.click("text=Sort the file");
    await see(".tidied", "in the order");
    assert.deepEqual(bare(work).match(/^\w+\.$/gm), ["If.", "While."]);
  });

  it("shows the warning of a generator that has not ended, and follows the mended grammar", async () => {
    const work = await open({ "x.grammar": BLOWUP }, ["x.grammar", "--plain"]);
    await see(".warnings pre", "generating a lot (65536) of choices");
    await see(".status", "Generating");
    work.write("x.grammar", LIST);
    await see(".coverage", "0 of 5");
    assert.equal(await page.locator(".warnings, .failure").count(), 0);
  });

  it("works on JavaScript's hundreds of error states, most often reached first", async () => {
    await open({ "a.js": "const a = f(1, 2, g(3, 4), 5, 6, 7);\n" }, [
      published("javascript"),
      "--messages",
      "js.messages",
      "--corpus",
      "a.js",
    ]);
    await page.goto(`${server.url}#states`);
    await page.waitForSelector("text=of mistakes", { timeout: 90000 });
    assert.ok((await page.locator(".state").count()) > 500);
    await see(".automatic", "argument list");
    await keys("Alt+a", "Control+Enter");
    await see(".coverage", /^1 of \d+ .* for [1-9]\d% of mistakes/);
    await page.fill("input[type=search]", "ImportGroup");
    await see("h2", "ImportGroup");
    assert.ok((await page.locator(".state").count()) < 25);
  });
});
