// Hosts the explorer: it follows the cursor, and keeps track of a declaration through edits.
import { MapMode, type ChangeSet } from "@codemirror/state";
import type { WorkspaceEdit } from "vscode-languageserver-types";
import { changedMeanwhile } from "../../../shared/errors";
import { Explorer } from "../../../shared/explorer/explorer";
import type { Command, Host, Request } from "../../../shared/explorer/host";
import type { Insertion } from "../../../shared/protocol";
import { attempt } from "../page";
import { selectionAfter, uri, type OpenFile } from "./file";
import { offerKeyboard } from "./setup";

export class Follower implements Host {
  private readonly explorer: Explorer;
  private revision = 0;
  /** Counts the texts that have been in the editor, which all have one URI. */
  private texts = 0;
  private anchor: number | undefined;
  private pinned = false;

  constructor(
    root: HTMLElement,
    private readonly file: OpenFile,
  ) {
    this.explorer = new Explorer(root, this);
  }

  /** Answers so far no longer hold: the text has changed, or the server has. */
  revise(changes?: ChangeSet): void {
    this.revision++;
    this.explorer.suspend();
    if (changes && this.anchor !== undefined) {
      this.anchor = changes.mapPos(this.anchor, 1, MapMode.TrackAfter) ?? undefined;
    }
  }

  /** Another text has taken the editor. */
  reset(): void {
    this.texts++;
    this.anchor = undefined;
    this.pinned = false;
    this.revise();
  }

  announce(): void {
    const { file, revision, anchor, pinned } = this;
    const cursor = file.position(file.view.state.selection.main.head);
    this.explorer.show({ file: `${uri}#${this.texts}`, revision, cursor, anchor: anchor === undefined ? undefined : file.position(anchor), pinned });
  }

  request({ method, params }: Request, signal: AbortSignal): Promise<unknown> {
    return this.file.request(method, params, signal);
  }

  run(command: Command): void {
    attempt(() => this.perform(command));
  }

  private async perform(command: Command): Promise<void> {
    const { file } = this;
    if ("revision" in command && command.revision !== this.revision) {
      throw new Error(changedMeanwhile);
    }
    switch (command.kind) {
      case "pin":
        this.pinned = command.pinned;
        this.announce();
        break;
      case "anchor":
        this.anchor = file.offset(command.position);
        break;
      case "goTo":
        file.select(command.select ?? { start: command.position, end: command.position });
        break;
      case "resume":
        offerKeyboard(file.view);
        break;
      case "choose":
        file.apply(command.choice.edit, selectionAfter(command.choice));
        offerKeyboard(file.view);
        break;
      case "insert":
        offerKeyboard(file.view);
        await file.inTurn(() => this.insert(command.insertion));
    }
  }

  private async insert(insertion: Insertion): Promise<void> {
    const { file, anchor } = this;
    if (anchor === undefined) {
      throw new Error(changedMeanwhile);
    }
    file.apply(await file.request<WorkspaceEdit>("pos/insert", { ...insertion, position: file.position(anchor) }));
  }
}
