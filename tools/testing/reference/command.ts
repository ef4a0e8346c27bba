// The reference of `--reference`: a program that is given each text as a file, and exits with status 0 if it is valid.

import { mkdirSync, mkdtempSync, realpathSync, writeFileSync } from "node:fs";
import { availableParallelism, constants, tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import type { Reference, ReferenceVerdict } from "../../../src/grammar/testing/reference.js";
import { withDot } from "../../files/find-files.js";
import { reasonOf, UserError } from "../../user-error.js";
import { readCommand } from "./command-words.js";
import type { ReferenceCommand } from "./command-words.js";
import { requireProgram } from "./find-program.js";
import { CLOSED, DEFAULT_TIME_LIMIT, GuardedReference, timedOut } from "./guarded.js";
import type { ReferenceOutcome, ReferenceRunner } from "./guarded.js";
import { Leftovers, removeFolder } from "./leftovers.js";
import { usefulLine } from "./output-line.js";
import { runProgramOn } from "./run-program.js";
import type { ProgramEnd } from "./run-program.js";

interface CommandReferenceOptions {
  /** The extension of the temporary files, with or without its dot. */
  readonly extension?: string;
  /** In seconds, for each text. */
  readonly timeLimit?: number;
  /** How many programs run at a time. The default is the number of processors. */
  readonly jobs?: number;
}

/** This name is an identifier in most languages, since some compilers make a module's name from the file's name. */
const FILE_STEM = "sampletext";
/** A shell exits with this number plus the number of the signal that ended its program. */
const SIGNAL_BASE = 128;
const LAST_SIGNAL = 64;
/** Only Windows has larger statuses, which it uses for crashes. PHP and Perl use this one for a syntax error. */
const LAST_STATUS = 255;

const NOT_UTF8: ReferenceVerdict = {
  kind: "failure",
  reason:
    "The reference cannot be given a text that has half of a surrogate pair, since UTF-8 cannot hold it.",
};

/** Says how the program failed, or returns undefined if its status is a verdict. */
function describeCrash({ status, signal }: ProgramEnd): string | undefined {
  if (status === null) return `was ended by ${signal}`;
  if (status === 124) return "exited with status 124, which the timeout command uses when time runs out";
  if (status === 126) return "exited with status 126, which means that a program could not be run";
  if (status === 127) return "exited with status 127, which means that a program was not found";
  if (status > LAST_STATUS) return `crashed with status ${status}`;
  if (status <= SIGNAL_BASE || status > SIGNAL_BASE + LAST_SIGNAL) return undefined;
  const name = Object.entries(constants.signals).find(([, number]) => number === status - SIGNAL_BASE)?.[0];
  return `exited with status ${status}, which means that ${name ?? "a signal"} ended a program`;
}

/** Removes the temporary path, which differs from run to run. `/tmp/x/sampletext.lua:3:` becomes `line 3:`. */
function withoutPath(output: string, file: string): string {
  const name = basename(file).replace(/\W/g, "\\$&");
  // A program may also print the path in another form. Lua, for example, shortens a long path to `...x/sampletext.lua`.
  const anyPath = new RegExp(`(?<![^\\s"'(<=[])[^\\s"'(<=[]*?${name}(:(?=\\d))?`, "g");
  return stripVTControlCharacters(output)
    .replaceAll(file, basename(file))
    .replaceAll(dirname(file), ".")
    .replace(anyPath, (_, beforeLine?: string) => (beforeLine ? "line " : "FILE"));
}

function verdictFor(end: ProgramEnd, file: string): ReferenceVerdict {
  if (end.status === 0) return { kind: "valid" };
  const said = usefulLine(withoutPath(end.output, file));
  const crash = describeCrash(end);
  if (crash) return { kind: "failure", reason: `The reference ${crash}.${said ? ` It said: ${said}` : ""}` };
  return said ? { kind: "invalid", said } : { kind: "invalid" };
}

function makePrivateFolder(): string {
  try {
    return mkdtempSync(join(realpathSync(tmpdir()), "lezer-reference-"));
  } catch (error) {
    throw new UserError(`Cannot make a folder for the reference's files in ${tmpdir()}: ${reasonOf(error)}.`);
  }
}

class CommandRunner implements ReferenceRunner {
  private readonly folder = makePrivateFolder();
  private readonly leftovers = new Leftovers(this.folder);
  /** Each of these starts a text that waits for a free job. */
  private readonly waiting: (() => void)[] = [];
  private running = 0;
  private started = 0;
  private isClosed = false;

  constructor(
    private readonly command: ReferenceCommand,
    private readonly options: Required<CommandReferenceOptions>,
  ) {}

  async run(text: string): Promise<ReferenceOutcome> {
    if (/\p{Surrogate}/u.test(text)) return NOT_UTF8;
    if (this.running < this.options.jobs) this.running++;
    else await new Promise<void>((start) => this.waiting.push(start));
    const outcome = this.isClosed ? CLOSED : await this.runNow(text);
    const startNext = this.waiting.shift();
    if (startNext) startNext();
    else this.running--;
    return outcome;
  }

  close(): void {
    this.isClosed = true;
    this.leftovers.remove();
  }

  /** Each text gets a folder of its own, because a program may write or read other files beside it. */
  private async runNow(text: string): Promise<ReferenceOutcome> {
    const { extension, timeLimit: seconds } = this.options;
    const folder = join(this.folder, String(this.started++).padStart(8, "0"));
    const file = join(folder, FILE_STEM + extension);
    let step = `The reference's file could not be written in ${tmpdir()}`;
    try {
      mkdirSync(folder);
      writeFileSync(file, text);
      step = `The reference ${this.command.program} could not be started`;
      const end = await runProgramOn(this.command, file, { seconds, leftovers: this.leftovers });
      return end.isTimedOut ? timedOut(seconds) : verdictFor(end, file);
    } catch (error) {
      return { kind: "failure", reason: `${step}: ${reasonOf(error)}.` };
    } finally {
      removeFolder(folder);
    }
  }
}

/** Throws if the command is wrong or its program is missing. */
export function commandReference(command: string, options: CommandReferenceOptions = {}): Reference {
  const { timeLimit = DEFAULT_TIME_LIMIT, jobs = availableParallelism() } = options;
  const extension = withDot(options.extension);
  if (/[/\\]/.test(extension))
    throw new UserError(
      `${options.extension} is not an extension. Write one such as .lua, without a folder.`,
    );
  const words = readCommand(command);
  requireProgram(words);
  return new GuardedReference(
    command,
    new CommandRunner(words, { extension, timeLimit, jobs: Math.max(1, jobs) }),
  );
}
