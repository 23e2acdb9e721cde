// The bar under the editor: the problems at the cursor, and the server's code actions as buttons.
import { forEachDiagnostic } from "@codemirror/lint";
import type { CodeAction, Position } from "vscode-languageserver-types";
import { messageOf } from "../../shared/errors";
import { button, element, prose, Region } from "../../shared/explorer/dom";
import type { OpenFile } from "./file";
import { notify } from "./page";

export class ActionBar {
  private readonly region = new Region("");

  constructor(
    root: HTMLElement,
    private readonly file: OpenFile,
  ) {
    root.append(this.region.node);
    root.addEventListener("keydown", ({ key }) => (key === "Escape" ? file.view.focus() : undefined));
  }

  focus(): boolean {
    this.region.node.querySelector("button")?.focus();
    return true;
  }

  async refresh(signal: AbortSignal): Promise<void> {
    const { file } = this;
    const { state } = file.view;
    const { from, to } = state.selection.main;
    const params = { range: file.range(from, to), context: { diagnostics: [] } };
    const actions = await file.request<CodeAction[] | null>("textDocument/codeAction", params, signal);
    const problems: HTMLElement[] = [];
    const line = state.doc.lineAt(from);
    forEachDiagnostic(state, ({ severity, message }, start, end) => {
      if (start <= line.to && end >= line.from) {
        problems.push(element("p", `problem ${severity}`, ...prose(message)));
      }
    });
    const buttons = (actions ?? []).map((action) =>
      button(element("span", "", ...prose(action.title)), action.title.replaceAll("`", ""), () => void this.apply(action)),
    );
    this.region.set([...problems, element("div", "offers", ...buttons)]);
  }

  private async apply(action: CodeAction): Promise<void> {
    this.region.node.ariaBusy = "true";
    this.file.view.focus();
    try {
      this.file.apply((await this.file.request<CodeAction>("codeAction/resolve", action)).edit);
      const { cursor } = action.data as { cursor?: Position };
      if (cursor) {
        this.file.goTo(cursor);
      }
    } catch (error) {
      notify(`"${action.title}" failed: ${messageOf(error)}`);
    }
    this.region.node.ariaBusy = "false";
  }
}
