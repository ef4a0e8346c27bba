// Compares the speed of the bundled Grain parser with Lezer's JavaScript parser, and times the building of Grain's AST.

import { readFileSync } from "node:fs";
import { parser as javascript } from "@lezer/javascript";
import { parseGrain, parser } from "../../grammars/grain/index.js";
import { dependencyPath } from "./corpus.js";
import { milliseconds, ratioFigure, timeSideBySide } from "./measure.js";
import type { Figure } from "./measure.js";

export function grainFigures(): Figure[] {
  const grainText = readFileSync(dependencyPath("@grain/stdlib/regex.gr"), "utf8");
  const scriptText = readFileSync(dependencyPath("@lezer/generator/dist/index.js"), "utf8");
  // Strict parsers throw at an error, so neither side can be timed on error recovery.
  const [strictGrain, strictScript] = [parser, javascript].map((each) => each.configure({ strict: true }));
  const [tree, script, whole] = timeSideBySide(
    [() => strictGrain.parse(grainText), () => strictScript.parse(scriptText), () => parseGrain(grainText)],
    41,
    15,
  );
  const [grainBytes, scriptBytes] = [grainText, scriptText].map((text) => Buffer.byteLength(text));
  return [
    ratioFigure(
      "Grain's regex.gr to a Lezer tree, against as many bytes of JavaScript",
      tree,
      (script * grainBytes) / scriptBytes,
      `${(grainBytes / tree / 1000).toFixed(1)} MB/s`,
    ),
    ratioFigure("Its AST, against that tree", whole - tree, tree, `${milliseconds(whole)} for parseGrain`),
  ];
}
