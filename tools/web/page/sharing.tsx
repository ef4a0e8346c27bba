// Which other states get the selected state's message.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { oneLine } from "../../../src/core/text/printable.js";
import type { StateSummary } from "../api.js";
import { Words } from "./parts.js";
import { sourceLink } from "./route.js";

/** By the state's key. A state that is not here is ticked if it shares the selected state's entry. */
type Ticks = ReadonlyMap<string, boolean>;

export interface Sharing {
  readonly others: readonly StateSummary[];
  /** Only whole states are ticked. Other rows share a message through the lines of their entry. */
  canTick(summary: StateSummary): boolean;
  isTicked(summary: StateSummary): boolean;
  toggle(summary: StateSummary): void;
  /** Returns a function that brings the ticks back. */
  clear(): () => void;
}

export function useSharing(states: readonly StateSummary[], selected: StateSummary): Sharing {
  const [ticks, setTicks] = useState<Ticks>(new Map());
  const canTick = ({ tag }: StateSummary): boolean => !tag && !selected.tag;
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

/** Says what the message of a sentence with `@only` or `@in` is for. */
export function Scope({ selected }: { selected: StateSummary }): JSX.Element | null {
  const { token, place, state, gap, message } = selected;
  const isCoveredByPlaces = !gap && message === null;
  if (isCoveredByPlaces)
    return <p class="sharers faint">Each place has its own message, so this state needs none.</p>;
  if (!token && !place) return null;
  return (
    <ul class="sharers only-scope">
      <li>
        Only {token && "for"} {token && <code>{token}</code>} in{" "}
        {place ? <code>{place}</code> : "this state."}
        <a href={sourceLink(`${state}`)}>Go to the message for other {token ? "tokens" : "places"}</a>
      </li>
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
