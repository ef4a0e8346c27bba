// Which other states get the selected state's message.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { oneLine } from "../../../src/text/printable.js";
import type { StateSummary } from "../api.js";
import { Words } from "./parts.js";
import { stateLink } from "./route.js";

/** By the state's key. A state that is not here is ticked if it shares the selected state's entry. */
type Ticks = ReadonlyMap<string, boolean>;

export interface Sharing {
  readonly others: readonly StateSummary[];
  /** The sentences of an `@only` entry are chosen in the file. */
  canTick(summary: StateSummary): boolean;
  isTicked(summary: StateSummary): boolean;
  toggle(summary: StateSummary): void;
  /** Returns a function that brings the ticks back. */
  clear(): () => void;
}

export function useSharing(states: readonly StateSummary[], selected: StateSummary): Sharing {
  const [ticks, setTicks] = useState<Ticks>(new Map());
  const canTick = ({ only }: StateSummary): boolean => !only && !selected.only;
  const sharesEntry = ({ key, entry }: StateSummary): boolean =>
    key !== selected.key && entry !== null && entry === selected.entry;
  const isTicked = (summary: StateSummary): boolean =>
    canTick(summary) && (ticks.get(summary.key) ?? sharesEntry(summary));
  return {
    others: states.filter((summary) => summary !== selected && isTicked(summary)),
    canTick,
    isTicked,
    toggle: (summary) => canTick(summary) && setTicks(new Map(ticks).set(summary.key, !isTicked(summary))),
    clear: () => (setTicks(new Map()), () => setTicks(ticks)),
  };
}

/** Says what the message of an `@only` sentence is for, and which other sentences its entry has. */
export function OnlyScope({ selected: { only, state } }: { selected: StateSummary }): JSX.Element | null {
  if (!only) return null;
  return (
    <ul class="sharers only-scope">
      <li>
        Only for <code>{only.name}</code> in this state.
        <a href={stateLink(state)}>Go to the message for other tokens</a>
      </li>
      {only.others.map((sentence) => (
        <li>
          <span class="faint">Its entry also has</span> <code>{sentence}</code>
        </li>
      ))}
    </ul>
  );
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
