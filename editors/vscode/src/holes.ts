// The commands that select the next and the previous hole.
import * as vscode from "vscode";
import type { NextHole } from "../../shared/protocol";
import type { Server } from "./server";
import { plain, Source } from "./source";

const messageMs = 3000;

export async function selectHole(server: Server, editor: vscode.TextEditor, backward: boolean): Promise<void> {
  const source = new Source(server, editor.document);
  const found = await source.request<NextHole>("pos/nextHole", { position: plain(editor.selection.start), backward });
  if (!found) {
    vscode.window.setStatusBarMessage("This file has no hole", messageMs);
  } else if (found.version === editor.document.version) {
    // Otherwise the user has gone on typing, and the cursor must not be pulled away.
    await source.goTo(found.range.start, found.range);
  }
}
