// The terms of a formula: the best few, and more on request.
import { messageOf } from "../errors";
import type { Page, Summary } from "../protocol";
import { button, code, editButton, element, note, section, type Child } from "./dom";
import type { Evidence } from "./evidence";
import type { Subject } from "./host";
import { capitalised, wordsFor } from "./words";

const termsPerStep = 10;
/** The server lists no more in one answer. */
const mostTerms = 1000;

export class Terms {
  private readonly section = section("terms", "");
  readonly node = this.section.node;
  /** How many terms of the full listing the user has asked for. */
  private wanted = 0;

  constructor(private readonly evidence: Evidence) {}

  hide(): void {
    this.wanted = 0;
    this.section.hide();
  }

  show(subject: Subject, summary: Summary): void {
    const words = wordsFor(summary);
    this.section.entitle(capitalised(summary.terms === "1" ? words.term : words.terms));
    void this.section.show(async () => {
      const page = await this.listing(subject, summary);
      const best = summary.first.filter(({ text }) => page.items.length === 0 || !isCut(text));
      const texts = new Set([...best, ...page.items].map(({ text }) => text));
      const more = button("Show more", `Show more ${words.terms}`, () => {
        this.wanted = Math.min(mostTerms, texts.size + termsPerStep);
        this.show(subject, summary);
      });
      const rows = Array.from(texts, (text) => termRow(text, subject, this.evidence));
      return [...rows, note(page.note), page.more && this.wanted < mostTerms ? element("nav", "", more) : undefined];
    });
  }

  private async listing(subject: Subject, { first, terms }: Summary): Promise<Page> {
    if (this.wanted === 0) {
      return { items: [], more: terms !== String(first.length) || first.some(({ text }) => isCut(text)) };
    }
    const failed = (error: unknown): Page => ({ items: [], more: false, note: messageOf(error) });
    return subject.ask("pos/terms", { offset: 0, limit: this.wanted }).catch(failed);
  }
}

function isCut(text: string): boolean {
  return text.endsWith("…");
}

export function termRow(text: string, subject: Subject, evidence: Evidence): Child {
  const buttons = element(
    "span",
    "buttons",
    button("Derive", `Derive ${text}`, () => void evidence.derive(subject, text)),
    editButton("Insert", `Insert ${text}`, () => subject.insert({ what: "term", term: text })),
  );
  return element("div", "row term", code(text), isCut(text) ? undefined : buttons);
}
