// The lines of the selected entry that stand before its message.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { EntryLine } from "../api.js";
import { Failure, Section } from "./parts.js";
import type { LineEditor } from "./line-editor.js";

function LineField({ line, editor }: { line: EntryLine; editor: LineEditor }): JSX.Element {
  const [text, setText] = useState(line.text);
  const isChanged = text !== line.text;
  return (
    <li>
      <form
        class="beside"
        onSubmit={(event) => (event.preventDefault(), isChanged && editor.change(line.text, text))}
      >
        <input
          aria-label={`The entry's ${line.kind}`}
          value={text}
          onInput={({ currentTarget }) => setText(currentTarget.value)}
        />
        {isChanged && <button class="primary">Save the line</button>}
        <button type="button" aria-label={`Remove ${line.text}`} onClick={() => editor.change(line.text, "")}>
          Remove
        </button>
      </form>
      {line.problems.map((problem) => (
        <p class="line-problem">{problem}</p>
      ))}
    </li>
  );
}

/** How each kind of line is made from what the author types, and an example of that. */
const KINDS: Record<string, { example: string; line(text: string): string }> = {
  Test: { example: "A text that must get this message", line: (text) => `@test ${JSON.stringify(text)}` },
  Code: { example: "E012", line: (text) => `@code ${text}` },
  Comment: { example: "A note for yourself", line: (text) => `# ${text}` },
  Line: { example: "A sentence or a @mistake, as in the file", line: (text) => text },
};

export function EntryLines({
  lines,
  editor,
}: {
  lines: readonly EntryLine[];
  editor: LineEditor;
}): JSX.Element {
  const [kind, setKind] = useState("Test");
  const [text, setText] = useState("");
  async function add(event: Event): Promise<void> {
    event.preventDefault();
    if (await editor.change(undefined, KINDS[kind].line(text))) setText("");
  }
  return (
    <Section title="Its entry">
      <ul class="entry-lines">
        {lines.map((line, i) => (
          <LineField key={`${i} ${line.text}`} line={line} editor={editor} />
        ))}
        <li>
          <form class="beside" onSubmit={add}>
            <input
              aria-label="New line"
              placeholder={KINDS[kind].example}
              value={text}
              onInput={({ currentTarget }) => setText(currentTarget.value)}
            />
            <select
              aria-label="Kind of line"
              value={kind}
              onChange={({ currentTarget }) => setKind(currentTarget.value)}
            >
              {Object.keys(KINDS).map((name) => (
                <option>{name}</option>
              ))}
            </select>
            <button disabled={!text}>Add</button>
          </form>
        </li>
      </ul>
      <Failure text={editor.errorOf("lines")} />
    </Section>
  );
}
