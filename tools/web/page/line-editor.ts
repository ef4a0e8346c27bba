// Changes to an entry's lines are saved at once. The page then shows the entry that they made.

import { useState } from "preact/hooks";
import type { LineRequest, StateSummary } from "../api.js";
import { call } from "./client.js";

/** The parts of the page that can make a change, and show why it failed. */
type Part = "lines" | "narrowing" | "file";

export interface LineEditor {
  /** In the selected entry. Without `old` it adds a line, and without `text` it removes one. */
  change(old: string | undefined, text: string): Promise<boolean>;
  addEntry(part: Part, text: string): Promise<boolean>;
  /** Shows why a change was not sent to the server. */
  refuse(part: Part, message: string): void;
  errorOf(part: Part): string | undefined;
}

export function useLineEditor(
  fingerprint: string,
  selected: StateSummary,
  show: (source: string) => void,
): LineEditor {
  const [failure, setFailure] = useState<{ part: Part; key: string; message: string }>();
  const refuse: LineEditor["refuse"] = (part, message) => setFailure({ part, key: selected.key, message });
  async function send(part: Part, request: Omit<LineRequest, "fingerprint">): Promise<boolean> {
    try {
      const { source } = await call("line", { fingerprint, ...request });
      if (source && source !== selected.source) show(source);
      setFailure(undefined);
      return true;
    } catch (error) {
      refuse(part, (error as Error).message);
      return false;
    }
  }
  return {
    change: (old, text) => send("lines", { source: selected.source, old, text }),
    addEntry: (part, text) => send(part, { text }),
    refuse,
    errorOf: (part) => (failure?.part === part && failure.key === selected.key ? failure.message : undefined),
  };
}
