// Gives the keyboard back to the editor after a click in the explorer.
//
// The click's edit takes a moment, in which the user may be typing already. Those keys come from the page as
// text. Edit and text are applied in their order, and only then does the editor get the keys that follow.
import * as vscode from "vscode";
import { showFailure } from "../messages";
import type { Source } from "../source";

const attempts = 20;

export class Handover {
  private last = Promise.resolve();
  /** Where the page's next key belongs. It can come after keys that the editor got later, and the cursor is then beyond. */
  private caret = new vscode.Position(0, 0);

  /** Does the work of a click. */
  click(source: Source, work: () => Promise<void> | void): void {
    this.enqueue(source, async () => {
      await work();
      this.caret = source.editor?.selection.start ?? this.caret;
    });
  }

  /** Types a key from the page. */
  type(source: Source, text: string): void {
    this.enqueue(source, async () => {
      // The editor refuses an edit that a keystroke has overtaken.
      for (let attempt = 0; attempt < attempts; attempt++) {
        if (await source.type(this.caret, text)) {
          this.caret = this.caret.translate(0, text.length);
          return;
        }
      }
    });
  }

  /** Does work once the earlier work is done, and then focuses the editor, unless more has come meanwhile. */
  private enqueue(source: Source, work: () => Promise<void>): void {
    const turn: Promise<void> = this.last
      .then(work)
      .catch(showFailure)
      .then(() => (turn === this.last ? source.focus() : undefined))
      .catch(showFailure);
    this.last = turn;
  }
}
