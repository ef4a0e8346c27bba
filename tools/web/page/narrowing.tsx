// The forms that give one place of a state (`@in`), or some bad tokens (`@only`), a message of their own.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { OR, printPlace, wordsOf } from "../../../src/messages/file/sentence-text.js";
import { oneLine } from "../../../src/core/text/printable.js";
import type { PlaceSummary, StateDetail, ListRow } from "../api.js";
import type { LineEditor } from "./line-editor.js";
import { ErrorBox, Section } from "./parts.js";
import { rowLink } from "./route.js";

const UNFOLDED_PLACES = 4;

interface Props {
  row: ListRow;
  detail: StateDetail;
  editor: LineEditor;
}

type PlacesProps = Props & { places: readonly PlaceSummary[] };

function Places({ places, row, editor }: PlacesProps): JSX.Element {
  const action = ({ rule, line, source }: PlaceSummary): JSX.Element => {
    if (source === row.source) return <span class="faint">This message</span>;
    if (source) return <a href={rowLink(source)}>Go to its message</a>;
    return (
      <button aria-label={`Give ${rule} its own message`} onClick={() => editor.addEntry("narrowing", line)}>
        Give it its own message
      </button>
    );
  };
  return (
    <ul class="places">
      {places.map((place) => (
        <li key={place.rule}>
          <span class="rule">{place.rule}</span>
          <code class="plain">{oneLine(place.example)}</code>
          {action(place)}
        </li>
      ))}
    </ul>
  );
}

/** Returns the names of the tokens in `text`. The author may leave out quotes, so `=` stands for `"="`. */
function tokensIn(text: string, { refused, accepted }: StateDetail): string[] {
  const words = wordsOf(text).map((word) => word.text);
  return words.flatMap((word) => {
    const names = [JSON.stringify(word), word];
    const bad = names.find((name) => refused.includes(name));
    // As in the file, a bar may stand between the tokens.
    if (!bad && word === OR && words.length > 1) return [];
    return bad ?? names.find((name) => accepted.includes(name)) ?? word;
  });
}

function OnlyForm({ row: { place }, detail, editor }: Props): JSX.Element {
  const { stem, refused, accepted } = detail;
  const [text, setText] = useState("");
  async function add(event: Event): Promise<void> {
    event.preventDefault();
    const tokens = tokensIn(text, detail);
    const valid = tokens.find((name) => accepted.includes(name));
    if (valid)
      return editor.refuse(
        "narrowing",
        `Not saved. ${valid} is valid after ${stem}, so it causes no error there. Choose another token.`,
      );
    if (await editor.addEntry("narrowing", `${stem} ${tokens.join(" | ")}${printPlace(place)} @only`))
      setText("");
  }
  return (
    <form class="beside only-form" onSubmit={add}>
      <input
        aria-label="Bad tokens"
        list="refused"
        placeholder="Bad tokens, with blanks between them"
        value={text}
        onInput={({ currentTarget }) => setText(currentTarget.value)}
      />
      <datalist id="refused">
        {refused.map((name) => (
          <option value={name} />
        ))}
      </datalist>
      <button disabled={!text.trim()}>Give them their own message{place && ` in ${place}`}</button>
    </form>
  );
}

export function Narrowing(props: Props): JSX.Element {
  const { places } = props.detail;
  // Places that have their own message come first, and are never folded away.
  const withEntry = places.filter(({ source }) => source);
  const ordered = [...withEntry, ...places.filter(({ source }) => !source)];
  const count = Math.max(UNFOLDED_PLACES, withEntry.length);
  const [shown, folded] = [ordered.slice(0, count), ordered.slice(count)];
  return (
    <Section title={places.length > 1 ? "Places and tokens" : "Tokens"}>
      {places.length > 1 && <Places {...props} places={shown} />}
      {folded.length > 0 && (
        <details class="fold">
          <summary>More places ({folded.length})</summary>
          <Places {...props} places={folded} />
        </details>
      )}
      <OnlyForm {...props} />
      <ErrorBox text={props.editor.errorOf("narrowing")} />
    </Section>
  );
}
