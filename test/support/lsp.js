import assert from "node:assert/strict";
import { TextDocument } from "vscode-languageserver-textdocument";
import { LspClient } from "#tools/bench/lsp-client.js";
import { readRepo } from "./cli.js";
import { folder } from "./warm-cli.js";

/** Without the highlighting, which is a module beside it. */
export const CALC = readRepo("grammars/calc/calc.grammar").replace(/^@external propSource.*\n/m, "");
export const CALC_MESSAGES = readRepo("messages/calc.messages");
/** Its generator takes minutes. */
export const ENDLESS = `@top Doc { Row* }\nRow { "row" ${[..."abcdefghijklmnopq"].map((letter) => `"k${letter}"?`).join(" ")} ";" }\n`;

/** A server on a new folder, with what tests often ask of it. */
class Session extends LspClient {
  constructor(work, args) {
    super(work.dir, args);
    this.work = work;
  }

  /** At the first `text`, where a `‸` in it marks the cursor. */
  at(method, name, text, more, ...token) {
    const position = this.positionOf(name, text.replace("‸", ""), Math.max(0, text.indexOf("‸")));
    return this.request(method, name, { position, ...more }, ...token);
  }

  textOf(name, range) {
    return this.document(name).getText(range);
  }

  /** The file's name, and the whole line. */
  lineOf({ uri, range }) {
    const name = uri.slice(this.uriOf(".").length + 1);
    const text = this.document(name)?.getText() ?? this.work.read(name);
    return `${name}: ${text.split(/\r?\n/)[range.start.line].trim()}`;
  }

  fixes(name, { range }) {
    return this.request("codeAction", name, { range, context: { diagnostics: [] } });
  }

  /** To the documents that are open, and to the others on disk. */
  apply({ changes }) {
    for (const [uri, edits] of Object.entries(changes)) {
      const name = uri.slice(this.uriOf(".").length + 1);
      const document = this.document(name) ?? TextDocument.create(uri, "", 0, this.work.read(name));
      const text = TextDocument.applyEdits(document, edits);
      if (this.document(name)) this.change(name, { text });
      else this.work.write(name, text);
    }
  }

  /** Each token's text and type. */
  async colours(name) {
    const { data } = await this.request("semanticTokens/full", name);
    const lines = this.textOf(name).split(/\r?\n/);
    const tokens = [];
    for (let i = 0, line = 0, column = 0; i < data.length; i += 5) {
      [line, column] = [line + data[i], (data[i] ? 0 : column) + data[i + 1]];
      assert.ok(column + data[i + 2] <= lines[line].length);
      const type = this.capabilities.semanticTokensProvider.legend.tokenTypes[data[i + 3]];
      tokens.push(`${lines[line].substr(column, data[i + 2])} ${type}`);
    }
    return tokens;
  }
}

/** For a `describe`. Each server that it starts must end well after its test. */
export function servers() {
  const running = [];
  afterEach(async () => {
    for (const session of running.splice(0)) {
      assert.equal(await session.stop(), 0);
      assert.doesNotMatch(
        [session.stderr, ...session.told].join("\n"),
        /^\s+at .*:\d+:\d+\)?$|This is a fault in/m,
      );
    }
  });
  return async (files, args = [], initialize = {}) => {
    const session = new Session(folder(files), args);
    running.push(session);
    session.capabilities = (await session.initialize(initialize)).capabilities;
    return session;
  };
}

export const none = (diagnostics) => !diagnostics.length;
export const some = (diagnostics) => diagnostics.length;
export const of = (code) => (diagnostics) => diagnostics.find((each) => each.code === code);
