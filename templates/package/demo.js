import { basicSetup, EditorView } from "codemirror";
import { languageSupport } from "../{{out}}/codemirror.js";

const example = `{{example}}`;

new EditorView({
  parent: document.querySelector("#editor"),
  doc: example,
  extensions: [basicSetup, languageSupport()],
});
