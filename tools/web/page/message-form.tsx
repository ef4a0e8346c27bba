import type { JSX, RefObject } from "preact";
import { fillMessage } from "../../../src/messages/template.js";
import type { StateDetail } from "../api.js";
import { Failure, Section, Words } from "./parts.js";

export interface Draft {
  readonly text: string;
  /** The message that was there when the author began to type. */
  readonly replaced: string | null;
  /** What the file has now instead, or why the last save failed. */
  readonly conflict?: string;
  readonly error?: string;
}

interface Props {
  field: RefObject<HTMLTextAreaElement | null>;
  draft: Draft;
  detail?: StateDetail;
  count: number;
  onInput(text: string): void;
  onSave(options: { next?: boolean; force?: boolean }): void;
  onDiscard(): void;
}

/** The automatic message, with variables where it speaks of the example. */
export function startingPoint({ automatic, found }: StateDetail): string {
  return (automatic ?? "")
    .replaceAll("$", "$$$$")
    .replace(`found ${found.replaceAll("$", "$$$$")}`, "found $$found");
}

export function MessageForm({ field, draft, detail, count, onInput, onSave, onDiscard }: Props): JSX.Element {
  const { cells = [], found = "", offers = "" } = detail ?? {};
  const preview = fillMessage(draft.text, {
    cell: (i) => cells[i] ?? `‹no $${i} here›`,
    found: () => found,
    expected: () => offers,
  });
  const variables = [...cells.map((text, i) => [`$${i}`, text]), ["$found", found], ["$expected", offers]];
  return (
    <>
      {detail?.automatic && (
        <Section title="Automatic message">
          <div class="beside">
            <p class="automatic">
              <Words text={detail.automatic} />
            </p>
            <button onClick={() => (onInput(startingPoint(detail)), field.current!.focus())}>
              Start from it <kbd>Alt+A</kbd>
            </button>
          </div>
        </Section>
      )}
      <Section title={count > 1 ? `Your message, for ${count} states` : "Your message"}>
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
          {preview ? <Words text={preview} /> : <span class="faint">The preview shows here.</span>}
        </p>
        <Failure text={draft.error} />
        {draft.conflict === undefined ? (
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
            <p>While you typed, this message changed in the file. Yours is not saved yet. The file says:</p>
            <pre>{draft.conflict}</pre>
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
