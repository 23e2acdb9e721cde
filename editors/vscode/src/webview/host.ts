// The page's line to the extension.
import type { Call, Calls, FromPage, ToPage } from "../explorer/messages";

const host = acquireVsCodeApi();
const waiting = new Map<number, { resolve: (result: unknown) => void; reject: (error: Error) => void }>();
let lastId = 0;

/** A call that an announcement overtakes never settles, so no stale answer is drawn. */
export function call<M extends keyof Calls>(method: M, params: Calls[M]["params"]): Promise<Calls[M]["result"]> {
  return new Promise<unknown>((resolve, reject) => {
    const id = ++lastId;
    waiting.set(id, { resolve, reject });
    host.postMessage({ kind: "call", id, call: { method, params } as Call } satisfies FromPage);
  });
}

/** Runs draw whenever there is another formula to show, or the same one has changed. */
export function connect(draw: (another: boolean) => void): void {
  window.addEventListener("message", ({ data }: MessageEvent<ToPage>) => {
    switch (data.kind) {
      case "show":
      case "refresh":
        waiting.clear();
        draw(data.kind === "show");
        return;
      case "result":
        waiting.get(data.id)?.resolve(data.result);
        break;
      case "error":
        waiting.get(data.id)?.reject(new Error(data.message));
    }
    waiting.delete(data.id);
  });
  host.postMessage({ kind: "ready" } satisfies FromPage);
}
