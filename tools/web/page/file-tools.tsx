// What belongs to no one state: a new known mistake, and the tidying of the whole file.

import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { printMistake } from "../../../src/messages/heads.js";
import type { Api, Overview } from "../api.js";
import { call } from "./client.js";
import type { LineEditor } from "./line-editor.js";
import { Failure } from "./parts.js";

function MistakeForm({ editor, onDone }: { editor: LineEditor; onDone(): void }): JSX.Element {
  const first = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => first.current!.focus(), []);
  async function add(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const data = new FormData(event.currentTarget as HTMLFormElement);
    const [text, cure, place] = ["text", "cure", "place"].map((name) => data.get(name) as string);
    const known = {
      text,
      cure: data.has("deletes") ? "" : cure || undefined,
      place: place.trim() || undefined,
    };
    if (await editor.addEntry("file", printMistake(known))) onDone();
  }
  return (
    <form class="mistake-form" onSubmit={add}>
      <input name="text" aria-label="What people write" placeholder="What people write" ref={first} />
      <input name="cure" aria-label="Its cure" placeholder="Its cure, if it has one" />
      <input name="place" aria-label="Only in this rule" placeholder="Only in this rule, if need be" />
      <label>
        <input name="deletes" type="checkbox" /> The cure is to delete it
      </label>
      <button class="primary">Add the mistake</button>
      <Failure text={editor.errorOf("file")} />
    </form>
  );
}

interface Props {
  overview: Overview;
  editor: LineEditor;
  /** Called when the button that had the focus is about to go. */
  onCarried(): void;
}

export function FileTools({ overview, editor, onCarried }: Props): JSX.Element {
  const [isAdding, setAdding] = useState(false);
  const [outcome, setOutcome] = useState<{ words?: string; error?: string }>({});
  async function tidy(request: Api["tidy"][0]): Promise<void> {
    try {
      const { removed, moved } = await call("tidy", request);
      const usual = request.sort ? "The file is in the order of the grammar." : "The file is up to date.";
      setOutcome({ words: [...moved, removed ? `Removed:\n\n${removed}` : usual].join("\n") });
    } catch (error) {
      setOutcome({ error: (error as Error).message });
    }
  }
  return (
    <div class="file-tools">
      <div class="toolbar">
        <button aria-expanded={isAdding} onClick={() => setAdding(!isAdding)}>
          New known mistake
        </button>
        <button onClick={() => tidy({ sort: true })}>Sort the file</button>
        {overview.movable > 0 && (
          <button class="primary" onClick={() => tidy({}).then(onCarried)}>
            Carry messages over ({overview.movable})
          </button>
        )}
        {overview.stale > 0 && (
          <button onClick={() => tidy({ prune: true })}>Remove stale sentences ({overview.stale})</button>
        )}
      </div>
      {isAdding && <MistakeForm editor={editor} onDone={() => setAdding(false)} />}
      {outcome.words && <pre class="tidied">{outcome.words}</pre>}
      <Failure text={outcome.error} />
    </div>
  );
}
