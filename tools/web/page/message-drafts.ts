// Messages that are typed but not saved. They outlive a reload, and closing the tab asks first.

import { useLayoutEffect, useState } from "preact/hooks";
import { variablesIn } from "../../../src/runtime/wording/template.js";
import type { StateSummary } from "../api.js";
import { useWindowEvent } from "./window-event.js";

export interface Draft {
  readonly text: string;
  /** The message that was there when the author began to type. */
  readonly replaced: string | null;
  /** The fingerprint that the grammar had when the author began to type. */
  readonly fingerprint?: string;
  /** Whether a save was refused because the file had another message by then. */
  readonly wasRefused?: boolean;
}

/** The message in the file that keeps a draft from being saved, if it still does. */
export function conflictOf({ text, replaced, wasRefused }: Draft, { message }: StateSummary): string | null {
  return wasRefused && message !== replaced && message !== text.trim() ? message : null;
}

/** Whether the draft has a `$n` that was typed for an earlier grammar, in which it may have stood for another part. */
export function hasOldNumbers(draft: Draft, fingerprint: string): boolean {
  return (
    (draft.fingerprint ?? fingerprint) !== fingerprint &&
    variablesIn(draft.text).some((name) => /^\d/.test(name))
  );
}

/** By the state's key. */
type ByKey = Readonly<Record<string, Draft | undefined>>;

export interface Drafts {
  of(summary: StateSummary): Draft;
  isUnsaved(summary: StateSummary): boolean;
  /** The keys and texts of those whose state the grammar no longer has. */
  readonly orphans: readonly (readonly [string, string])[];
  update(key: string, change: (old?: Draft) => Draft | undefined): void;
}

const differs = ({ text, replaced }: Draft): boolean => text.trim() !== (replaced ?? "");

export function useDrafts(states: readonly StateSummary[], messagesPath: string): Drafts {
  const storageKey = `drafts ${messagesPath}`;
  const [drafts, setDrafts] = useState<ByKey>(() => JSON.parse(sessionStorage.getItem(storageKey) ?? "{}"));
  const unsaved = Object.entries(drafts).flatMap(([key, draft]) =>
    draft && differs(draft) ? [[key, draft] as const] : [],
  );
  useLayoutEffect(
    () => sessionStorage.setItem(storageKey, JSON.stringify(Object.fromEntries(unsaved))),
    [drafts],
  );
  useWindowEvent("beforeunload", (event) => unsaved.length > 0 && event.preventDefault());

  const update: Drafts["update"] = (key, change) => setDrafts((old) => ({ ...old, [key]: change(old[key]) }));
  // Once the file has caught up with a draft, the field follows the file again.
  useLayoutEffect(() => {
    for (const { key, message } of states)
      if (drafts[key]?.replaced === message && drafts[key].text === (message ?? ""))
        update(key, () => undefined);
  }, [states, drafts]);

  return {
    of: ({ key, message }) => drafts[key] ?? { text: message ?? "", replaced: message },
    isUnsaved: ({ key }) => !!drafts[key] && differs(drafts[key]),
    orphans: unsaved.flatMap(([key, { text }]) =>
      text.trim() && !states.some((summary) => summary.key === key) ? [[key, text] as const] : [],
    ),
    update,
  };
}
