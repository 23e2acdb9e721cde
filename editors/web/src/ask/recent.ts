// The questions that the user has typed, asked or not, so that none is lost to a link or a closed tab.
import { read, readJSON, remove, write } from "../storage";

const key = "pos.questions";
const unaskedKey = "pos.unasked";
const mostKept = 100;

export class RecentQuestions {
  /** The entry that this tab's typing keeps replacing. */
  private draft: string | undefined;

  /** The latest come first. */
  all(): string[] {
    const stored = readJSON(key);
    return Array.isArray(stored) ? stored.filter((entry) => typeof entry === "string") : [];
  }

  /** What was in the box when the user last left it without asking. */
  unasked(): string {
    return read(unaskedKey) ?? "";
  }

  typed(text: string): void {
    write(unaskedKey, text);
    const others = this.all().filter((entry) => entry !== this.draft);
    // Typing may pass through an earlier question, which must outlast the next key.
    const isNew = text.trim() !== "" && !others.includes(text);
    this.draft = isNew ? text : undefined;
    write(key, JSON.stringify(isNew ? [text, ...others].slice(0, mostKept) : others));
  }

  /** The draft stays as it is, and further typing starts another. */
  settle(): void {
    this.draft = undefined;
    remove(unaskedKey);
  }

  forget(): void {
    this.settle();
    write(key, "[]");
  }
}
