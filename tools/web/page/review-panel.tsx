// Shows the selected entry's warnings, and asks for a review if a change of the grammar may have made its message
// wrong.

import type { JSX } from "preact";
import type { ReviewDetails } from "../api.js";
import { Items, Section, MessageText } from "./parts.js";

export function WarningList({ warnings }: { warnings: readonly string[] }): JSX.Element {
  return (
    <ul class="entry-warnings" aria-label="Warnings">
      {warnings.map((text) => (
        <li>
          <MessageText text={text} />
        </li>
      ))}
    </ul>
  );
}

export function ReviewPanel({ review, onAccept }: { review: ReviewDetails; onAccept(): void }): JSX.Element {
  return (
    <div class="second-look" role="group" aria-label="Second look">
      <div class="beside">
        <p>
          <MessageText text={review.reasons.join(" ")} /> Does the message still hold?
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
