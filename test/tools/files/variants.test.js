import assert from "node:assert/strict";
import { chmodSync, lstatSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { folder } from "../../support/warm-cli.js";
import { LIST } from "../../support/grammars.js";

const GRAMMAR = LIST.replace('" "', '" " | "\\n"');
const MESSAGES = '# Café\n@label Name "a name"\n\nList: "[" Number @eof\n\nAprès $0,\nnon.\n';
const utf16 = (text) => Buffer.from(text, "utf16le");
const crlf = (text) => text.replaceAll("\n", "\r\n");

const VARIANTS = {
  "a byte-order mark": (text) => `\ufeff${text}`,
  CRLF: crlf,
  "UTF-16 and CRLF": (text) => utf16(`\ufeff${crlf(text)}`),
  "big-endian UTF-16": (text) => utf16(`\ufeff${text}`).swap16(),
  "UTF-16 without a mark": utf16,
  "no final line break": (text) => text.trimEnd(),
  "trailing blanks": (text) => text.replaceAll("\n", "  \n"),
};

describe("files as people save them", () => {
  for (const [name, save] of Object.entries(VARIANTS))
    it(`reads a grammar, messages, a source and sentences with ${name}`, () => {
      const work = folder({
        "é d/x y.grammar": save(GRAMMAR),
        "é d/x y.messages": save(MESSAGES),
        "ü.txt": save("[1,\n2 3]\n"),
      });
      const [{ diagnostics }] = JSON.parse(
        work.run(["parse", "é d/x y.grammar", "ü.txt", "--format", "json"]).stdout,
      );
      assert.deepEqual(
        diagnostics.map(({ line, column, message }) => [line, column, message]),
        [[2, 3, "Après 1, 2,\nnon."]],
      );
      assert.equal(
        work.run(["interpret", "é d/x y.grammar"], { input: save('"[" "]"\n"["\n') }).stdout,
        "ACCEPT\nOVERSHOOT\n",
      );
    });

  it("names a legacy encoding, with the place", () => {
    const work = folder({ "x.grammar": GRAMMAR, "x.messages": Buffer.from(MESSAGES, "latin1") });
    const { status, stderr } = work.run(["update-errors", "x.grammar"]);
    assert.equal(status, 2);
    assert.match(stderr, /x.messages:1:6: This text is not valid UTF-8.*legacy encoding.*Save it as UTF-8/);
    assert.match(
      work.run(["interpret", "calc"], { input: Buffer.from("Number\né", "latin1") }).stderr,
      /<stdin>:2: This text is not valid/,
    );
  });

  it("keeps the encoding, line ends and permissions in an update, and follows a link", () => {
    const save = VARIANTS["UTF-16 and CRLF"];
    const work = folder({ "x.grammar": GRAMMAR, "real/m": save(MESSAGES), plain: MESSAGES });
    chmodSync(work.path("real/m"), 0o640);
    symlinkSync("real/m", work.path("x.messages"));
    work.run(["update-errors", "x.grammar"]);
    work.run(["update-errors", "x.grammar", "--messages", "plain"]);
    assert.notEqual(work.read("plain"), MESSAGES);
    assert.deepEqual(readFileSync(work.path("real/m")), save(work.read("plain")));
    assert.deepEqual(
      [statSync(work.path("real/m")).mode & 0o777, lstatSync(work.path("x.messages")).isSymbolicLink()],
      [0o640, true],
    );
  });

  it("names Git conflict markers, and leaves the file alone", () => {
    const text = `${MESSAGES}<<<<<<< HEAD\n=======\n>>>>>>> other\n`;
    const work = folder({ "x.grammar": GRAMMAR, "x.messages": text });
    assert.match(
      work.run(["update-errors", "x.grammar"]).stderr,
      /x.messages:8: This is a Git conflict marker/,
    );
    assert.equal(work.read("x.messages"), text);
  });
});
