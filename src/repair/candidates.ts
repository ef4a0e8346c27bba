// The edits to try, in rounds from the likeliest to the most far-fetched.

import { skipsAt } from "../automaton/interpreter.js";
import { keywordsOf } from "../automaton/lezer/decode.js";
import type { Stack } from "../automaton/stack.js";
import { CLOSERS } from "../reading/brackets.js";
import type { Mistake } from "../diagnose/describe.js";
import type { Change } from "../diagnose/diagnostic.js";
import type { Found } from "../reading/lexeme.js";
import { quote } from "../reading/nouns.js";
import type { Work } from "../reading/work.js";
import { indentationAt, lineStartOf, respace } from "./respace.js";
import { insertablesOn } from "./insertable.js";
import type { Insertable } from "./insertable.js";

export interface Candidate {
  readonly change: Change;
  readonly label: string;
  /** Lower is better: what invents comes last, then what edits more tokens, then what is odder. */
  readonly cost: number;
  readonly oddness: number;
}

/** A token that an edit may start at. */
interface Place {
  readonly from: number;
  readonly to: number;
  /** Where the token before it ends, and the stacks as that token left them. */
  readonly previousEnd: number;
  readonly stacks: readonly Stack[];
  /** How many tokens before the error it is. */
  readonly back: number;
}

const [PER_INVENTION, PER_TOKEN] = [1000, 100];
const MAX_TOKENS = 3;
const MAX_CLOSERS = 8;

function placeAt({ reading, found, previous, previousEnd }: Mistake, back: number): Place {
  const { from, to } = back ? previous[back - 1] : found;
  const end = back ? Math.min(from, previous[back]?.to ?? reading.snapshotAt(from).tokenEnd) : previousEnd;
  const near = reading.snapshotAt(end);
  return {
    from,
    to,
    back,
    previousEnd: end,
    stacks: (near.pos === end ? near : reading.snapshotAt(from)).stacks(),
  };
}

/** `earlier` is the token at the edit, if that is not the blamed one. */
function labelOf(gone: string, inserted: string, earlier: string): string {
  const added = inserted && quote(inserted, 12);
  const old = earlier ? `the earlier ${gone.replace(/^a /, "")}` : gone;
  if (gone) return added ? `Replace ${old} with ${added}` : `Delete ${old}`;
  if (added === "white space") return "Indent the line";
  return `Insert ${added}${earlier && (earlier === "a line break" ? " at the end of the line" : earlier === "white space" ? "" : ` before ${earlier}`)}`;
}

/** Replaces the text from the place up to `to`, which is `removed` tokens, by `inserted`. */
function edit(
  mistake: Mistake,
  place: Place,
  to: number,
  removed: number,
  inserted: readonly Insertable[],
): Candidate[] {
  const { reading, lexicon } = mistake;
  const { text } = reading;
  const { from, previousEnd, back } = place;
  const lineBreak = /\r\n/.test(text.read(from - 200, from + 200)) ? "\r\n" : "\n";
  const words = inserted.map((word) =>
    word.text === "\n"
      ? lineBreak + (/^[\r\n]?$/.test(text.read(to, to + 1)) ? "" : indentationAt(text, from))
      : word.text,
  );
  const isKeyword = (word: string): boolean => keywordsOf(lexicon.parser, word).length > 0;
  // Before or after free text, such as a string's, a blank would become a part of it.
  const inCode = [place, inserted.at(-1) ?? place].every(({ stacks }) =>
    skipsAt(lexicon.automaton, stacks[0]),
  );
  const spaced = inCode && !/^[ \t]/.test(words[0] ?? "");
  const at = (start: number, end: number): Change =>
    spaced ? respace(text, start, end, words, isKeyword) : { from: start, to: end, insert: words.join("") };

  // What is missing usually belongs with what came before, not after a comment or on the next line.
  const apart = !removed && previousEnd > 0 && /[^ \t]/.test(text.read(previousEnd, from));
  const changes = apart ? [at(previousEnd, previousEnd), at(from, from)] : [at(from, to)];

  const invents = inserted.find((word) => word.invents)?.invents;
  const gone = quote(text.read(from, to), 12);
  const label = labelOf(
    removed ? gone : "",
    changes[0].insert.trim() || (words.length ? words.join("") : ""),
    back ? quote(text.read(from, place.to), 12) : "",
  );

  const deletesWord = removed && /\w/.test(gone);
  const oddness =
    inserted.reduce((sum, word) => sum + word.oddness, 0) +
    (removed ? (words.length ? 3 : 0.5) : 0) +
    (deletesWord ? 2 : 0) +
    back;
  const cost = (invents ? PER_INVENTION : 0) + Math.max(removed, words.length) * PER_TOKEN + oddness;
  return changes.map((change, i) => ({
    change,
    label: invents ? `${label} (a placeholder ${invents})` : label,
    cost: cost + i / 10,
    oddness,
  }));
}

function oneTokenEdits(
  mistake: Mistake,
  back: number,
  wanted: (word: Insertable) => boolean = () => true,
): Candidate[] {
  if (back > mistake.previous.length) return [];
  const place = placeAt(mistake, back);
  const { from, to } = place;
  const own = mistake.reading.text.read(from, to);
  const inCode = (stacks: readonly Stack[]): boolean => skipsAt(mistake.lexicon.automaton, stacks[0]);
  // An earlier edit that leaves code for free text, as `>` does in markup, would make text of the mistake.
  // A closing bracket only returns to the string that it is in.
  const words = insertablesOn(mistake, place.stacks).filter(
    (word) =>
      wanted(word) && (!back || !inCode(place.stacks) || inCode(word.stacks) || CLOSERS.includes(word.text)),
  );
  // Without its closing quote, a string would swallow what follows.
  const removable = own && !(back && /^["'`]+$/.test(own) && !inCode(place.stacks));
  return [
    ...words.flatMap((word) => edit(mistake, place, from, 0, [word])),
    ...(removable ? [[], ...words.flatMap((word) => (word.text === own ? [] : [[word]]))] : []).flatMap(
      (inserted) => edit(mistake, place, to, 1, inserted),
    ),
  ];
}

/** Gives the line of the error, or the one before, the indentation of a line near it. */
function reindentations({ reading: { text }, found, previous }: Mistake): Candidate[] {
  const starts = [...new Set([found, ...previous].map(({ from }) => lineStartOf(text, from)))];
  const indents = new Set([...starts.map((start) => indentationAt(text, start)), ""]);
  return starts.slice(0, 2).flatMap((from, back) => {
    const own = indentationAt(text, from);
    return [...indents].flatMap((insert) =>
      insert === own
        ? []
        : {
            change: { from, to: from + own.length, insert },
            label: "Change the indentation",
            cost: PER_TOKEN + 2 + back,
            oddness: 2,
          },
    );
  });
}

/** At the error: up to three common tokens in, up to three out, or a run of closers. */
function* longerEdits(
  mistake: Mistake,
  following: readonly Found[],
  closersOnly: boolean,
): Work<Candidate[]> {
  const place = placeAt(mistake, 0);
  const sequences: Insertable[][] = [[]];
  for (const sequence of sequences) {
    if (sequence.length >= (closersOnly ? MAX_CLOSERS : MAX_TOKENS) || sequences.length > 200) break;
    yield;
    const words = insertablesOn(mistake, sequence.at(-1)?.stacks ?? place.stacks).sort(
      (a, b) => a.oddness - b.oddness,
    );
    const value = words.find(({ invents }) => invents);
    for (const word of words) {
      const repeated = /[,;\n]/.test(word.text) && word.text === sequence.at(-1)?.text;
      const common = word.invents
        ? word === value && !sequence.some(({ invents }) => invents)
        : word.oddness <= 1 && !repeated;
      if (common && (!closersOnly || /^[)\]};]$/.test(word.text) || (word.invents && !sequence.length)))
        sequences.push([...sequence, word]);
    }
  }
  return sequences.flatMap((sequence) =>
    [
      { to: place.from },
      ...following
        .filter(({ text, to }) => text && !mistake.reading.text.read(place.to, to).includes("\n"))
        .slice(0, closersOnly ? 0 : MAX_TOKENS),
    ].flatMap(({ to }, removed) =>
      Math.max(removed, sequence.length) > 1 &&
      (!removed || sequence.length < 2 || removed + sequence.length <= MAX_TOKENS)
        ? edit(mistake, place, to, removed, sequence)
        : [],
    ),
  );
}

/** `others`, after the edits of one token at each distance `from` the error and less than `to`. */
function* round(
  mistake: Mistake,
  [from, to]: readonly [number, number],
  others: readonly Candidate[] = [],
  wanted?: (word: Insertable) => boolean,
): Work<Candidate[]> {
  const candidates = [];
  for (let back = from; back < to; back++, yield) candidates.push(...oneTokenEdits(mistake, back, wanted));
  return [...candidates, ...others];
}

/** `following` are the blamed token and those after it. `desperate` tells whether no round so far has had a clean result. */
export function* candidateRounds(
  mistake: Mistake,
  following: readonly Found[],
  desperate: () => boolean,
): Generator<Work<Candidate[]>> {
  const { reading, slip } = mistake;
  const cures = slip?.cures?.map((change, cost) => {
    const gone = change.from < change.to ? quote(reading.text.read(change.from, change.to)) : "";
    return { change, label: labelOf(gone, change.insert, ""), cost, oddness: 0 };
  });

  yield round(mistake, [0, 0], slip?.kind === "indentation" ? reindentations(mistake) : cures);
  yield round(mistake, [0, 2]);
  yield longerEdits(mistake, following, true);
  yield round(mistake, [2, 5], reindentations(mistake));
  yield round(mistake, [5, 16], [], ({ oddness, invents }) => !invents && oddness <= 3);
  // These would also "mend" two mistakes that are close together, and so hide the second.
  if (desperate()) yield longerEdits(mistake, following, false);
}
