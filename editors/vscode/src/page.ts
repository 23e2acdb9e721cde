// The frame of the extension's web pages.
import { randomUUID } from "node:crypto";
import * as vscode from "vscode";

/** Opens a page beside the editor. It holds the extension's script, or else an SVG picture, and no other text of the user's. */
export function openPage(extension: vscode.Uri, type: string, title: string, picture?: string): vscode.WebviewPanel {
  const dist = vscode.Uri.joinPath(extension, "dist");
  const panel = vscode.window.createWebviewPanel(
    type,
    title,
    { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
    { enableScripts: picture === undefined, enableFindWidget: true, retainContextWhenHidden: true, localResourceRoots: [dist] },
  );
  const { webview } = panel;
  const nonce = randomUUID();
  const file = (name: string): string => webview.asWebviewUri(vscode.Uri.joinPath(dist, name)).toString();
  const policy = `default-src 'none'; img-src data:; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'; base-uri 'none'; form-action 'none'`;
  const body =
    picture === undefined
      ? `<script nonce="${nonce}" src="${file("webview.js")}"></script>`
      : `<main><img alt="The evidence" src="data:image/svg+xml;base64,${Buffer.from(picture).toString("base64")}"></main>`;
  webview.html = `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<link rel="stylesheet" href="${file("webview.css")}">
<title>pos</title>
</head>
<body>${body}</body>
</html>`;
  return panel;
}
