// Lets the author tick other states in the list, so that they get the selected state's message too.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { oneLine } from "../../../src/core/text/printable.js";
import type { ListRow } from "../api.js";
import { MessageText } from "./parts.js";
import { rowLink } from "./route.js";

/** The checkboxes that the author has changed, by row key. The rest are ticked if they share the selected entry. */
type Ticks = ReadonlyMap<string, boolean>;

export interface Sharing {
  /** The ticked states, without the selected state. */
  readonly others: readonly ListRow[];
  /** Only whole states are ticked. Other rows share a message through the lines of their entry. */
  canTick(row: ListRow): boolean;
  isTicked(row: ListRow): boolean;
  toggle(row: ListRow): void;
  /** Forgets the changed checkboxes, and returns a function that restores them. */
  clear(): () => void;
}

export function useSharing(rows: readonly ListRow[], selected: ListRow): Sharing {
  const [ticks, setTicks] = useState<Ticks>(new Map());
  const canTick = ({ tag }: ListRow): boolean => !tag && !selected.tag;
  const sharesEntry = ({ key, entry }: ListRow): boolean =>
    key !== selected.key && entry !== null && entry === selected.entry;
  const isTicked = (row: ListRow): boolean => canTick(row) && (ticks.get(row.key) ?? sharesEntry(row));
  return {
    others: rows.filter((row) => row !== selected && isTicked(row)),
    canTick,
    isTicked,
    toggle: (row) => canTick(row) && setTicks(new Map(ticks).set(row.key, !isTicked(row))),
    clear: () => (setTicks(new Map()), () => setTicks(ticks)),
  };
}

/** Says what the message of a sentence with `@only` or `@in` is for. */
export function MessageScope({ selected }: { selected: ListRow }): JSX.Element | null {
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
        <a href={rowLink(`${state}`)}>Go to the message for other {token ? "tokens" : "places"}</a>
      </li>
    </ul>
  );
}

/** Lists the ticked states beside the message field, since their rows may be scrolled out of sight. */
export function Sharers({ sharing, selected }: { sharing: Sharing; selected: ListRow }): JSX.Element | null {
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
              loses its own: <MessageText text={other.message} />
            </span>
          )}
        </li>
      ))}
    </ul>
  );
}
