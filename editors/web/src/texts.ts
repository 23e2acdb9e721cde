// Which text the editor holds, and where it is kept. The user's own work is in localStorage.
// A link or an example is only visited: changes to it stay in this tab, apart from that work.
import { examples, welcome } from "./examples";

const ownKey = "pos.text";

export interface Source {
  /** What is being visited, or undefined for the user's own work. */
  visit?: { title: string; original: string; example?: string };
  text: string;
  question: string;
}

export function currentSource(): Source {
  const fragment = new URLSearchParams(location.hash.slice(1));
  const question = fragment.get("ask") ?? "";
  const visit = visitOf(fragment);
  const text = visit ? (read("sessionStorage", visitKey()) ?? visit.original) : (ownText() ?? welcome);
  return { visit, text, question };
}

function visitOf(fragment: URLSearchParams): Source["visit"] {
  const [linked, example] = [fragment.get("text"), fragment.get("example") ?? ""];
  if (linked !== null) {
    return { title: "A shared link", original: linked.replace(/\r\n?/g, "\n") };
  }
  const original = examples.get(example);
  return original === undefined ? undefined : { title: "An example", original, example };
}

export function ownText(): string | undefined {
  return read("localStorage", ownKey);
}

/** Returns whether the browser kept the text. */
export function save(text: string, { visit }: Pick<Source, "visit">): boolean {
  return visit ? write("sessionStorage", visitKey(), text) : write("localStorage", ownKey, text);
}

export function onOwnTextChangedElsewhere(changed: (text: string) => void): void {
  addEventListener("storage", ({ key, newValue }) => {
    if (key === ownKey && newValue !== null) {
      changed(newValue);
    }
  });
}

export function linkTo(text: string, question: string): string {
  const link = new URL(location.href);
  link.hash = new URLSearchParams(question === "" ? { text } : { ask: question, text }).toString();
  return link.href;
}

function visitKey(): string {
  return `pos.visit${location.hash}`;
}

type Store = "localStorage" | "sessionStorage";

/** Even naming a store throws where the user has turned storage off. */
export function read(store: Store, key: string): string | undefined {
  try {
    return window[store].getItem(key) ?? undefined;
  } catch {
    return undefined;
  }
}

export function write(store: Store, key: string, value: string): boolean {
  try {
    window[store].setItem(key, value);
    return true;
  } catch {
    return false;
  }
}
