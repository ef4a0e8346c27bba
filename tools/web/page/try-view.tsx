// The Try view. The author types a text, and sees its syntax errors, their explanations, its tree and the
// parser's steps. The text can be saved as a tree case, and the text of a failing case can be loaded.

import type { EditorView } from "@codemirror/view";
import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { isFromTree } from "../../../src/runtime/diagnose/diagnostic.js";
import type { Overview, TextToParse } from "../api.js";
import { CasesPanel } from "./cases-panel.js";
import { call, useAnswer } from "./client.js";
import { DiagnosticsPanel } from "./diagnostics-panel.js";
import { applyRepair, createEditor, select, showFocus, showResult } from "./editor.js";
import { TokenPanel, useExplanation } from "./explanations.js";
import { ErrorBox } from "./parts.js";
import { SaveCaseForm } from "./save-case-form.js";
import { StepsPanel } from "./steps-panel.js";
import { rowAround, TreePanel } from "./tree-panel.js";

interface Props {
  overview: Overview;
  shown: boolean;
  /** A text that another view has sent here with "Try it". */
  textToTry: TextToParse | null;
}

const PANELS = ["Tree", "Steps", "Cases"] as const;

type TopAndDialects = Overview["chosen"];

/** Keeps the chosen top rule and dialects. They survive a reload, as the text does. */
function useChoice({ grammarPath, chosen }: Overview): [TopAndDialects, (choice: TopAndDialects) => void] {
  const storageKey = `choice ${grammarPath}`;
  const [choice, setChoice] = useState<TopAndDialects>(
    () => JSON.parse(sessionStorage.getItem(storageKey) ?? "null") ?? chosen,
  );
  function choose(next: TopAndDialects): void {
    setChoice(next);
    sessionStorage.setItem(storageKey, JSON.stringify(next));
  }
  return [choice, choose];
}

export function TryView({ overview, shown, textToTry }: Props): JSX.Element {
  const [text, setText] = useState(() =>
    (sessionStorage.getItem(overview.grammarPath) ?? overview.sample).replace(/\r\n?/g, "\n"),
  );
  const [choice, setChoice] = useChoice(overview);
  const [panel, setPanel] = useState<(typeof PANELS)[number]>("Tree");
  const [isSaving, setSaving] = useState(false);
  const [selection, setSelection] = useState({ from: 0, to: 0, row: -1 });
  const [pointedOffset, setPointedOffset] = useState<number | null>(null);
  const [step, setStep] = useState(0);
  const host = useRef<HTMLDivElement>(null);
  const editor = useRef<EditorView>(null);

  // An edit of the grammar may have removed the chosen top rule or dialects.
  const top = overview.tops.includes(choice.top) ? choice.top : overview.tops[0];
  const dialects = choice.dialects.filter((name) => overview.dialects.includes(name));
  const input = { text, top, dialect: dialects.join(" ") };
  const { request, value: result, error } = useAnswer("text", input, overview.version);
  const toExplain = { ...input, parserVersion: overview.parserVersion };
  // The diagnostics of an older text or parser stay until the new ones arrive, but get no explanations.
  const isCurrent =
    result?.parserVersion === overview.parserVersion &&
    request?.text === text &&
    request.top === top &&
    request.dialect === input.dialect;
  // The grammar does not refuse a node that `@node` marks, so such a diagnostic has no explanation.
  const refusals = isCurrent ? result.diagnostics.filter((each) => !isFromTree(each)) : [];
  const errorOffsets = refusals.map(({ from }) => from);
  const explained = useExplanation(
    "explainErrors",
    errorOffsets.length ? { ...toExplain, errorOffsets } : null,
  );
  const cases = useAnswer("cases", {}, overview.version).value;
  const row =
    selection.row >= 0 ? selection.row : rowAround(result?.tree ?? [], selection.from, selection.to);
  const stepIndex = Math.min(step, (result?.steps.length ?? 1) - 1);

  // A layout effect makes the editor take input as soon as it shows. A plain effect would wait for a paint.
  useLayoutEffect(() => {
    editor.current = createEditor(host.current!, text, {
      onText: setText,
      onSelect: (from, to) => setSelection({ from, to, row: -1 }),
      onPoint: setPointedOffset,
    });
  }, []);
  useEffect(() => sessionStorage.setItem(overview.grammarPath, text.slice(0, 2 ** 20)), [text]);
  useEffect(() => request && showResult(editor.current!, request.text, result), [request, result]);
  useLayoutEffect(() => void (shown && editor.current!.focus()), [shown]);
  const load = (input: TextToParse): void => {
    setChoice({ top: input.top, dialects: input.dialect.split(" ") });
    editor.current!.dispatch({
      changes: { from: 0, to: editor.current!.state.doc.length, insert: input.text },
    });
  };
  useLayoutEffect(() => void (textToTry && load(textToTry)), [textToTry]);
  useEffect(() => {
    const node = selection.row >= 0 ? result?.tree[row] : undefined;
    if (panel === "Steps") showFocus(editor.current!, 0, result?.steps[stepIndex].offset ?? 0);
    else showFocus(editor.current!, node?.from ?? 0, node?.to ?? 0);
  }, [panel, selection, stepIndex, result]);

  const selectRow = (index: number): void => {
    const { from, to } = result!.tree[index];
    select(editor.current!, from, to);
    setSelection({ from, to, row: index });
  };
  const [pinFailure, setPinFailure] = useState<{ request: string; message: string }>();
  const pinError = pinFailure?.request === JSON.stringify(request) ? pinFailure?.message : undefined;
  const onPin = (source: string): Promise<void> =>
    call("pin", { ...request!, fingerprint: overview.fingerprint, source }).then(
      () => setPinFailure(undefined),
      ({ message }: Error) => setPinFailure({ request: JSON.stringify(request), message }),
    );
  const toggle = (name: string): void =>
    setChoice({
      top,
      dialects: dialects.includes(name) ? dialects.filter((other) => other !== name) : [...dialects, name],
    });

  return (
    <main class="try" hidden={!shown}>
      <div class="pane">
        <div class="toolbar head">
          <label>
            Top rule{" "}
            <select
              value={top}
              onChange={({ currentTarget }) => setChoice({ top: currentTarget.value, dialects })}
            >
              {overview.tops.map((name) => (
                <option>{name}</option>
              ))}
            </select>
          </label>
          {overview.dialects.map((name) => (
            <label>
              <input type="checkbox" checked={dialects.includes(name)} onChange={() => toggle(name)} /> {name}
            </label>
          ))}
          {result?.partial && <span class="faint">The lists show only the start of this text.</span>}
        </div>
        <div class="editor" ref={host} />
        <div class="results">
          <ErrorBox text={error ?? pinError} />
          {result && (
            <DiagnosticsPanel
              diagnostics={result.diagnostics}
              explanations={result.diagnostics.map(
                (each) => explained.value?.explanations[refusals.indexOf(each)] ?? [],
              )}
              pin={{ isDone: result.isPinned, onPin }}
              onShow={({ from, to }) => (select(editor.current!, from, to), editor.current!.focus())}
              onRepair={({ changes }) => request!.text === text && applyRepair(editor.current!, changes)}
            />
          )}
          <ErrorBox text={explained.error && `The errors could not be explained. ${explained.error}`} />
        </div>
      </div>
      <div class="pane">
        <div class="toolbar head tabs">
          {PANELS.map((name) => (
            <button aria-pressed={panel === name} onClick={() => setPanel(name)}>
              {name}
              {name === "Cases" && !!cases?.failures.length && (
                <b class="bad"> {cases.failures.length} failing</b>
              )}
            </button>
          ))}
          <button class="new-case" aria-expanded={isSaving} onClick={() => setSaving(!isSaving)}>
            New case
          </button>
        </div>
        {cases && isSaving && <SaveCaseForm cases={cases} input={input} fingerprint={overview.fingerprint} />}
        {cases && panel === "Cases" && <CasesPanel cases={cases} onLoad={load} />}
        {result && panel === "Tree" && (
          <TreePanel rows={result.tree} text={request!.text} selected={row} onSelect={selectRow} />
        )}
        {result && panel === "Steps" && <StepsPanel result={result} index={stepIndex} onStep={setStep} />}
        {result && <TokenPanel input={toExplain} offset={pointedOffset} />}
      </div>
    </main>
  );
}
