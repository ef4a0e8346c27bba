// Which other states get the selected state's message.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { oneLine } from "../../../src/text/printable.js";
import type { StateSummary } from "../api.js";
import { Words } from "./parts.js";

/** By the state's key. A state that is not here is ticked if it shares the selected state's entry. */
type Ticks = ReadonlyMap<string, boolean>;

export interface Sharing {
  readonly others: readonly StateSummary[];
  isTicked(summary: StateSummary): boolean;
  toggle(summary: StateSummary): void;
  /** Returns a function that brings the ticks back. */
  clear(): () => void;
}

export function useSharing(states: readonly StateSummary[], selected: StateSummary): Sharing {
  const [ticks, setTicks] = useState<Ticks>(new Map());
  const isTicked = ({ key, entry }: StateSummary): boolean =>
    ticks.get(key) ?? (key !== selected.key && entry !== null && entry === selected.entry);
  return {
    others: states.filter((summary) => summary !== selected && isTicked(summary)),
    isTicked,
    toggle: (summary) => setTicks(new Map(ticks).set(summary.key, !isTicked(summary))),
    clear: () => (setTicks(new Map()), () => setTicks(ticks)),
  };
}

/** Names them beside the field, since their rows in the list may be out of sight. */
export function Sharers({
  sharing,
  selected,
}: {
  sharing: Sharing;
  selected: StateSummary;
}): JSX.Element | null {
  if (!sharing.others.length) return null;
  return (
    <ul class="sharers" aria-label="States that get this message too">
      {sharing.others.map((other) => (
        <li key={other.key}>
          <button aria-label={`Leave out state ${other.state}`} onClick={() => sharing.toggle(other)}>
            Leave out
          </button>
          <span class="faint">state {other.state}</span>
          <code>{oneLine(other.example) || "(no text)"}</code>
          {other.message !== null && other.message !== selected.message && (
            <span class="unsaved">
              loses its own: <Words text={other.message} />
            </span>
          )}
        </li>
      ))}
    </ul>
  );
}
