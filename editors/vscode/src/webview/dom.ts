// Builds nodes. Strings become text nodes, never markup.
import { messageOf } from "../errors";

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
export function button(label: string, description: string, press: () => void): HTMLButtonElement {
  const node = element("button", "", label);
  node.title = node.ariaLabel = description;
  node.addEventListener("click", press);
  return node;
}

/** The server's messages put code between backticks. */
export function note(text: string | undefined): Child {
  const parts = text?.split(/`([^`]+)`/).map((part, index) => (index % 2 === 1 ? element("code", "", part) : part));
  return parts && element("p", "note", ...parts);
}

/** A part of the page that keeps its content, marked busy, until newer content is ready. */
export class Region {
  readonly node: HTMLElement;
  private latest: Promise<Child[]> | undefined;

  constructor(className: string) {
    this.node = element("div", className);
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
    const focused = this.node.contains(document.activeElement) ? document.activeElement?.ariaLabel : undefined;
    this.latest = undefined;
    this.node.ariaBusy = "false";
    this.node.replaceChildren(...present(children));
    // Inserting redraws the page, which must not cost a keyboard user their place.
    const buttons = Array.from(this.node.querySelectorAll("button"));
    buttons.find(({ ariaLabel }) => ariaLabel === focused)?.focus({ preventScroll: true });
  }
}
