// Runs the language server. server/main.go is the other side of posHost.
import type { FromWorker, ToWorker } from "./messages";

/** From Go's wasm_exec.js, which the build puts in front of this file. */
declare class Go {
  importObject: WebAssembly.Imports;
  run(instance: WebAssembly.Instance): Promise<void>;
}

const send = (message: FromWorker): void => postMessage(message);
const early: string[] = [];
let deliver = (message: string): void => void early.push(message);

function listen(receive: (message: string) => void): void {
  // Go is still starting up, so the messages wait until it has returned.
  queueMicrotask(() => {
    deliver = receive;
    early.splice(0).forEach((message) => receive(message));
  });
}

async function run(program: WebAssembly.Module): Promise<void> {
  Object.assign(globalThis, { posHost: { send, listen } });
  const go = new Go();
  await go.run(await WebAssembly.instantiate(program, go.importObject));
}

addEventListener("message", ({ data }: MessageEvent<ToWorker>) => {
  if (typeof data === "string") {
    deliver(data);
  } else if (data.kind === "ping") {
    send({ kind: "pong" });
  } else {
    void run(data.program)
      .then(() => "it exited, perhaps for lack of memory", String)
      .then((cause) => send({ kind: "stopped", cause }));
  }
});
