// The edits that the playground makes, as opposed to those that are typed.
import { isolateHistory } from "@codemirror/commands";
import type { ChangeSpec } from "@codemirror/state";

/** Marks such an edit. One undo takes back all of it, and none of the typing around it. */
export const ownEdit = isolateHistory.of("full");

/** The one change from a text to another that leaves their common start and end alone, and so the cursor too. */
export function difference(before: string, after: string): ChangeSpec {
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  while (start < shorter && before[start] === after[start]) {
    start++;
  }
  // The server counts a character outside the basic plane as two, and cannot take half of one.
  if (isLowSurrogate(before[start]) || isLowSurrogate(after[start])) {
    start--;
  }
  let tail = 0;
  while (tail < shorter - start && before.at(-1 - tail) === after.at(-1 - tail)) {
    tail++;
  }
  if (tail > 0 && isLowSurrogate(before.at(-tail))) {
    tail--;
  }
  return { from: start, to: before.length - tail, insert: after.slice(start, after.length - tail) };
}

function isLowSurrogate(unit = ""): boolean {
  return unit >= "\uDC00" && unit <= "\uDFFF";
}
