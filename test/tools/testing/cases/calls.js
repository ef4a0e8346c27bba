// A small language of calls, for the tests of tree cases.

import { folder } from "../../../support/cli.js";
import { testedOf } from "../../../support/tested.js";

const GRAMMAR = `
@dialects { hash, keys }
@top Program { item* }
@top Single { Number }
item { Name | Number | Key | Call | Größe }
Call[group=Item] { "@" Name "(" (item ("," item)*)? ")" }
Größe { "|" Number "|" }
@skip { space | Comment }
@tokens {
  space { $[ \\r\\n]+ }
  Comment[@dialect=hash] { "#" ![\\r\\n]* }
  Key[@dialect=keys] { ":" @asciiLetter+ }
  Name { @asciiLetter+ }
  Number { @digit+ }
  "(" ")" ","
}
`;

export const testedCalls = (options) => testedOf(GRAMMAR, {}, options);

/**
 * The token `Empty` repeats for ever before `!`. The tokenizer throws at `?`, and never returns after an open quote.
 */
export const testedFaulty = () =>
  testedOf(
    `@top Program { (Name | Empty | Quoted)* }
     @external tokens faulty from "./tokens.js" { Empty, Quoted }
     @tokens { Name { @asciiLetter+ } }`,
    {
      "tokens.js": `
        import { ExternalTokenizer } from "@lezer/lr";
        import { Empty, Quoted } from "./parser.terms.js";
        export const faulty = new ExternalTokenizer((input) => {
          if (input.next === 33) input.acceptToken(Empty);
          if (input.next === 63) throw new SyntaxError("no questions");
          if (input.next !== 34) return;
          for (input.advance(); input.next !== 34; ) if (input.next >= 0) input.advance();
          input.acceptToken(Quoted, 1);
        });`,
    },
  );

export const caseFile = (content) => folder({ "cases.txt": content }).path("cases.txt");

const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");

/** The ways in which editors save a text. */
export const SAVED_AS = {
  CRLF: (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
  CR: (text) => Buffer.from(text.replaceAll("\n", "\r")),
  "UTF-8 with a byte-order mark": (text) => Buffer.from(`\ufeff${text}`),
  "UTF-16LE with CRLF": (text) => utf16(text.replaceAll("\n", "\r\n")),
  "UTF-16BE": (text) => utf16(text).swap16(),
};
