// An open .pos document: what can be asked about it, and the edits that the server proposes.
import * as vscode from "vscode";
import type { WorkspaceEdit } from "vscode-languageclient";
import { changedMeanwhile } from "../../shared/errors";
import type { Edit, Insertion, Position } from "../../shared/protocol";
import type { Server } from "./server";

/** A vscode.Position does not survive being sent as JSON or as a message. */
export function plain({ line, character }: Position): Position {
  return { line, character };
}

export function live({ line, character }: Position): vscode.Position {
  return new vscode.Position(line, character);
}

export class Source {
  constructor(
    private readonly server: Server,
    readonly document: vscode.TextDocument,
  ) {}

  get editor(): vscode.TextEditor | undefined {
    const { activeTextEditor, visibleTextEditors } = vscode.window;
    return [activeTextEditor, ...visibleTextEditors].find((editor) => editor?.document === this.document);
  }

  async request<R>(method: string, params: object, token?: vscode.CancellationToken): Promise<R> {
    const client = await this.server.running();
    const textDocument = client.code2ProtocolConverter.asTextDocumentIdentifier(this.document);
    // The library would send an undefined token as a second parameter.
    token ??= new vscode.CancellationTokenSource().token;
    return client.sendRequest<R>(method, { ...params, textDocument }, token);
  }

  /** Inserts text after the declaration at a position, and scrolls to it. */
  async insert(position: Position, insertion: Insertion): Promise<void> {
    const { version } = this.document;
    const range = await this.apply(await this.request<Edit>("pos/insert", { ...insertion, position, version }), version);
    if (range) {
      this.editor?.revealRange(range, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
    }
  }

  /** Applies an edit that was made for a version of the text, and returns its first range. */
  async apply(proposed: Edit, version: number): Promise<vscode.Range | undefined> {
    const edit = await (await this.server.running()).protocol2CodeConverter.asWorkspaceEdit(proposed as WorkspaceEdit);
    if (this.document.version !== version || !(await vscode.workspace.applyEdit(edit))) {
      throw new Error(changedMeanwhile);
    }
    return edit.get(this.document.uri)[0]?.range;
  }

  /** Moves the cursor, and leaves the keyboard where it is. */
  async goTo(position: Position): Promise<void> {
    const editor = this.editor ?? (await vscode.window.showTextDocument(this.document, vscode.ViewColumn.One, true));
    editor.selection = new vscode.Selection(live(position), live(position));
    editor.revealRange(editor.selection, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
  }
}
