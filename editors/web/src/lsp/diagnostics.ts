// Marks the server's diagnostics in the editor. The client library can do that too, but
// shows a message as it stands, and these have code between backticks.
import { setDiagnostics, type Diagnostic } from "@codemirror/lint";
import { LSPPlugin, type LSPClient, type LSPClientExtension } from "@codemirror/lsp-client";
import type { Range } from "vscode-languageserver-types";
import { element, prose } from "../../../shared/explorer/dom";

interface Published {
  uri: string;
  version?: number;
  diagnostics: { range: Range; severity?: number; message: string }[];
}

const severities: Diagnostic["severity"][] = ["error", "warning", "info", "hint"];

function mark(client: LSPClient, published: Published): boolean {
  const file = client.workspace.getFile(published.uri);
  const view = file?.getView();
  const plugin = view && LSPPlugin.get(view);
  if (!plugin || published.version !== file?.version) {
    return true;
  }
  // The user may have typed on since the text was last sent.
  const offset = (position: Range["start"]): number => plugin.unsyncedChanges.mapPos(plugin.fromPosition(position, plugin.syncedDoc));
  const marks = published.diagnostics.map(({ range, severity = 1, message }): Diagnostic => ({
    from: offset(range.start),
    to: offset(range.end),
    severity: severities[severity - 1] ?? "error",
    message,
    renderMessage: () => element("span", "", ...prose(message)),
  }));
  view.dispatch(setDiagnostics(view.state, marks));
  return true;
}

export const diagnostics: LSPClientExtension = {
  clientCapabilities: { textDocument: { publishDiagnostics: { versionSupport: true } } },
  notificationHandlers: { "textDocument/publishDiagnostics": mark },
};
