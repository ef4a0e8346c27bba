// The help texts. They are written by hand, since yargs would show the tools' flags with two dashes.

import { LIMIT, spellCount } from "../../grammars/relax/size.js";

const SHARED_FLAGS = `  -arch AArch64   The only architecture here, and the default. diy's own is PPC
  --format json   Print JSON in place of text
  -help, --help   Show this help

Flags that do not bear on relaxations, such as -name and -o, are ignored.
Those whose effect is not modelled, such as -bell and -variant, get a warning.`;

export const HELP = `Show what the relaxations on a diy command line mean.

Usage: diy-relax diy7|diyone7|diycross7 ARGS...

Put diy-relax in front of a command of one of these herdtools7 tools:
  diy7        Unfolds and filters -safe, -relax and -reject, and checks -cumul
  diyone7     Shows the one cycle
  diycross7   Shows every cycle

Syntax, from tightest to loosest. Quote it, to keep it from the shell:
  [A,B]       A, then B
  A?          A, or nothing
  A|B         A or B
  A,B or A B  Separates, in a way that the help of each tool describes

Names, for AArch64:
  Rfe Rfi Fre Fri Coe Coi   Communication. Rf, Fr and Co stand for both
  PodWR PosRR               Program order: s or d for the location, then the ends
  DMB.SYdWW ISBdRR          The same, with a fence between the accesses
  DpAddrdR DpDatadW         Dependencies: Addr, Data, Ctrl or CtrlIsb
  LxSx Amo.Swp Amo.LdAdd    Atomic operations. Amo stands for all Amo.…
  Pod** DMB.SY*** Po        Wildcards
  PodWWPL RfeLA             An annotation for each end: P L A Q X XL XA XAL
  DMB.SY Store L            Pseudo-edges

Examples:
  diy-relax diy7 -arch AArch64 -safe '[Po|DMB.SY*** DpAddr?] Coe'
  diy-relax diyone7 --help

What would unfold to over ${spellCount(LIMIT.sequences)} relaxations or cycles is refused.
--version prints the version.
Exit status: 0 fine, 1 a fault in the relaxations, 2 could not run.`;

export const DIY7_HELP = `Show the relaxations from which diy7 would build its cycles.

Usage: diy-relax diy7 [-safe LIST] [-relax LIST] [-reject LIST] [-cumul FENCES]
       diy-relax diy7 -conf FILE

In a LIST, commas and spaces separate relaxations. Inside [ ] they join edges
into one relaxation. Wildcards, | and ? are unfolded. Then the filter drops each
relaxation whose edges cannot follow one another, such as [Rfe,Rfe].

  -safe LIST      Relaxations taken to be safe. Repeat the flag to add more
  -relax LIST     Relaxations to test. Repeat the flag to add more
  -reject LIST    Sequences that no cycle may hold. Repeat the flag to add more
  -cumul FENCES   Fences that may be cumulative: true, false, or a list of them
  -conf FILE      Flags, one a line and unquoted, that go before those given here
  -relaxlist L    The same as -safe, despite its name
  -rejectlist L   The same as -reject
${SHARED_FLAGS}

Examples:
  diy-relax diy7 -arch AArch64 -safe 'Rfe Fre DMB.SYd**' -relax 'Pod**' -size 4
  diy-relax diy7 -safe '[Po|DMB.SY*** DpAddr?] Coe' --format json
  diy-relax diy7 -safe '[Po,Rfe]' -cumul 'DMB.SY,DSB.SY'`;

export const DIYONE7_HELP = `Show the cycle from which diyone7 would build its test.

Usage: diy-relax diyone7 EDGES...

The arguments are the edges of one cycle, in order. Commas and spaces within an
argument also mean "then". Wildcards, | and ? are refused, since they make
several cycles: diycross7 takes those.

${SHARED_FLAGS}

Examples:
  diy-relax diyone7 -arch AArch64 -name MP PodWW Rfe PodRR Fre
  diy-relax diyone7 'FencedWW Rfe DpdR Fre' --format json`;

export const DIYCROSS7_HELP = `Show the cycles from which diycross7 would build its tests, one a line.

Usage: diy-relax diycross7 ALTERNATIVES...

Each argument is one step of the cycle. Commas, spaces and | within it separate
the alternatives for that step, and [A,B] is one alternative of two edges. There
is a cycle for each way to choose, with wildcards unfolded.

${SHARED_FLAGS}

Examples:
  diy-relax diycross7 -arch AArch64 PodWW,DMB.SYdWW Rfe 'PodRR|DpAddrdR' Fre
  diy-relax diycross7 'Po*WW' Rfe '[DpCtrldR,ISB?]' Fre --format json`;
