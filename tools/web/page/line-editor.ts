// Sends a change of an entry's lines to the server, which saves it at once. The page then selects the changed entry.

import { useState } from "preact/hooks";
import type { LineRequest, ListRow, RowId } from "../api.js";
import { call } from "./client.js";

/** The forms that can make a change: an entry's lines, a new `@only` or `@in` entry, and a new known mistake. */
type FormName = "lines" | "narrowing" | "file";

/** `change` and `addEntry` resolve to whether the change was saved. */
export interface LineEditor {
  /** Replaces a line of the selected entry. Without `old` it adds a line, and with an empty `text` it removes one. */
  change(old: string | undefined, text: string): Promise<boolean>;
  addEntry(form: FormName, text: string): Promise<boolean>;
  /** Shows in `form` why a change could not be made. */
  refuse(form: FormName, message: string): void;
  errorOf(form: FormName): string | undefined;
}

/** `fingerprint` identifies the tables that the page shows. The server refuses a change if the grammar has others now. */
export function useLineEditor(
  fingerprint: string,
  selected: ListRow,
  selectRow: (id: RowId) => void,
): LineEditor {
  const [failure, setFailure] = useState<{ form: FormName; key: string; message: string }>();
  const refuse: LineEditor["refuse"] = (form, message) => setFailure({ form, key: selected.key, message });
  async function send(form: FormName, request: Omit<LineRequest, "fingerprint">): Promise<boolean> {
    try {
      const { source } = await call("line", { fingerprint, ...request });
      if (source && source !== selected.source) selectRow(source);
      setFailure(undefined);
      return true;
    } catch (error) {
      refuse(form, (error as Error).message);
      return false;
    }
  }
  return {
    change: (old, text) => send("lines", { source: selected.source, old, text }),
    addEntry: (form, text) => send(form, { text }),
    refuse,
    errorOf: (form) => (failure?.form === form && failure.key === selected.key ? failure.message : undefined),
  };
}
