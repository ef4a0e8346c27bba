// The list of error states and other rows, on the left of the Error states view.

import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { oneLine } from "../../../src/core/text/printable.js";
import type { ListRow } from "../api.js";
import type { MessageDrafts } from "./message-drafts.js";
import { percent } from "./parts.js";
import type { Sharing } from "./sharing.js";

const SECTION_TITLES = ["Need a second look", "Without a message", "Written"];
const sectionOf = ({ review, gap }: ListRow): number => (review ? 0 : gap ? 1 : 2);

const hasFailedTest = ({ lines }: ListRow): boolean =>
  lines.some(({ kind, problems }) => kind === "test" && problems.length > 0);

/**
 * Returns the rows that match the search, in the order of the list. Within a section, the rows of a rule stay together,
 * and the rows that more mistakes reach come first.
 */
export function filterAndSort(rows: readonly ListRow[], search: string): ListRow[] {
  const words = search.toLowerCase().split(/\s+/);
  const groups = new Map<string, ListRow[]>();
  for (const row of rows.toSorted((a, b) => sectionOf(a) - sectionOf(b) || b.share - a.share)) {
    const { state, rule, sentence, example, message, lines, warnings } = row;
    const codes = lines.flatMap(({ kind, text }) => (kind === "code" ? text : []));
    const badges = [warnings.length ? "warning" : "", hasFailedTest(row) ? "test fails" : ""];
    const text = [state, rule, sentence, example, message, ...codes, ...badges].join(" ").toLowerCase();
    const key = `${sectionOf(row)} ${rule}`;
    if (!words.every((word) => text.includes(word))) continue;
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(row);
  }
  return [...groups.values()].flat();
}

interface Props {
  rows: readonly ListRow[];
  selected: ListRow;
  sharing: Sharing;
  drafts: MessageDrafts;
  onSelect(row: ListRow): void;
}

export function StateList({ rows, selected, sharing, drafts, onSelect }: Props): JSX.Element {
  const list = useRef<HTMLUListElement>(null);
  // This scrolls only when the selection moves. Otherwise, ticking a distant state would scroll away from that state.
  useEffect(
    () => list.current?.querySelector("[aria-current]")?.scrollIntoView({ block: "nearest" }),
    [rows.indexOf(selected)],
  );
  if (!rows.length) return <p class="empty">No error state matches.</p>;
  return (
    <ul class="state-list" ref={list} aria-label="Error states" tabIndex={0}>
      {rows.flatMap((row, i) => {
        const { state, source, rule, example, gap, share, tag, warnings } = row;
        const section = sectionOf(row);
        const startsSection = i === 0 || sectionOf(rows[i - 1]) !== section;
        return [
          startsSection && (
            <li key={`part ${i}`} class="part">
              {SECTION_TITLES[section]} ({rows.filter((each) => sectionOf(each) === section).length})
            </li>
          ),
          (startsSection || rows[i - 1].rule !== rule) && (
            <li key={`rule ${i}`} class="group" title={rule}>
              {rule}
            </li>
          ),
          <li
            key={source}
            class={gap ? "state gap" : "state"}
            aria-current={row === selected || undefined}
            onClick={() => onSelect(row)}
          >
            <input
              type="checkbox"
              tabIndex={-1}
              aria-label={tag ? "This row cannot be ticked" : `Give the message to state ${state} too`}
              disabled={!sharing.canTick(row)}
              checked={sharing.isTicked(row)}
              onClick={(event) => (event.stopPropagation(), sharing.toggle(row))}
            />
            <code>{oneLine(example) || "(no text)"}</code>
            {hasFailedTest(row) && <span class="failed">test fails</span>}
            {warnings.length > 0 && <span class="warned">warning</span>}
            {drafts.isUnsaved(row) && <span class="unsaved">unsaved</span>}
            <span class="faint">{tag ?? (share > 0 && percent(share))}</span>
          </li>,
        ];
      })}
    </ul>
  );
}
