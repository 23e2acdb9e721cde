// The inhabitants, grouped by scheme, a page of schemes at a time.
import { messageOf } from "../errors";
import type { Item, Page } from "../protocol";
import { button, element, note, Region, type Child } from "./dom";
import { call } from "./host";

const schemesPerPage = 5;
const termsPerPage = 4;

export class Inhabitants extends Region {
  private offset = 0;
  /** How far the terms of each scheme have been paged. */
  private readonly termOffsets = new Map<string, number>();

  constructor(private readonly derive: (term: string) => void) {
    super("inhabitants");
  }

  reset(): void {
    this.offset = 0;
    this.termOffsets.clear();
    this.set([]);
  }

  refresh(): Promise<void> {
    return this.load(this.schemes());
  }

  private async schemes(): Promise<Child[]> {
    const { offset } = this;
    const page = await call("pos/schemes", { offset, limit: schemesPerPage });
    if (pastTheEnd(page, offset)) {
      this.offset = 0;
      return this.schemes();
    }
    const turn = (to: number): void => {
      this.offset = to;
      void this.refresh();
    };
    const groups = await Promise.all(page.items.map((scheme) => this.group(scheme)));
    const pages = pager("schemes", "", page, offset, schemesPerPage, turn);
    return [element("div", "heading", element("h2", "", "Inhabitants"), pages), ...groups, note(page.note)];
  }

  private async group({ size, text }: Item): Promise<HTMLElement> {
    const terms = new Region("terms");
    terms.set(await this.terms(text, terms).catch((error: unknown) => [note(messageOf(error))]));
    const title = element("h3", "", element("code", "", text), element("span", "size", `scheme of size ${size}`));
    return element("section", "scheme", title, terms.node);
  }

  private async terms(scheme: string, region: Region): Promise<Child[]> {
    const offset = this.termOffsets.get(scheme) ?? 0;
    const page = await call("pos/expand", { scheme, offset, limit: termsPerPage });
    if (pastTheEnd(page, offset)) {
      this.termOffsets.delete(scheme);
      return this.terms(scheme, region);
    }
    const turn = (to: number): void => {
      this.termOffsets.set(scheme, to);
      void region.load(this.terms(scheme, region));
    };
    const rows = page.items.map(({ text }) =>
      element(
        "div",
        "term",
        element("code", "", text),
        button("Derive", `Derive ${text}`, () => this.derive(text)),
        button("Insert", `Insert ${text}`, () => void call("insert", { what: "term", term: text })),
      ),
    );
    return [...rows, pager("terms", ` of ${scheme}`, page, offset, termsPerPage, turn), note(page.note)];
  }
}

/** An edit can leave fewer items than were paged past. */
function pastTheEnd(page: Page, offset: number): boolean {
  return offset > 0 && page.items.length === 0 && !page.more;
}

function pager(noun: string, of: string, page: Page, offset: number, step: number, turn: (to: number) => void): Child {
  if (offset === 0 && !page.more) {
    return undefined;
  }
  const end = offset + page.items.length;
  const previous = button("Previous", `Previous ${noun}${of}`, () => turn(Math.max(0, offset - step)));
  const next = button("Next", `Next ${noun}${of}`, () => turn(end));
  previous.disabled = offset === 0;
  next.disabled = !page.more;
  return element("nav", "", end > offset ? `${noun} ${offset + 1}–${end}` : undefined, previous, next);
}
