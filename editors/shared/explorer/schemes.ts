// The schemes, a page at a time. Each unfolds to its terms.
import type { Item, Page } from "../protocol";
import { button, code, element, note, section, Section, type Child } from "./dom";
import type { Evidence } from "./evidence";
import type { Subject } from "./host";
import { counted } from "./numbers";
import { termRow } from "./terms";
import type { Words } from "./words";

const perPage = 5;

export class Schemes {
  private readonly section = section("schemes", "Schemes", "folded");
  readonly node = this.section.node;
  private offset = 0;
  /** The schemes that are unfolded, and how far the terms of each have been paged. */
  private readonly unfolded = new Map<string, number>();

  constructor(private readonly evidence: Evidence) {}

  hide(): void {
    this.offset = 0;
    this.unfolded.clear();
    this.section.hide();
  }

  show(subject: Subject, total: string | null, words: Words): void {
    const meaning = `A scheme is a ${words.term} with each ${words.hypothesis} alone, so several ${words.terms} can share one.`;
    void this.section.show(async () => {
      const [page, offset] = await pageFrom(this.offset, (offset) => subject.ask("pos/schemes", { offset, limit: perPage }));
      const turn = (to: number): void => {
        this.offset = to;
        this.show(subject, total, words);
      };
      return [
        note(total === null ? meaning : `${counted(total, "scheme")}. ${meaning}`),
        ...page.items.map((scheme) => this.group(subject, scheme, words)),
        pager("schemes", "", page, offset, turn),
        note(page.note),
      ];
    });
  }

  private group(subject: Subject, { size, text: scheme }: Item, words: Words): HTMLElement {
    const group = new Section("scheme", [code(scheme), element("span", "size", `size ${size}`)], this.unfolded.has(scheme));
    let start = this.unfolded.get(scheme) ?? 0;
    const terms = async (): Promise<Child[]> => {
      const [page, offset] = await pageFrom(start, (offset) => subject.ask("pos/expand", { scheme, offset, limit: perPage }));
      const turn = (to: number): void => {
        this.unfolded.set(scheme, (start = to));
        void group.show(terms);
      };
      const rows = page.items.map(({ text }) => termRow(text, subject, this.evidence));
      return [...rows, pager(words.terms, ` of ${scheme}`, page, offset, turn), note(page.note)];
    };
    group.node.addEventListener("toggle", () => (group.node.open ? this.unfolded.set(scheme, start) : this.unfolded.delete(scheme)));
    void group.show(terms);
    return group.node;
  }
}

/** An edit can leave fewer items than were paged past, and the first page is then taken. */
async function pageFrom(offset: number, fetch: (offset: number) => Promise<Page>): Promise<[Page, number]> {
  const page = await fetch(offset);
  return offset > 0 && page.items.length === 0 && !page.more ? [await fetch(0), 0] : [page, offset];
}

function pager(noun: string, of: string, page: Page, offset: number, turn: (to: number) => void): Child {
  if (offset === 0 && !page.more) {
    return undefined;
  }
  const end = offset + page.items.length;
  const previous = button("Previous", `Previous ${noun}${of}`, () => turn(Math.max(0, offset - perPage)));
  const next = button("Next", `Next ${noun}${of}`, () => turn(end));
  previous.disabled = offset === 0;
  next.disabled = !page.more;
  return element("nav", "", end > offset ? `${noun} ${offset + 1}–${end}` : undefined, previous, next);
}
