// A formula or type in an open document, and what can be asked about it.
import * as vscode from "vscode";
import { moved, type Change } from "./offsets";
import type { Insertion, Requests, Summary } from "./protocol";
import type { Server } from "./server";

export class Formula {
  /** Where the declaration last began, to find it again once it is renamed. */
  private anchor: number | undefined;

  constructor(
    private readonly server: Server,
    readonly document: vscode.TextDocument,
    public name: string,
  ) {}

  /** Returns the formula at the cursor, or throws a message for the user. */
  static async atCursor(server: Server): Promise<Formula> {
    const editor = vscode.window.activeTextEditor;
    if (editor?.document.languageId === "pos") {
      const formula = new Formula(server, editor.document, "");
      if (await formula.adopt(editor.selection.active)) {
        return formula;
      }
    }
    throw new Error("Put the cursor in a formula or type declaration first.");
  }

  request<M extends keyof Requests>(
    method: M,
    params: Requests[M]["params"],
    token?: vscode.CancellationToken,
  ): Promise<Requests[M]["result"]> {
    return this.send(method, { ...params, name: this.name }, token);
  }

  /** Returns null once the declaration is gone. */
  async summary(params: { wait?: number }, token: vscode.CancellationToken): Promise<Summary | null> {
    let summary = await this.request("pos/summary", params, token);
    if (!summary && this.anchor !== undefined && (await this.adopt(this.document.positionAt(this.anchor)))) {
      summary = await this.request("pos/summary", params, token);
    }
    if (summary?.version === this.document.version) {
      const { line, character } = summary.range.start;
      this.anchor = this.document.offsetAt(new vscode.Position(line, character));
    }
    return summary;
  }

  /** Keeps track of the declaration through edits of its document. */
  follow(changes: readonly Change[]): void {
    this.anchor = this.anchor === undefined ? undefined : moved(this.anchor, changes);
  }

  /** Inserts text after the declaration, and scrolls to it. */
  async insert(insertion: Insertion): Promise<void> {
    const { version } = this.document;
    const answer = await this.request("pos/insert", { ...insertion, version });
    const edit = await (await this.server.running()).protocol2CodeConverter.asWorkspaceEdit(answer);
    if (this.document.version !== version || !(await vscode.workspace.applyEdit(edit))) {
      throw new Error("The file changed meanwhile, so nothing was inserted. Try again.");
    }
    const range = edit.get(this.document.uri)[0]?.range;
    const editor = vscode.window.visibleTextEditors.find(({ document }) => document === this.document);
    if (range) {
      editor?.revealRange(range, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
    }
  }

  /** Takes the name of the formula at a position, if there is one. */
  private async adopt({ line, character }: vscode.Position): Promise<boolean> {
    const summary = await this.send<Summary | null>("pos/summary", { position: { line, character }, wait: 1 });
    this.name = summary?.name ?? this.name;
    return summary !== null;
  }

  private async send<R>(method: string, params: object, token?: vscode.CancellationToken): Promise<R> {
    const client = await this.server.running();
    const textDocument = client.code2ProtocolConverter.asTextDocumentIdentifier(this.document);
    // The library would send an undefined token as a second parameter.
    token ??= new vscode.CancellationTokenSource().token;
    return client.sendRequest<R>(method, { ...params, textDocument }, token);
  }
}
