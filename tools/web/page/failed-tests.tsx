// Lists the `@test` lines that fail. They make `check-errors` fail, so every view shows them as errors.

import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import type { Overview } from "../api.js";
import { rowLink } from "./route.js";

export function FailedTests({ overview }: { overview: Overview }): JSX.Element | null {
  // The last result stays while the tests run again, or the whole page would jump up and down at each save.
  const last = useRef(overview.failedTests);
  if (!overview.isTesting) last.current = overview.failedTests;
  const tests = last.current;
  if (!tests.length) return null;
  return (
    <details class="failure failed-tests" open>
      <summary>{tests.length === 1 ? "1 test fails" : `${tests.length} tests fail`}</summary>
      <ul role="alert">
        {tests.map(({ warning, line, source }) => (
          <li>
            <a href={rowLink(source)}>
              <code>{line}</code>
            </a>{" "}
            {warning}
          </li>
        ))}
      </ul>
    </details>
  );
}
