// Decides who builds the tables: our stages, or the generator as it is.

import { readGenerator } from "./seam.js";
import type { GeneratorSource } from "./seam.js";

export type TableBuilderName = "fast" | "plain";

export interface TableBuilder {
  readonly name: TableBuilderName;
  readonly source: GeneratorSource;
  /** Warns, once in a process, if the plain generator is used only because its release is unknown. */
  explain(warn: (message: string) => void): void;
}

const OFF = ["", "0", "false"];
let explained = false;

/** Whether to use Lezer's generator and parser as they are. `flag` is the flag or option, which overrides the environment. */
export function isPlain(flag: boolean | undefined): boolean {
  return flag ?? !OFF.includes(process.env.LEZER_WORKBENCH_PLAIN ?? "");
}

export function chooseTableBuilder(flag?: boolean): TableBuilder {
  const plain = isPlain(flag);
  const source = readGenerator();
  return {
    name: plain || !source.known ? "plain" : "fast",
    source,
    explain(warn) {
      if (plain || source.known || explained) return;
      explained = true;
      warn(
        `${source.path} is not a release of @lezer/generator that this lezer-workbench knows, so it runs as it is, ` +
          "which is slower. Update lezer-workbench, or set LEZER_WORKBENCH_PLAIN=1 to hear no more of this.",
      );
    },
  };
}
