import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { NodeProp } from "@lezer/common";
import { checkSelectors } from "#tools/testing/selectors.js";
import { testedAt, testedOf } from "../../support/tested.js";

const LUA = fileURLToPath(new URL("../../src/messages/carry-over/fixtures/lua/lua.grammar", import.meta.url));

const GRAMMAR = `@top Program { statement* }
@top Lone { Extra }
@dialects { wide }
statement[@isGroup=Statement] { Call { Name Arguments ";" } | Block { "{" statement* "}" } }
Arguments { "(" (Name | Wide | Quotient { Name "/" Name })* ")" }
Extra { Name }
@skip { space | Comment }
@skip {} { Comment { "#" Note "\\n" } }
@tokens { Name { $[a-z]+ } Wide[@dialect=wide] { "%" } Note { $[A-Z]+ } space { " " } "(" ")" "/" }
`;
const WITH_SOURCE = `${GRAMMAR}@external propSource props from "./props"\n`;
const IMPORTS =
  'import { styleTags, tags as t } from "@lezer/highlight"; import { NodeProp } from "@lezer/common";\n';

/** Returns each warning with its place. */
async function warningsOf(tested) {
  const findings = await checkSelectors(tested);
  for (const { kind, severity } of findings) assert.deepEqual([kind, severity], ["selector", "warning"]);
  return findings.map(({ place, message }) => `${basename(place.file)}:${place.line} ${message}`);
}

const warnings = async (grammar, files) => warningsOf(await testedOf(grammar, files));
const ofSource = (code) => warnings(WITH_SOURCE, { "props.ts": `${IMPORTS}export const props = ${code};` });
const styled = (selectors) =>
  `styleTags({${selectors.map((each) => `${JSON.stringify(each)}: t.name`).join(",\n")}})`;

function assertMatches(actual, patterns) {
  assert.equal(actual.length, patterns.length, actual.join("\n"));
  patterns.forEach((pattern, i) => assert.match(actual[i], pattern));
}

describe("checkSelectors", () => {
  it("finds the two wrong selectors of a Lua grammar", async () => {
    assert.deepEqual(await warningsOf(await testedAt(LUA)), []);
    const [grammar, tokens, highlight] = ["lua.grammar", "tokens.ts", "highlight.ts"].map((name) =>
      readFileSync(join(dirname(LUA), name), "utf8"),
    );
    const wrong = highlight.replace("LongComment", "BlockComment").replace("Member/Name", "Member/Nmae");
    assert.deepEqual(await warnings(grammar, { "tokens.ts": tokens, "highlight.ts": wrong }), [
      "highlight.ts:11 No node matches `BlockComment`. The grammar has no node of that name. Did you mean `LongComment`?",
      "highlight.ts:13 No node matches `Member/Nmae`. The grammar has no node called `Nmae`. Did you mean `Member/Name`?",
    ]);
  });

  it("accepts every kind of selector that some tree can match", async () => {
    const selectors = [
      "Name  ( ) Call/Name! Block/... Block/Block/Call/Arguments/Name Call/*/Name",
      '"/" Quotient/"/" Statement Block/Statement',
      "Lone/Extra/Name Arguments/Wide Arguments/Comment/Note Program/Comment",
      "⚠ Call/⚠ ⚠/Name Block/⚠/Name HostNode/Program/Call",
    ];
    assert.deepEqual(await ofSource(styled(selectors)), []);
  });

  it("says why a path cannot match, and suggests one that can", async () => {
    const selectors = [
      "Call/Quotient!",
      "Statement/Name",
      "Block/Note",
      "Name/Comment",
      "Lone/*/Arguments",
      ";",
      "statement",
      "Name\nCall",
    ];
    assertMatches(await ofSource(styled(selectors)), [
      /^props.ts:2 .*`Call` is never the direct parent of `Quotient`\. .*Did you mean `Call\/Arguments\/Quotient!`/,
      /^props.ts:3 .*`Statement` is a group.* can be `Arguments`, `Call`, `Extra` or `Quotient`\.$/,
      /^props.ts:4 .*The parent can be `Comment`\./,
      /^props.ts:5 .*`Name` is never the direct parent of `Comment`/,
      /^props.ts:6 .*`Lone` is never the direct parent of `\*\/Arguments`/,
      /^props.ts:7 .*The token `;` makes no node of that name\. List `";"` in `@tokens`/,
      /^props.ts:8 .*`statement` is in the grammar, but makes no node .*Did you mean `Statement`/,
      /^props.ts:9 .*Only spaces can separate selectors/,
    ]);
  });

  it("checks the names given to `add`, and leaves the real `add` alone", async () => {
    const { add } = NodeProp.prototype;
    assertMatches(await ofSource('new NodeProp().add({"Statement / (": 1,\nBlok() {},\n"Call/Name": 1})'), [
      /^props.ts:3 No node matches `Blok`\..*Did you mean `Block`/,
      /^props.ts:4 No node matches `Call\/Name`\. `add` takes plain names/,
    ]);
    assert.equal(NodeProp.prototype.add, add);
    assert.deepEqual(await ofSource("new NodeProp().add(() => 1)"), []);
  });

  it("finds the line of a selector among comments, other objects and other modules", async () => {
    const props = `${IMPORTS}import { shared } from "./shared.js";
      // Typo: "Typo"
      const other = { Typo: /["{]/, size: 4 / 2 };
      export const props = styleTags({ Name: t.name, ...shared, ["Com" + "puted"]: t.name,
        Typo: t.name });`;
    const shared = `${IMPORTS}\nexport const shared = { "Call Cal": t.name };`;
    const found = await warnings(WITH_SOURCE, { "props.js": props, "shared.js": shared });
    assertMatches(found, [/^shared.js:3 .*`Cal`/, /^x.grammar:10 .*`Computed`/, /^props.js:6 .*`Typo`/]);
  });

  it("reads, but does not run, a module that configures the grammar's parser", async () => {
    const index = `import { parser as base } from "./x.grammar";
      import { parser } from "@lezer/css";
      throw new Error("This must not run.");
      base.configure({ props: [
        indentNodeProp.add({ Block: (cx) => /^\\s*\\}/.test(cx.textAfter) ? f({ closing: "}" }) : 0 }),
        foldNodeProp.add({ "Block Argumnets": foldInside, Call(node) { return { from: 1, to: 2 }; } }),
        styleTags({ "Call/Nmae": t.name }),
      ] });
      parser.configure({ props: [styleTags({ RuleSet: t.name })] });
      seen.add({ Unrelated: 1 });`;
    assertMatches(await warnings(GRAMMAR, { "index.ts": index }), [
      /^index.ts:6 .*Did you mean `Arguments`/,
      /^index.ts:7 .*Did you mean `Call\/Name`/,
    ]);
  });

  it("checks the names in `closedBy` and `openedBy`", async () => {
    const grammar = GRAMMAR.replace('"(" ")" "/"', '"("[closedBy=") }"]\n")"[openedBy="( Nmae"]');
    assertMatches(await warnings(grammar), [
      /^x.grammar:9 The `closedBy` of `\(` names `}`.*makes no node/,
      /^x.grammar:10 The `openedBy` of `\)` names `Nmae`.*Did you mean `Name`/,
    ]);
  });

  it("warns that it cannot check props that do not load", async () => {
    const [warning, ...others] = await ofSource(styled(["Call//Name"]));
    assert.match(JSON.stringify(warning), /could not be loaded, so their selectors were not checked/);
    assert.deepEqual(others, []);
  });
});
