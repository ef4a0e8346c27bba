// The engine's main loop, which reads tokens and takes actions on one stack for as long as both are of the usual kind.
//
// lexer.ts and fast-stack.ts can do all of this too, and they are the easier way to learn what happens. This loop repeats
// their most common cases in one function, with the stack in local variables, because calls and fields cost about as
// much as the work itself. The loop updates the stack's fields before any other code looks at the stack.

import { ActionCode, LezerLimit, NodeRecord, StackCell } from "../../core/automaton/lezer/encoding.js";
import { EngineLimit, ScannerRow } from "./encoding.js";
import type { FastStack } from "./fast-stack.js";
import type { Lexer } from "./lexer.js";

/** The step that the stacks are taking. */
export interface StepProgress {
  /** The offset at which the step has started. */
  pos: number;
  /** How many more actions the step may have. */
  actionsLeft: number;
  /** Takes the actions that the lexer has found for a stack. Returns whether there was exactly one. */
  takeFound(stack: FastStack): boolean;
}

export type StackRunner = typeof runStack;

/** Takes the next action of a stack without the main loop. It can stand in for `runStack`, which may also return early. */
export function takeOneAction(stack: FastStack, lexer: Lexer, step: StepProgress): void {
  const head = stack.tables.heads[stack.state] || stack.tables.unpackState(stack.state);
  step.actionsLeft--;
  if (head > 0) return stack.take(head, 0, 0);
  lexer.findActions(stack, ~head, ~head - 2, false);
  step.takeFound(stack);
}

/**
 * Takes actions until the stack has reached the offset `limit`. It returns early if the stack splits, is stuck, or is near
 * a limit. Each token that ends before `limit` starts a new step.
 */
export function runStack(stack: FastStack, lexer: Lexer, step: StepProgress, limit: number): void {
  const { tables, stream, shiftTracker, reduceTracker, minRepeatTerm, maxNode, cells, offset } = stack;
  const { heads, actions, keywordTables } = tables;
  const { window, sources } = lexer;
  let { state, pos, reducePos, top, records, length } = stack;
  let { actionsLeft } = step;
  let windowEnd = pos < window.start ? 0 : window.end;
  while (actionsLeft-- > 0) {
    // `| 0` tells V8 that a result is an integer, so that the variable can stay in a register.
    let action = heads[state] || tables.unpackState(state) | 0;
    const row = ~action;
    // If the lexer must continue the search for a token, it starts at this tokenizer, which may have run already.
    let at = row - 2;
    let hasRun = false;
    let term = 0;
    let end = pos;

    // Find the token.
    if (action < 0 && pos < windowEnd) {
      stack.state = state;
      stack.top = top;
      stack.length = length;
      const mask = actions[row - 1];
      for (let sourceIndex; (sourceIndex = actions[at]) >= 0; at--) {
        const source = sources[sourceIndex];
        const { scanner } = source;
        if (scanner === null) {
          const { token } = source;
          if (
            token.start !== pos ||
            source.isContextual === true ||
            token.mask !== mask ||
            token.context != stack.hash
          ) {
            token.mask = mask;
            token.context = stack.hash;
            // This is `stream.reset(pos, token)`, with a shorter way to the next character.
            token.start = pos;
            token.lookAhead = pos + 1;
            token.value = token.extended = -1;
            if (stream.pos !== pos) window.moveStream(pos);
            stream.token = token;
            source.tokenizer.token(stream, stack);
            if (token.value >= 0) lexer.specialize(token, stack);
            else {
              token.value = 0;
              token.end = pos + 1;
              if (token.lookAhead <= pos + LezerLimit.LookMargin) continue;
            }
          }
          const looksFar = token.lookAhead > token.end + LezerLimit.LookMargin;
          if (token.value === 0 && !looksFar) continue;
          hasRun = true;
          const isUsual = !looksFar && token.extended < 0 && source.extends === false && token.end >= pos;
          if (isUsual && token.value < tables.termCount) {
            term = token.value | 0;
            end = token.end | 0;
          }
          break;
        }
        if (source.scannedAt !== pos) {
          const { bytes, start } = window;
          const { rows } = scanner;
          let scanState = scanner.first;
          let index = pos - start;
          let next = rows[scanState + bytes[index]];
          end = pos;
          while (next > 0) {
            scanState = next;
            // Most characters lead to the same state again. In a loop of their own, they do not wait for each other.
            do next = rows[scanState + bytes[++index]];
            while (next === scanState);
            if (scanState & 1) end = start + index;
          }
          term = rows[scanState + ScannerRow.Best];
          if (next === ScannerRow.Unknown || start + index - end >= LezerLimit.LookMargin) term = -1;
          else if (term === 0) term = scanner.elseToken > 0 ? -1 : 0;
          else if (keywordTables[term] !== 0) term = lexer.keywordOrName(term, pos, end) | 0;
          source.scannedAt = pos;
          source.scannedTerm = term;
          source.scannedEnd = end;
        }
        term = source.scannedTerm;
        end = source.scannedEnd;
        if (term !== 0) break;
      }
      if (term > 0) action = actions[row + term];
    }

    // Take its action, if that is a usual one.
    if (action > 0 && action < ActionCode.Unusual) {
      const value = action & ActionCode.Value;
      if (action & ActionCode.Reduce) {
        const base = top - StackCell.Size * ((action >> ActionCode.DepthShift) - 1);
        const start = cells[base - 2];
        const isAfterSkipped =
          pos !== reducePos &&
          (start === reducePos ||
            pos - reducePos > LezerLimit.LookMargin ||
            (length > 0 && records[length - 2] > reducePos));
        if (
          !isAfterSkipped &&
          reducePos - start < LezerLimit.LongReductionLength &&
          length < records.length
        ) {
          if (value < minRepeatTerm || action & ActionCode.Repeat) {
            records[length] = value;
            records[length + 1] = start;
            records[length + 2] = reducePos;
            length += NodeRecord.Size;
            records[length - 1] = offset + length - cells[base - 1];
          }
          state = tables.goto(cells[base - StackCell.Size], value) | 0;
          top = base;
          if (reduceTracker === null) continue;
          stack.state = state;
          stack.top = top;
          stack.length = length;
          const context = reduceTracker.reduce(stack.context, value, stack, stream, start);
          if (context === stack.context) continue;
          stack.setContext(context);
          ({ records, length } = stack);
          continue;
        }
      } else if (length + NodeRecord.Size < records.length) {
        const start = pos;
        const isSkipped = action & ActionCode.Stay;
        pos = end;
        if (!isSkipped && (end > start || term <= maxNode)) reducePos = end;
        stack.pos = pos;
        stack.reducePos = reducePos;
        if (shiftTracker !== null) {
          const context = shiftTracker.shift(stack.context, term, stack, stream, start);
          if (context !== stack.context) {
            stack.setContext(context);
            length = stack.length;
          }
        }
        if (!isSkipped) {
          cells[top] = state;
          cells[top + 1] = start < reducePos ? start : reducePos;
          cells[top + 2] = offset + length;
          top += StackCell.Size;
          state = value;
        }
        if (term <= maxNode) {
          records[length] = term;
          records[length + 1] = start;
          records[length + 2] = end;
          records[length + 3] = NodeRecord.Size;
          length += NodeRecord.Size;
        }
        if (end === start) continue;
        if (end >= limit || top > EngineLimit.Depth * StackCell.Size) break;
        step.pos = end;
        actionsLeft = EngineLimit.ActionsInStep;
        continue;
      }
    }

    // Leave anything else to the general code.
    stack.state = state;
    stack.top = top;
    stack.length = length;
    let isOnlyAction = true;
    if (action > 0) stack.take(action, term, end);
    else {
      lexer.findActions(stack, row, at, hasRun);
      isOnlyAction = step.takeFound(stack);
    }
    const hasMoved = stack.pos !== pos;
    ({ state, pos, reducePos, top, records, length } = stack);
    windowEnd = pos < window.start ? 0 : window.end;
    if (!isOnlyAction || hasMoved) break;
    if (stack.p.bigReductionCount > LezerLimit.LongReductions) limit = 0;
  }
  stack.state = state;
  stack.top = top;
  stack.length = length;
  step.actionsLeft = actionsLeft;
}
