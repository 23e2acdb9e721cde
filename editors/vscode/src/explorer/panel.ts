// The explorer's side panel: it relays the page's calls, and tells it when to look again.
import { randomUUID } from "node:crypto";
import * as vscode from "vscode";
import { messageOf } from "../errors";
import type { Formula } from "../formula";
import type { Server } from "../server";
import type { Call, FromPage, ToPage } from "./messages";

const typingPauseMs = 200;

export class Explorer implements vscode.Disposable {
  private panel: vscode.WebviewPanel | undefined;
  private formula: Formula | undefined;
  private searches = new vscode.CancellationTokenSource();
  private timer: NodeJS.Timeout | undefined;
  private readonly listeners: vscode.Disposable;

  constructor(
    private readonly extension: vscode.Uri,
    server: Server,
  ) {
    this.listeners = vscode.Disposable.from(
      server.onDidStart(() => this.announce("refresh")),
      vscode.workspace.onDidChangeConfiguration((change) => {
        if (change.affectsConfiguration("pos")) {
          this.refreshSoon();
        }
      }),
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (document === this.formula?.document && contentChanges.length > 0) {
          this.formula.follow(contentChanges);
          this.refreshSoon();
        }
      }),
      vscode.workspace.onDidCloseTextDocument((document) => {
        if (document === this.formula?.document) {
          this.panel?.dispose();
        }
      }),
    );
  }

  show(formula: Formula): void {
    this.formula = formula;
    if (this.panel) {
      this.panel.reveal(undefined, true);
      this.announce("show");
    } else {
      this.panel = this.open();
    }
    this.entitle();
  }

  dispose(): void {
    this.listeners.dispose();
    this.panel?.dispose();
  }

  private open(): vscode.WebviewPanel {
    const panel = vscode.window.createWebviewPanel(
      "pos.explorer",
      "Inhabitants",
      { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
      {
        enableScripts: true,
        enableFindWidget: true,
        retainContextWhenHidden: true,
        localResourceRoots: ["dist", "media"].map((folder) => vscode.Uri.joinPath(this.extension, folder)),
      },
    );
    panel.webview.onDidReceiveMessage((message: FromPage) => this.receive(message));
    panel.onDidDispose(() => {
      this.panel = this.formula = undefined;
      this.cancel();
    });
    panel.webview.html = this.page(panel.webview);
    return panel;
  }

  /** Nothing from the user's file is in this page: its script asks for all of that. */
  private page(webview: vscode.Webview): string {
    const nonce = randomUUID();
    const file = (path: string): string => webview.asWebviewUri(vscode.Uri.joinPath(this.extension, path)).toString();
    const policy = `default-src 'none'; img-src data:; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'; base-uri 'none'; form-action 'none'`;
    return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<link rel="stylesheet" href="${file("media/explorer.css")}">
<title>Inhabitants</title>
</head>
<body><script nonce="${nonce}" src="${file("dist/webview.js")}"></script></body>
</html>`;
  }

  private async receive(message: FromPage): Promise<void> {
    if (message.kind === "ready") {
      this.announce("show");
      return;
    }
    const { id, call } = message;
    const { token } = this.searches;
    const reply = await this.answer(call, token).then(
      (result): ToPage => ({ kind: "result", id, result }),
      (error: unknown): ToPage => ({ kind: "error", id, message: messageOf(error) }),
    );
    if (call.method === "insert" && reply.kind === "error") {
      void vscode.window.showErrorMessage(reply.message);
    }
    if (!token.isCancellationRequested) {
      this.entitle();
      void this.panel?.webview.postMessage(reply);
    }
  }

  private async answer(call: Call, token: vscode.CancellationToken): Promise<unknown> {
    switch (call.method) {
      case "insert":
        return this.formula?.insert(call.params);
      case "pos/summary":
        return this.formula?.summary(call.params, token);
      default:
        return this.formula?.request(call.method, call.params, token);
    }
  }

  private entitle(): void {
    if (this.panel && this.formula) {
      this.panel.title = `Inhabitants of ${this.formula.name}`;
    }
  }

  private refreshSoon(): void {
    this.cancel();
    this.timer = setTimeout(() => this.announce("refresh"), typingPauseMs);
  }

  private announce(kind: "show" | "refresh"): void {
    this.cancel();
    void this.panel?.webview.postMessage({ kind } satisfies ToPage);
  }

  /** Cancelled calls get no reply: the next announcement makes the page forget them. */
  private cancel(): void {
    clearTimeout(this.timer);
    this.searches.cancel();
    this.searches = new vscode.CancellationTokenSource();
  }
}
