// Stage 9. Splits each family (see families.ts) into *groups* of states that all agree with each other. Two targets
// count as equal if they are in one group, so the splitting repeats until nothing changes. It gives the group of each
// state.
//
// Many splits would be correct, but the tables must equal the generator's, so this stage makes the generator's choices
// in the generator's order. The generator compares each member with all later members, and moves a member that
// disagrees to the first later group of the family that it agrees with. We save most of those comparisons with a
// *summary* of a group, made in one pass. It shows which members agree with all others, and whether a new member fits.

import { ANSWERS } from "./families.js";
import type { Family } from "./families.js";
import { NONE } from "./numbering.js";

/** In a summary, this means that the members have different values in a column. */
const MIXED = -2;

interface StateGroup {
  readonly id: number;
  readonly family: GroupedFamily;
  /** The members, as indexes into the family's `states`. */
  readonly members: number[];
  /** The summary of all members. It is cached only while one group of the family is being split. */
  summary: Int32Array | null;
}

/** A family with its groups. */
interface GroupedFamily extends Family {
  readonly groups: StateGroup[];
  /**
   * The columns that have targets in this same family. The groups of those targets change during a split, so a cached
   * summary cannot be trusted for these columns.
   */
  loops: readonly number[] | null;
}

class Collapse {
  readonly groups: StateGroup[] = [];
  /** By the content of a cell, the value to compare: the current group of a target state, or the answer itself. */
  readonly value: Int32Array;
  private readonly familyOf: Int32Array;

  constructor(families: readonly Family[], count: number) {
    this.value = new Int32Array(count + ANSWERS);
    families.forEach(({ states, width, cells }, id) => {
      const family: GroupedFamily = { states, width, cells, groups: [], loops: null };
      this.addGroup(
        family,
        states.map((_, member) => member),
      );
      for (let i = 0; i < states.length; i++) this.value[states[i]] = id;
    });
    this.familyOf = this.value.slice().fill(NONE, count);
    for (let answer = 0; answer < ANSWERS; answer++) this.value[count + answer] = answer;
  }

  private addGroup(family: GroupedFamily, members: number[]): StateGroup {
    const group = { id: this.groups.length, family, members, summary: null };
    this.groups.push(group);
    family.groups.push(group);
    return group;
  }

  /** Moves out the members that disagree with an earlier member. Returns whether any member had to leave. */
  split(group: StateGroup): boolean {
    const { family, members } = group;
    const size = members.length;
    if (!family.width) return false;
    let summary = null;
    for (let i = 0; i < members.length - 1; i++) {
      summary ??= this.summarise(family, members, i);
      if (!summary.includes(MIXED)) break;
      if (this.fits(family, members[i], summary)) continue;
      for (let j = i + 1; j < members.length; j++)
        if (!this.agree(family, members[i], members[j])) this.expel(group, j--);
      summary = null;
    }
    if (members.length === size) return false;
    for (const other of family.groups) other.summary = null;
    return true;
  }

  /** Moves a member to the first later group that admits it, or else to a new group. */
  private expel({ id, family, members }: StateGroup, index: number): void {
    const member = members[index];
    members[index] = members[members.length - 1];
    members.pop();
    const state = family.states[member];
    for (let i = 0; i < family.groups.length; i++) {
      const other = family.groups[i];
      if (other.id <= id) continue;
      // Set the state's group before the test, because the state's own moves may lead back to it.
      this.value[state] = other.id;
      if (this.admit(other, member)) return;
    }
    this.value[state] = this.addGroup(family, [member]).id;
  }

  private admit(group: StateGroup, member: number): boolean {
    const { family, members } = group;
    const loops = (family.loops ??= this.loopsOf(family));
    const summary = (group.summary ??= this.summarise(family, members, 0));
    for (let i = 0; i < loops.length; i++) summary[loops[i]] = NONE;
    if (!this.fits(family, member, summary)) return false;
    for (let i = 0; i < loops.length; i++)
      for (let j = 0; j < members.length; j++)
        if (!this.agreeIn(family, loops[i], member, members[j])) return false;
    this.include(family, member, summary);
    members.push(member);
    return true;
  }

  private loopsOf({ states, width, cells }: GroupedFamily): number[] {
    const loops = [];
    for (let column = 0; column < width; column++)
      for (let at = column; at < cells.length; at += width)
        if (cells[at] !== NONE && this.familyOf[cells[at]] === this.familyOf[states[0]]) {
          loops.push(column);
          break;
        }
    return loops;
  }

  /**
   * Summarises the members from index `from` on. Each column gets the one value that they have in it, or NONE, or
   * MIXED.
   */
  private summarise(family: GroupedFamily, members: readonly number[], from: number): Int32Array {
    const summary = new Int32Array(family.width).fill(NONE);
    for (let i = from; i < members.length; i++) this.include(family, members[i], summary);
    return summary;
  }

  private include({ width, cells }: GroupedFamily, member: number, summary: Int32Array): void {
    const { value } = this;
    for (let column = 0; column < width; column++) {
      const cell = cells[member * width + column];
      if (cell !== NONE && summary[column] !== value[cell])
        summary[column] = summary[column] === NONE ? value[cell] : MIXED;
    }
  }

  private fits({ width, cells }: GroupedFamily, member: number, summary: Int32Array): boolean {
    for (let column = 0; column < width; column++) {
      const cell = cells[member * width + column];
      if (cell !== NONE && summary[column] !== NONE && summary[column] !== this.value[cell]) return false;
    }
    return true;
  }

  private agree(family: GroupedFamily, a: number, b: number): boolean {
    for (let column = 0; column < family.width; column++)
      if (!this.agreeIn(family, column, a, b)) return false;
    return true;
  }

  private agreeIn({ width, cells }: GroupedFamily, column: number, a: number, b: number): boolean {
    const ours = cells[a * width + column];
    const theirs = cells[b * width + column];
    return ours === NONE || theirs === NONE || this.value[ours] === this.value[theirs];
  }
}

/** Returns the group of each state. `count` is the number of states. */
export function collapse(families: readonly Family[], count: number): Int32Array {
  const work = new Collapse(families, count);
  for (let changed = true; changed;) {
    changed = false;
    // The list is copied, so that a group that is made during a pass waits for the next pass.
    for (const group of work.groups.slice()) if (work.split(group)) changed = true;
  }
  return work.value.subarray(0, count);
}
