// A row of buttons for an editor. It is one stop for Tab, and the arrow keys move within it.
// A click leaves the focus in the editor, so that a phone's keyboard stays up.
import { element } from "../../../shared/explorer/dom";

const moves: Partial<Record<string, number>> = { ArrowLeft: -1, ArrowRight: 1 };

export function toolbar(className: string, label: string, buttons: HTMLElement[]): HTMLElement {
  const node = element("div", `toolbar ${className}`, ...buttons);
  node.role = "toolbar";
  node.ariaLabel = label;
  node.addEventListener("mousedown", (event) => event.preventDefault());
  for (const [index, each] of buttons.entries()) {
    each.tabIndex = index === 0 ? 0 : -1;
    each.addEventListener("keydown", (event) => {
      const move = moves[event.key];
      const next = move === undefined ? undefined : buttons.at((index + move) % buttons.length);
      if (next) {
        event.preventDefault();
        each.tabIndex = -1;
        next.tabIndex = 0;
        next.focus();
      }
    });
  }
  return node;
}
