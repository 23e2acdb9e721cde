// The explorer's page, and its line to the extension.
import { element } from "../../../shared/explorer/dom";
import { Explorer } from "../../../shared/explorer/explorer";
import type { FromPage, ToPage } from "../explorer/messages";

const extension = acquireVsCodeApi();
const post = (message: FromPage): void => extension.postMessage(message);
const waiting = new Map<number, { resolve: (result: unknown) => void; reject: (error: Error) => void }>();
let lastId = 0;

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
  run: (command) => post({ kind: "command", command }),
});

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
