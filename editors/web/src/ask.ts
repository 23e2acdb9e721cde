// The one-line box, which answers as `pos ask` does.
import { finishedAbbreviation } from "../../shared/abbreviation";
import { messageOf } from "../../shared/errors";
import { answer, button, code, element, note, Region, type Child } from "../../shared/explorer/dom";
import type { Item, Range, Verdict } from "../../shared/protocol";
import { part } from "./page";
import type { Server } from "./server";

/** The result of pos/ask, as docs/protocol.md describes it. */
interface Answer {
  verdict: Verdict;
  answer: string;
  remarks: string[];
  first: Item[];
  opaque: string[];
  error?: { message: string; range: Range };
}

const mostRows = 6;

export class AskBox {
  /** An <input> would join the lines of a pasted question, and so change its meaning. */
  private readonly input = part("question", HTMLTextAreaElement);
  private readonly region = new Region("");
  private asking = new AbortController();

  constructor(private readonly server: Server) {
    part("answer", HTMLElement).append(this.region.node);
    part("ask-form", HTMLFormElement).addEventListener("submit", (event) => {
      event.preventDefault();
      this.ask(this.input.value);
    });
    this.input.addEventListener("input", (event) => {
      this.clear();
      if (event instanceof InputEvent && event.inputType === "insertText") {
        this.replaceAbbreviation();
      }
    });
    this.input.addEventListener("keydown", (event) => {
      if (event.key === "Escape") {
        this.clear();
      } else if (event.key === "Enter" && !event.shiftKey && !event.isComposing) {
        event.preventDefault();
        this.ask(this.input.value);
      }
    });
  }

  get question(): string {
    return this.input.value.trim();
  }

  ask(text: string): void {
    this.input.value = text;
    this.clear();
    if (text.trim() !== "") {
      this.server.retryAfterCrashes();
      const asked = this.server.request<Answer>("pos/ask", { text }, this.asking.signal);
      const drawn = asked.then(
        (result) => (result.error ? fault(text, result.error) : success(result)),
        (error: unknown) => [element("p", "problem error", messageOf(error))],
      );
      void this.region.load(drawn.then((children) => [this.closer(), ...children]));
    }
  }

  /** An answer never stays under a question that it is not for. */
  private clear(): void {
    this.asking.abort();
    this.asking = new AbortController();
    this.region.set([]);
    this.input.rows = Math.min(mostRows, this.input.value.split("\n").length);
  }

  private closer(): HTMLElement {
    const close = button("×", "Close the answer", () => this.clear());
    close.className = "close";
    return close;
  }

  private replaceAbbreviation(): void {
    const cursor = this.input.selectionStart;
    const found = finishedAbbreviation(this.input.value.slice(0, cursor));
    if (found) {
      this.input.setRangeText(found.symbol, found.offset, found.offset + found.typed.length);
      const after = cursor - found.typed.length + found.symbol.length;
      this.input.setSelectionRange(after, after);
    }
  }
}

function success({ verdict, answer: words, remarks, first, opaque }: Answer): Child[] {
  const unknown = opaque.map((name) => `\`${name}\``).join(", ");
  return [
    answer(verdict, words),
    ...first.map(({ text }) => element("div", "term", code(text))),
    ...remarks.map(note),
    note(opaque.length > 0 ? `Taken as unknown types: ${unknown}.` : undefined),
  ];
}

function fault(text: string, { message, range }: NonNullable<Answer["error"]>): Child[] {
  const line = text.split("\n")[range.start.line] ?? "";
  const [from, to] = [range.start.character, range.end.line === range.start.line ? range.end.character : line.length];
  const marked = element("mark", "", line.slice(from, to) || " ");
  return [answer("invalid", "That cannot be read"), note(message), element("pre", "statement", line.slice(0, from), marked, line.slice(to))];
}
