// The editor's text, as the server knows it.
import { isolateHistory } from "@codemirror/commands";
import { EditorView } from "@codemirror/view";
import type { Position, Range, WorkspaceEdit } from "vscode-languageserver-types";
import { changedMeanwhile } from "../../shared/errors";
import type { Server } from "./server";

export const uri = "untitled:playground.pos";

export class OpenFile {
  constructor(
    readonly view: EditorView,
    private readonly server: Server,
  ) {}

  /** Throws if the text changes before the answer comes, so the answer's positions always hold. */
  async request<R>(method: string, params: object, signal?: AbortSignal): Promise<R> {
    const { doc } = this.view.state;
    const answer = await this.server.request<R>(method, { textDocument: { uri }, ...params }, signal);
    signal?.throwIfAborted();
    if (this.view.state.doc !== doc) {
      throw new Error(changedMeanwhile);
    }
    return answer;
  }

  position(offset: number): Position {
    const { number, from } = this.view.state.doc.lineAt(offset);
    return { line: number - 1, character: offset - from };
  }

  range(from: number, to: number): Range {
    return { start: this.position(from), end: this.position(to) };
  }

  offset({ line, character }: Position): number {
    return this.view.state.doc.line(line + 1).from + character;
  }

  apply(edit: WorkspaceEdit | undefined): void {
    const changes = (edit?.changes?.[uri] ?? []).map(({ range, newText }) => ({
      from: this.offset(range.start),
      to: this.offset(range.end),
      insert: newText,
    }));
    this.view.dispatch({ changes, annotations: isolateHistory.of("full") });
    this.view.dispatch({ effects: changes.slice(0, 1).map(({ from }) => EditorView.scrollIntoView(Math.min(from + 1, this.view.state.doc.length))) });
  }

  goTo(position: Position): void {
    this.view.dispatch({ selection: { anchor: this.offset(position) }, scrollIntoView: true });
  }
}
