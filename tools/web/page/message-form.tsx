// The form in which the author writes a message. It shows the automatic message, the variables and a preview.

import type { ComponentChildren, JSX, RefObject } from "preact";
import { fillMessage } from "../../../src/runtime/wording/template.js";
import type { StateDetail } from "../api.js";
import type { MessageDraft } from "./message-drafts.js";
import { ErrorBox, Section, MessageText } from "./parts.js";

interface Props {
  field: RefObject<HTMLTextAreaElement | null>;
  draft: MessageDraft;
  detail?: StateDetail;
  /** How many states will get the message. */
  stateCount: number;
  /** The message in the file that kept the draft from being saved. */
  conflict: string | null;
  /** Why the last save failed. */
  error?: string;
  /** Shown above the field. */
  children: ComponentChildren;
  onInput(text: string): void;
  onSave(options: { next?: boolean; force?: boolean }): void;
  onDiscard(): void;
  onStartFromAutomatic(): void;
}

export function MessageForm(props: Props): JSX.Element {
  const { field, draft, detail, stateCount, conflict, error, children, onInput, onSave, onDiscard } = props;
  const { cells = [], found = "", offers = "", cure, isNode } = detail ?? {};
  const preview = fillMessage(draft.text, {
    cell: (i) =>
      cells[i] ?? (i < cells.length ? `‹$${i} is not always the same kind of thing›` : `‹no $${i} here›`),
    line: (i) => (i < cells.length ? `‹line of $${i}›` : `‹no $line${i} here›`),
    found: () => found,
    expected: () => (isNode ? "‹no $expected here›" : offers),
    cure,
  });
  const variables = [
    ...cells.flatMap((text, i) => (text === null ? [] : [[`$${i}`, text]])),
    ...(cells.length ? [["$line0", cells.length > 1 ? "the line of $0, and so on" : "the line of $0"]] : []),
    ["$found", found],
    ...(isNode ? [] : [["$expected", offers]]),
    ...(cure === undefined ? [] : [["$cure", cure]]),
  ];
  return (
    <>
      {detail?.automatic && (
        <Section title="Automatic message">
          <div class="beside">
            <p class="automatic">
              <MessageText text={detail.automatic} />
            </p>
            <button onClick={props.onStartFromAutomatic}>
              Start from it <kbd>Alt+A</kbd>
            </button>
          </div>
        </Section>
      )}
      <Section title={stateCount > 1 ? `Your message, for ${stateCount} states` : "Your message"}>
        {children}
        <textarea
          ref={field}
          rows={2}
          aria-label="Message"
          placeholder="Say what was expected, and what for."
          value={draft.text}
          onInput={({ currentTarget }) => onInput(currentTarget.value)}
        />
        <p class="variables">
          {variables.map(([name, text]) => (
            <span>
              <code>{name}</code> {text.replaceAll("`", "")}
            </span>
          ))}
        </p>
        <p class="preview" aria-label="Preview">
          {preview ? <MessageText text={preview} /> : <span class="faint">The preview shows here.</span>}
        </p>
        <ErrorBox text={error} />
        {conflict === null ? (
          <div class="toolbar">
            <button class="primary" onClick={() => onSave({ next: true })}>
              Save and go to the next gap <kbd>Ctrl+Enter</kbd>
            </button>
            <button onClick={() => onSave({})}>
              Save <kbd>Ctrl+S</kbd>
            </button>
          </div>
        ) : (
          <div class="conflict" role="alert">
            <p>
              While you typed, this message changed in the file or was carried over. Yours is not saved yet.
              It now says:
            </p>
            <pre>{conflict}</pre>
            <div class="toolbar">
              <button class="primary" onClick={() => onSave({ force: true })}>
                Save mine, and keep that as a comment
              </button>
              <button onClick={onDiscard}>Drop mine</button>
            </div>
          </div>
        )}
      </Section>
    </>
  );
}
