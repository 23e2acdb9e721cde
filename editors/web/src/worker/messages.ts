// What the page and the worker say to each other. A string is a message of the language server protocol.

export type ToWorker = string | { kind: "start"; program: WebAssembly.Module } | { kind: "ping" };

export type FromWorker = string | { kind: "pong" } | { kind: "stopped"; cause: string };
