// Lines a closing brace up with the line that opened it. VS Code's own rule
// needs the lines above to be coloured already, and so misses a quick typist.
import type { Abbreviation } from "../../shared/abbreviation";

/** If text ends in a brace that starts its line and is out of place, returns that start of a line and what should replace it. */
export function misplacedBrace(text: string): Abbreviation | undefined {
  const offset = text.lastIndexOf("\n") + 1;
  const typed = text.slice(offset);
  if (!/^[ \t]*\}$/.test(typed)) {
    return undefined;
  }
  const open: number[] = [];
  // Comments are matched so that their braces are passed over.
  for (const { 0: mark, index } of text.slice(0, offset).matchAll(/\{-[^]*?(?:-\}|$)|--.*|[{}]/g)) {
    if (mark === "{") {
      open.push(index);
    } else if (mark === "}") {
      open.pop();
    }
  }
  const opening = open.at(-1);
  if (opening === undefined) {
    return undefined;
  }
  const line = text.slice(text.lastIndexOf("\n", opening) + 1, opening);
  const symbol = `${line.slice(0, line.length - line.trimStart().length)}}`;
  return symbol === typed ? undefined : { offset, typed, symbol };
}
