// The editor's text, as the server knows it.
import { EditorSelection, type ChangeSet } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { Position, Range, TextEdit, WorkspaceEdit } from "vscode-languageserver-types";
import { changedMeanwhile } from "../../../shared/errors";
import type { Server } from "../lsp/server";
import { ownEdit } from "./edits";

export const uri = "untitled:playground.pos";

export class OpenFile {
  private lastCommand: Promise<void> = Promise.resolve();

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

  /** Runs a command once those before it have ended, so that it starts from the text and the cursor that they leave. */
  inTurn(command: () => Promise<void>): Promise<void> {
    this.lastCommand = this.lastCommand.then(command, command);
    return this.lastCommand;
  }

  async format(): Promise<void> {
    const edits = await this.request<TextEdit[] | null>("textDocument/formatting", { options: { tabSize: 2, insertSpaces: true } });
    this.view.dispatch({ changes: this.changes(edits ?? []), annotations: ownEdit, scrollIntoView: true });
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

  /** Makes one edit for undo. The range to select is one of the edited text. Without it, the edit is brought into view. */
  apply(edit: WorkspaceEdit | undefined, select?: Range): void {
    const { view } = this;
    const changes = this.changes(edit?.changes?.[uri] ?? []);
    view.dispatch({ changes, annotations: ownEdit });
    if (select) {
      this.select(select);
      return;
    }
    changes.iterChangedRanges((_from, _to, start, end) => {
      view.dispatch({ effects: EditorView.scrollIntoView(EditorSelection.range(end, Math.min(start + 1, end))) });
    });
  }

  /** The cursor is at the start, so that it is still on a hole that is selected. */
  select({ start, end }: Range): void {
    this.view.dispatch({ selection: { anchor: this.offset(end), head: this.offset(start) }, scrollIntoView: true });
  }

  private changes(edits: TextEdit[]): ChangeSet {
    const replacements = edits.map(({ range, newText }) => ({ from: this.offset(range.start), to: this.offset(range.end), insert: newText }));
    return this.view.state.changes(replacements);
  }
}

/** What to select after a step: the next hole, or else just the place for the cursor. */
export function selectionAfter({ cursor, select }: { cursor?: Position; select?: Range }): Range | undefined {
  return select ?? (cursor && { start: cursor, end: cursor });
}
