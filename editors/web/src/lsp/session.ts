// One life of the server's worker, as a transport for the LSP client.
import type { Transport } from "@codemirror/lsp-client";
import type { FromWorker, ToWorker } from "../worker/messages";

/** The build fills this in. */
declare const WORKER_FILE: string;

const pingMs = 3000;
/** Searches yield many times a second, so a worker that misses this many pings is stuck. */
const missedPingsTolerated = 10;
const requestFailed = -32803;
const tooDeep = "something is nested too deeply for a browser, though not for the installed pos";

export const notRunning = "The prover is not running.";

interface Envelope {
  id?: number | string;
  method?: string;
}

export interface SessionEvents {
  crashed(cause: string): void;
  hintsChanged(): void;
}

export class Session implements Transport {
  private worker: Worker | undefined = new Worker(WORKER_FILE);
  private readonly handlers = new Set<(message: string) => void>();
  private readonly unanswered = new Set<number | string>();
  private readonly watchdog = setInterval(() => this.ping(), pingMs);
  private missedPings = 0;
  /** What a request that will never be answered is told. */
  private failure = notRunning;
  private markEnded = (): void => undefined;
  readonly ended = new Promise<void>((resolve) => (this.markEnded = resolve));

  constructor(
    program: Promise<WebAssembly.Module>,
    private readonly events: SessionEvents,
  ) {
    this.worker?.addEventListener("message", ({ data }: MessageEvent<FromWorker>) => this.receive(data));
    this.worker?.addEventListener("error", (event) => this.crash(event instanceof ErrorEvent ? event.message : "it could not be started"));
    program.then(
      (program) => this.post({ kind: "start", program }),
      () => this.end(),
    );
  }

  send(message: string): void {
    const { id, method } = JSON.parse(message) as Envelope;
    // If initialize failed, so would each notification that waits for it, with nothing to catch that.
    if (id !== undefined && method !== undefined && method !== "initialize") {
      this.unanswered.add(id);
    }
    this.post(message);
    if (!this.worker) {
      this.failUnanswered();
    }
  }

  subscribe(handler: (message: string) => void): void {
    this.handlers.add(handler);
  }

  unsubscribe(handler: (message: string) => void): void {
    this.handlers.delete(handler);
  }

  end(): void {
    clearInterval(this.watchdog);
    this.worker?.terminate();
    this.worker = undefined;
    this.markEnded();
    this.failUnanswered();
  }

  private post(message: ToWorker): void {
    this.worker?.postMessage(message);
  }

  private receive(message: FromWorker): void {
    this.missedPings = 0;
    if (typeof message !== "string") {
      if (message.kind === "stopped") {
        this.crash(message.cause);
      }
      return;
    }
    const { id, method } = JSON.parse(message) as Envelope;
    // The client library refuses every request from a server.
    if (method === "workspace/inlayHint/refresh") {
      this.post(JSON.stringify({ jsonrpc: "2.0", id, result: null }));
      this.events.hintsChanged();
      return;
    }
    if (id !== undefined && method === undefined) {
      this.unanswered.delete(id);
    }
    this.handlers.forEach((handle) => handle(message));
  }

  private ping(): void {
    this.post({ kind: "ping" });
    if (++this.missedPings > missedPingsTolerated) {
      this.crash("it stopped answering");
    }
  }

  private crash(cause: string): void {
    if (this.worker) {
      const reason = /call stack|recursion/i.test(cause) ? tooDeep : cause;
      this.failure = `The prover stopped: ${reason}.`;
      this.end();
      this.events.crashed(reason);
    }
  }

  private failUnanswered(): void {
    const error = { code: requestFailed, message: this.failure };
    this.unanswered.forEach((id) => this.receive(JSON.stringify({ jsonrpc: "2.0", id, error })));
  }
}
