// The buttons that act on the whole messages file: add a known mistake or an error node, sort, carry over, and remove
// stale sentences.

import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { printMistakeLine, printNode } from "../../../src/messages/file/tags.js";
import type { Overview, RemovalPreview, TidyReport } from "../api.js";
import { call } from "./client.js";
import { ConfirmRemoval } from "./confirm-removal.js";
import type { LineEditor } from "./line-editor.js";
import { ErrorBox } from "./parts.js";

interface FormProps {
  editor: LineEditor;
  onDone(): void;
}

function MistakeForm({ editor, onDone }: FormProps): JSX.Element {
  const first = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => first.current!.focus(), []);
  async function add(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const data = new FormData(event.currentTarget as HTMLFormElement);
    const [text, cure, place] = ["text", "cure", "place"].map((name) => data.get(name) as string);
    const known = {
      cure: data.has("deletes") ? "" : cure || undefined,
      place: place.trim() || undefined,
    };
    if (
      await editor.addEntry(
        "file",
        printMistakeLine(data.has("token") ? text.trim() : JSON.stringify(text), known),
      )
    )
      onDone();
  }
  return (
    <form class="mistake-form" onSubmit={add}>
      <input name="text" aria-label="What people write" placeholder="What people write" ref={first} />
      <input name="cure" aria-label="Its cure" placeholder="Its cure, if it has one" />
      <input name="place" aria-label="Only in this rule" placeholder="Only in this rule, if need be" />
      <label>
        <input name="token" type="checkbox" /> It is the name of a token, and not a text
      </label>
      <label>
        <input name="deletes" type="checkbox" /> The cure is to delete it
      </label>
      <button class="primary">Add the mistake</button>
      <ErrorBox text={editor.errorOf("file")} />
    </form>
  );
}

function NodeForm({ editor, onDone }: FormProps): JSX.Element {
  const field = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => field.current!.focus(), []);
  async function add(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (await editor.addEntry("file", printNode(field.current!.value.trim()))) onDone();
  }
  return (
    <form class="mistake-form" onSubmit={add}>
      <input
        aria-label="The node's name"
        placeholder="The name of a node that is an error"
        required
        ref={field}
      />
      <button class="primary">Add the node</button>
      <ErrorBox text={editor.errorOf("file")} />
    </form>
  );
}

interface Props {
  overview: Overview;
  editor: LineEditor;
  /** Called after a carry-over. Its button then disappears, so the focus must move elsewhere. */
  onCarried(): void;
}

/** What is shown under the buttons after a click. */
interface ToolReport {
  readonly notice?: string;
  readonly error?: string;
  /** A removal that the author has yet to confirm. */
  readonly removal?: RemovalPreview;
}

function reportOf({ removed, moved }: TidyReport, ifNothingRemoved = "The file is up to date."): ToolReport {
  return { notice: [...moved, removed ? `Removed:\n\n${removed}` : ifNothingRemoved].join("\n") };
}

async function sortFile(): Promise<ToolReport> {
  return reportOf(await call("tidy", { sort: true }), "The file is in the order of the grammar.");
}

async function carryOver(): Promise<ToolReport> {
  return reportOf(await call("tidy", {}));
}

async function previewRemoval(): Promise<ToolReport> {
  const removal = await call("removal", {});
  return removal.text
    ? { removal }
    : { notice: "There is nothing to remove once the messages are carried over." };
}

async function remove(shown: RemovalPreview): Promise<ToolReport> {
  const answer = await call("prune", { shown });
  if (!("changed" in answer)) return reportOf(answer);
  return {
    error: "Nothing was deleted, because the stale sentences have changed since they were shown.",
    removal: answer.changed.text ? answer.changed : undefined,
  };
}

export function FileTools({ overview, editor, onCarried }: Props): JSX.Element {
  const [adding, setAdding] = useState<"mistake" | "node">();
  const toggle = (form: typeof adding): void => setAdding(adding === form ? undefined : form);
  const [{ notice, error, removal }, setReport] = useState<ToolReport>({});
  const show = (report: Promise<ToolReport>): Promise<void> =>
    report.then(setReport, ({ message }: Error) => setReport({ error: message }));
  return (
    <div class="file-tools">
      <div class="toolbar">
        <button aria-expanded={adding === "mistake"} onClick={() => toggle("mistake")}>
          New known mistake
        </button>
        <button aria-expanded={adding === "node"} onClick={() => toggle("node")}>
          New error node
        </button>
        <button onClick={() => show(sortFile())}>Sort the file</button>
        {overview.movable > 0 && (
          <button class="primary" onClick={() => show(carryOver()).then(onCarried)}>
            Carry messages over ({overview.movable})
          </button>
        )}
        {overview.stale > 0 && (
          <button onClick={() => show(previewRemoval())}>Remove stale sentences ({overview.stale})</button>
        )}
      </div>
      {overview.movable > 0 && (
        <p class="keys">
          The list shows the messages as they will be carried over. Any save writes them all.
        </p>
      )}
      {adding === "mistake" && <MistakeForm editor={editor} onDone={() => setAdding(undefined)} />}
      {adding === "node" && <NodeForm editor={editor} onDone={() => setAdding(undefined)} />}
      {notice && <pre class="tidied">{notice}</pre>}
      <ErrorBox text={error} />
      {removal && (
        <ConfirmRemoval
          removal={removal}
          onConfirm={() => show(remove(removal))}
          onCancel={() => setReport({})}
        />
      )}
    </div>
  );
}
