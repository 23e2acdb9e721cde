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
  ["lambda lam", "λ", anywhere, "tight"],
  ["Lambda Lam", "Λ", anywhere, "tight"],
  ["-> rightarrow Rightarrow longrightarrow", "→", anywhere],
  ["<-> leftrightarrow Leftrightarrow", "↔", anywhere],
  ["all", "∀", operand, "tight"],
  ["ex exists", "∃", operand, "tight"],
  ["not neg lnot", "¬", operand, "tight"],
  ["bot perp", "⊥", operand],
  ["top", "⊤", operand],
  ["r to imp implies supset", "→", arrow],
  ["iff lr equiv", "↔", infix],
  ["and wedge land", "∧", infix],
  ["or vee lor", "∨", infix],
  ["times", "×", infix],
];

const meanings = new Map(
  table.flatMap(([words, symbol, fits, tight]) =>
    words.split(" ").map((word): [string, Meaning] => [word, { symbol, fits, tight: tight !== undefined }]),
  ),
);

/** A formula may end in one of these, and then no key follows. So their own last letter finishes them. */
const selfFinishing = ["bot", "perp", "top"];

/** The length of the longest abbreviation, with its backslash. */
const longest = 1 + Math.max(...Array.from(meanings.keys(), (word) => word.length));

/** The text `typed`, at `offset`, stands for `symbol`. */
export interface Abbreviation {
  offset: number;
  typed: string;
  symbol: string;
}

/** Whether this is what one key inserts, with its closing bracket or indentation, and can finish an abbreviation. */
export function isFinishingKey(inserted: string): boolean {
  return isCloser(inserted) || selfFinishing.some((word) => word.at(-1) === inserted);
}

function isCloser(inserted: string): boolean {
  return /^(?:\s+|[()[\],\\]|\(\)|\[\])$/.test(inserted);
}

/** Finds an abbreviation that the last character of text finishes. The text runs from the start of the file. */
export function finishedAbbreviation(text: string): Abbreviation | undefined {
  const closer = isCloser(text.slice(-1)) ? text.slice(-1) : "";
  const end = text.length - closer.length;
  const [typed, word = ""] = /(?<!\/)\\([A-Za-z]+|<?->)$/.exec(text.slice(Math.max(end - longest - 1, 0), end)) ?? [];
  const meaning = meanings.get(word);
  if (typed === undefined || !meaning || (closer === "" && !selfFinishing.includes(word))) {
    return undefined;
  }
  const offset = end - typed.length;
  const place = surroundings(text.slice(0, offset));
  if (place.within === "comment" || !meaning.fits(place)) {
    return undefined;
  }
  return { offset, typed: meaning.tight && closer === " " ? `${typed} ` : typed, symbol: meaning.symbol };
}
