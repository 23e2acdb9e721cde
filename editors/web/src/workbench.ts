// The editor with all that follows it: diagnostics, hints, actions and the explorer.
import { setDiagnosticsEffect } from "@codemirror/lint";
import { EditorView, keymap, type ViewUpdate } from "@codemirror/view";
import { messageOf } from "../../shared/errors";
import { ActionBar } from "./actions";
import { goToDefinition } from "./definition";
import { editableState, mountEditor } from "./editor";
import { OpenFile, uri } from "./file";
import { Follower } from "./follower";
import { refreshHints } from "./hints";
import { notify, part } from "./page";
import type { Server } from "./server";

const typingPauseMs = 150;
const movingPauseMs = 50;

export class Workbench {
  private readonly view = mountEditor(part("editor", HTMLElement));
  private readonly file: OpenFile;
  private readonly follower: Follower;
  private readonly actions: ActionBar;
  private timer: number | undefined;
  private refreshing = new AbortController();
  private edited = false;

  constructor(
    private readonly server: Server,
    private readonly onEdit: (text: string) => void,
  ) {
    this.file = new OpenFile(this.view, server);
    this.follower = new Follower(part("explorer", HTMLElement), this.file);
    this.actions = new ActionBar(part("actions", HTMLElement), this.file);
    server.addEventListener("hints", () => this.refreshSoon());
    server.addEventListener("started", () => {
      this.follower.revise();
      this.refreshSoon();
    });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Starts afresh, so that undo cannot bring one text into the place where another is saved. */
  open(text: string): void {
    const definition = (): boolean => {
      goToDefinition(this.file).catch((error: unknown) => notify(messageOf(error)));
      return true;
    };
    const state = editableState(text, [
      this.server.client.plugin(uri),
      EditorView.updateListener.of((update) => this.update(update)),
      keymap.of([
        { key: "Mod-.", run: () => this.actions.focus() },
        { key: "F12", run: definition },
      ]),
    ]);
    this.view.setState(state);
    // On the first question, so that the explorer has something to show.
    this.view.dispatch({ selection: { anchor: Math.max(0, state.doc.toString().search(/^(formula|type|query|term) /m)) } });
    this.follower.reset();
    this.edited = true;
    this.refreshSoon();
  }

  private update({ docChanged, changes, selectionSet, viewportChanged, transactions }: ViewUpdate): void {
    if (docChanged) {
      this.edited = true;
      this.follower.revise(changes);
      this.onEdit(this.text);
    }
    const diagnosed = transactions.some(({ effects }) => effects.some((effect) => effect.is(setDiagnosticsEffect)));
    if (docChanged || selectionSet || viewportChanged || diagnosed) {
      this.refreshSoon();
    }
  }

  private refreshSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.refresh(), this.edited ? typingPauseMs : movingPauseMs);
  }

  private refresh(): void {
    if (this.edited) {
      this.server.retryAfterCrashes();
    }
    this.edited = false;
    this.refreshing.abort();
    this.refreshing = new AbortController();
    const { signal } = this.refreshing;
    this.follower.announce();
    // These fail when an edit overtakes them, or the server stops. Either brings another refresh.
    void Promise.allSettled([refreshHints(this.file, signal), this.actions.refresh(signal)]);
  }
}
