// Keeps drafts: messages that are typed but not saved. They survive a reload, and the browser asks before the tab
// closes.

import { useLayoutEffect, useState } from "preact/hooks";
import { cellOfVariable, variablesIn } from "../../../src/runtime/wording/template.js";
import type { ListRow } from "../api.js";
import { useWindowEvent } from "./window-event.js";

export interface MessageDraft {
  readonly text: string;
  /** The message that was there when the author began to type. */
  readonly replaced: string | null;
  /** The fingerprint that the grammar had when the author began to type. */
  readonly fingerprint?: string;
  /** Whether a save was refused because the file had another message by then. */
  readonly wasRefused?: boolean;
}

/** Returns the message in the file that conflicts with a refused draft, or null if there is no conflict any more. */
export function conflictOf(
  { text, replaced, wasRefused }: MessageDraft,
  { message }: ListRow,
): string | null {
  return wasRefused && message !== replaced && message !== text.trim() ? message : null;
}

/** Whether the draft has a `$n` that was typed for an earlier grammar, in which it may have stood for another part. */
export function hasOldNumbers(draft: MessageDraft, fingerprint: string): boolean {
  return (
    (draft.fingerprint ?? fingerprint) !== fingerprint &&
    variablesIn(draft.text).some((name) => cellOfVariable(name) !== undefined)
  );
}

type DraftsByRowKey = Readonly<Record<string, MessageDraft | undefined>>;

export interface MessageDrafts {
  /** Returns the row's draft. If nothing was typed, the draft holds the saved message. */
  of(row: ListRow): MessageDraft;
  isUnsaved(row: ListRow): boolean;
  /** The key and the text of each draft whose row is gone after an edit of the grammar. */
  readonly orphans: readonly (readonly [string, string])[];
  update(key: string, change: (old?: MessageDraft) => MessageDraft | undefined): void;
}

const isChanged = ({ text, replaced }: MessageDraft): boolean => text.trim() !== (replaced ?? "");

export function useMessageDrafts(rows: readonly ListRow[], messagesPath: string): MessageDrafts {
  const storageKey = `drafts ${messagesPath}`;
  const [drafts, setDrafts] = useState<DraftsByRowKey>(() =>
    JSON.parse(sessionStorage.getItem(storageKey) ?? "{}"),
  );
  const unsaved = Object.entries(drafts).flatMap(([key, draft]) =>
    draft && isChanged(draft) ? [[key, draft] as const] : [],
  );
  useLayoutEffect(
    () => sessionStorage.setItem(storageKey, JSON.stringify(Object.fromEntries(unsaved))),
    [drafts],
  );
  useWindowEvent("beforeunload", (event) => unsaved.length > 0 && event.preventDefault());

  const update: MessageDrafts["update"] = (key, change) =>
    setDrafts((old) => ({ ...old, [key]: change(old[key]) }));
  // A draft that equals the saved message is dropped, so that the field shows later changes of the file.
  useLayoutEffect(() => {
    for (const { key, message } of rows)
      if (drafts[key]?.replaced === message && drafts[key].text === (message ?? ""))
        update(key, () => undefined);
  }, [rows, drafts]);

  return {
    of: ({ key, message }) => drafts[key] ?? { text: message ?? "", replaced: message },
    isUnsaved: ({ key }) => !!drafts[key] && isChanged(drafts[key]),
    orphans: unsaved.flatMap(([key, { text }]) =>
      text.trim() && !rows.some((row) => row.key === key) ? [[key, text] as const] : [],
    ),
    update,
  };
}
