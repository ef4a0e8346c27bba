// Edits a document as a writer does, and compares the linter with `diagnose` after each change.

import assert from "node:assert/strict";
import { history, undo } from "@codemirror/commands";
import { LRLanguage } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import { parser as css } from "@lezer/css";
import { parser as go } from "@lezer/go";
import { parser as html } from "@lezer/html";
import { syntaxLinter } from "#src/runtime/codemirror/index.js";
import { lintState } from "#src/runtime/codemirror/lint.js";
import { toLintDiagnostic } from "#src/runtime/codemirror/present.js";
import { finish } from "#src/runtime/reading/work.js";
import { seededRandom } from "#src/messages/error-states/mutate.js";
import { diagnose } from "#src/index.js";
import { isValid, lezerCorpus } from "#tools/bench/corpus.js";
import { allRealFiles, REAL_LANGUAGES } from "#tools/bench/real-files.js";

const TYPED = [..."x1 \n\t()[]{}<>,;:.=\"'`#/*\\", "    ", '"""', "/*", "if ", "\n\n"];
const MAX_LENGTH = 14_000;
const STATES_PER_DOCUMENT = 50;
/** A writer mends a mistake before making many more. */
const MAX_PENDING = 3;

/** A package's test cases as one valid text, for a language without real files. */
function joined(name, parser) {
  let text = "";
  for (const next of lezerCorpus(name, parser))
    if (text.length < MAX_LENGTH / 2 && isValid({ parser, text: `${text}${next.text}${text}` }))
      text += next.text;
  return [{ parser, text }];
}

export const DOCUMENTS = {
  ...Object.fromEntries(
    REAL_LANGUAGES.map((name) => [
      name,
      () =>
        allRealFiles(name)
          .filter(({ text }) => text.length > 1000 && text.length < MAX_LENGTH)
          .filter(isValid),
    ]),
  ),
  Go: () => joined("go", go),
  HTML: () => joined("html", html),
  CSS: () => joined("css", css),
};

function randomChange(doc, random) {
  const at = random(doc.length + 1);
  const line = doc.lineAt(at);
  const indentation = line.from + random(/^\s*/.exec(line.text)[0].length + 1);
  const typed = TYPED[random(TYPED.length)];
  const source = random(doc.length + 1);
  const upTo = (offset) => Math.min(doc.length, offset);
  const changes = [
    { from: at, insert: typed },
    { from: at, to: upTo(at + 1 + random(3)) },
    { from: indentation, insert: ["x", " ", "    "][random(3)] },
    { from: line.from, to: indentation },
    { from: line.from, to: upTo(line.to + 1) },
    { from: line.from, insert: `${line.text}\n` },
    { from: at, insert: doc.sliceString(source, upTo(source + random(200))) },
    [at, source].map((from) => ({ from, insert: typed })),
  ];
  return changes[random(changes.length)];
}

/** All that a reader sees of a diagnostic, with the changes that its buttons make. */
function shown(doc, { from, to, message, actions, renderMessage }) {
  const element = () => ({
    parts: [],
    append(part) {
      this.parts.push(part);
    },
    appendChild(child) {
      this.parts.push(child);
      return child;
    },
  });
  const buttons = actions.map(({ name, apply }) => {
    let made;
    apply({ state: { doc }, dispatch: ({ changes }) => (made = changes), focus() {} }, from);
    return { name, made };
  });
  const words = JSON.stringify(renderMessage({ dom: { ownerDocument: { createElement: element } } }));
  return { from, to, message, words, buttons };
}

export function editorOf({ parser, text }) {
  const extensions = [LRLanguage.define({ parser }), history({ newGroupDelay: 0 }), syntaxLinter()];
  return EditorState.create({ doc: text, extensions });
}

/** Returns how many errors there are. */
export function assertLintsAsDiagnose(state, parser) {
  const { doc } = state;
  const text = doc.toString();
  const plain = diagnose(parser, text).diagnostics.map((found) => shown(doc, toLintDiagnostic(text, found)));
  const linted = finish(lintState(state)).filter(({ severity }) => severity === "error");
  assert.deepEqual(
    linted.map((found) => shown(doc, found)),
    plain,
  );
  return plain.length;
}

/** Returns in how many of the states there were errors. */
export function assertLintsWhileEditing(samples, states, seed) {
  const random = seededRandom(seed);
  let [sample, state, pending, broken] = [null, null, 0, 0];
  for (let count = 0; count < states; count++) {
    if (count % STATES_PER_DOCUMENT === 0) {
      sample = samples[random(samples.length)];
      [state, pending] = [editorOf(sample), 0];
    } else if (random(MAX_PENDING + 1) <= pending && pending) {
      undo({ state, dispatch: (transaction) => (state = transaction.state) });
      pending--;
    } else {
      state = state.update({ changes: randomChange(state.doc, random) }).state;
      pending++;
    }
    // A check that the next keystroke cuts short must leave nothing harmful behind.
    const dropped = lintState(state);
    for (let steps = random(3) ? 0 : random(40); steps > 0; steps--) dropped.next();
    broken += +(assertLintsAsDiagnose(state, sample.parser) > 0);
  }
  return broken;
}
