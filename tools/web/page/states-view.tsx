// The Error states view, where the author writes messages. It joins the list and the forms, and handles the keyboard.

import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Overview, ListRow, TextToParse } from "../api.js";
import { useAutomaticStart } from "./automatic-start.js";
import { call, useAnswer } from "./client.js";
import { conflictOf, hasOldNumbers, useMessageDrafts } from "./message-drafts.js";
import { EntryLines } from "./entry-lines.js";
import { FileTools } from "./file-tools.js";
import { useLineEditor } from "./line-editor.js";
import { MessageForm } from "./message-form.js";
import { Narrowing } from "./narrowing.js";
import { ErrorBox } from "./parts.js";
import { rowLink } from "./route.js";
import type { Route } from "./route.js";
import { ReviewPanel, WarningList } from "./review-panel.js";
import { MessageScope, Sharers, useSharing } from "./sharing.js";
import { isAltShortcut } from "./shortcuts.js";
import { ExampleSection, StateFacts } from "./state-facts.js";
import { filterAndSort, StateList } from "./state-list.js";
import { useWindowEvent } from "./window-event.js";

interface Props {
  overview: Overview;
  online: boolean;
  route: Route;
  tryText(request: TextToParse): void;
}

export function StatesView({ overview, online, route, tryText }: Props): JSX.Element {
  const { fingerprint, version, messagesPath } = overview;
  const rows = useMemo(() => [...overview.states, ...overview.narrow], [overview]);
  const [search, setSearch] = useState("");
  const [chosenKey, setChosenKey] = useState<string>();
  const [status, setStatus] = useState<{ notice?: string; error?: string; key?: string }>({});
  const field = useRef<HTMLTextAreaElement>(null);
  const searchField = useRef<HTMLInputElement>(null);

  const shown = route.view === "states";
  const listed = useMemo(() => filterAndSort(rows, search), [rows, search]);
  const selected = rows.find((row) => row.key === chosenKey) ?? listed[0] ?? rows[0];
  const { source } = selected;
  const answer = useAnswer("detail", shown ? { source } : null, version);
  const isAnswered = answer.request && "source" in answer.request && answer.request.source === source;
  const detail = isAnswered ? answer.value : undefined;
  // A new entry's row arrives only with the next overview, and is selected then.
  const [awaitedRowId, setAwaitedRowId] = useState<string>();
  const editor = useLineEditor(fingerprint, selected, setAwaitedRowId);
  const drafts = useMessageDrafts(rows, messagesPath);
  const draft = drafts.of(selected);
  const sharing = useSharing(rows, selected);
  const showError = (error: string): void => setStatus({ key: selected.key, error });

  const automatic = useAutomaticStart({
    field,
    key: selected.key,
    template: detail?.template,
    // A template needs an example, which a busy server may still be looking for.
    isLoading: !isAnswered || answer.version !== version || overview.busy !== null,
    onMissing: () => showError("This row has no automatic message to start from."),
  });

  const choose = (row?: ListRow): void => row && setChosenKey(row.key);
  function updateDraft(text: string): void {
    choose(selected);
    setStatus({});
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
    choose(rows.find((row) => row.source === route.rowId));
    field.current?.focus();
  }, [route]);
  useLayoutEffect(() => {
    const newRow = rows.find((row) => row.source === awaitedRowId);
    if (!newRow) return;
    choose(newRow);
    setAwaitedRowId(undefined);
    field.current?.focus();
  }, [rows, awaitedRowId]);
  // If an edit of the grammar removes the selected row, the author's next keys must not go into another row's message.
  useLayoutEffect(() => {
    if (chosenKey !== undefined && chosenKey !== selected.key) field.current?.blur();
  }, [fingerprint]);
  // The address follows the selection, so that Back and a reload come to the same state.
  useLayoutEffect(() => {
    if (shown && location.hash.startsWith("#states")) history.replaceState(null, "", rowLink(source));
  }, [route, source]);
  // The error of a failed save is cleared when the file is fixed or the server is back.
  useLayoutEffect(() => setStatus(({ notice }) => ({ notice })), [overview.errors.join(), online]);

  /** Saves the draft for the selected and ticked rows. With `next`, it then selects a row that needs a message. */
  async function save({ next = false, force = false }): Promise<void> {
    // The field does not yet hold the message that the author means to save.
    if (automatic.isWaiting) return;
    const saved = [selected, ...sharing.others];
    const nextGap = [...listed.slice(listed.indexOf(selected) + 1), ...listed].find(
      (row) => row.gap && !saved.includes(row),
    );
    field.current!.focus();
    const empty = !draft.text.trim();
    if (empty && saved.some((row) => row.message !== selected.message))
      return showError("Write a message first, or leave the other states out.");
    if (hasOldNumbers(draft, fingerprint)) {
      drafts.update(selected.key, () => ({ ...draft, fingerprint }));
      return showError(
        "Not saved yet. The grammar has changed since you began to type, so check each $n against the list, and save again.",
      );
    }
    // The author may already be typing the next message when the answer comes.
    choose(next && nextGap ? nextGap : selected);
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
        return setStatus({
          notice: `Saved to ${messagesPath}.${next && !nextGap ? " No gaps are left here." : ""}`,
        });
      }
      drafts.update(selected.key, (typed = draft) => ({ ...typed, wasRefused: true }));
    } catch (error) {
      showError((error as Error).message);
    }
    choose(selected);
    restoreTicks();
  }

  async function accept(): Promise<void> {
    if (drafts.isUnsaved(selected)) return showError("Save your change of the message first, or undo it.");
    const isOtherToReview = (row: ListRow): boolean =>
      !!row.review && row.lines[0]?.text !== selected.lines[0].text;
    try {
      await call("accept", { fingerprint, source });
      choose(listed.find(isOtherToReview) ?? selected);
      setStatus({ notice: `Accepted in ${messagesPath}.` });
    } catch (error) {
      showError((error as Error).message);
    }
  }

  // The window gets the keys even when nothing has the focus, as after a click on a button that then disappears.
  useWindowEvent("keydown", (event) => {
    const { key, altKey } = event;
    const target = event.target as Element;
    // The fields of a form have their own keys.
    if (!shown || (key !== "F2" && target.matches("form input, form select"))) return;
    const hasCommandKey = event.ctrlKey || event.metaKey;
    const listPane = target.closest(".file-tools") ? null : target.closest(".states .pane:first-child");
    const move = { ArrowDown: 1, ArrowUp: -1 }[key];
    if (hasCommandKey && (key === "Enter" || key === "s")) void save({ next: key === "Enter" });
    else if (move && (altKey || listPane)) {
      choose(listed[listed.indexOf(selected) + move]);
      listPane?.querySelector("ul")?.focus();
    } else if (isAltShortcut(event, "a")) startFromAutomatic();
    else if (key === "F2" && selected.review) void accept();
    else if (key === "Enter" && listPane) field.current!.focus();
    else if (key === " " && listPane && target !== searchField.current) sharing.toggle(selected);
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
            onInput={({ currentTarget }) => (setSearch(currentTarget.value), setChosenKey(undefined))}
          />
        </div>
        {shown && (
          <StateList rows={listed} selected={selected} sharing={sharing} drafts={drafts} onSelect={choose} />
        )}
        <FileTools
          overview={overview}
          editor={editor}
          onCarried={() => (setChosenKey(undefined), field.current!.focus())}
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
            {automatic.isWaiting ? "Waiting for the automatic message…" : status.notice}
          </span>
        </h2>
        <ErrorBox text={isAnswered ? answer.error : undefined} />
        {drafts.orphans.map(([key, text]) => (
          <div class="beside orphan" key={key}>
            <ErrorBox text={`The error state of ${key} is gone. Your unsaved message was: ${text}`} />
            <button onClick={() => drafts.update(key, () => undefined)}>Drop it</button>
          </div>
        ))}
        {selected.review && <ReviewPanel review={selected.review} onAccept={accept} />}
        {selected.warnings.length > 0 && <WarningList warnings={selected.warnings} />}
        {selected.state !== null && <ExampleSection row={selected} detail={detail} tryText={tryText} />}
        <MessageForm
          field={field}
          draft={draft}
          detail={detail}
          stateCount={sharing.others.length + 1}
          conflict={conflictOf(draft, selected)}
          error={status.key === selected.key ? status.error : undefined}
          onInput={updateDraft}
          onSave={save}
          onStartFromAutomatic={startFromAutomatic}
          onDiscard={() => (drafts.update(selected.key, () => undefined), field.current!.focus())}
        >
          <MessageScope selected={selected} />
          <Sharers sharing={sharing} selected={selected} />
        </MessageForm>
        {selected.lines.length > 0 && <EntryLines key={source} lines={selected.lines} editor={editor} />}
        {detail && selected.state !== null && (
          <>
            <Narrowing key={source} row={selected} detail={detail} editor={editor} />
            <StateFacts row={selected} detail={detail} />
          </>
        )}
      </div>
    </main>
  );
}
