// Warnings and notes about the flags that diy-relax does not model. They tell the user where a result may differ.

import type { Argument } from "./argument.js";
import type { CommandLine } from "./command-line.js";
import { findingAbout, formatWarning, RelaxRefusal } from "./findings.js";
import type { RelaxFinding } from "./findings.js";
import { explainForeign, FORMAT, hasFlag, isFlagName, valuesOf } from "./flags.js";
import type { Flag } from "./flags.js";
import type { Tool } from "./tools.js";
import { knownTo, parseArguments } from "./unfold.js";
import type { Vocabulary } from "./vocabulary.js";

const FOLLOWED_FOR_EVERY_TOOL = ["arch", "conf", FORMAT];

/** How a flag changes the real tool's relaxations, where diy-relax does not do the same. */
function unmodelledEffect({ name, values }: Flag, { architecture }: Vocabulary): string | undefined {
  switch (name) {
    case "bell":
      return `-bell implies the architecture LISA, which is not modelled. Names are read as ${architecture.name}'s.`;
    case "mode":
      return values[0].text === "thin"
        ? "-mode thin makes diy7 discard the lists, which is not modelled. They are shown as given."
        : undefined;
    case "prefix":
      return "-prefix holds relaxations whose effect is not modelled. Only their syntax and names are checked.";
    case "varatom":
      return "-varatom changes the lists in a way that is not modelled. They are shown without it.";
    case "variant":
      return "-variant is ignored, so the names that it adds are unknown here.";
    default:
      return undefined;
  }
}

function faultsIn(prefixes: readonly Argument[], vocabulary: Vocabulary): readonly RelaxFinding[] {
  try {
    parseArguments(prefixes, "topLevelChoice", knownTo(vocabulary));
    return [];
  } catch (error) {
    if (error instanceof RelaxRefusal) return error.findings;
    throw error;
  }
}

/** Warns of a second flag on one line of a file, as in `-size 4 -safe Rfe`. It is read as a part of the value. */
function swallowedFlag({ name, values }: Flag): RelaxFinding[] {
  const value = values.at(-1);
  const swallowed = value?.file && value.text.match(/(?<=(^|\s)-)\S+/g)?.find(isFlagName);
  if (!swallowed) return [];
  return [
    findingAbout(value, `Here -${swallowed} is a part of the value of -${name}. Give it a line of its own.`),
  ];
}

/** Warns of a second `-conf` on the command line, or in one file. */
function repeatedConf(flags: readonly Flag[]): RelaxFinding[] {
  const paths = valuesOf(flags, "conf");
  const repeat = paths.find((path, i) =>
    paths.slice(0, i).some(({ file }) => file?.lines === path.file?.lines),
  );
  const message = "-conf is repeated. All the files are read here, in order, but diy7 may not do the same.";
  return repeat ? [findingAbout(repeat, message)] : [];
}

/** Warnings and notes, ready to print. */
export function remarksOn(tool: Tool, commandLine: CommandLine, vocabulary: Vocabulary): string[] {
  const { flags } = commandLine;
  const real = flags.filter(({ name }) => hasFlag(tool.name, name));
  // Only the last use of a flag counts: `-mode thin -mode sc` discards nothing.
  const lastUses = new Map(flags.map((flag) => [flag.name, flag]));
  const followed = [...FOLLOWED_FOR_EVERY_TOOL, ...tool.flags];
  const unfollowed = ({ name }: Flag): boolean => !followed.includes(name);

  const ignored = [];
  const effects = [];
  for (const flag of [...lastUses.values()].filter(unfollowed)) {
    const warning = hasFlag(tool.name, flag.name)
      ? unmodelledEffect(flag, vocabulary)
      : `${explainForeign(tool.name, flag.name)} It is ignored here. Remove it.`;
    if (warning) effects.push(findingAbout(flag.word, warning));
    else ignored.push(`-${flag.name}`);
  }
  const remarks = [
    ...commandLine.warnings,
    ...repeatedConf(flags),
    ...flags.filter(unfollowed).flatMap(swallowedFlag),
    ...effects,
    ...faultsIn(valuesOf(real, "prefix"), vocabulary),
  ].map(formatWarning);

  const { name } = vocabulary.architecture;
  if (!lastUses.has("arch") && !lastUses.has("bell"))
    remarks.push(`note: Without -arch, ${tool.name} uses PPC. This is the result for -arch ${name}.`);
  if (ignored.length) remarks.push(`note: Ignored, as not bearing on the relaxations: ${ignored.join(" ")}`);
  return remarks;
}
