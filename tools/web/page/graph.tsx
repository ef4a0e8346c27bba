// Draws a state of the automaton and its neighbours as a graph, from left to right.

import { graphlib, layout } from "@dagrejs/dagre";
import type { JSX } from "preact";
import type { Neighbourhood } from "../api.js";

const MAX_PER_SIDE = 10;
const NODE = { width: 232, height: 44 };
const CHAR_WIDTH = 6.7;

function clip(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}

/** Returns the part of an item around its dot, short enough to fit in a node. */
function nearDot(item: string): string {
  const body = item.replace(/^.*? -> /, "");
  const start = Math.max(0, Math.min(body.indexOf("·") - 18, body.length - 31));
  return clip((start ? "…" : "") + body.slice(start), 32);
}

interface Props {
  view: Neighbourhood;
  errorStates: ReadonlySet<number>;
}

export function Graph({ view, errorStates }: Props): JSX.Element {
  const { state, titles } = view;
  const incoming = view.edges.filter(({ from }) => from !== state);
  const outgoing = view.edges.filter(({ from }) => from === state);
  const graph = new graphlib.Graph().setGraph({
    rankdir: "LR",
    nodesep: 10,
    ranksep: 44,
    marginx: 4,
    marginy: 4,
  });
  // A state on both sides is drawn twice, which keeps every arrow pointing right.
  graph.setNode("own", { ...NODE, state });
  for (const { from, to, label } of [
    ...incoming.slice(0, MAX_PER_SIDE),
    ...outgoing.slice(0, MAX_PER_SIDE),
  ]) {
    const [id, other] = from === state ? [`to ${to}`, to] : [`from ${from}`, from];
    const text = clip(label, 18);
    graph.setNode(id, { ...NODE, state: other });
    graph.setEdge(from === state ? "own" : id, from === state ? id : "own", {
      text,
      label,
      width: text.length * CHAR_WIDTH,
      height: 14,
      labelpos: "c",
    });
  }
  layout(graph);
  const { width = 0, height = 0 } = graph.graph();
  const hidden = Math.max(0, incoming.length - MAX_PER_SIDE) + Math.max(0, outgoing.length - MAX_PER_SIDE);

  return (
    <figure class="graph">
      <svg
        viewBox={`0 0 ${width} ${height}`}
        style={{ maxWidth: width }}
        role="group"
        aria-label={`The neighbours of state ${state}`}
      >
        <marker id="arrow" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="7" markerHeight="7" orient="auto">
          <path d="M0 0 L8 4 L0 8 Z" />
        </marker>
        {graph.edges().map((edge: { v: string; w: string }) => {
          const [from, to] = [graph.node(edge.v), graph.node(edge.w)];
          const { x, y, text, label, width } = graph.edge(edge);
          const [x1, x2] = [from.x + NODE.width / 2, to.x - NODE.width / 2];
          const [left, right] = [x - width / 2, x + width / 2];
          const curve = (xa: number, ya: number, xb: number, yb: number): string =>
            `C${(xa + xb) / 2} ${ya} ${(xa + xb) / 2} ${yb} ${xb} ${yb}`;
          return (
            <g class="edge">
              <title>{label}</title>
              <path
                d={`M${x1} ${from.y} ${curve(x1, from.y, left, y)} H${right} ${curve(right, y, x2, to.y)}`}
                marker-end="url(#arrow)"
              />
              <text x={x} y={y - 4}>
                {text}
              </text>
            </g>
          );
        })}
        {graph.nodes().map((id: string) => {
          const { x, y, state: number } = graph.node(id);
          return (
            <a href={`#automaton/${number}`} class={id === "own" ? "node own" : "node"}>
              <title>{titles[number]}</title>
              <rect x={x - NODE.width / 2} y={y - NODE.height / 2} {...NODE} rx={6} />
              <text x={x} y={y - 5} class="name">
                {errorStates.has(number) ? "error state" : "state"} {number}
              </text>
              <text x={x} y={y + 13}>
                {nearDot(titles[number])}
              </text>
            </a>
          );
        })}
      </svg>
      {hidden > 0 && <figcaption class="faint">{hidden} more neighbours are in the lists beside.</figcaption>}
    </figure>
  );
}
