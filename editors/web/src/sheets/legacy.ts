// Work in the storage format of releases that keep a single text. That text is in localStorage, and the
// changes to a link or an example are in sessionStorage, under its fragment. Each becomes a sheet.
import { writtenSource } from "../address";
import { keysWith, read, remove, write, type Store } from "../storage";
import { newSheet, type Sheet, type Sheets } from "./store";

const ownKey = "pos.text";
const visitPrefix = "pos.visit#";

/** Returns the sheet that the user's own text became, if there was one. */
export function adoptSingleText(sheets: Sheets): Sheet | undefined {
  for (const key of keysWith(visitPrefix, "sessionStorage")) {
    const visited = writtenSource(new URLSearchParams(key.slice(visitPrefix.length)));
    adopt(sheets, key, "sessionStorage", visited ?? { name: "Shared sheet" });
  }
  return adopt(sheets, ownKey, "localStorage", { name: "My work" });
}

function adopt(sheets: Sheets, key: string, store: Store, { name, origin }: { name: string; origin?: string }): Sheet | undefined {
  const text = read(key, store);
  if (text === undefined) {
    return undefined;
  }
  const sheet = newSheet({ name: sheets.freeName(name), text, origin });
  // There may not be room for the text twice. If there is none for the sheet, the text goes back.
  remove(key, store);
  if (!sheets.put(sheet)) {
    write(key, text, store);
  }
  return sheet;
}
