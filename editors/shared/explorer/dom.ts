// Builds nodes. Strings become text nodes, never markup.
import { messageOf } from "../errors";
import type { Verdict } from "../protocol";

/** An absent child is left out. */
export type Child = Node | string | undefined;

function present(children: Child[]): (Node | string)[] {
  return children.filter((child) => child !== undefined);
}

export function element<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  className: string,
  ...children: Child[]
): HTMLElementTagNameMap[K] {
  const node = document.createElement(tag);
  node.className = className;
  node.append(...present(children));
  return node;
}

/** The description, unique in the page, is the tooltip and names the button for screen readers. */
export function button(label: string | Node, description: string, press: () => void): HTMLButtonElement {
  const node = element("button", "", label);
  node.title = node.ariaLabel = description;
  node.addEventListener("click", press);
  return node;
}

/**
 * A button that changes the text. The second half of a double click does nothing: by then
 * the page may have been drawn again, with another button under the pointer.
 */
export function editButton(label: string | Node, description: string, press: () => void): HTMLButtonElement {
  const node = button(label, description, () => undefined);
  node.addEventListener("click", ({ detail: clicks }) => {
    if (clicks <= 1 && node.ariaDisabled !== "true") {
      press();
    }
  });
  return node;
}

const longestCode = 4000;

/** Code whose lines break at blanks. A word too long for that may break anywhere but in an arrow. */
export function code(text: string): HTMLElement {
  const shown = text.length > longestCode ? `${text.slice(0, longestCode)}…` : text;
  const parts = shown.split(/((?<!\S)\S{2,20}(?!\S)|<?[-=]>)/);
  return element("code", "", ...parts.map((part, index) => (index % 2 === 0 ? part : element("span", "word", part))));
}

/** The server's messages put code between backticks. */
export function prose(text: string): Child[] {
  return text.split(/`([^`]+)`/).map((part, index) => (index % 2 === 1 ? code(part) : part));
}

export function note(text: string | undefined): Child {
  return text === undefined || text === "" ? undefined : element("p", "note", ...prose(text));
}

/** The answer in plain words, coloured by its verdict. */
export function answer(verdict: Verdict, text: string): HTMLElement {
  return element("p", `answer ${verdict}`, ...prose(text.replace(/\.$/, "")));
}

export function statement(text: string): HTMLElement {
  return element("pre", "statement", code(text));
}

/** A part of the page that keeps its content, marked busy, until newer content is ready. */
export class Region {
  readonly node: HTMLElement;
  private latest: Promise<Child[]> | undefined;

  constructor(className: string) {
    this.node = element("div", `region ${className}`);
  }

  /** Shows the content, or why it failed, unless a later load has begun by then. */
  async load(content: Promise<Child[]>): Promise<void> {
    this.latest = content;
    this.node.ariaBusy = "true";
    const children = await content.catch((error: unknown) => [note(messageOf(error))]);
    if (this.latest === content) {
      this.set(children);
    }
  }

  set(children: Child[]): void {
    const focused = document.hasFocus() && this.node.contains(document.activeElement) ? document.activeElement : null;
    this.latest = undefined;
    this.node.ariaBusy = "false";
    this.node.replaceChildren(...present(children));
    if (focused) {
      this.refocus(focused.ariaLabel);
    }
  }

  /** A keyboard user keeps their place. The focus never goes to another button, which their next key would press. */
  private refocus(description: string | null): void {
    const enabled = Array.from(this.node.querySelectorAll<HTMLButtonElement>("button:enabled"));
    const same = enabled.find(({ ariaLabel }) => ariaLabel === description);
    this.node.tabIndex = -1;
    (same ?? this.node).focus({ preventScroll: true });
  }
}

/** A titled part of the page that the user can fold. Its content is only fetched while it is open. */
export class Section {
  readonly node: HTMLDetailsElement;
  private readonly summary: HTMLElement;
  private readonly region = new Region("content");
  private due: (() => Promise<Child[]>) | undefined;

  constructor(className: string, title: Child[], open = true) {
    this.summary = element("summary", "", ...title);
    this.node = element("details", className, this.summary, this.region.node);
    this.node.open = open;
    this.node.addEventListener("toggle", () => void this.fetch());
  }

  entitle(title: string): void {
    this.summary.replaceChildren(element("h2", "", title));
  }

  hide(): void {
    this.node.hidden = true;
    this.due = undefined;
    this.region.set([]);
  }

  show(content: () => Child[] | Promise<Child[]>): Promise<void> {
    this.node.hidden = false;
    this.due = async () => content();
    return this.fetch();
  }

  private async fetch(): Promise<void> {
    const { due } = this;
    if (due && this.node.open) {
      this.due = undefined;
      await this.region.load(due());
    }
  }
}

export function section(className: string, title: string, state: "open" | "folded" = "open"): Section {
  return new Section(className, [element("h2", "", title)], state === "open");
}
