// The panel of syntax and keys. Where there is room it stands beside the page, which can be typed in meanwhile.
import { part } from "./page";

export function offerHelp(): void {
  const panel = part("help", HTMLDialogElement);
  for (const opener of Array.from(document.querySelectorAll<HTMLElement>("[data-help]"))) {
    opener.addEventListener("click", () => {
      if (matchMedia("(min-width: 900px)").matches) {
        panel.show();
      } else {
        panel.showModal();
      }
      const topic = part(opener.dataset.help ?? "", HTMLElement);
      topic.focus({ preventScroll: true });
      topic.scrollIntoView({ block: "start" });
    });
  }
  // Only a modal dialog closes on Escape by itself.
  panel.addEventListener("keydown", ({ key }) => (key === "Escape" ? panel.close() : undefined));
}

/** A click beside a modal dialog closes it. Such a click has the dialog itself as its target. */
export function closeOnBackdrop(): void {
  addEventListener("click", ({ target, clientX: x, clientY: y }) => {
    if (target instanceof HTMLDialogElement) {
      const { left, right, top, bottom } = target.getBoundingClientRect();
      if (x < left || x > right || y < top || y > bottom) {
        target.close();
      }
    }
  });
}
