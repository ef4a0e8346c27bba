// Saves the text of the Try view as a tree case. It asks before it records a tree with an error node.

import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { CaseReport, TextToParse } from "../api.js";
import { call } from "./client.js";
import { MessageText } from "./parts.js";

interface Props {
  cases: CaseReport;
  input: TextToParse;
  fingerprint: string;
}

/** The server's answer to a save. It is shown only while the text and its options are those of `input`. */
interface SaveOutcome {
  readonly input: string;
  readonly savedAt?: string;
  readonly error?: string;
  readonly unconfirmed?: string;
}

function ConfirmErrors(props: { tree: string; onConfirm(): void; onCancel(): void }): JSX.Element {
  const { tree, onConfirm, onCancel } = props;
  const cancel = useRef<HTMLButtonElement>(null);
  // Cancel takes the focus, so that pressing Enter twice records nothing.
  useLayoutEffect(() => cancel.current!.focus(), [tree]);
  return (
    <div
      class="removal"
      role="alertdialog"
      aria-label="Record a tree with an error node?"
      onKeyDown={({ key }) => key === "Escape" && onCancel()}
    >
      <p>
        <b>Record a tree with an error node?</b> The case will then fail if the grammar accepts this text.
      </p>
      <pre tabIndex={0}>{tree}</pre>
      <div class="toolbar">
        <button type="button" onClick={onConfirm}>
          Record it
        </button>
        <button type="button" ref={cancel} onClick={onCancel}>
          Cancel
        </button>
      </div>
    </div>
  );
}

export function SaveCaseForm({ cases: { files, readOnly }, input, fingerprint }: Props): JSX.Element {
  const [name, setName] = useState("");
  const [chosenFile, setChosenFile] = useState("");
  const [isBusy, setBusy] = useState(false);
  const [lastOutcome, setOutcome] = useState<SaveOutcome>();
  const nameField = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => nameField.current?.focus(), []);
  if (readOnly) return <p class="case-form faint">{readOnly}</p>;

  const file = files.includes(chosenFile) ? chosenFile : files[0];
  const inputKey = JSON.stringify(input);
  const outcome = lastOutcome?.input === inputKey ? lastOutcome : undefined;

  async function save(confirmed?: string): Promise<void> {
    if (isBusy) return;
    setBusy(true);
    try {
      const answer = await call("saveCase", { ...input, fingerprint, name, file, confirmed });
      if ("line" in answer) {
        setOutcome({ input: inputKey, savedAt: `${file}:${answer.line}` });
        setName("");
      } else setOutcome({ input: inputKey, ...answer });
    } catch (error) {
      setOutcome({ input: inputKey, error: (error as Error).message });
    }
    setBusy(false);
  }
  const onSubmit = (event: Event): void => {
    event.preventDefault();
    void save();
  };

  return (
    <form class="case-form" onSubmit={onSubmit}>
      <div class="toolbar">
        <input
          ref={nameField}
          aria-label="Name of the case"
          placeholder="Name of the case"
          required
          value={name}
          onInput={({ currentTarget }) => setName(currentTarget.value)}
        />
        <select
          aria-label="File of the case"
          value={file}
          onChange={({ currentTarget }) => setChosenFile(currentTarget.value)}
        >
          {files.map((path) => (
            <option value={path}>{path}</option>
          ))}
        </select>
        <button class="primary">Save case</button>
      </div>
      {outcome?.savedAt && <p role="status">Saved at {outcome.savedAt}.</p>}
      {outcome?.error && (
        <p class="bad" role="alert">
          <MessageText text={outcome.error} />
        </p>
      )}
      {outcome?.unconfirmed && (
        <ConfirmErrors
          tree={outcome.unconfirmed}
          onConfirm={() => save(outcome.unconfirmed)}
          onCancel={() => setOutcome(undefined)}
        />
      )}
    </form>
  );
}
