// Recognises \forall, \to and the like. A backslash also starts a λ-abstraction, so an
// abbreviation counts only once it is finished: "\total" and "\to." stay as they are.

const symbols = new Map([
  ["forall", "∀"],
  ["to", "→"],
  ["lambda", "λ"],
  ["Lambda", "Λ"],
]);

/** The text `typed`, at `offset`, stands for `symbol`. */
export interface Abbreviation {
  offset: number;
  typed: string;
  symbol: string;
}

/** Finds an abbreviation that is finished by the space or parenthesis at the end of text. */
export function finishedAbbreviation(text: string): Abbreviation | undefined {
  const match = /(?<!\/)\\([A-Za-z]+)([ (])$/.exec(text);
  const [, word = "", closer] = match ?? [];
  const symbol = symbols.get(word);
  if (!match || symbol === undefined) {
    return undefined;
  }
  // A binder sits against its variable, so the space after it goes too.
  return { offset: match.index, typed: closer === " " && word !== "to" ? `\\${word} ` : `\\${word}`, symbol };
}
