// Reads diy7's `-conf` files. A line holds a flag, and the rest of the line is its value.

import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { Lines } from "../../src/core/text/lines.js";
import { readText } from "../files/read.js";
import { UserError } from "../user-error.js";
import { flagError } from "./argument.js";
import type { Argument } from "./argument.js";
import { arityOf, expectValues, FORMAT, valuesOf } from "./flags.js";
import type { Flag } from "./flags.js";
import { quoted } from "./wording.js";

const TRIMMED_LINE = /\S(?:[^\r\n]*\S)?/g;

/** The first word of a trimmed piece of a file, and the rest if there is any. */
function splitFirstWord(piece: Argument): Argument[] {
  const gap = /\s+/.exec(piece.text);
  if (!gap) return [piece];
  const { lines, offset } = piece.file!;
  const restStart = gap.index + gap[0].length;
  return [
    { ...piece, text: piece.text.slice(0, gap.index) },
    { ...piece, text: piece.text.slice(restStart), file: { lines, offset: offset + restStart } },
  ];
}

function flagOn(line: Argument): Flag {
  const [word, ...rest] = splitFirstWord(line);
  if (!word.text.startsWith("-"))
    throw flagError(word, `${quoted(word.text)} is not a flag. Begin each line with one, as in: -safe Rfe`);
  const name = word.text.slice(1);
  if ([`-${FORMAT}`, `--${FORMAT}`].includes(word.text))
    throw flagError(word, `diy7 has no flag ${word.text}. Give it to diy-relax on the command line.`);
  const arity = arityOf("diy7", name, word);
  if (!arity && rest.length)
    throw flagError(rest[0], `-${name} takes no value. Remove this, or give it a line of its own.`);
  const flag = { name, word, values: arity > 1 ? rest.flatMap(splitFirstWord) : rest };
  expectValues(flag, arity);
  return flag;
}

/** Returns a hint for a path that was written as if it started from the folder of its `-conf` file. */
function relativePathHint(path: Argument): string {
  const beside = join(dirname(path.label), path.text);
  const isMeant = path.file && !existsSync(path.text) && existsSync(beside);
  return isMeant ? ` It is read from the current folder. Did you mean ${beside}?` : "";
}

function linesOf(path: Argument): Lines {
  if (!path.text) throw flagError(path, "-conf needs the name of a file, but its value is empty.");
  try {
    return new Lines(readText(path.text).text);
  } catch (error) {
    throw error instanceof UserError ? flagError(path, error.message + relativePathHint(path)) : error;
  }
}

function flagsIn(path: Argument): Flag[] {
  const lines = linesOf(path);
  return [...lines.text.matchAll(TRIMMED_LINE)]
    .filter(([text]) => !text.startsWith("#"))
    .map(({ 0: text, index: offset }) => flagOn({ label: path.text, text, file: { lines, offset } }));
}

/** Reads each `-conf` file, and puts its flags first. `open` lists the files that are being read, to detect a cycle. */
export function withConfFiles(flags: readonly Flag[], open: readonly string[] = []): Flag[] {
  const fromFiles = valuesOf(flags, "conf").flatMap((path) => {
    const absolute = resolve(path.text);
    if (open.includes(absolute))
      throw flagError(path, `${path.text} leads back to itself through -conf. Remove this line.`);
    return withConfFiles(flagsIn(path), [...open, absolute]);
  });
  return fromFiles.concat(flags);
}
