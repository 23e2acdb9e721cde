// What follows a code action: the cursor goes to the next hole, or a failure is shown, which VS Code would only log.
import * as vscode from "vscode";
import type { Middleware } from "vscode-languageclient";
import { messageOf } from "../../shared/errors";
import type { Position } from "../../shared/protocol";

export const reportFailure = "pos.reportFailure";
export const moveCursor = "pos.moveCursor";

export const actions: Middleware = {
  // VS Code may resolve an action that is only pointed at, so the message waits until it is applied.
  async resolveCodeAction(action, token, next) {
    try {
      const { cursor } = (action as { data?: { cursor?: Position } }).data ?? {};
      const resolved = await next(action, token);
      if (resolved && cursor) {
        resolved.command = { title: action.title, command: moveCursor, arguments: [cursor] };
      }
      return resolved;
    } catch (error) {
      if (!token.isCancellationRequested) {
        const cause = error instanceof vscode.CancellationError ? "the search was cancelled, or the file changed meanwhile" : messageOf(error);
        action.command = { title: action.title, command: reportFailure, arguments: [`"${action.title}" failed: ${cause}`] };
      }
      return action;
    }
  },
};
