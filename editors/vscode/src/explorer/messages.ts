// What the explorer's page and the extension say to each other.
import type { Insertion, Requests } from "../protocol";

/** The server's requests about the formula on show. The extension applies an insertion itself. */
export interface Calls extends Omit<Requests, "pos/insert"> {
  insert: { params: Insertion; result: unknown };
}

export type Call = { [M in keyof Calls]: { method: M; params: Calls[M]["params"] } }[keyof Calls];

export type FromPage = { kind: "ready" } | { kind: "call"; id: number; call: Call };

/** "show" announces another formula, and "refresh" a change to the same one. */
export type ToPage =
  | { kind: "show" | "refresh" }
  | { kind: "result"; id: number; result: unknown }
  | { kind: "error"; id: number; message: string };
