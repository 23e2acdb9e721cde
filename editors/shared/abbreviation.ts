// Recognises \forall, \r and the like. A backslash also starts a λ-abstraction, so an abbreviation
// counts only once it is finished, and only where its symbol can stand: `\r s. r s` stays as typed.
import { surroundings, type Surroundings } from "./surroundings";

interface Meaning {
  symbol: string;
  /** The symbol sits against what follows, so a space that finishes it goes too. */
  tight: boolean;
  fits: (place: Surroundings) => boolean;
}

const anywhere = (): boolean => true;
const infix = ({ within, afterOperand }: Surroundings): boolean => within === "formula" && afterOperand;
const operand = ({ within }: Surroundings): boolean => within === "formula";
const arrow = ({ within, afterOperand }: Surroundings): boolean => within !== "term" && afterOperand;

const table: [words: string, symbol: string, fits: Meaning["fits"], tight?: "tight"][] = [
  ["forall", "∀", anywhere, "tight"],
  ["lambda", "λ", anywhere, "tight"],
  ["Lambda", "Λ", anywhere, "tight"],
  ["->", "→", anywhere],
  ["<->", "↔", anywhere],
  ["all", "∀", operand, "tight"],
  ["ex exists", "∃", operand, "tight"],
  ["not neg", "¬", operand, "tight"],
  ["bot", "⊥", operand],
  ["top", "⊤", operand],
  ["r to imp", "→", arrow],
  ["iff lr", "↔", infix],
  ["and wedge", "∧", infix],
  ["or vee", "∨", infix],
  ["times", "×", infix],
];

const meanings = new Map(
  table.flatMap(([words, symbol, fits, tight]) =>
    words.split(" ").map((word): [string, Meaning] => [word, { symbol, fits, tight: tight !== undefined }]),
  ),
);

/** The text `typed`, at `offset`, stands for `symbol`. */
export interface Abbreviation {
  offset: number;
  typed: string;
  symbol: string;
}

/** Whether this is what one key inserts, with its closing bracket or indentation, and can finish an abbreviation. */
export function isFinishingKey(inserted: string): boolean {
  return /^(?:\s+|[()[\],\\]|\(\)|\[\])$/.test(inserted);
}

/** Finds an abbreviation that the last character of text finishes. The text runs from the start of the file. */
export function finishedAbbreviation(text: string): Abbreviation | undefined {
  const closer = text.slice(-1);
  const [typed, word = ""] = /(?<!\/)\\([A-Za-z]+|<?->)$/.exec(text.slice(-16, -1)) ?? [];
  const meaning = meanings.get(word);
  if (typed === undefined || !meaning || !isFinishingKey(closer)) {
    return undefined;
  }
  const offset = text.length - 1 - typed.length;
  const place = surroundings(text.slice(0, offset));
  if (place.within === "comment" || !meaning.fits(place)) {
    return undefined;
  }
  return { offset, typed: meaning.tight && closer === " " ? `${typed} ` : typed, symbol: meaning.symbol };
}
