import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { oneLine } from "../../../src/text/printable.js";
import type { StateSummary } from "../api.js";
import type { Drafts } from "./drafts.js";
import { percent } from "./parts.js";
import type { Sharing } from "./sharing.js";

/** Gaps first, each rule's states together, and what more mistakes reach before what fewer do. */
export function arrange(states: readonly StateSummary[], search: string): StateSummary[] {
  const words = search.toLowerCase().split(/\s+/);
  const groups = new Map<string, StateSummary[]>();
  for (const summary of states.toSorted((a, b) => +b.gap - +a.gap || b.share - a.share)) {
    const { state, rule, sentence, example, message, gap, lines } = summary;
    const codes = lines.flatMap(({ kind, text }) => (kind === "code" ? text : []));
    const text = [state, rule, sentence, example, message, ...codes].join(" ").toLowerCase();
    const key = `${gap} ${rule}`;
    if (words.every((word) => text.includes(word)) && !groups.get(key)?.push(summary))
      groups.set(key, [summary]);
  }
  return [...groups.values()].flat();
}

interface Props {
  states: readonly StateSummary[];
  selected?: StateSummary;
  sharing: Sharing;
  drafts: Drafts;
  onSelect(summary: StateSummary): void;
}

export function StateList({ states, selected, sharing, drafts, onSelect }: Props): JSX.Element {
  const list = useRef<HTMLUListElement>(null);
  // Only when the selection moves, or ticking a distant state would scroll away from it.
  useEffect(
    () => list.current?.querySelector("[aria-current]")?.scrollIntoView({ block: "nearest" }),
    [selected && states.indexOf(selected)],
  );
  if (!states.length) return <p class="empty">No error state matches.</p>;
  const gaps = states.filter(({ gap }) => gap).length;
  return (
    <ul class="state-list" ref={list} aria-label="Error states" tabIndex={0}>
      {states.flatMap((summary, i) => {
        const { state, source, rule, example, gap, share, tag } = summary;
        const starts = i === 0 || i === gaps;
        return [
          starts && (
            <li key={`part ${i}`} class="part">
              {i < gaps ? `Without a message (${gaps})` : `Written (${states.length - gaps})`}
            </li>
          ),
          (starts || states[i - 1].rule !== rule) && (
            <li key={`rule ${i}`} class="group" title={rule}>
              {rule}
            </li>
          ),
          <li
            key={source}
            class={gap ? "state gap" : "state"}
            aria-current={summary === selected || undefined}
            onClick={() => onSelect(summary)}
          >
            <input
              type="checkbox"
              tabIndex={-1}
              aria-label={tag ? "This row cannot be ticked" : `Give the message to state ${state} too`}
              disabled={!sharing.canTick(summary)}
              checked={sharing.isTicked(summary)}
              onClick={(event) => (event.stopPropagation(), sharing.toggle(summary))}
            />
            <code>{oneLine(example) || "(no text)"}</code>
            {drafts.isUnsaved(summary) && <span class="unsaved">unsaved</span>}
            <span class="faint">{tag ?? (share > 0 && percent(share))}</span>
          </li>,
        ];
      })}
    </ul>
  );
}
