// The explorer's page, and its line to the extension.
import { element } from "../../../shared/explorer/dom";
import { Explorer } from "../../../shared/explorer/explorer";
import type { FromPage, ToPage } from "../explorer/messages";

const extension = acquireVsCodeApi();
const post = (message: FromPage): void => extension.postMessage(message);
const waiting = new Map<number, { resolve: (result: unknown) => void; reject: (error: Error) => void }>();
let lastId = 0;
/** Whether the keyboard is on its way back to the editor. */
let handingOver = false;

const explorer = new Explorer(document.body.appendChild(element("main", "explorer")), {
  request: (request, signal) =>
    new Promise((resolve, reject) => {
      const id = ++lastId;
      waiting.set(id, { resolve, reject });
      signal.addEventListener("abort", () => {
        if (waiting.delete(id)) {
          post({ kind: "cancel", id });
        }
      });
      post({ kind: "request", id, request });
    }),
  run(command) {
    handingOver ||= command.kind !== "anchor" && command.kind !== "pin" && document.hasFocus();
    if (command.kind === "resume") {
      // It comes before the edit of the same click, and the editor must not get the keyboard until that is made.
      setTimeout(() => post({ kind: "command", command }));
    } else {
      post({ kind: "command", command });
    }
  },
});

window.addEventListener("blur", () => (handingOver = false));
window.addEventListener("keydown", passOnTyping, { capture: true });

/** Sends the editor a character that was meant for it. Here it would be lost or, if a blank, press a button. */
function passOnTyping(event: KeyboardEvent): void {
  const isShortcut = (event.ctrlKey || event.metaKey) && !event.getModifierState("AltGraph");
  if (handingOver && /^.$/u.test(event.key) && !isShortcut) {
    event.preventDefault();
    post({ kind: "typed", text: event.key });
  }
}

window.addEventListener("message", ({ data }: MessageEvent<ToPage>) => {
  switch (data.kind) {
    case "show":
      explorer.show(data.place);
      return;
    case "suspend":
      explorer.suspend();
      return;
    case "result":
      waiting.get(data.id)?.resolve(data.result);
      break;
    case "error":
      waiting.get(data.id)?.reject(new Error(data.message));
  }
  waiting.delete(data.id);
});
post({ kind: "ready" });
