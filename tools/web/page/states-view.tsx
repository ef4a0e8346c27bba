import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Overview, StateSummary, TextToParse } from "../api.js";
import { useAutomaticStart } from "./automatic-start.js";
import { call, useAnswer } from "./client.js";
import { conflictOf, hasOldNumbers, useDrafts } from "./message-drafts.js";
import { EntryLines } from "./entry-lines.js";
import { FileTools } from "./file-tools.js";
import { useLineEditor } from "./line-editor.js";
import { MessageForm } from "./message-form.js";
import { Narrowing } from "./narrowing.js";
import { Failure } from "./parts.js";
import { sourceLink } from "./route.js";
import type { Route } from "./route.js";
import { SecondLook, Warnings } from "./review-panel.js";
import { Scope, Sharers, useSharing } from "./sharing.js";
import { isAltShortcut } from "./shortcuts.js";
import { Example, Facts } from "./state-facts.js";
import { arrange, StateList } from "./state-list.js";
import { useWindowEvent } from "./window-event.js";

interface Props {
  overview: Overview;
  online: boolean;
  route: Route;
  tryText(request: TextToParse): void;
}

export function StatesView({ overview, online, route, tryText }: Props): JSX.Element {
  const { fingerprint, version, messagesPath } = overview;
  const states = useMemo(() => [...overview.states, ...overview.narrow], [overview]);
  const [search, setSearch] = useState("");
  const [key, setKey] = useState<string>();
  const [outcome, setOutcome] = useState<{ notice?: string; error?: string; key?: string }>({});
  const field = useRef<HTMLTextAreaElement>(null);
  const searchField = useRef<HTMLInputElement>(null);

  const shown = route.view === "states";
  const listed = useMemo(() => arrange(states, search), [states, search]);
  const selected = states.find((summary) => summary.key === key) ?? listed[0] ?? states[0];
  const { source } = selected;
  const answer = useAnswer("detail", shown ? { source } : null, version);
  const isAnswered = answer.request && "source" in answer.request && answer.request.source === source;
  const detail = isAnswered ? answer.value : undefined;
  // A new entry's row comes only with the next overview.
  const [awaited, setAwaited] = useState<string>();
  const editor = useLineEditor(fingerprint, selected, setAwaited);
  const drafts = useDrafts(states, messagesPath);
  const draft = drafts.of(selected);
  const sharing = useSharing(states, selected);

  const automatic = useAutomaticStart({
    field,
    key: selected.key,
    template: detail?.template,
    // A template needs an example, which a busy server may still be looking for.
    isLoading: !isAnswered || answer.version !== version || overview.busy !== null,
    onMissing: () =>
      setOutcome({ key: selected.key, error: "This row has no automatic message to start from." }),
  });

  const choose = (summary?: StateSummary): void => summary && setKey(summary.key);
  function type(text: string): void {
    choose(selected);
    setOutcome({});
    drafts.update(selected.key, () => ({
      text,
      replaced: draft.replaced,
      fingerprint: draft.fingerprint ?? fingerprint,
    }));
  }

  function startFromAutomatic(): void {
    choose(selected);
    automatic.start();
  }

  useLayoutEffect(() => {
    if (!shown) return;
    choose(states.find((summary) => summary.source === route.source));
    field.current?.focus();
  }, [route]);
  useLayoutEffect(() => {
    const made = states.find((summary) => summary.source === awaited);
    if (!made) return;
    choose(made);
    setAwaited(undefined);
    field.current?.focus();
  }, [states, awaited]);
  // If an edit of the grammar removes the selected row, the author's next keys must not go into another row's message.
  useLayoutEffect(() => {
    if (key !== undefined && key !== selected.key) field.current?.blur();
  }, [fingerprint]);
  // The address follows the selection, so that Back and a reload come to the same state.
  useLayoutEffect(() => {
    if (shown && location.hash.startsWith("#states")) history.replaceState(null, "", sourceLink(source));
  }, [route, source]);
  // A mended file, or the server's return, does away with the cause of a failed save.
  useLayoutEffect(() => setOutcome(({ notice }) => ({ notice })), [overview.errors.join(), online]);

  async function save({ next = false, force = false }): Promise<void> {
    // The field does not yet hold the message that the author means to save.
    if (automatic.isWaiting) return;
    const saved = [selected, ...sharing.others];
    const gap = [...listed.slice(listed.indexOf(selected) + 1), ...listed].find(
      (summary) => summary.gap && !saved.includes(summary),
    );
    field.current!.focus();
    const empty = !draft.text.trim();
    if (empty && saved.some((summary) => summary.message !== selected.message))
      return setOutcome({
        key: selected.key,
        error: "Write a message first, or leave the other states out.",
      });
    if (hasOldNumbers(draft, fingerprint)) {
      drafts.update(selected.key, () => ({ ...draft, fingerprint }));
      return setOutcome({
        key: selected.key,
        error:
          "Not saved yet. The grammar has changed since you began to type, so check each $n against the list, and save again.",
      });
    }
    // The author may already be typing the next message when the answer comes.
    choose(next && gap ? gap : selected);
    if (empty && !selected.message) return;
    const restoreTicks = sharing.clear();
    try {
      const { conflict, stored } = await call("save", {
        fingerprint,
        states: saved.flatMap(({ state }) => state ?? []),
        source: selected.tag && source,
        message: draft.text,
        replaced: draft.replaced,
        force,
      });
      if (!conflict) {
        drafts.update(selected.key, ({ text } = draft) => ({
          text: text === draft.text ? (stored ?? "") : text,
          replaced: stored,
        }));
        return setOutcome({
          notice: `Saved to ${messagesPath}.${next && !gap ? " No gaps are left here." : ""}`,
        });
      }
      drafts.update(selected.key, (typed = draft) => ({ ...typed, wasRefused: true }));
    } catch (error) {
      setOutcome({ key: selected.key, error: (error as Error).message });
    }
    choose(selected);
    restoreTicks();
  }

  async function accept(): Promise<void> {
    if (drafts.isUnsaved(selected))
      return setOutcome({ key: selected.key, error: "Save your change of the message first, or undo it." });
    const isOther = (summary: StateSummary): boolean =>
      !!summary.review && summary.lines[0]?.text !== selected.lines[0].text;
    try {
      await call("accept", { fingerprint, source });
      choose(listed.find(isOther) ?? selected);
      setOutcome({ notice: `Accepted in ${messagesPath}.` });
    } catch (error) {
      setOutcome({ key: selected.key, error: (error as Error).message });
    }
  }

  // The window gets the keys even when nothing has the focus, as after a click on a button that then disappears.
  useWindowEvent("keydown", (event) => {
    const { key, altKey } = event;
    const target = event.target as Element;
    // The fields of a form have their own keys.
    if (!shown || (key !== "F2" && target.matches("form input, form select"))) return;
    const command = event.ctrlKey || event.metaKey;
    const pane = target.closest(".file-tools") ? null : target.closest(".states .pane:first-child");
    const move = { ArrowDown: 1, ArrowUp: -1 }[key];
    if (command && (key === "Enter" || key === "s")) void save({ next: key === "Enter" });
    else if (move && (altKey || pane)) {
      choose(listed[listed.indexOf(selected) + move]);
      pane?.querySelector("ul")?.focus();
    } else if (isAltShortcut(event, "a")) startFromAutomatic();
    else if (key === "F2" && selected.review) void accept();
    else if (key === "Enter" && pane) field.current!.focus();
    else if (key === " " && pane && target !== searchField.current) sharing.toggle(selected);
    else if (key === "Escape") searchField.current!.select();
    else return;
    event.preventDefault();
  });

  return (
    <main class="states" hidden={!shown}>
      <div class="pane">
        <div class="toolbar head">
          <input
            type="search"
            ref={searchField}
            aria-label="Search"
            placeholder="Search text, rules and messages"
            value={search}
            onInput={({ currentTarget }) => (setSearch(currentTarget.value), setKey(undefined))}
          />
        </div>
        {shown && (
          <StateList
            states={listed}
            selected={selected}
            sharing={sharing}
            drafts={drafts}
            onSelect={choose}
          />
        )}
        <FileTools
          overview={overview}
          editor={editor}
          onCarried={() => (setKey(undefined), field.current!.focus())}
        />
        <p class="keys">
          <kbd>Esc</kbd> search <kbd>Alt+↑↓</kbd> move <kbd>Space</kbd> tick, to share a message
        </p>
      </div>
      <div class="pane detail">
        <h2>
          <span class="rule">{selected.rule}</span>{" "}
          {selected.state !== null && <a href={`#automaton/${selected.state}`}>state {selected.state}</a>}
          <span class="notice" role="status">
            {automatic.isWaiting ? "Waiting for the automatic message…" : outcome.notice}
          </span>
        </h2>
        <Failure text={isAnswered ? answer.error : undefined} />
        {drafts.orphans.map(([key, text]) => (
          <div class="beside orphan" key={key}>
            <Failure text={`The error state of ${key} is gone. Your unsaved message was: ${text}`} />
            <button onClick={() => drafts.update(key, () => undefined)}>Drop it</button>
          </div>
        ))}
        {selected.review && <SecondLook review={selected.review} onAccept={accept} />}
        {selected.warnings.length > 0 && <Warnings warnings={selected.warnings} />}
        {selected.state !== null && <Example summary={selected} detail={detail} tryText={tryText} />}
        <MessageForm
          field={field}
          draft={draft}
          detail={detail}
          count={sharing.others.length + 1}
          conflict={conflictOf(draft, selected)}
          error={outcome.key === selected.key ? outcome.error : undefined}
          onInput={type}
          onSave={save}
          onStartFromAutomatic={startFromAutomatic}
          onDiscard={() => (drafts.update(selected.key, () => undefined), field.current!.focus())}
        >
          <Scope selected={selected} />
          <Sharers sharing={sharing} selected={selected} />
        </MessageForm>
        {selected.lines.length > 0 && <EntryLines key={source} lines={selected.lines} editor={editor} />}
        {detail && selected.state !== null && (
          <>
            <Narrowing key={source} summary={selected} detail={detail} editor={editor} />
            <Facts summary={selected} detail={detail} />
          </>
        )}
      </div>
    </main>
  );
}
