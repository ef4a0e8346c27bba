// Shows the selected error state's example, items, expected tokens and sentence.

import type { JSX } from "preact";
import { printable } from "../../../src/core/text/printable.js";
import type { StateDetail, ListRow, TextToParse } from "../api.js";
import { Chips, Items, Section } from "./parts.js";

interface Props {
  row: ListRow;
  detail?: StateDetail;
}

export function ExampleSection({
  row,
  detail,
  tryText,
}: Props & { tryText(request: TextToParse): void }): JSX.Element {
  const example = detail?.example;
  if (!example)
    return (
      <Section title="Example, not confirmed by the real parser">
        <pre class="example">{printable(row.example)}</pre>
      </Section>
    );
  const { text, from, to } = example;
  return (
    <Section title="Example">
      <div class="beside">
        <pre class="example">
          {printable(text.slice(0, from))}
          <mark>
            {from === text.length ? (
              <i>end of input</i>
            ) : (
              printable(text.slice(from, to)).replaceAll("\n", "↵\n")
            )}
          </mark>
          {printable(text.slice(to))}
        </pre>
        <button onClick={() => tryText(example)}>Try it</button>
      </div>
    </Section>
  );
}

export function StateFacts({ row, detail }: Required<Props>): JSX.Element {
  return (
    <div class="facts">
      <Section title="Items">
        <Items items={detail.items} />
        {detail.folded.length > 0 && (
          <details class="fold">
            <summary>More items ({detail.folded.length})</summary>
            <Items items={detail.folded} />
          </details>
        )}
      </Section>
      <div>
        <Section title="Expected tokens in the example">
          <Chips names={detail.expected} />
        </Section>
        <Section title="Sentence">
          <code class="plain">{row.sentence}</code>
        </Section>
      </div>
    </div>
  );
}
