// What is doubtful about the selected entry: its warnings, and its state before and after a change of the grammar.

import type { JSX } from "preact";
import type { ReviewView } from "../api.js";
import { Items, Section, Words } from "./parts.js";

export function Warnings({ warnings }: { warnings: readonly string[] }): JSX.Element {
  return (
    <ul class="entry-warnings" aria-label="Warnings">
      {warnings.map((text) => (
        <li>
          <Words text={text} />
        </li>
      ))}
    </ul>
  );
}

export function SecondLook({ review, onAccept }: { review: ReviewView; onAccept(): void }): JSX.Element {
  return (
    <div class="second-look" role="group" aria-label="Second look">
      <div class="beside">
        <p>
          <Words text={review.reasons.join(" ")} /> Does the message still hold?
        </p>
        <button class="primary" onClick={onAccept}>
          Accept <kbd>F2</kbd>
        </button>
      </div>
      {review.was.length > 0 && (
        <div class="sides">
          <Section title="It was written for">
            <Items items={review.was} />
          </Section>
          <Section title="It is now shown for">
            <Items items={review.now} />
          </Section>
        </div>
      )}
    </div>
  );
}
