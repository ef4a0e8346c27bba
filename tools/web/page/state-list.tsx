import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { oneLine } from "../../../src/core/text/printable.js";
import type { StateSummary } from "../api.js";
import type { Drafts } from "./message-drafts.js";
import { percent } from "./parts.js";
import type { Sharing } from "./sharing.js";

const PARTS = ["Need a second look", "Without a message", "Written"];
const partOf = ({ review, gap }: StateSummary): number => (review ? 0 : gap ? 1 : 2);

const hasFailedTest = ({ lines }: StateSummary): boolean =>
  lines.some(({ kind, problems }) => kind === "test" && problems.length > 0);

/** In those parts, each rule's states together, and what more mistakes reach before what fewer do. */
export function arrange(states: readonly StateSummary[], search: string): StateSummary[] {
  const words = search.toLowerCase().split(/\s+/);
  const groups = new Map<string, StateSummary[]>();
  for (const summary of states.toSorted((a, b) => partOf(a) - partOf(b) || b.share - a.share)) {
    const { state, rule, sentence, example, message, lines, warnings } = summary;
    const codes = lines.flatMap(({ kind, text }) => (kind === "code" ? text : []));
    const marks = [warnings.length ? "warning" : "", hasFailedTest(summary) ? "test fails" : ""];
    const text = [state, rule, sentence, example, message, ...codes, ...marks].join(" ").toLowerCase();
    const key = `${partOf(summary)} ${rule}`;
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
  return (
    <ul class="state-list" ref={list} aria-label="Error states" tabIndex={0}>
      {states.flatMap((summary, i) => {
        const { state, source, rule, example, gap, share, tag, warnings } = summary;
        const part = partOf(summary);
        const starts = i === 0 || partOf(states[i - 1]) !== part;
        return [
          starts && (
            <li key={`part ${i}`} class="part">
              {PARTS[part]} ({states.filter((each) => partOf(each) === part).length})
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
            {hasFailedTest(summary) && <span class="failed">test fails</span>}
            {warnings.length > 0 && <span class="warned">warning</span>}
            {drafts.isUnsaved(summary) && <span class="unsaved">unsaved</span>}
            <span class="faint">{tag ?? (share > 0 && percent(share))}</span>
          </li>,
        ];
      })}
    </ul>
  );
}
