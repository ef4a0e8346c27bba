import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Overview, StateSummary, TextRequest } from "../api.js";
import { call, useAnswer } from "./client.js";
import { MessageForm, startingPoint } from "./message-form.js";
import type { Draft } from "./message-form.js";
import { Failure } from "./parts.js";
import type { Route } from "./route.js";
import { Example, Facts } from "./state-facts.js";
import { arrange, StateList } from "./state-list.js";

interface Props {
  overview: Overview;
  route: Route;
  tryText(request: TextRequest): void;
}

// States are remembered by sentence, which outlives an edit of the grammar. Their numbers do not.
export function StatesView({ overview, route, tryText }: Props): JSX.Element {
  const { states, fingerprint, version, messagesPath } = overview;
  const [search, setSearch] = useState("");
  const [sentence, setSentence] = useState<string>();
  const [ticked, setTicked] = useState<ReadonlySet<string>>(new Set());
  const [drafts, setDrafts] = useState<Readonly<Record<string, Draft | undefined>>>({});
  const [notice, setNotice] = useState("");
  const field = useRef<HTMLTextAreaElement>(null);
  const searchField = useRef<HTMLInputElement>(null);

  const shown = route.view === "states";
  const listed = useMemo(() => arrange(states, search), [states, search]);
  const selected = states.find((summary) => summary.sentence === sentence) ?? listed[0] ?? states[0];
  const answer = useAnswer("detail", shown ? { state: selected.state } : null, version);
  const detail = answer.request?.state === selected.state ? answer.value : undefined;
  const draft = drafts[selected.sentence] ?? { text: selected.message ?? "", replaced: selected.message };
  const others = states.filter(
    (other) =>
      other !== selected &&
      (ticked.has(other.sentence) || (other.entry !== null && other.entry === selected.entry)),
  );
  const orphans = Object.entries(drafts).filter(
    ([key, kept]) => kept?.text && !states.some((summary) => summary.sentence === key),
  );

  const setDraft = (value?: Draft): void => setDrafts((old) => ({ ...old, [selected.sentence]: value }));
  const type = (text: string): void => (
    setSentence(selected.sentence),
    setNotice(""),
    setDraft({ text, replaced: draft.replaced })
  );
  const choose = (summary?: StateSummary): void => summary && setSentence(summary.sentence);
  const tick = ({ sentence }: StateSummary): void =>
    setTicked(
      (old) =>
        new Set(old.has(sentence) ? [...old].filter((other) => other !== sentence) : [...old, sentence]),
    );

  useLayoutEffect(() => {
    if (!shown) return;
    choose(states.find(({ state }) => state === route.state));
    field.current?.focus();
  }, [route]);

  async function save({ next = false, force = false }): Promise<void> {
    const saved = [selected, ...others];
    const at = listed.indexOf(selected);
    const gap = [...listed.slice(at + 1), ...listed].find(
      (summary) => summary.message === null && !saved.includes(summary),
    );
    // The author may already be typing the next message when the answer comes.
    choose(next && gap ? gap : selected);
    setTicked(new Set());
    try {
      const { conflict } = await call("save", {
        fingerprint,
        states: saved.map(({ state }) => state),
        message: draft.text,
        replaced: draft.replaced,
        force,
      });
      if (conflict === undefined) {
        setDrafts((old) => ({
          ...old,
          [selected.sentence]: {
            text: (old[selected.sentence] ?? draft).text,
            replaced: draft.text.trim() || null,
          },
        }));
        return setNotice(`Saved to ${messagesPath}.${next && !gap ? " No gaps are left here." : ""}`);
      }
      setDraft({ ...draft, conflict });
    } catch (error) {
      setDraft({ ...draft, error: (error as Error).message });
    }
    choose(selected);
    setTicked(ticked);
  }

  // A draft that the file has caught up with is no draft any more. After a paint, the author may have typed on.
  useLayoutEffect(() => {
    const settled = states.filter(
      ({ sentence, message }) =>
        drafts[sentence]?.replaced === message && drafts[sentence].text.trim() === (message ?? ""),
    );
    if (settled.length)
      setDrafts((old) => ({
        ...old,
        ...Object.fromEntries(settled.map(({ sentence }) => [sentence, undefined])),
      }));
  }, [states, notice]);

  function onKeyDown(event: KeyboardEvent): void {
    const { key, altKey, target } = event;
    const command = event.ctrlKey || event.metaKey;
    const inList = !!(target as Element).closest(".pane:first-child");
    const move = { ArrowDown: 1, ArrowUp: -1 }[key];
    if (command && (key === "Enter" || key === "s")) void save({ next: key === "Enter" });
    else if (move && (altKey || inList)) choose(listed[listed.indexOf(selected) + move]);
    else if (altKey && event.code === "KeyA" && detail) type(startingPoint(detail));
    else if (key === "Enter" && inList) field.current!.focus();
    else if (key === " " && inList && target !== searchField.current) tick(selected);
    else if (key === "Escape") searchField.current!.select();
    else return;
    event.preventDefault();
  }

  return (
    <main class="states" hidden={!shown} onKeyDown={onKeyDown}>
      <div class="pane">
        <div class="toolbar head">
          <input
            type="search"
            ref={searchField}
            aria-label="Search"
            placeholder="Search text, rules and messages"
            value={search}
            onInput={({ currentTarget }) => (setSearch(currentTarget.value), setSentence(undefined))}
          />
        </div>
        {shown && (
          <StateList states={listed} selected={selected} ticked={ticked} onSelect={choose} onTick={tick} />
        )}
        <p class="keys">
          <kbd>Esc</kbd> search <kbd>Alt+↑↓</kbd> move <kbd>Space</kbd> tick, to share a message
        </p>
      </div>
      <div class="pane detail">
        <h2>
          <span class="rule">{selected.rule}</span>{" "}
          <a href={`#automaton/${selected.state}`}>state {selected.state}</a>
          <span class="notice" role="status">
            {notice}
          </span>
        </h2>
        <Failure text={answer.error} />
        <Failure
          text={orphans
            .map(([key, kept]) => `The grammar no longer has ${key}. Your unsaved message was: ${kept!.text}`)
            .join("\n")}
        />
        <Example summary={selected} detail={detail} tryText={tryText} />
        <MessageForm
          field={field}
          draft={draft}
          detail={detail}
          count={others.length + 1}
          onInput={type}
          onSave={save}
          onDiscard={() => setDraft()}
        />
        {detail && <Facts summary={selected} detail={detail} />}
      </div>
    </main>
  );
}
