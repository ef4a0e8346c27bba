// Shows the syntax tree of the Try view's text, with one row for each node.

import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { TreeRow } from "../api.js";

interface Props {
  rows: readonly TreeRow[];
  text: string;
  selected: number;
  onSelect(index: number): void;
}

/** Returns the index of the innermost node around a selection, or -1. */
export function rowAround(rows: readonly TreeRow[], from: number, to: number): number {
  return rows.findLastIndex((row) => row.from <= from && to <= row.to && row.from < row.to);
}

export function TreePanel({ rows, text, selected, onSelect }: Props): JSX.Element {
  const list = useRef<HTMLUListElement>(null);
  useEffect(() => list.current?.children[selected]?.scrollIntoView({ block: "nearest" }), [selected]);
  const onKeyDown = (event: KeyboardEvent): void => {
    const parent = rows.findLastIndex(({ depth }, i) => i < selected && depth < rows[selected].depth);
    const next = {
      ArrowDown: selected + 1,
      ArrowRight: selected + 1,
      ArrowUp: selected - 1,
      ArrowLeft: parent,
    }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    if (rows[next]) onSelect(next);
  };
  return (
    <ul
      class="tree"
      role="tree"
      aria-label="Syntax tree"
      aria-activedescendant={`node-${selected}`}
      tabIndex={0}
      ref={list}
      onKeyDown={onKeyDown}
    >
      {rows.map(({ name, from, to, depth }, i) => {
        const leafText = (rows[i + 1]?.depth ?? 0) > depth ? "" : text.slice(from, Math.min(to, from + 60));
        return (
          <li
            id={`node-${i}`}
            role="treeitem"
            aria-level={depth + 1}
            aria-selected={i === selected}
            style={{ "--depth": Math.min(depth, 30) }}
            onClick={() => onSelect(i)}
          >
            <span class={name === "⚠" ? "bad" : "rule"}>{name}</span>{" "}
            {leafText !== name && <span class="faint">{leafText}</span>}
          </li>
        );
      })}
    </ul>
  );
}
