// Steps through the parse of the Try view's text, and shows the parser's action and stack at each step.

import type { JSX } from "preact";
import type { Ending, TextResult } from "../api.js";
import { rowLink } from "./route.js";

interface Props {
  result: TextResult;
  index: number;
  onStep(index: number): void;
}

function EndingText({ ending }: { ending: Ending }): JSX.Element {
  if (ending.kind === "rejected")
    return (
      <span class="bad">
        the parser rejects <code>{ending.token}</code> in{" "}
        <a href={rowLink(`${ending.state}`)}>error state {ending.state}</a>.
      </span>
    );
  if (ending.kind === "accepted") return <span class="good">the parser accepts the text.</span>;
  return <>the parse goes on. Only the start of a long text has steps.</>;
}

export function StepsPanel({ result: { steps, cells, ending }, index, onStep }: Props): JSX.Element {
  const stack = [];
  for (let cell = cells[steps[index].top]; cell; cell = cells[cell.below]) stack.push(cell);
  const last = steps.length - 1;
  return (
    <div class="steps">
      <div class="toolbar">
        <button onClick={() => onStep(Math.max(0, index - 1))}>← Back</button>
        <input
          type="range"
          aria-label="Step"
          min={0}
          max={last}
          value={index}
          onInput={({ currentTarget }) => onStep(+currentTarget.value)}
        />
        <button onClick={() => onStep(Math.min(last, index + 1))}>Forward →</button>
      </div>
      <p class="ending">
        After step {last}, <EndingText ending={ending} />
      </p>
      <p class="action" aria-live="polite">
        <span class="faint">
          Step {index} of {last}
        </span>{" "}
        <code>{steps[index].action}</code>
      </p>
      <ol class="stack" aria-label="Stack, top first">
        {stack.slice(0, 200).map(({ state, name }, i) => (
          <li>
            <span class="faint">{i < stack.length - 1 && `$${i}`}</span>
            <code>{name}</code>
            <a href={`#automaton/${state}`}>state {state}</a>
          </li>
        ))}
      </ol>
    </div>
  );
}
