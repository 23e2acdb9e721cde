// The server's own requests, as docs/protocol.md describes them.
import type { Position, Range, WorkspaceEdit } from "vscode-languageclient";

export interface Target {
  textDocument: { uri: string };
  name?: string;
  position?: Position;
}

export interface SizeCount {
  size: number;
  terms: string;
  schemes: string;
}

export interface Summary {
  name: string;
  version: number;
  range: Range;
  statement: string;
  verdict: "empty" | "finite" | "infinite" | "inhabited" | "unknown" | "invalid";
  terms: string | null;
  schemes: string | null;
  sizes: SizeCount[];
  opaque: string[];
  grammar: string | null;
  note?: string;
}

export interface Item {
  size: number;
  text: string;
}

export interface Page {
  items: Item[];
  more: boolean;
  note?: string;
}

export type Insertion = { what: "term"; term: string } | { what: "grammar" };

export type Format = "text" | "latex" | "dot" | "svg";

/** Each request's parameters, besides its Target, and its result. */
export interface Requests {
  "pos/summary": { params: { wait?: number }; result: Summary | null };
  "pos/schemes": { params: { offset: number; limit: number }; result: Page };
  "pos/expand": { params: { scheme: string; offset: number; limit: number }; result: Page };
  "pos/insert": { params: Insertion & { version: number }; result: WorkspaceEdit };
  "pos/explain": { params: { format: Format; term?: string }; result: { text: string } };
}
