import { render } from "preact";
import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import type { Overview, TextToParse } from "../api.js";
import { AutomatonView } from "./automaton-view.js";
import { useAnswer, useChanges } from "./client.js";
import { FailedTests } from "./failed-tests.js";
import { Failure, percent } from "./parts.js";
import { Problems } from "./problems.js";
import { useRoute, VIEWS } from "./route.js";
import { isAltShortcut } from "./shortcuts.js";
import { StatesView } from "./states-view.js";
import { TryView } from "./try-view.js";
import { useWindowEvent } from "./window-event.js";

function Coverage({ overview: { states, corpusShare } }: { overview: Overview }): JSX.Element {
  const covered = states.filter(({ gap }) => !gap).length;
  return (
    <div class="coverage">
      <progress value={covered} max={states.length || 1} aria-label="Coverage" />
      <span>
        {covered} of {states.length} error states have a message
        {corpusShare !== null && `, for ${percent(corpusShare)} of mistakes`}
      </span>
    </div>
  );
}

function App(): JSX.Element {
  const { count, online } = useChanges();
  const route = useRoute();
  const kept = useRef<Overview | undefined>(undefined);
  const overview = (kept.current = useAnswer("overview", {}, count).value ?? kept.current);
  const [wanted, setWanted] = useState<TextToParse | null>(null);
  // The panel itself can vanish for a moment during a save, as when an editor empties the file before it writes.
  const [areProblemsOpen, setProblemsOpen] = useState(true);
  useWindowEvent("keydown", (event) => {
    const view = Object.keys(VIEWS).find((_, i) => isAltShortcut(event, `${i + 1}`));
    if (!view) return;
    event.preventDefault();
    location.hash = view;
  });
  if (!overview) return <p class="empty">Loading…</p>;

  const { grammarPath, busy, errors, explained, failedTests, stateCount } = overview;
  const warnings = overview.warnings.filter((text) => !failedTests.some(({ warning }) => warning === text));
  const failures = errors.filter((error) => error !== explained?.error);
  if (errors.length && stateCount) failures.push("Until that is mended, the last good version is in use.");
  document.title = `${grammarPath.split(/[\\/]/).at(-1)} · lezer-workbench`;
  const tryText = (request: TextToParse): void => {
    setWanted({ ...request });
    location.hash = "try";
  };
  return (
    <>
      <header>
        <h1 title={grammarPath}>{grammarPath.split(/[\\/]/).at(-1)}</h1>
        <nav>
          {Object.entries(VIEWS).map(([view, title], i) => (
            <a
              href={`#${view}`}
              title={`Alt+${i + 1}`}
              aria-current={view === route.view ? "page" : undefined}
            >
              {title}
            </a>
          ))}
        </nav>
        <span class="status" role="status">
          {online ? busy : "The server has stopped."}
        </span>
        <Coverage overview={overview} />
      </header>
      {explained && (
        <Problems
          path={grammarPath}
          explained={explained}
          isAlone={!stateCount}
          isOpen={areProblemsOpen}
          onToggle={setProblemsOpen}
        />
      )}
      <Failure text={failures.join("\n\n")} />
      <FailedTests overview={overview} />
      {warnings.length > 0 && (
        <details class="warnings" open={!stateCount}>
          <summary>{warnings.length === 1 ? "1 warning" : `${warnings.length} warnings`}</summary>
          <pre>{warnings.join("\n")}</pre>
        </details>
      )}
      {/* The views stay mounted, so that nothing typed is lost by a look at another. */}
      {stateCount > 0 && (
        <>
          <TryView overview={overview} shown={route.view === "try"} wanted={wanted} />
          <StatesView overview={overview} online={online} route={route} tryText={tryText} />
          <AutomatonView overview={overview} route={route} />
        </>
      )}
    </>
  );
}

render(<App />, document.body);
