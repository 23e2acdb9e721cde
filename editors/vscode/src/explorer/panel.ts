// The explorer's side panel: it relays between the page, the server and the editor.
import * as vscode from "vscode";
import { messageOf } from "../../../shared/errors";
import type { Request } from "../../../shared/explorer/host";
import { openPage } from "../page";
import type { Server } from "../server";
import type { Source } from "../source";
import { Follower } from "./follower";
import type { FromPage, ToPage } from "./messages";

export class Explorer implements vscode.Disposable {
  private open: { panel: vscode.WebviewPanel; follower: Follower } | undefined;
  private readonly searches = new Map<number, vscode.CancellationTokenSource>();

  constructor(
    private readonly extension: vscode.Uri,
    private readonly server: Server,
  ) {}

  /** Shows what is at the cursor of the active editor, which holds the source. */
  show(source: Source): void {
    if (this.open) {
      this.open.panel.reveal(undefined, true);
      this.open.follower.setPinned(false);
      return;
    }
    const panel = openPage(this.extension, "pos.explorer", "pos Explorer");
    const follower = new Follower(this.server, source, (message) => this.post(message));
    panel.webview.onDidReceiveMessage((message: FromPage) => this.receive(message, follower));
    panel.onDidDispose(() => {
      this.open = undefined;
      follower.dispose();
      this.cancelAll();
    });
    this.open = { panel, follower };
  }

  togglePin(): void {
    if (!this.open) {
      throw new Error('Open the explorer first, with "pos: Explore proofs or inhabitants".');
    }
    this.open.follower.setPinned();
  }

  dispose(): void {
    this.open?.panel.dispose();
  }

  private post(message: ToPage): void {
    void this.open?.panel.webview.postMessage(message);
  }

  private receive(message: FromPage, follower: Follower): void {
    switch (message.kind) {
      case "ready":
        this.cancelAll();
        follower.announce();
        break;
      case "request":
        void this.relay(message.id, message.request, follower.sourceAt(message.request.revision));
        break;
      case "cancel":
        this.searches.get(message.id)?.cancel();
        break;
      case "command":
        follower.run(message.command);
        break;
      case "typed":
        follower.type(message.text);
    }
  }

  private async relay(id: number, { method, params }: Request, source: Source | undefined): Promise<void> {
    if (!source) {
      return;
    }
    const search = new vscode.CancellationTokenSource();
    this.searches.set(id, search);
    const reply = await source.request(method, params, search.token).then(
      (result): ToPage => ({ kind: "result", id, result }),
      (error: unknown): ToPage => ({ kind: "error", id, message: messageOf(error) }),
    );
    if (!search.token.isCancellationRequested) {
      this.post(reply);
    }
    if (this.searches.get(id) === search) {
      this.searches.delete(id);
    }
  }

  private cancelAll(): void {
    this.searches.forEach((search) => search.cancel());
  }
}
