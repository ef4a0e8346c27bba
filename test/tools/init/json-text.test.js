import assert from "node:assert/strict";
import fc from "fast-check";
import { withMember, withoutMember } from "#tools/init/json-text.js";

const keys = fc.constantFrom("a", "b", "}", '",', "{[");
const objects = fc.dictionary(keys, fc.jsonValue({ maxDepth: 2 }));
const texts = fc
  .tuple(objects, objects, fc.constantFrom("", "\t", "    "))
  .map(([outer, inner, indent]) => JSON.stringify({ ...outer, inner }, null, indent));

describe("editing the text of a JSON object", () => {
  it("sets and removes a member, and changes no other value", () =>
    fc.assert(
      fc.property(texts, keys, fc.array(keys), (text, key, before) => {
        const expected = JSON.parse(text);
        expected.inner[key] = { list: [1] };
        const added = withMember(text, ["inner"], key, { list: [1] }, before);
        assert.deepEqual(JSON.parse(added), expected);
        delete expected.inner[key];
        assert.deepEqual(JSON.parse(withoutMember(added, ["inner"], key)), expected);
      }),
    ));

  it("keeps the indentation, the line ends and the old members' text", () => {
    assert.equal(
      withMember('{\r\n\t"a" : [1,  2]\r\n}', [], "b", { c: 1 }),
      '{\r\n\t"a" : [1,  2],\r\n\t"b": {\r\n\t\t"c": 1\r\n\t}\r\n}',
    );
  });
});
