// Shows the server's inlay hints: the verdict at the end of each formula.
import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, WidgetType, type DecorationSet } from "@codemirror/view";
import type { InlayHint } from "vscode-languageserver-types";
import { element } from "../../../shared/explorer/dom";
import type { OpenFile } from "./file";

class Hint extends WidgetType {
  constructor(private readonly label: string) {
    super();
  }

  override eq(other: Hint): boolean {
    return other.label === this.label;
  }

  override ignoreEvent(): boolean {
    return false;
  }

  toDOM(): HTMLElement {
    return element("span", "hint", this.label);
  }
}

const setHints = StateEffect.define<DecorationSet>();

export const hints = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (shown, { changes, effects }) => effects.find((effect) => effect.is(setHints))?.value ?? shown.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

export async function refreshHints(file: OpenFile, signal: AbortSignal): Promise<void> {
  const { from, to } = file.view.viewport;
  const answer = await file.request<InlayHint[] | null>("textDocument/inlayHint", { range: file.range(from, to) }, signal);
  const widgets = (answer ?? []).map(({ position, label }) => {
    const text = typeof label === "string" ? label : label.map(({ value }) => value).join("");
    return Decoration.widget({ widget: new Hint(text), side: 1 }).range(file.offset(position));
  });
  file.view.dispatch({ effects: setHints.of(Decoration.set(widgets, true)) });
}
