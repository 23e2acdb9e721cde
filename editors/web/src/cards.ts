// A link with a title and a line under it: a question to try, an example, or one of the user's sheets.
import { element, type Child } from "../../shared/explorer/dom";
import { examples } from "./examples";

export function card(fragment: string, title: string, detail: Child): HTMLAnchorElement {
  const link = element("a", "card", element("strong", "", title), element("span", "", detail));
  link.href = `#${fragment}`;
  return link;
}

export function exampleCards(): HTMLElement[] {
  return examples.map(({ origin, name, teaches }) => element("li", "", card(origin, name, teaches)));
}
