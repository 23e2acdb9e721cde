// The server writes code between backticks. Diagnostics and notifications are plain text in VS Code, and get quotation marks.
import * as vscode from "vscode";
import { messageOf } from "../../shared/errors";

export function quoted(message: string): string {
  return message.replace(/`([^`]+)`/g, "“$1”");
}

/** Tells the user of an error, and of what they had asked for if that has a title. */
export function showFailure(error: unknown, title?: string): void {
  const cause = error instanceof vscode.CancellationError ? "the file changed meanwhile, so nothing was done" : messageOf(error);
  void vscode.window.showErrorMessage(quoted(title === undefined ? cause : `“${title}” failed: ${cause}`));
}
