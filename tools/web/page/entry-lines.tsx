// Edits the lines that stand before the selected entry's message: its sentences, tests, code and comments.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { EntryLine } from "../api.js";
import { ErrorBox, Section } from "./parts.js";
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

/** The kinds of line that can be added. `line` makes the line of the file from what the author typed. */
const KINDS: Record<string, { placeholder: string; line(text: string): string }> = {
  Test: { placeholder: "A text that must get this message", line: (text) => `@test ${JSON.stringify(text)}` },
  Code: { placeholder: "E012", line: (text) => `@code ${text}` },
  Comment: { placeholder: "A note for yourself", line: (text) => `# ${text}` },
  Line: { placeholder: "A sentence, @mistake or @node, as in the file", line: (text) => text },
};

interface Props {
  lines: readonly EntryLine[];
  editor: LineEditor;
}

export function EntryLines({ lines, editor }: Props): JSX.Element {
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
              placeholder={KINDS[kind].placeholder}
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
      <ErrorBox text={editor.errorOf("lines")} />
    </Section>
  );
}
