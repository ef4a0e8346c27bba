import assert from "node:assert/strict";
import fc from "fast-check";
import { excerpt, joinLines, printableMessage } from "#src/core/text/printable.js";

const [LRI, RLI, FSI, PDI, RLM] = "\u2066\u2067\u2068\u2069\u200f";

describe("printable text", () => {
  it("keeps an author's marks and balanced isolates", () => {
    const message = `${RLI}a ${LRI}b${PDI} ${FSI}c${PDI}${PDI}${RLM}\u200e\u061c`;
    assert.equal(printableMessage(message), message);
  });

  it("shows an author's isolates that do not close on their line, overrides and controls", () => {
    assert.equal(printableMessage(`${PDI}${RLI}a${LRI}b${PDI}`), `<U+2069><U+2067>a${LRI}b${PDI}`);
    assert.equal(printableMessage(`${RLI}a\nb${PDI}`), "<U+2067>a\nb<U+2069>");
    assert.equal(printableMessage(`${RLI}\u202e\x1b\u202c${PDI}`), `${RLI}<U+202E>␛<U+202C>${PDI}`);
  });

  it("shows every bidi character of an excerpt", () => {
    assert.equal(excerpt(`${RLI}a${PDI}${RLM}`), "<U+2067>a<U+2069><U+200F>");
  });

  it("joins lines as the simple pattern does", () => {
    fc.assert(
      fc.property(fc.string({ unit: fc.constantFrom(..."a \t\r\n") }), (text) =>
        assert.equal(joinLines(text), text.replace(/\s*[\r\n]\s*/g, " ")),
      ),
    );
  });

  it("quotes a run of a million spaces, which a quadratic search would not get through", () => {
    assert.equal(excerpt(`ab${" ".repeat(1e6)}cd`, 3), "ab … cd");
  });
});
