// Hosts the explorer: it follows the cursor, and keeps track of a declaration through edits.
import { MapMode, type ChangeSet } from "@codemirror/state";
import type { WorkspaceEdit } from "vscode-languageserver-types";
import { changedMeanwhile, messageOf } from "../../shared/errors";
import { Explorer } from "../../shared/explorer/explorer";
import type { Command, Host, Request } from "../../shared/explorer/host";
import { uri, type OpenFile } from "./file";
import { notify } from "./page";

export class Follower implements Host {
  private readonly explorer: Explorer;
  private revision = 0;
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
    [this.anchor, this.pinned] = [undefined, false];
    this.revise();
  }

  announce(): void {
    const { file, revision, anchor, pinned } = this;
    const cursor = file.position(file.view.state.selection.main.head);
    this.explorer.show({ file: uri, revision, cursor, anchor: anchor === undefined ? undefined : file.position(anchor), pinned });
  }

  request({ method, params }: Request, signal: AbortSignal): Promise<unknown> {
    return this.file.request(method, params, signal);
  }

  run(command: Command): void {
    this.perform(command).catch((error: unknown) => notify(messageOf(error)));
  }

  private async perform(command: Command): Promise<void> {
    const { file, anchor } = this;
    if (command.kind === "pin") {
      this.pinned = command.pinned;
      this.announce();
    } else if (command.kind === "resume") {
      file.view.focus();
    } else if (command.kind === "anchor") {
      this.anchor = file.offset(command.position);
    } else if (anchor === undefined || ("revision" in command && command.revision !== this.revision)) {
      throw new Error(changedMeanwhile);
    } else if (command.kind === "insert") {
      file.apply(await file.request<WorkspaceEdit>("pos/insert", { ...command.insertion, position: file.position(anchor) }));
    } else if (command.kind === "choose") {
      file.apply(command.choice.edit);
      file.goTo(command.choice.cursor);
      file.view.focus();
    } else {
      file.goTo(command.position);
    }
  }
}
