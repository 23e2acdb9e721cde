// What the explorer's page and the extension say to each other.
import type { Command, Place, Request } from "../../../shared/explorer/host";

export type FromPage =
  | { kind: "ready" }
  | { kind: "request"; id: number; request: Request }
  | { kind: "cancel"; id: number }
  | { kind: "command"; command: Command }
  /** What was typed after a click, while the keyboard was on its way back to the editor. */
  | { kind: "typed"; text: string };

export type ToPage =
  | { kind: "show"; place: Place }
  | { kind: "suspend" }
  | { kind: "result"; id: number; result: unknown }
  | { kind: "error"; id: number; message: string };
