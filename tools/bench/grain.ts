// Compares the speed of the bundled Grain parser with Lezer's JavaScript parser, and times `parseGrain`.

import { readFileSync } from "node:fs";
import { parser as javascript } from "@lezer/javascript";
import { parser } from "../../grammars/grain/index.js";
import { dependencyPath } from "./corpus.js";
import { race } from "./engine/race.js";
import { ratioFigure, speedup, timeSideBySide } from "./measure.js";
import type { Figure } from "./measure.js";

export async function* grainFigures(): AsyncGenerator<Figure> {
  const grainText = readFileSync(dependencyPath("@grain/stdlib/regex.gr"), "utf8");
  const scriptText = readFileSync(dependencyPath("@lezer/generator/dist/index.js"), "utf8");
  // Strict parsers throw at an error, so neither side can be timed on error recovery.
  const [strictGrain, strictScript] = [parser, javascript].map((each) => each.configure({ strict: true }));
  const [tree, script] = timeSideBySide(
    [() => strictGrain.parse(grainText), () => strictScript.parse(scriptText)],
    41,
    15,
  );
  const [lezer, whole] = await race(
    (["Lezer, strict", "parseGrain"] as const).map((contender) => ({
      language: "Grain",
      contender,
      texts: [grainText],
    })),
    41,
  );
  const [grainBytes, scriptBytes] = [grainText, scriptText].map((text) => Buffer.byteLength(text));
  yield* [
    ratioFigure(
      "Grain's regex.gr to a Lezer tree, against as many bytes of JavaScript",
      tree,
      (script * grainBytes) / scriptBytes,
      `${(grainBytes / tree / 1000).toFixed(1)} MB/s`,
    ),
    {
      work: "parseGrain on regex.gr, with its AST, against Lezer's strict parse",
      result: speedup(whole.total, lezer.total),
    },
  ];
}
